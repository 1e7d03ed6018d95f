package pdhg

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// Shares is what the steps need of a rule whose odds are a ratio of attraction, squared so many times.
type Shares interface {
	firm.TileShares
	Squarings() int
}

// saddle is the state of the method, on tiles, with demand scaled to a mean of 1.
type saddle struct {
	firm   *firm.Firm
	shares Shares
	tiling *firm.Tiling
	domain *lp.Domain
	scale  float64

	demand, floor, top []float32 // by customer; shared between forks
	u                  []float32 // the multipliers u
	threshold          []float32 // t: an attraction that is worth about u
	x                  []float64 // by site
	rows               []row
	ballDuals          []float64 // ν

	stepSizes
	best    estimate
	history []float64 // the best estimate after each round of this solve
	steps   int
	*workspace
}

// row is a cut as the method holds it.
type row struct {
	cut        *lp.Cut
	attraction []float32
	weight     float64 // λ
	value      float64 // its right-hand side at x, or NaN while it is new
	idle       int     // the solves since it last had weight
}

// estimate is the lowest bound seen in a node, with its multipliers.
type estimate struct {
	value     float64
	u         []float32
	reach     []float32
	rows      []row
	ballDuals []float64
}

func newSaddle(ctx context.Context, f *firm.Firm, shares Shares, plan []int) *saddle {
	t, scale := f.Tiling(ctx), f.DemandScale()
	s := &saddle{
		firm: f, tiling: t, scale: scale, shares: shares, stepSizes: newStepSizes(f, shares), best: estimate{value: math.Inf(1)},
		demand: t.Arrange(f.Demand, scale), floor: t.Arrange(f.Floor, 1), top: t.Arrange(f.Top, 1),
		threshold: t.Arrange(firstThresholds(f, plan), 1), x: make([]float64, len(f.Attraction)),
	}
	for _, j := range plan {
		s.x[j] = 1
	}
	return s
}

func (s *saddle) add(cut *lp.Cut) {
	s.rows = append(s.rows, row{cut: cut, attraction: s.tiling.Arrange(cut.Rival.Attraction, 1), value: math.NaN()})
	s.history = nil
	if s.u == nil {
		s.rows[0].weight, s.u = 1, make([]float32, s.tiling.Size())
		s.worth(s.u, s.tiling.All, s.threshold)
	}
}

// worth sets out to C_i(attraction), packed for these tiles.
func (s *saddle) worth(out []float32, tiles []int32, attraction []float32) []float32 {
	out = out[:vec.Tile*len(tiles)]
	clear(out)
	for y := range s.rows {
		if r := &s.rows[y]; r.weight > 0 {
			s.shares.AddTileShares(out, tiles, float32(r.weight), s.demand, attraction, r.attraction)
		}
	}
	return out
}

// follow takes in the sites that the domain has lost, and the balls that it has gained.
func (s *saddle) follow(domain *lp.Domain) {
	if s.workspace == nil {
		s.workspace = newWorkspace(s.tiling)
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
		s.rows[k].weight = m.Weights[k]
	}
	s.u, s.ballDuals = s.tiling.Arrange(m.Customers, s.scale), make([]float64, len(m.Balls))
	vec.Axpy(s.ballDuals, s.scale, m.Balls)
	s.settleThresholds()
}

func (s *saddle) fork(hard bool) *saddle {
	s.readyForChild(hard)
	s.best, s.history = estimate{value: math.Inf(1)}, nil
	twin := *s
	twin.u, twin.threshold = slices.Clone(s.u), slices.Clone(s.threshold)
	twin.rows, twin.ballDuals = slices.Clone(s.rows), slices.Clone(s.ballDuals)
	twin.x = slices.Clone(s.x)
	twin.workspace = nil
	return &twin
}

func (s *saddle) Cuts() (cuts []*lp.Cut) {
	for _, r := range s.rows {
		cuts = append(cuts, r.cut)
	}
	return cuts
}

func (s *saddle) Objective() float64 { return s.best.value / s.scale }

// Point is x. One that is nearly integral is rounded.
func (s *saddle) Point() (x lp.Point) {
	integral := true
	for _, j := range s.domain.Sites {
		if s.x[j] > 0 {
			x.Add(j, s.x[j])
			integral = integral && min(s.x[j], math.Abs(s.x[j]-1)) < nearlyIntegral
		}
	}
	if rounded := x.Rounded(); integral && len(rounded) == s.firm.Budget {
		return lp.PointOf(rounded)
	}
	return x
}

func (s *saddle) Multipliers() lp.Multipliers {
	m := lp.Multipliers{Customers: s.tiling.Restore(s.best.u, s.scale), Balls: make([]float64, len(s.best.ballDuals))}
	m.Thresholds = s.tiling.Restore(s.best.reach, 1)
	vec.Axpy(m.Balls, 1/s.scale, s.best.ballDuals)
	for _, r := range s.best.rows {
		m.Cuts, m.Weights = append(m.Cuts, r.cut), append(m.Weights, r.weight)
	}
	return m
}
