package tui

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/race"
)

func bruteForce(m *market.Market, p, r int) (best float64) {
	for _, plan := range subsets(m.Candidates(market.Leader), p) {
		best = max(best, worth(m, plan, r))
	}
	return best
}

func TestEveryScreenAgreesWithBruteForceUnderEachRuleAndBudget(t *testing.T) {
	for _, rule := range market.Choices() {
		for _, budgets := range []changeBudgets{{3, 2}, {2, 0}, {0, 2}, {0, 0}} {
			config := tenTowns(t)
			spec := config.Loaded.Market.Spec
			spec.Sites, spec.Choice = slices.Clone(spec.Sites), (rule+1)%3
			spec.Sites[0].Role, spec.Sites[9].Role = market.LeaderOwned, market.FollowerOwned
			config.Loaded, config.Screen = loadedFrom(t, spec), "solve"
			e := explore(t, config)
			e.hit("%", rule.String()[:1], "p", phrase.Count(budgets.p), "enter", "r", phrase.Count(budgets.r), "enter", "end")
			e.see("optimal, verified", " · "+phrase.RuleName(rule)+" · ")
			want := bruteForce(e.market, budgets.p, budgets.r)
			agrees := func(what string, got float64) {
				if e.market.Choice != rule || math.Abs(got-want) > e.market.Tolerance() {
					t.Errorf("%s at %v: %s has %v, and brute force %v", rule, budgets, what, got, want)
				}
			}
			agrees("the solve", e.player.now().Incumbent.Value)
			e.hit("2", "3", "*")
			e.until("the optimum", func() bool { return e.whatIf().awaited == nil && e.whatIf().study.IsProven() })
			agrees("What if", e.whatIf().study.Outcome.Leader)
			e.hit("4")
			v := e.screen().(*compareScreen)
			e.until("the race and the cell", func() bool { return v.race.Lanes.IsOver() && v.grid.IsFinal(v.grid.Chosen) })
			for _, lane := range v.race.Lanes {
				agrees(lane.Name(), lane.Latest.Best)
			}
			cell, err := v.plan()
			if err != nil {
				t.Fatal(err)
			}
			agrees("the grid", cell.Result.Objective)
		}
	}
}

func TestTheRaceSetsARulesOwnCutsAgainstTheTextbooks(t *testing.T) {
	e, _ := compare(t, tenTowns(t))
	e.hit("%", "b")
	e.seeSentence("With lifted cuts, EF's root gap is")
	e.see("Textbook ✓")
	e.hit("%", "h")
	e.seeSentence("With threshold cuts")
}

func TestTheRaceRunsTheSameSearchAsASolve(t *testing.T) {
	for _, rule := range market.Choices() {
		config := branchingSolve(t)
		spec := config.Loaded.Market.Spec
		spec.Choice = rule
		config.Loaded = loadedFrom(t, spec)
		e, v := compare(t, config)
		e.until("the race", func() bool {
			return !slices.ContainsFunc(v.race.Lanes[:3], func(l race.Lane) bool { return !l.HasWon() })
		})
		for _, lane := range v.race.Lanes[:3] {
			want, err := engine.Solve(t.Context(), e.market, engine.Options{P: 3, R: 2, Method: lane.Method, Threads: 1})
			if got := lane.Result(); err != nil || got.RootBound != want.RootBound || got.Work.Cuts.Total() != want.Work.Cuts.Total() {
				t.Errorf("%s, %s: the lane ends on %+v, and the solve on %+v, %v", rule, lane.Name(), got, want, err)
			}
		}
	}
}

func TestTheRaceSaysWhenATreeIsUnfinished(t *testing.T) {
	won := engine.Event{Best: 1, Result: &engine.Result{Status: engine.Optimal}}
	won.Work.Nodes = 9
	running := engine.Event{Best: 1, Bound: 2}
	running.Work.Nodes = 3
	lanes := race.Standings{{Method: engine.EF, Latest: won, IsPast: true}, {IsBaseline: true, Latest: running, IsPast: true}}
	if got := lanes.Sentence(market.Binary); !strings.Contains(got, "9 nodes, against") || !strings.HasSuffix(got, "3 so far.") {
		t.Error(got)
	}
}

func TestAMethodThatTheRuleRefusesSaysWhy(t *testing.T) {
	config := tenTowns(t)
	spec := config.Loaded.Market.Spec
	spec.Choice = market.Huff
	config.Loaded = loadedFrom(t, spec)
	e := explore(t, config)
	e.setup.options.LP = engine.HiGHS
	refusal := engine.Options{P: 1, R: 1, LP: engine.HiGHS, Method: engine.EF}.Check(e.market)
	before := e.player
	if e.hit("m", "e"); refusal == nil || e.footer.status.text != refusal.Error() || e.player != before {
		t.Errorf("the status is %q, want %v", e.footer.status.text, refusal)
	}
}

func TestTheSizeExponentCanBeChanged(t *testing.T) {
	e := explore(t, tenTowns(t))
	e.hit("%", "s", "0", "enter")
	e.see("is not an exponent")
	e.hit(".5", "enter", "O")
	e.see("size exponent has been changed to 0.5")
}

func TestOpeningTakesFlagsAndTheKeysTypedAhead(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"towns.csv": "name,x,y,population\nAsh,0,0,5\nElm,4,0,3\n", "my plots.csv": "name,x,y\nA,0,1\nB,3,3\nC,4,1\n"} {
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	e := explore(t, branchingSolve(t))
	e.hit("o", "towns.csv --colour", "enter")
	e.see("unknown flag")
	e.hit("esc", "o", "towns.csv --sites absent.csv", "enter", "2")
	e.see("! ", "absent.csv", "[1 Solve]")
	e.hit("o")
	e.see("as before")
	e.hit("towns.csv --rul", "tab", "binary --sites my", "tab", "enter", "2", "enter", "0", "enter")
	e.see("leader 2, follower 0 · binary rule", "[1 Solve]")
	if len(e.market.Sites) != 3 {
		t.Errorf("the market has %d sites", len(e.market.Sites))
	}
	e.hit("o", "hotelling", "enter", "esc")
	e.see("called off", "towns.csv")
}

func TestEveryMapDrawsTheBackdrop(t *testing.T) {
	config := tenTowns(t)
	sites := config.Loaded.Market.Sites
	config.Loaded.Backdrop.Roads = []backdrop.Line{{{sites[0].X, sites[0].Y}, {sites[5].X, sites[5].Y}}}
	e := explore(t, config)
	e.resize(200, 50)
	for _, key := range strings.Fields("1 2 3 4") {
		e.hit(key)
		e.see("⠒⠒ road")
	}
}
