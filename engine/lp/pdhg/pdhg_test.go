package pdhg_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/lp"
	"firstmover/engine/lp/pdhg"
	"firstmover/engine/lp/simplex"
)

func TestRoughStepsBringTheSimplexNearItsOptimum(t *testing.T) {
	for _, budget := range []int{2, 6, 20} {
		f, _ := players.Of(t, oracle.Case{Market: oracle.Plain(budget, 400, 300), P: budget})
		domain := lp.NewDomain(f.Sites(), f.Candidates).With([]int{0, 1, 2})
		start, dice := lp.Start{Domain: domain, Plan: f.Complete(nil)}, rand.New(rand.NewPCG(1, 2))
		cold, warm := simplex.New(t.Context(), f.Firm, start), f.Rule.NewRelaxation(t.Context(), f.Firm, start)
		for range 4 {
			cut := &lp.Cut{Rival: &lp.Rival{Attraction: f.AttractionOf(dice.Perm(300)[:3])}}
			cold.Add(cut)
			warm.Add(cut)
		}
		cold.Solve(t.Context(), domain, lp.Goal{})
		optimum := cold.Objective()

		status := lp.Fixable
		for status == lp.Fixable {
			status = warm.Solve(t.Context(), domain, lp.Goal{Cutoff: 0.9 * optimum, Slack: 1e-4})
		}
		bound := f.Bound(t.Context(), domain, warm.Multipliers()).Value
		if excess := bound/optimum - 1; status != lp.Approximate || !(excess > -1e-9 && excess < 1e-3) {
			t.Errorf("p = %d: the first stage ends with status %d at %v, and the optimum is %v", budget, status, bound, optimum)
		}
		if warm.Solve(t.Context(), domain, lp.Goal{}); math.Abs(warm.Objective()-optimum) > 1e-9*optimum || 2*warm.Iterations() > cold.Iterations() {
			t.Errorf("p = %d: %d pivots reach %v after the first stage, and %d reach %v without it", budget, warm.Iterations(), warm.Objective(), cold.Iterations(), optimum)
		}
	}
}

func TestProjectFindsTheNearestPointFromAnyGuess(t *testing.T) {
	for _, guess := range []float64{-100, 0.5, 100} {
		x := []float64{3, -1, 2, 0.5}
		if positive := pdhg.Project(x, 2, guess); positive != 2 || [4]float64(x) != [4]float64{1.5, 0, 0.5, 0} {
			t.Errorf("from %v: %d positive in %v", guess, positive, x)
		}
	}
}

// The example of the package's documentation.
func TestThreeCustomersReachTheBoundInTwoSteps(t *testing.T) {
	leader, rival := players.ThreeCustomers(t)
	want := [][]float64{{0.6, 0.2, 0.2, 44, 30, 60, 174}, {0.32, 0.34, 0.34, 40, 30, 60, 170}}
	for k, got := range pdhg.Walk(t.Context(), leader.Firm, []int{0}, rival, 0.015, 0.25, len(want)) {
		if !players.Near(got, want[k]) {
			t.Errorf("after step %d, x, u and the bound are %v, want %v", k+1, got, want[k])
		}
	}
}
