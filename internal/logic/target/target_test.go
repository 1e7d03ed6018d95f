package target

import (
	"context"
	"math"
	"testing"

	"firstmover/engine"
	"firstmover/internal/testkit/brute"
)

func TestFewestAgreesWithBruteForce(t *testing.T) {
	reached := map[bool]int{}
	for seed := range 900 {
		m := brute.Market(t, seed)
		options := engine.Options{R: seed / 3 % 3, Threads: 1}
		if seed%5 == 0 {
			options.Open, options.Ban = []int{0}, []int{1}
		}
		share := []float64{0.2, 0.5, 0.55, 0.7, 0.85, 0.95, 1}[seed%7]
		wantP, wantReached, optima := 0, false, map[int]float64{}
		for options.P = len(options.Open); !wantReached; options.P++ {
			optimum := brute.Optimum(m, options)
			if math.IsInf(optimum, -1) {
				break
			}
			optima[options.P] = optimum
			wantP, wantReached = options.P, optimum >= share*m.TotalDemand()-m.Tolerance()
		}
		got, err := Fewest(t.Context(), m, options, share, func(int) {})
		if err != nil || got.P != wantP || got.Reached != wantReached || !got.Proven {
			t.Fatalf("seed %d: got %+v and %v, want p = %d and reached = %t", seed, got, err, wantP, wantReached)
		}
		if got.ShortP != nil && *got.ShortBound < optima[*got.ShortP]-m.Tolerance() {
			t.Fatalf("seed %d: the bound %v for p = %d is below the optimum", seed, *got.ShortBound, *got.ShortP)
		}
		if got.Reached && brute.Worth(m, got.Result.Leader, options.R) < share*m.TotalDemand()-2*m.Tolerance() {
			t.Fatalf("seed %d: the plan %v misses the target", seed, got.Result.Leader)
		}
		reached[got.Reached]++
	}
	if min(reached[true], reached[false]) < 100 {
		t.Errorf("the targets are too one-sided: %v", reached)
	}
}

func TestASearchThatIsCutShortProvesNothing(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	m, tries := brute.Market(t, 0), 0
	got, err := Fewest(ctx, m, engine.Options{R: 1}, 0.01, func(int) {
		if tries++; tries == 2 {
			stop()
		}
	})
	if err != nil || !got.Reached || got.Proven {
		t.Errorf("got %+v, %v", got, err)
	}
	if later := got.Better(engine.Result{Status: engine.Interrupted, Bound: 99}); len(later.Leader) != got.P || later.Bound != 99 {
		t.Errorf("an empty solve loses the plan: %+v", later)
	}
}
