package engine_test

import (
	"fmt"
	"math"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// optimum solves without the half-market shortcut, which would assume one of the facts under test.
func optimum(t *testing.T, m *market.Market, p, r int) float64 {
	t.Helper()
	result, err := engine.Solve(t.Context(), m, engine.Options{P: p, R: r, Threads: 1, NoShortcut: true})
	if err != nil || result.Status != engine.Optimal {
		t.Fatalf("%s, p=%d r=%d: ended %q with the error %v", m.Name, p, r, result.Status, err)
	}
	return result.Objective
}

func TestAFollowerWhoCanCopyAllowsAtMostHalf(t *testing.T) {
	eachSeed(t, 40, func(seed int) error {
		m, p := oracle.Plain(seed, 20, 12), 1+seed%3
		r := p + seed%2
		if got := optimum(t, m, p, r); !atMost(m, got, m.TotalDemand()/2) {
			return fmt.Errorf("p=%d keeps %v of %v against r=%d", p, got, m.TotalDemand(), r)
		}
		return nil
	})
}

func TestALeaderWithAFacilityOfItsOwnCanKeepMoreThanHalf(t *testing.T) {
	for _, role := range []market.Role{market.LeaderOwned, market.LeaderOnly} {
		spec := oracle.FromAttraction([][]float64{{1}, {3}}).Spec
		spec.Sites[1].Role = role
		result, err := engine.Solve(t.Context(), oracle.Build(spec), engine.Options{P: 1, R: 1})
		if err != nil || result.Objective != 0.75 {
			t.Errorf("with a %s site the leader keeps %v (error %v), want 3/4", role, result.Objective, err)
		}
	}
}

func TestTheOptimumRisesWithPAndFallsWithR(t *testing.T) {
	eachCase(t, oracle.Medium, 40, func(c oracle.Case) error {
		m := c.Market
		base := optimum(t, m, c.P, c.R)
		if fewer := optimum(t, m, max(1, c.P-1), c.R); !atMost(m, fewer, base) {
			return fmt.Errorf("one site fewer raises the leader's %v to %v", base, fewer)
		}
		if weaker := optimum(t, m, c.P, max(1, c.R-1)); !atMost(m, base, weaker) {
			return fmt.Errorf("one rival fewer lowers the leader's %v to %v", base, weaker)
		}
		return nil
	})
}

func TestScalingOneCustomersAttractionChangesNothing(t *testing.T) {
	eachSeed(t, 30, func(seed int) error {
		m := oracle.Plain(seed, 25, 15)
		spec := m.Spec
		spec.Attraction = make([][]float64, len(m.Sites))
		for j := range m.Sites {
			for i, v := range m.Levels(j) {
				spec.Attraction[j] = append(spec.Attraction[j], v*math.Pow(10, float64(90-15*i)))
			}
		}
		if plain, scaled := optimum(t, m, 3, 2), optimum(t, oracle.Build(spec), 3, 2); !near(m, plain, scaled) {
			return fmt.Errorf("scaling moves the optimum from %v to %v", plain, scaled)
		}
		return nil
	})
}

// lpAccuracy is the part of all demand within which two LPs count as equal.
const lpAccuracy = 1e-6

func relax(t *testing.T, c oracle.Case, method engine.Method) float64 {
	t.Helper()
	bound, point, err := engine.Relax(t.Context(), c.Market, ask(c, engine.Options{Method: method}))
	if err != nil {
		t.Fatalf("%v: %s: %v", c, method, err)
	}
	mass := 0.0
	for _, x := range point {
		mass += x.Value
	}
	if !(math.Abs(mass-float64(c.P)) <= lpAccuracy) {
		t.Errorf("%v: %s's point %v opens %v sites", c, method, point, mass)
	}
	return bound
}

func TestTheBoundsOfThePapersAppendix(t *testing.T) {
	c := oracle.Case{Market: oracle.FromAttraction([][]float64{{1, 2, 1}, {2, 1, 1}, {1, 1, 2}}), P: 2, R: 3}
	for method, want := range map[engine.Method]float64{engine.SF: 25.0 / 18, engine.GSF: 4.0 / 3, engine.EF: 4.0 / 3} {
		if got := relax(t, c, method); !near(c.Market, got, want) {
			t.Errorf("%s's bound is %v, want %v", method, got, want)
		}
	}
}

func TestGSFAndEFShareABoundThatSFNeverBeats(t *testing.T) {
	weaker := 0
	property := func(c oracle.Case) error {
		sf, gsf, ef := relax(t, c, engine.SF), relax(t, c, engine.GSF), relax(t, c, engine.EF)
		_, best := c.Optimum()
		slack := lpAccuracy * c.Market.TotalDemand()
		if sf > gsf+slack {
			weaker++
		}
		if atMost(c.Market, best, min(sf, gsf, ef)) && math.Abs(gsf-ef) <= slack && gsf <= sf+slack {
			return nil
		}
		return fmt.Errorf("the optimum is %v, and the bounds are EF %v, GSF %v and SF %v", best, ef, gsf, sf)
	}
	eachCase(t, oracle.Random, 500, property)
	eachCase(t, oracle.Medium, 30, property)
	if weaker == 0 {
		t.Error("SF's bound was never the weaker")
	}
}
