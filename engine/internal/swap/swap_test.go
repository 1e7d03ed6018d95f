package swap

import (
	"math"
	"slices"
	"testing"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// eachSwap values every swap of the plan from scratch.
func eachSwap(f *firm.Firm, rival []float64, plan []int, visit func(place, site int, worth float64)) {
	for place := range plan {
		for _, site := range f.Candidates {
			swapped := slices.Clone(plan)
			swapped[place] = site
			visit(place, site, f.Captured(f.Reach(swapped), rival))
		}
	}
}

func eachDuel(t *testing.T, check func(seed int, f *firm.Firm, rival []float64)) {
	for seed := range 60 {
		c := oracle.Large(seed)
		f := firm.NewField(t.Context(), c.Market, 1).Firm(market.Follower, c.R, nil, nil)
		check(seed, f, f.Levels[0])
	}
}

// roughly is float32's error, which each squaring doubles.
func roughly(f *firm.Firm) float64 { return math.Ldexp(1e-5, f.Rule.Squarings) * f.TotalDemand() }

func TestTheTableKnowsEverySwapAsThePlanChanges(t *testing.T) {
	eachDuel(t, func(seed int, f *firm.Firm, rival []float64) {
		table := NewTable(t.Context(), f, f.EverySite(), f.Whole(rival), f.Fit(nil))
		for k, entering := range f.Candidates[len(f.Candidates)-3:] {
			table.Apply(t.Context(), k%f.Budget, entering)
			eachSwap(f, rival, table.Plan, func(place, site int, want float64) {
				if got := table.after(place, site); !(math.Abs(got-want) <= roughly(f)) {
					t.Fatalf("seed %d: the swap to site %d is worth %v, and the table says %v", seed, site, want, got)
				}
			})
		}
	})
}

func TestNoSwapImprovesAClimbedPlan(t *testing.T) {
	eachDuel(t, func(seed int, f *firm.Firm, rival []float64) {
		plan := Climb(t.Context(), f, f.EverySite(), f.Whole(rival), Greedy(t.Context(), f, rival, nil, f.Candidates))
		if len(f.Legal(plan)) != f.Budget {
			t.Fatalf("seed %d: %v is not a plan", seed, plan)
		}
		have := f.Captured(f.Reach(plan), rival)
		eachSwap(f, rival, plan, func(_, site int, worth float64) {
			if worth > have+roughly(f) {
				t.Fatalf("seed %d: site %d lifts %v to %v", seed, site, have, worth)
			}
		})
	})
}
