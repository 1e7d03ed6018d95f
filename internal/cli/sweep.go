package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/export"
	"firstmover/internal/format/input"
)

type sweepRequest struct {
	market marketFlags
	ps, rs budgets
	pinFlags
	searchFlags
	out    []string
	asJSON bool
}

func sweepCommand() *cobra.Command {
	var request sweepRequest
	cmd := &cobra.Command{
		Use:               "sweep FILE -p LIST -r LIST",
		Short:             "Tabulate the optimum over ranges of p and r",
		Long:              "Tabulate the optimum over ranges of p and r. The limits apply to each cell.",
		Example:           "  firstmover sweep sample:river-towns -p 2..10 -r 2,5",
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE:              func(cmd *cobra.Command, args []string) error { return request.run(cmd, args[0]) },
	}
	cmd.Flags().VarP(&request.ps, "leader-sites", "p", "the leader's budgets, such as 2..10")
	cmd.Flags().VarP(&request.rs, "follower-sites", "r", "the follower's budgets, such as 2,5")
	request.pinFlags.register(cmd)
	request.searchFlags.register(cmd)
	addJSONFlag(cmd, &request.asJSON)
	cmd.Flags().StringArrayVar(&request.out, "out", nil, "write the cells to `FILE` as CSV")
	request.market.register(cmd)
	return cmd
}

func (r *sweepRequest) run(cmd *cobra.Command, source string) error {
	r.limitThreads()
	loaded, err := r.market.load(cmd, source)
	if err != nil {
		return err
	}
	if err := r.check(loaded); err != nil {
		return badInput(err)
	}
	warnOfOtherFormats(cmd, r.out...)
	grid, err := r.sweep(cmd, loaded.Market)
	if len(grid.Cells) == 0 {
		return err
	}
	err = cmp.Or(err, writeEach(r.out, func(path string) error { return safefile.Write(path, grid.WriteCSV) }))
	if r.asJSON {
		return cmp.Or(err, grid.WriteJSON(cmd.OutOrStdout()))
	}
	printChoices(cmd.OutOrStdout(), loaded)
	fmt.Fprintln(cmd.OutOrStdout(), marketLine(loaded.Market))
	printGrid(cmd.OutOrStdout(), grid, r.ps, r.rs)
	return err
}

func (r *sweepRequest) check(loaded *input.Loaded) error {
	if loaded.Sample && r.ps == nil {
		r.ps = span(max(len(r.open), 1), loaded.P)
	}
	if loaded.Sample && r.rs == nil {
		r.rs = span(1, loaded.R)
	}
	if r.ps == nil || r.rs == nil {
		return badInputf("say which budgets to try, such as -p 2..10 -r 2,5")
	}
	return cmp.Or(r.pin(&r.search, loaded.Market), checkOutputs(loaded.Paths, r.out...))
}

func (r *sweepRequest) sweep(cmd *cobra.Command, m *market.Market) (*export.Grid, error) {
	grid := export.NewGrid(m)
	progress := startProgress(cmd.ErrOrStderr())
	defer progress.stop()
	announce := func() {
		progress.begin(fmt.Sprintf("cell %d of %d  ", len(grid.Cells)+1, len(r.ps)*len(r.rs)))
	}
	announce()
	r.search.Listen = progress.listener(nil)
	var doingNothing *engine.Reply // against the r in hand
	var idleErr, ownBestErr error
	err := engine.Sweep(cmd.Context(), m, r.search, r.ps, r.rs, func(cell engine.Cell) {
		ctx, cancel := withTimeLeft(cmd.Context(), r.search.TimeLimit, cell.Result.Seconds)
		defer cancel()
		if cell.P == r.ps[0] && idleErr == nil {
			doingNothing, idleErr = export.DoingNothing(ctx, m, cell.R)
		}
		own, err := export.FindOwnBest(ctx, m, cell.Result.Leader, cell.Result.Follower, cell.R)
		ownBestErr = cmp.Or(ownBestErr, err)
		grid.Add(cell, own, doingNothing)
		announce()
	})
	return grid, cmp.Or(err, idleErr, ownBestErr)
}
