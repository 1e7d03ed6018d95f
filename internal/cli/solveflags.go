package cli

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

// samplePrefix makes the name of a built-in market stand for a file.
const samplePrefix = "sample:"

// solveFlags are the flags of every command that runs one solve.
type solveFlags struct {
	problemFlags
	searchFlags
}

func (f *solveFlags) register(cmd *cobra.Command) {
	f.problemFlags.register(cmd)
	f.searchFlags.register(cmd)
}

// options is the checked solve that the flags ask for, on the market read from source.
func (f *solveFlags) options(m *market.Market, source string) (engine.Options, error) {
	options := f.search
	if err := f.pose(&options, m, source); err != nil {
		return options, err
	}
	return options, options.Check(m)
}

// problemFlags say what to solve: the budgets, and the sites pinned or banned.
type problemFlags struct {
	p, r budget
	pinFlags
}

func (f *problemFlags) register(cmd *cobra.Command) {
	cmd.Flags().VarP(&f.p, "leader-sites", "p", "sites that the leader opens (a sample has its own default)")
	addFollowerBudget(cmd, &f.r)
	f.pinFlags.register(cmd)
}

func addFollowerBudget(cmd *cobra.Command, r *budget) {
	cmd.Flags().VarP(r, "follower-sites", "r", "sites that the follower opens (a sample has its own default)")
}

// suggest sets the budgets that are not yet set.
func (f *problemFlags) suggest(p, r int) {
	f.p.suggest(p)
	f.r.suggest(r)
}

// suggestFor takes the budgets not yet set from the sample that source names, if it names one.
func (f *problemFlags) suggestFor(source string) {
	if name, isSample := strings.CutPrefix(source, samplePrefix); isSample {
		if found, err := sample.Find(name); err == nil {
			f.suggest(found.P, found.R)
		}
	}
}

// pose sets P, R, Open and Ban.
func (f *problemFlags) pose(options *engine.Options, m *market.Market, source string) error {
	f.suggestFor(source)
	if !f.p.set || !f.r.set {
		return badInputf("say how many sites the leader and the follower open, such as -p 3 -r 2")
	}
	options.P, options.R = f.p.sites, f.r.sites
	return f.pin(options, m)
}

// pinFlags hold sites in the leader's plan, or out of it.
type pinFlags struct {
	open, ban []string
}

func (f *pinFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.open, "open", nil, "`IDS` or names of sites that the plan must hold; they count toward p")
	cmd.Flags().StringSliceVar(&f.ban, "ban", nil, "`IDS` or names of sites that the plan must not hold")
}

func (f *pinFlags) pin(options *engine.Options, m *market.Market) (err error) {
	if options.Open, err = findSites(m, "--open", f.open); err != nil {
		return err
	}
	options.Ban, err = findSites(m, "--ban", f.ban)
	return err
}

// findSites turns the ids or names given to a flag into sites.
func findSites(m *market.Market, flag string, labels []string) ([]int, error) {
	sites := make([]int, len(labels))
	for k, label := range labels {
		var err error
		if sites[k], err = findSite(m, strings.TrimSpace(label)); err != nil {
			return nil, badInputf("%s: %w", flag, err)
		}
	}
	return sites, nil
}

// findSite takes a name where no site has that id, as results speak of sites by name.
func findSite(m *market.Market, label string) (int, error) {
	byID, err := m.FindSites([]string{label})
	if err == nil {
		return byID[0], nil
	}
	var byName []int
	for j, site := range m.Sites {
		if site.Name != "" && strings.EqualFold(site.Name, label) {
			byName = append(byName, j)
		}
	}
	switch len(byName) {
	case 0:
		return 0, err
	case 1:
		return byName[0], nil
	}
	return 0, fmt.Errorf("%d sites are named %q; use an id, such as %q or %q", len(byName), label, m.Sites[byName[0]].ID, m.Sites[byName[1]].ID)
}

// searchFlags say how to solve, and when to stop.
type searchFlags struct {
	search engine.Options
}

func (f *searchFlags) register(cmd *cobra.Command) {
	addChoice(cmd, &f.search.Method, "method", "the formulation (default: the fastest for the rule)", engine.Methods())
	f.registerSolver(cmd)
	f.registerGap(cmd)
}

func (f *searchFlags) registerGap(cmd *cobra.Command) {
	cmd.Flags().Var((*relativeGap)(&f.search.Gap), "gap", "stop at this relative gap, such as 0.01 or 1%")
}

// registerSolver adds the flags that suit a run of several methods too.
func (f *searchFlags) registerSolver(cmd *cobra.Command) {
	f.search.LP = engine.Builtin
	addChoice(cmd, &f.search.LP, "lp", "the LP solver", []engine.Backend{engine.Builtin, engine.HiGHS})
	cmd.Flags().BoolVar(&f.search.Textbook, "textbook", false, "run the paper's algorithm alone, with no heuristics or site dropping")
	f.registerLimits(cmd)
}

func (f *searchFlags) registerLimits(cmd *cobra.Command) {
	cmd.Flags().Var((*threadCount)(&f.search.Threads), "threads", "threads to use (default: every processor)")
	cmd.Flags().Var((*timeLimit)(&f.search.TimeLimit), "time-limit", "stop a solve after this long, such as 90s or 5m")
}

// limitThreads holds the whole process to --threads, the collector and the
// market's set-up included. Call it before the market is loaded.
func (f *searchFlags) limitThreads() {
	if f.search.Threads > 0 {
		runtime.GOMAXPROCS(min(f.search.Threads, runtime.NumCPU()))
	}
}
