package cutloop

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

func sampleMarket(t *testing.T, name string) *market.Market {
	t.Helper()
	s, err := sample.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	m, err := market.New(t.Context(), s.Spec())
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// The triangle's bound is the paper's.
func TestTheLoopEndsAtSFsBound(t *testing.T) {
	for _, c := range []struct {
		name string
		p, r int
		want float64
	}{{"triangle", 2, 3, 25.0 / 18}, {"villages", 3, 2, 379.30}} {
		rounds, err := Run(t.Context(), sampleMarket(t, c.name), c.p, c.r)
		if err != nil {
			t.Fatal(err)
		}
		if got := rounds[len(rounds)-1].Value; fmt.Sprintf("%.5g", got) != fmt.Sprintf("%.5g", c.want) {
			t.Errorf("%s ends at %v, want %v", c.name, got, c.want)
		}
	}
}

func TestTheBoundNeverRisesAndLiesBetweenGSFsAndThatOfHeuristicSeparation(t *testing.T) {
	m := sampleMarket(t, "villages")
	for _, budgets := range [][2]int{{1, 1}, {2, 1}, {2, 2}, {4, 1}, {5, 2}, {9, 1}} {
		p, r := budgets[0], budgets[1]
		rounds, err := Run(t.Context(), m, p, r)
		if err != nil {
			t.Fatal(err)
		}
		bound, slack := m.TotalDemand(), 100*m.Tolerance()
		for k, round := range rounds {
			opened := 0.0
			for _, x := range round.Point {
				opened += x.Value
			}
			if round.Value > bound+slack || math.Abs(opened-float64(p)) > 1e-7 || (round.Reply == nil) != (k == len(rounds)-1) {
				t.Fatalf("p = %d, r = %d: after a bound of %v comes %+v", p, r, bound, round)
			}
			bound = round.Value
		}
		strong, _, strongErr := engine.Relax(t.Context(), m, engine.Options{P: p, R: r, Method: engine.GSF})
		loose, _, looseErr := engine.Relax(t.Context(), m, engine.Options{P: p, R: r, Method: engine.SF})
		if strongErr != nil || looseErr != nil || bound < strong-slack || bound > loose+slack {
			t.Errorf("p = %d, r = %d: %v is not between %v and %v (%v, %v)", p, r, bound, strong, loose, strongErr, looseErr)
		}
	}
}

func TestALargeMarketIsRefused(t *testing.T) {
	if _, err := Run(t.Context(), sampleMarket(t, "river-towns"), 4, 2); err == nil || !strings.Contains(err.Error(), "too many") {
		t.Errorf("got %v", err)
	}
}
