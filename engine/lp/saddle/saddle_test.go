package saddle

import (
	"math"
	"math/rand/v2"
	"testing"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/lp"
	"firstmover/engine/market"
)

func TestRoughStepsBringTheSimplexNearItsOptimum(t *testing.T) {
	for _, budget := range []int{2, 6, 20} {
		f := firm.NewField(t.Context(), oracle.Plain(budget, 400, 300), 1).Firm(market.Leader, budget, nil, nil)
		domain := lp.NewDomain(len(f.Levels), f.Candidates).With([]int{0, 1, 2})
		start, dice := lp.Start{Firm: f, Domain: domain, Plan: f.Fit(nil)}, rand.New(rand.NewPCG(1, 2))
		cold, warm := lp.NewSimplex(t.Context(), start), New(t.Context(), start)
		for range 4 {
			cut := &lp.Cut{Rival: &firm.Rival{Level: f.Reach(dice.Perm(300)[:3])}}
			cold.Add(cut)
			warm.Add(cut)
		}
		cold.Solve(t.Context(), domain, lp.Goal{})
		optimum := cold.Objective()

		status := lp.Droppable
		for status == lp.Droppable {
			status = warm.Solve(t.Context(), domain, lp.Goal{Cutoff: 0.9 * optimum, Slack: 1e-4})
		}
		bound := lp.SafeBound(t.Context(), f, domain, warm.Multipliers()).Value
		if excess := bound/optimum - 1; status != lp.Rough || !(excess > -1e-9 && excess < 1e-3) {
			t.Errorf("p = %d: the saddle ends with status %d at %v, and the optimum is %v", budget, status, bound, optimum)
		}
		if warm.Solve(t.Context(), domain, lp.Goal{}); math.Abs(warm.Objective()-optimum) > 1e-9*optimum || 2*warm.Pivots() > cold.Pivots() {
			t.Errorf("p = %d: %d pivots reach %v after the saddle, and %d reach %v without it", budget, warm.Pivots(), warm.Objective(), cold.Pivots(), optimum)
		}
	}
}

func TestProjectFindsTheNearestPointFromAnyGuess(t *testing.T) {
	for _, guess := range []float64{-100, 0.5, 100} {
		x := []float64{3, -1, 2, 0.5}
		if positive := project(x, 2, guess); positive != 2 || [4]float64(x) != [4]float64{1.5, 0, 0.5, 0} {
			t.Errorf("from %v: %d positive in %v", guess, positive, x)
		}
	}
}
