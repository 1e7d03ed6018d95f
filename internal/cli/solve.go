package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/internal/format/export"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/target"
)

type solveRequest struct {
	market marketFlags
	solveFlags
	target targetShare
	files  solveFiles
	asJSON bool
}

func solveCommand() *cobra.Command {
	var request solveRequest
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the leader's best plan and print it",
		Long: `Find the leader's best plan and print it. At a limit or on Ctrl-C, the best plan
so far is printed with a proven bound on every other.`,
		Example: `  firstmover solve sample:river-towns
  firstmover solve towns.csv -p 5 -r 2 --decay exp:0.1 --out plan.svg
  firstmover solve towns.csv --target 55% -r 2 --rule huff --out report.html`,
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE:              func(cmd *cobra.Command, args []string) error { return request.run(cmd, args[0]) },
	}
	request.register(cmd)
	cmd.Flags().Var(&request.target, "target", "in place of -p, open the fewest sites that keep this share, such as 55%")
	addJSONFlag(cmd, &request.asJSON)
	request.files.register(cmd)
	request.market.register(cmd)
	return cmd
}

func (r *solveRequest) run(cmd *cobra.Command, source string) error {
	if r.target > 0 {
		if r.p.set {
			return badInputf("--target finds the number of sites; leave out -p")
		}
		r.p.suggest(len(r.open)) // the least that it can find
	}
	r.limitThreads()
	loaded, err := r.market.load(cmd, source)
	if err != nil {
		return err
	}
	options, err := r.options(loaded.Market, source)
	if err != nil {
		return err
	}
	if err := cmp.Or(r.files.check(loaded.Paths), r.files.master.prepare(loaded.Market, &options)); err != nil {
		return badInput(err)
	}
	if r.target > 0 {
		return r.solveForTarget(cmd, loaded, options)
	}
	return r.solve(cmd, loaded, options, nil)
}

// solveForTarget finds the budget, and then the best plan of that size, which is what the files describe.
func (r *solveRequest) solveForTarget(cmd *cobra.Command, loaded *input.Loaded, options engine.Options) error {
	answer, err := r.target.fewest(cmd, loaded.Market, options)
	if err != nil {
		return err
	}
	options.P, options.Hints.Plans = answer.P, [][]int{answer.Result.Leader}
	return r.solve(cmd, loaded, options, &answer)
}

// solve prints whatever plan it has, even where a file then cannot be written.
func (r *solveRequest) solve(cmd *cobra.Command, loaded *input.Loaded, options engine.Options, found *target.Answer) error {
	ctx, stop := context.WithCancel(cmd.Context())
	defer stop()
	m := loaded.Market
	defer r.files.abort()
	if err := r.files.attach(m, &options, stop); err != nil {
		return err
	}
	progress := startProgress(cmd.ErrOrStderr())
	options.Listen = progress.listener(options.Listen)
	result, err := engine.Solve(ctx, m, options)
	progress.stop()
	if result.Status == "" {
		return cmp.Or(r.files.failure(), err)
	}
	ctx, cancel := withTimeLeft(ctx, options.TimeLimit, result.Seconds)
	defer cancel()
	var reached *export.Target
	if found != nil {
		reached, result = &found.Target, found.Better(result)
	}
	plan, completeErr := export.Solved(m, options, result).WithTarget(reached).Complete(ctx)
	if err = cmp.Or(r.files.failure(), err); err == nil {
		err = cmp.Or(r.files.commit(cmd, loaded, plan), r.files.master.save(m, options, result), completeErr)
	}
	if r.asJSON {
		return cmp.Or(err, plan.WriteJSON(cmd.OutOrStdout()))
	}
	printChoices(cmd.OutOrStdout(), loaded)
	printResult(cmd.OutOrStdout(), plan, options, result)
	return err
}

// printChoices says which columns were read, so that no guess is silent.
func printChoices(w io.Writer, loaded *input.Loaded) {
	for _, line := range loaded.Report.Choices() {
		fmt.Fprintln(w, line)
	}
}
