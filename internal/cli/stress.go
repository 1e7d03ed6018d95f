package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/stress"
)

type stressRequest struct {
	market marketFlags
	solveFlags
	leader []string
	out    []string
	asJSON bool
}

func stressCommand() *cobra.Command {
	var request stressRequest
	cmd := &cobra.Command{
		Use:   "stress FILE",
		Short: "Hold a plan against other assumptions",
		Long: `Hold a plan against half and twice the decay, the other choice rules, and one
follower site fewer and more. Each case is solved for its own optimum, and the
plan's loss is how far it falls short of that.

The plan is the optimum for -p, or your own with --leader.`,
		Example: `  firstmover stress sample:harbour-city -p 3 -r 2
  firstmover stress sample:river-towns --leader 1,4,7 -r 2 --out cases.csv`,
		Args:              needs(aMarket),
		ValidArgsFunction: completeMarket,
		RunE:              func(cmd *cobra.Command, args []string) error { return request.run(cmd, args[0]) },
	}
	cmd.Flags().StringSliceVar(&request.leader, "leader", nil, "`IDS` or names of the sites in the plan to test, in place of -p")
	request.problemFlags.register(cmd)
	request.registerLimits(cmd)
	cmd.Flag("time-limit").Usage = "stop each solve after this long (default 1m)"
	request.registerGap(cmd)
	addJSONFlag(cmd, &request.asJSON)
	cmd.Flags().StringArrayVar(&request.out, "out", nil, "write the cases to `FILE` as CSV")
	request.market.register(cmd)
	return cmd
}

func (r *stressRequest) run(cmd *cobra.Command, source string) error {
	r.limitThreads()
	loaded, err := r.market.load(cmd, source)
	if err != nil {
		return err
	}
	options, plan, err := r.check(loaded, source)
	if err != nil {
		return badInput(err)
	}
	warnOfOtherFormats(cmd, r.out...)
	progress := startProgress(cmd.ErrOrStderr())
	options.Listen = progress.listener(nil)
	study, err := stress.Run(cmd.Context(), loaded.Market, options, plan, func(_ stress.Study, step string) { progress.begin(step + "  ") })
	progress.stop()
	if len(study.Rows) == 0 || len(study.Rows[0].Replies) == 0 {
		return err
	}
	err = cmp.Or(err, writeEach(r.out, func(path string) error { return safefile.Write(path, study.WriteCSV) }))
	if r.asJSON {
		return cmp.Or(err, study.WriteJSON(cmd.OutOrStdout()))
	}
	printChoices(cmd.OutOrStdout(), loaded)
	printStudy(cmd.OutOrStdout(), study)
	return err
}

// check returns the options, and the user's own plan or nil.
func (r *stressRequest) check(loaded *input.Loaded, source string) (options engine.Options, plan []int, err error) {
	if len(r.leader) > 0 {
		if r.p.set && r.p.sites != len(r.leader) {
			return options, nil, fmt.Errorf("--leader names %s, but p is %d; leave out -p", counted(len(r.leader), "site"), r.p.sites)
		}
		r.p.suggest(len(r.leader))
		if plan, err = findSites(loaded.Market, "--leader", r.leader); err != nil {
			return options, nil, err
		}
	}
	if options, err = r.options(loaded.Market, source); err != nil {
		return options, nil, err
	}
	return options, plan, checkOutputs(loaded.Paths, r.out...)
}

func printStudy(w io.Writer, study stress.Study) {
	printHeading(w, study.Market, study.P, study.Rows[0].R)
	printProse(w, "The plan opens "+cmp.Or(impact.List(study.Market, study.Plans[0]), "no site")+".")
	printProse(w, study.Sentences()...)
	fmt.Fprintln(w)
	cases := study.CaseTable()
	printTable(w, "lrrrl", append([][]string{cases.Header}, cases.Rows...))
	if len(study.Plans) > 1 {
		printWordsAndNumbers(w, study.PlanTable())
	}
}
