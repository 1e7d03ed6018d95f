package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/bench"
)

type benchRequest struct {
	filter  bench.Filter
	rule    ruleFlag
	methods methodList
	shard   shard
	searchFlags
	out    string
	asJSON bool
}

func benchCommand() *cobra.Command {
	var request benchRequest
	cmd := &cobra.Command{
		Use:   "bench DIR",
		Short: "Solve the paper's cases, or your own list, and check each",
		Long: `Solve the paper's 180 cases, and check each against its known optimum. Their
instances are found by name anywhere under DIR, which may be a clone of
` + bench.AuthorsRepository + `. With --rule binary or
--rule huff, the cases are the published instances of that rule.

If DIR/optima.csv exists, its cases are solved instead, and the runs of
DIR/published-runs.csv are printed beside ours. With --out, the same command
resumes where an interrupted one stopped.`,
		Example: `  firstmover bench instances --size 100x100 --method gsf,ef
  firstmover bench instances --shard 2/8 --time-limit 10m --out shard2.csv`,
		Args:              needs("a folder with the instances, such as a clone of " + bench.AuthorsRepository),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE:              func(cmd *cobra.Command, args []string) error { return request.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&request.filter.Files, "file", nil, "only files whose name holds one of these `TEXTS`")
	flags.StringSliceVar(&request.filter.Sizes, "size", nil, "only these `SIZES`, as customers x sites: 500x800")
	flags.VarP((*budgets)(&request.filter.P), "leader-sites", "p", "only these budgets of the leader")
	flags.VarP((*budgets)(&request.filter.R), "follower-sites", "r", "only these budgets of the follower")
	flags.Var(&request.rule, "rule", "only the cases of this choice rule: partially-binary, binary or huff")
	completeFlag(cmd, "rule", ruleNames())
	flags.Var(&request.methods, "method", "the formulations, of sf, gsf and ef (default: as for solve)")
	completeFlag(cmd, "method", words(engine.Methods()))
	request.registerSolver(cmd)
	flags.Var(&request.shard, "shard", "run only part I of N, such as 2/8")
	flags.StringVar(&request.out, "out", "", "keep the results in `FILE` as CSV, and skip the runs that it holds")
	addJSONFlag(cmd, &request.asJSON)
	return cmd
}

func (r *benchRequest) run(cmd *cobra.Command, dir string) error {
	r.limitThreads()
	b, err := r.prepare(cmd, dir)
	if err != nil {
		return badInput(err)
	}
	table := newBenchTable(cmd.OutOrStdout(), b.jobs, len(b.published) > 0)
	show := table.printRun
	if r.asJSON {
		show = func(bench.Run) {}
	}
	runs, err := b.run(cmd, show)
	if r.asJSON {
		err = cmp.Or(err, printJSON(cmd.OutOrStdout(), benchJSON{runs}))
	} else {
		table.printSummary(runs, len(b.jobs), b.resumed)
	}
	if wrong := countChecks(runs, bench.Wrong); err == nil && wrong > 0 {
		return fmt.Errorf("%d of %s contradict the listed optima", wrong, counted(len(runs), "run"))
	}
	return err
}

type benchJSON struct {
	Runs []bench.Run `json:"runs"`
}

// prepare finds every fault that it can before the first solve.
func (r *benchRequest) prepare(cmd *cobra.Command, dir string) (*benchmark, error) {
	cases, paths, err := r.findCases(cmd, dir)
	if err != nil {
		return nil, err
	}
	b := &benchmark{paths: paths, options: r.search, jobs: r.jobs(cases)}
	if b.published, err = bench.ReadPublished(dir); err != nil {
		return nil, err
	}
	inputs := append(slices.Collect(maps.Values(paths)), filepath.Join(dir, bench.CasesFile), filepath.Join(dir, bench.PublishedFile))
	if err := checkOutputs(inputs, r.out); err != nil {
		return nil, err
	}
	b.log, err = bench.OpenLog(r.out)
	return b, err
}

func (r *benchRequest) jobs(cases []bench.Case) []bench.Job {
	settings := bench.Settings{
		LP: r.search.LP, Textbook: r.search.Textbook,
		Threads: cmp.Or(r.search.Threads, runtime.GOMAXPROCS(0)), TimeLimit: r.search.TimeLimit.Seconds(),
	}
	var jobs []bench.Job
	for _, c := range cases {
		for _, settings.Method = range r.methodsFor(c) {
			jobs = append(jobs, bench.Job{Case: c, Settings: settings})
		}
	}
	if r.shard.count > 0 {
		jobs = bench.Shard(jobs, r.shard.index, r.shard.count)
	}
	return jobs
}

// methodsFor names the rule's default where none is given, so that the results say what ran.
func (r *benchRequest) methodsFor(c bench.Case) []engine.Method {
	if r.methods != nil {
		return r.methods
	}
	choice, _ := market.ParseChoice(c.Rule) // it was checked when the list was read
	return []engine.Method{r.search.MethodFor(&market.Market{Spec: market.Spec{Choice: choice}})}
}

// ruleFlag is a choice rule, and whether anyone has given it.
type ruleFlag struct {
	choice market.Choice
	set    bool
}

func (f *ruleFlag) Type() string { return "RULE" }

func (f *ruleFlag) String() string {
	if !f.set {
		return ""
	}
	return f.choice.String()
}

func (f *ruleFlag) Set(text string) error {
	choice, err := market.ParseChoice(text)
	*f = ruleFlag{choice, true}
	return err
}

func ruleNames() (names []string) {
	for _, choice := range market.Choices() {
		names = append(names, choice.String())
	}
	return names
}

// methodList is a flag that holds formulations, with commas between them.
type methodList []engine.Method

func (l *methodList) Type() string   { return listType }
func (l *methodList) String() string { return strings.Join(words(*l), ",") }

func (l *methodList) Set(text string) error {
	for word := range strings.SplitSeq(text, ",") {
		var method engine.Method
		if err := (choice[engine.Method]{&method, engine.Methods()}).Set(word); err != nil {
			return err
		}
		if !slices.Contains(*l, method) {
			*l = append(*l, method)
		}
	}
	return nil
}

// shard is a flag that names one part of several, from 1. A count of 0 is the whole.
type shard struct{ index, count int }

func (s *shard) Type() string { return "I/N" }

func (s *shard) String() string {
	if s.count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.index, s.count)
}

func (s *shard) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(before)
	count, errCount := strconv.Atoi(after)
	if errIndex != nil || errCount != nil || index < 1 || index > count {
		return errors.New("use a part and the number of parts, from 1/8 to 8/8 for eight")
	}
	*s = shard{index, count}
	return nil
}
