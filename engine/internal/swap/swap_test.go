package swap_test

import (
	"math"
	"slices"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/rule"
)

// eachSwap values every swap of the plan from scratch.
func eachSwap(f rule.Player, rival []float64, plan []int, visit func(place, site int, worth float64)) {
	for place := range plan {
		for _, site := range f.Candidates {
			swapped := slices.Clone(plan)
			swapped[place] = site
			visit(place, site, f.Captured(f.AttractionOf(swapped), rival))
		}
	}
}

func eachDuel(t *testing.T, check func(seed int, f rule.Player, rival []float64)) {
	for seed := range 60 {
		_, f := players.Of(t, oracle.Large(seed))
		check(seed, f, f.Attraction[0])
	}
}

// roughly is float32's error, which each squaring doubles.
func roughly(f rule.Player) float64 {
	return math.Ldexp(1e-5, f.Market.Rule().Squarings) * f.TotalDemand()
}

func TestTheTableKnowsEverySwapAsThePlanChanges(t *testing.T) {
	eachDuel(t, func(seed int, f rule.Player, rival []float64) {
		table := f.Swaps().NewTable(t.Context(), f.EverySite(), f.AllAt(rival), f.Complete(nil))
		for k, entering := range f.Candidates[len(f.Candidates)-3:] {
			table.Apply(t.Context(), k%f.Budget, entering)
			eachSwap(f, rival, table.Plan, func(place, site int, want float64) {
				if got := table.After(place, site); !(math.Abs(got-want) <= roughly(f)) {
					t.Fatalf("seed %d: the swap to site %d is worth %v, and the table says %v", seed, site, want, got)
				}
			})
		}
	})
}

func TestNoSwapImprovesAClimbedPlan(t *testing.T) {
	eachDuel(t, func(seed int, f rule.Player, rival []float64) {
		plan := f.Swaps().Climb(t.Context(), f.EverySite(), f.AllAt(rival), f.Swaps().Greedy(t.Context(), rival, nil, f.Candidates))
		if len(f.Legal(plan)) != f.Budget {
			t.Fatalf("seed %d: %v is not a plan", seed, plan)
		}
		have := f.Captured(f.AttractionOf(plan), rival)
		eachSwap(f, rival, plan, func(_, site int, worth float64) {
			if worth > have+roughly(f) {
				t.Fatalf("seed %d: site %d lifts %v to %v", seed, site, have, worth)
			}
		})
	})
}
