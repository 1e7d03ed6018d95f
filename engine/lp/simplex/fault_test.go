package simplex_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/lp"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/sep"
)

// saboteur strikes the simplex before its pivots, and again before its duals are read.
type saboteur struct {
	lp.Relaxation
	strike func(lp.Relaxation)
}

func (s saboteur) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.strike(s.Relaxation)
	defer s.strike(s.Relaxation)
	return s.Relaxation.Solve(ctx, domain, goal)
}

func (s saboteur) Fork() lp.Relaxation { return saboteur{s.Relaxation.Fork(), s.strike} }

func solveUnderFire(t *testing.T, c oracle.Case, family sep.Family, strike func(lp.Relaxation)) bnc.Outcome {
	leader, follower := players.Of(t, c)
	problem := sep.New(leader, follower, sep.Settings{Family: family}).Problem(func(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
		return saboteur{simplex.New(ctx, f, start), strike}
	})
	problem.Heuristic = nil // the tree must find the optimum, so that a wrong bound would lose it
	search := bnc.New(problem, bnc.Settings{})
	search.Run(t.Context(), 1)
	return search.Outcome()
}

func TestACorruptedSimplexStillGivesTheOptimum(t *testing.T) {
	for _, name := range simplex.Faults() {
		strikes := 0
		for seed := range 90 {
			c, dice := oracle.Random(seed), rand.New(rand.NewPCG(uint64(seed), 1))
			if seed%5 == 0 {
				c = oracle.Medium(seed)
			}
			rate := []float64{0.2, 1}[seed%2] // at 1, no LP ever gives a true answer
			outcome := solveUnderFire(t, c, sep.Families()[seed%3], func(s lp.Relaxation) {
				if dice.Float64() < rate && simplex.Corrupt(s, name, dice) {
					strikes++
				}
			})
			if _, want := c.Optimum(); !outcome.Complete || math.Abs(outcome.Incumbent.Value-want) > c.Market.Tolerance() || outcome.DualBound != outcome.Incumbent.Value {
				t.Errorf("%s, %v: got %v with the bound %v, want %v", name, c, outcome.Incumbent.Value, outcome.DualBound, want)
			}
		}
		if strikes < 100 {
			t.Errorf("%s struck only %d times", name, strikes)
		}
	}
}
