package pdhg

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/tiled"
)

// Shares is what the steps need of a rule whose odds are a ratio of attraction, squared so many times.
type Shares interface {
	firm.TileShares
	Squarings() int
}

// saddle is the state of the method, on tiles, with demand scaled to a mean of 1.
type saddle struct {
	*tiled.Market
	shares Shares
	domain *lp.Domain

	top       []float32 // by customer; shared between forks
	u         []float32 // the multipliers u
	threshold []float32 // t: an attraction that is worth about u
	x         []float64 // by site
	rows      tiled.Rows
	ballDuals []float64 // ν

	stepSizes
	best    tiled.Duals // of the lowest bound seen in the node
	history []float64   // that bound after each round of this solve
	steps   int
	*workspace
}

func newSaddle(ctx context.Context, f *firm.Firm, shares Shares, plan []int) *saddle {
	m := tiled.New(ctx, f, shares, f.DemandScale())
	s := &saddle{
		Market: m, shares: shares, stepSizes: newStepSizes(f, shares), best: tiled.Duals{Bound: math.Inf(1)},
		top: m.Tiling.Arrange(f.Top, 1), threshold: m.Tiling.Arrange(firstThresholds(f, plan), 1), x: make([]float64, len(f.Attraction)),
	}
	for _, j := range plan {
		s.x[j] = 1
	}
	return s
}

// add reports whether the cut is new.
func (s *saddle) add(cut *lp.Cut) bool {
	held := len(s.rows)
	s.rows = s.With(s.rows, cut)
	if len(s.rows) == held {
		return false
	}
	s.history = nil
	if s.u == nil {
		s.rows[0].Weight = 1
		s.u = s.worth(s.ByCustomer(), s.Tiling.All, s.threshold)
	}
	return true
}

func (s *saddle) worth(out []float32, tiles []int32, attraction []float32) []float32 {
	return s.Worth(out, s.rows, tiles, attraction)
}

// follow takes in the sites that the domain has lost, and the balls that it has gained.
func (s *saddle) follow(domain *lp.Domain) {
	if s.workspace == nil {
		s.workspace = newWorkspace(s.Tiling)
	}
	s.domain = domain
	s.ballDuals = append(s.ballDuals, make([]float64, len(domain.Balls)-len(s.ballDuals))...)
	for j, live := range domain.Live {
		if !live {
			s.x[j] = 0
		}
	}
}

// adopt goes on from the simplex's solution.
func (s *saddle) adopt(x lp.Point, m lp.Multipliers) {
	clear(s.x)
	for k, j := range x.Sites {
		s.x[j] = x.Mass[k]
	}
	s.rows = nil
	for k, cut := range m.Cuts {
		s.add(cut)
		s.rows[len(s.rows)-1].Weight = m.Weights[k]
	}
	s.u, s.ballDuals = s.Tiling.Arrange(m.Customers, s.Scale), make([]float64, len(m.Balls))
	vec.Axpy(s.ballDuals, s.Scale, m.Balls)
	s.settleThresholds()
}

func (s *saddle) fork(hard bool) *saddle {
	s.readyForChild(hard)
	s.best, s.history = tiled.Duals{Bound: math.Inf(1)}, nil
	twin := *s
	twin.u, twin.threshold = slices.Clone(s.u), slices.Clone(s.threshold)
	twin.rows, twin.ballDuals = slices.Clone(s.rows), slices.Clone(s.ballDuals)
	twin.x = slices.Clone(s.x)
	twin.workspace = nil
	return &twin
}

func (s *saddle) Cuts() []*lp.Cut             { return s.rows.Cuts() }
func (s *saddle) Objective() float64          { return s.best.Bound / s.Scale }
func (s *saddle) Multipliers() lp.Multipliers { return s.Market.Multipliers(s.best) }

// Point is x. One that is nearly integral is rounded.
func (s *saddle) Point() (x lp.Point) {
	integral := true
	for _, j := range s.domain.Sites {
		if s.x[j] > 0 {
			x.Add(j, s.x[j])
			integral = integral && min(s.x[j], math.Abs(s.x[j]-1)) < nearlyIntegral
		}
	}
	if rounded := x.Rounded(); integral && len(rounded) == s.Firm.Budget {
		return lp.PointOf(rounded)
	}
	return x
}
