package saddle

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// saddle solves the Extended LP roughly, as the saddle point of the safe bound:
//
//	min over λ, u, ν   max over x   Σ_i u_i − Σ_b ν_b + Σ_j x_j·s_j
//
// It is the primal-dual method of Chambolle and Pock (2011): x climbs the
// scores s while the multipliers descend against x. A step moves every
// customer's price, where a pivot moves one, and costs about the same. It works
// in float32, on tiles, with demand scaled to a mean of 1; what it finds proves
// nothing until lp.SafeBound has valued it.
type saddle struct {
	firm   *firm.Firm
	tiling *firm.Tiling
	domain *lp.Domain
	scale  float64

	demand, floor, top []float32 // by customer; shared between forks
	price              []float32 // u
	anchor             []float32 // a level that is worth about the price: the threshold
	x                  []float64 // by site
	rows               []row
	ballDuals          []float64 // ν

	pace
	best    estimate
	history []float64 // the best estimate after each round of this solve
	steps   int
	*workspace
}

// row is a cut as the saddle holds it.
type row struct {
	cut    *lp.Cut
	level  []float32
	weight float64 // λ
	value  float64 // its right-hand side at x, or NaN while it is new
	idle   int     // the solves since it last had weight
}

// estimate is the lowest bound seen in a node, with its multipliers.
type estimate struct {
	value     float64
	price     []float32
	rows      []row
	ballDuals []float64
}

func newSaddle(ctx context.Context, f *firm.Firm, plan []int) *saddle {
	t, scale := f.Tiling(ctx), f.DemandScale()
	s := &saddle{
		firm: f, tiling: t, scale: scale, pace: newPace(f), best: estimate{value: math.Inf(1)},
		demand: t.Arrange(f.Demand, scale), floor: t.Arrange(f.Floor, 1), top: t.Arrange(f.Top, 1),
		anchor: t.Arrange(firstAnchors(f, plan), 1), x: make([]float64, len(f.Levels)),
	}
	for _, j := range plan {
		s.x[j] = 1
	}
	return s
}

func (s *saddle) add(cut *lp.Cut) {
	s.rows = append(s.rows, row{cut: cut, level: s.tiling.Arrange(cut.Rival.Level, 1), value: math.NaN()})
	s.history = nil
	if s.price == nil {
		s.rows[0].weight, s.price = 1, make([]float32, s.tiling.Size())
		s.worth(s.price, s.tiling.All, s.anchor)
	}
}

// worth sets out to C_i(level), packed for these tiles.
func (s *saddle) worth(out []float32, tiles []int32, level []float32) []float32 {
	out = out[:vec.Tile*len(tiles)]
	clear(out)
	for y := range s.rows {
		if r := &s.rows[y]; r.weight > 0 {
			vec.AddTileWorth(s.firm.Rule, out, tiles, float32(r.weight), s.demand, level, r.level)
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
func (s *saddle) adopt(x firm.Point, m lp.Multipliers) {
	clear(s.x)
	for k, j := range x.Sites {
		s.x[j] = x.Mass[k]
	}
	s.rows = nil
	for k, cut := range m.Cuts {
		s.add(cut)
		s.rows[k].weight = m.Weights[k]
	}
	s.price, s.ballDuals = s.tiling.Arrange(m.Prices, s.scale), make([]float64, len(m.Balls))
	vec.Axpy(s.ballDuals, s.scale, m.Balls)
	s.settleAnchors()
}

func (s *saddle) fork() *saddle {
	s.branched()
	s.best, s.history = estimate{value: math.Inf(1)}, nil
	twin := *s
	twin.price, twin.anchor, twin.x = slices.Clone(s.price), slices.Clone(s.anchor), slices.Clone(s.x)
	twin.rows, twin.ballDuals, twin.workspace = slices.Clone(s.rows), slices.Clone(s.ballDuals), nil
	return &twin
}

func (s *saddle) Cuts() (cuts []*lp.Cut) {
	for _, r := range s.rows {
		cuts = append(cuts, r.cut)
	}
	return cuts
}

func (s *saddle) Objective() float64 { return s.best.value / s.scale }

// Point is x. One that is nearly whole is made whole, as steps alone would never get there.
func (s *saddle) Point() (x firm.Point) {
	const nearly = 0.03
	whole := true
	for _, j := range s.domain.Sites {
		if s.x[j] > 0 {
			x.Sites, x.Mass = append(x.Sites, j), append(x.Mass, s.x[j])
			whole = whole && min(s.x[j], math.Abs(s.x[j]-1)) < nearly
		}
	}
	if rounded := x.Rounded(); whole && len(rounded) == s.firm.Budget {
		return firm.WholePoint(rounded)
	}
	return x
}

func (s *saddle) Multipliers() lp.Multipliers {
	m := lp.Multipliers{Prices: s.tiling.Restore(s.best.price, s.scale), Balls: make([]float64, len(s.best.ballDuals))}
	vec.Axpy(m.Balls, 1/s.scale, s.best.ballDuals)
	for _, r := range s.best.rows {
		m.Cuts, m.Weights = append(m.Cuts, r.cut), append(m.Weights, r.weight)
	}
	return m
}
