package lp_test

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"testing"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/lp"
	"firstmover/engine/market"
	"firstmover/engine/sep"
)

// saboteur strikes the simplex before its pivots, and again before its duals are read.
type saboteur struct {
	lp.Relaxation
	strike func(*lp.Simplex)
}

func (s saboteur) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.strike(s.Relaxation.(*lp.Simplex))
	defer s.strike(s.Relaxation.(*lp.Simplex))
	return s.Relaxation.Solve(ctx, domain, goal)
}

func (s saboteur) Fork() lp.Relaxation { return saboteur{s.Relaxation.Fork(), s.strike} }

func solveUnderFire(ctx context.Context, c oracle.Case, family sep.Family, strike func(*lp.Simplex)) bnc.Outcome {
	field := firm.NewField(ctx, c.Market, 1)
	leader := field.Firm(market.Leader, c.P, c.Open, c.Ban)
	separator := sep.New(leader, field.Firm(market.Follower, c.R, nil, nil), sep.Settings{Family: family})
	search := bnc.New(leader, noHeuristics{separator}, bnc.Settings{
		Form: family.Form, Ceiling: c.Market.TotalDemand(),
		NewLP: func(ctx context.Context, start lp.Start) lp.Relaxation {
			return saboteur{lp.NewSimplex(ctx, start), strike}
		},
	})
	search.Run(ctx, 1)
	return search.Outcome()
}

// noHeuristics leaves the optimum for the tree to find, so that a wrong bound would lose it.
type noHeuristics struct{ bnc.Separator }

func (noHeuristics) Opening(context.Context) iter.Seq[[]int] { return func(func([]int) bool) {} }

func (noHeuristics) Improve(context.Context, firm.Shortlist, []int, float64) ([]int, float64) {
	return nil, 0
}

func TestACorruptedSimplexStillGivesTheOptimum(t *testing.T) {
	for name, fault := range lp.Faults {
		strikes := 0
		for seed := range 90 {
			c, dice := oracle.Random(seed), rand.New(rand.NewPCG(uint64(seed), 1))
			if seed%5 == 0 {
				c = oracle.Medium(seed)
			}
			rate := []float64{0.2, 1}[seed%2] // at 1, no LP ever gives a true answer
			outcome := solveUnderFire(t.Context(), c, sep.Families()[seed%3], func(s *lp.Simplex) {
				if s.HasBasis() && dice.Float64() < rate {
					fault(s, dice)
					strikes++
				}
			})
			if _, want := c.Optimum(); !outcome.Complete || math.Abs(outcome.Best.Value-want) > c.Market.Tolerance() || outcome.Bound != outcome.Best.Value {
				t.Errorf("%s, %v: got %v with the bound %v, want %v", name, c, outcome.Best.Value, outcome.Bound, want)
			}
		}
		if strikes < 100 {
			t.Errorf("%s struck only %d times", name, strikes)
		}
	}
}
