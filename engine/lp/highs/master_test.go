package highs_test

import (
	"math"
	"path/filepath"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/lp/highs"
	"firstmover/engine/market"
	"firstmover/internal/format/master"
)

func TestHiGHSSolvesTheExportedMasterToTheSameValue(t *testing.T) {
	solver, dir := highs.Need(t), t.TempDir()
	count := 150
	if testing.Short() {
		count = 60
	}
	var pinned, banned, existing int
	for seed := range count {
		c := oracle.Random(seed)
		if seed%5 == 0 {
			c = oracle.Medium(seed)
		}
		pinned, banned, existing = pinned+len(c.Open), banned+len(c.Ban), existing+len(c.Market.Existing(market.Leader))
		options := engine.Options{P: c.P, R: c.R, Open: c.Open, Ban: c.Ban, Method: engine.Methods()[seed%3], NoShortcut: true, Threads: 1}
		result, err := engine.Solve(t.Context(), c.Market, options)
		if err != nil {
			t.Fatalf("%v: %v", c, err)
		}
		for name, want := range map[string]float64{"master.lp": result.Objective, "master.mps": -result.Objective} {
			path := filepath.Join(dir, name)
			if err := master.Save(path, c.Market, options, result.Replies); err != nil {
				t.Fatalf("%v: %v", c, err)
			}
			const mipTolerance = 1e-6 // HiGHS's own, by default
			got, err := solver.SolveFile(t, path)
			if err != nil || math.Abs(got-want) > mipTolerance*c.Market.TotalDemand() {
				t.Errorf("%v: %s has the optimum %v (error %v), want %v", c, name, got, err, want)
			}
		}
	}
	if min(pinned, banned, existing) == 0 {
		t.Errorf("the cases had %d pinned, %d banned and %d existing sites, and need some of each", pinned, banned, existing)
	}
}
