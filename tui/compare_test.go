package tui

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/budgets"
	"firstmover/sample"
)

func compare(t testing.TB, config Config) (explorer, *compareScreen) {
	config.Screen = "compare"
	e := explore(t, config)
	return e, e.screen().(*compareScreen)
}

// endlessRace is a problem that SF does not finish.
func endlessRace(t testing.TB) Config {
	spec, _ := sample.Generate(sample.Recipe{Customers: 100, Seed: 1})
	return Config{Loaded: loadedFrom(t, spec), Options: engine.Options{P: 15, R: 3}, Paused: true}
}

func TestTheRaceAndTheGridAgreeWithBruteForce(t *testing.T) {
	e, v := compare(t, tenTowns(t))
	e.until("the end", func() bool { return v.race.Lanes.IsOver() && len(v.grid.Unfinished()) == 0 })
	e.see("proved the optimum", "root gap", "nodes", "cuts", "time", "race again")
	for _, lane := range v.race.Lanes {
		analyst{e, e.whatIf()}.wantBestAmong(lane.Latest.Best, func([]int) bool { return lane.HasWon() })
	}
	e.hit("up", "left")
	cell, _ := v.grid.At(budgets.Pair{P: 2, R: 1})
	best := 0.0
	for _, plan := range subsets(e.market.Candidates(market.Leader), 2) {
		best = max(best, worth(e.market, plan, 1))
	}
	if math.Abs(cell.Objective-best) > e.market.Tolerance() {
		t.Errorf("the cell has %v, and brute force %v", cell.Objective, best)
	}
	e.see("Map: leader 2, follower 1", phrase.Percent(best/e.market.TotalDemand())+"]")

	e.hit("enter")
	e.see("[3 What if]", "leader 2, follower 1", "this one is optimal")
	if e.hit("4"); !v.grid.IsFinal(budgets.Pair{P: 8, R: 4}) {
		t.Error("the grid was lost with the change of budgets")
	}
}

func TestTheGridGrowsPastItsEdgeAndTakesClicks(t *testing.T) {
	e, v := compare(t, tenTowns(t))
	e.hit(slices.Repeat([]string{"down", "right"}, 12)...)
	e.see("p=10", "r=10", "With 10 sites against 10, the best plan keeps", "50.0%]")
	e.resize(80, 24)
	e.clickAt(e.place("Race of"))
	e.see("root gap")
	e.clickAt(e.place("Grid of"))
	_, y := e.place("p=4")
	x, _ := e.place("r=9")
	if e.clickAt(x, y); v.grid.Chosen != (budgets.Pair{P: 4, R: 9}) {
		t.Errorf("the click chose %v:\n%s", v.grid.Chosen, e.text())
	}
}

func TestALaneThatRunsOutOfTimeIsNotCalledOptimal(t *testing.T) {
	config := endlessRace(t)
	config.Options.TimeLimit = frameTime
	e, v := compare(t, config)
	e.resize(200, 50)
	e.until("the end", func() bool { return v.race.Lanes.IsOver() })
	if _, row := e.place("SF  ×"); !strings.Contains(strings.Split(e.text(), "\n")[row], "time limit") {
		t.Errorf("SF's row does not tell of the limit:\n%s", e.text())
	}
}

func TestTheRaceRestsWhileItIsPausedOrOutOfView(t *testing.T) {
	e, v := compare(t, endlessRace(t))
	goesOn := func() {
		before := v.race.Lanes[0].Latest.Seconds
		e.until("SF to go on", func() bool { return v.race.Lanes[0].Latest.Seconds > before })
	}
	goesOn()
	stopGrid, isGridStopped := v.work.grid.cancel, false
	v.work.grid.cancel = func() { stopGrid(); isGridStopped = true }
	e.hit("1")
	e.waitsAt(v.work.track)
	if !isGridStopped {
		t.Error("the grid's solves go on out of view")
	}
	e.hit("4")
	goesOn()
	e.hit("space", "1", "4")
	e.see("‖ paused ─")
	e.waitsAt(v.work.track)
	e.hit("space")
	goesOn()
	endless := e.ofProblem
	e.hit("o", "hotelling", "enter")
	e.see("11 customers", "proved the optimum")
	if endless.Err() == nil {
		t.Error("the race of the market before goes on")
	}
}

func TestACellSaysHowMuchOfItIsProven(t *testing.T) {
	e, v := compare(t, tenTowns(t))
	v.leave()
	leader, follower := []int{0, 1, 2}, []int{3, 4}
	kept := e.market.Play(leader, follower).Leader
	for sign, result := range map[rune]engine.Result{
		' ': {Status: engine.Optimal, Exact: true, Objective: kept},
		'≥': {Status: engine.TimeLimit, Exact: true, Objective: kept},
		'≈': {Status: engine.TimeLimit, Objective: kept / 2},
	} {
		result.Leader, result.Follower = leader, follower
		v.grid.Put(budgets.Batch{}, engine.Cell{P: 3, R: 2, Result: result})
		if want := fmt.Sprintf("[%c%d.", sign, int(100*kept/e.market.TotalDemand())); !strings.Contains(e.text(), want) {
			t.Errorf("no %q in\n%s", want, e.text())
		}
	}
}
