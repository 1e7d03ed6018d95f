package lp

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// The simplex scales demand to a mean of 1, and its tolerances are in that unit.
const (
	primalNoise = 1e-9  // a constraint violated by less is met
	dualNoise   = 1e-10 // how far Harris's ratio test lets a dual go wrong, to gain a larger pivot
	leastPivot  = 1e-8  // a smaller pivot is taken for zero
)

// Simplex is a revised dual simplex that keeps only the constraints now active.
//
// Its variables are η and the basic sites. As many constraints are active, so
// the basis is a small square matrix whose inverse is kept whole. A pivot
// raises the dual of one violated constraint until something blocks it.
//
// In the Extended form z is never written out: see kink.go.
type Simplex struct {
	firm  *firm.Firm
	form  Form
	scale float64 // demand × scale has mean 1

	sites   []int     // by column; dropped sites stay until the next compaction
	dropped []bool    // by column
	reduced []float64 // by column; +Inf for a site that is dropped and not basic
	place   []int32   // by column: its index in basic, or 0

	basic   []int        // columns; basic[0] stands for η
	value   []float64    // of the basic variables
	active  []constraint // by slot; during a pivot, the entering one is last
	inverse inverse      // its first row is the duals

	rows   []row
	added  []*Cut // not yet written as rows
	balls  []ball
	capped []bool // by column: x_j ≤ 1 is active

	ranking   *firm.Ranking
	threshold []float64 // by customer
	kinked    []bool    // by customer

	sinceFactor, pivots int
	stale               bool      // there is no basis
	ray                 []float64 // the duals that prove infeasibility, by slot
	work                *workspace
}

// eta is the column number of η.
const eta = -1

// NewSimplex is the Maker of the simplex alone.
func NewSimplex(ctx context.Context, start Start) Relaxation {
	return newSimplex(ctx, start.Firm, start.Form, start.Domain, start.Firm.Reach(start.Plan))
}

// NewSimplexAt starts an Extended LP from a guess at the level where each customer's unit of x is complete.
func NewSimplexAt(ctx context.Context, f *firm.Firm, domain *Domain, thresholds []float64) Relaxation {
	return newSimplex(ctx, f, Extended, domain, thresholds)
}

func newSimplex(ctx context.Context, f *firm.Firm, form Form, domain *Domain, thresholds []float64) *Simplex {
	sites := domain.Sites
	s := &Simplex{
		firm: f, form: form, scale: f.DemandScale(), stale: true,
		sites: sites, dropped: make([]bool, len(sites)), reduced: make([]float64, len(sites)),
		place: make([]int32, len(sites)), capped: make([]bool, len(sites)),
	}
	if s.form == Extended {
		s.threshold, s.kinked = thresholds, make([]bool, f.Customers())
		vec.Raise(s.threshold, f.Floor)
		s.ranking = f.Rank(ctx, sites, s.threshold)
	}
	return s
}

// Objective implements Relaxation.
func (s *Simplex) Objective() float64 { return s.value[0] / s.scale }

// Pivots implements Relaxation.
func (s *Simplex) Pivots() int { return s.pivots }

// Restart implements Relaxation. The thresholds stay, so little is lost.
func (s *Simplex) Restart() { s.stale = true }

// Point implements Relaxation.
func (s *Simplex) Point() firm.Point { return s.appendPoint(firm.Point{}) }

func (s *Simplex) appendPoint(x firm.Point) firm.Point {
	for v := 1; v < len(s.basic); v++ {
		if column := s.basic[v]; s.value[v] > primalNoise && !s.dropped[column] {
			x.Sites, x.Mass = append(x.Sites, s.sites[column]), append(x.Mass, s.value[v])
		}
	}
	return x
}

// Solve implements Relaxation.
func (s *Simplex) Solve(ctx context.Context, domain *Domain, goal Goal) Status {
	const checkEvery = 32 // pivots; a check costs about as much as one
	s.pivots = 0
	if s.prepare(ctx, domain); ctx.Err() != nil {
		return Interrupted
	}
	cutoff, watch := goal.Cutoff*s.scale, s.newStallWatch()
	for s.value[0] > cutoff {
		entering, status, found := s.price(goal)
		if !found {
			s.retireIdleRows()
			return status
		}
		if !s.pivot(entering) {
			return Infeasible
		}
		if s.pivots++; s.stale || watch.stalled(s.value[0]) {
			return Failed
		}
		if s.pivots%checkEvery == 0 && ctx.Err() != nil {
			return Interrupted
		}
		if s.pivots%checkEvery == 0 && goal.WatchSites && s.manySitesHopeless(cutoff) {
			return Droppable
		}
	}
	if math.IsNaN(s.value[0]) {
		return Failed
	}
	return CutOff
}

// prepare brings the LP up to date with the domain and the cuts, and makes a basis where there is none.
func (s *Simplex) prepare(ctx context.Context, domain *Domain) {
	if s.work == nil {
		s.work = newWorkspace(s)
	}
	s.work.queue.Reset()
	if s.stale {
		s.discardBasis()
	}
	s.follow(domain)
	s.writeNewRows(ctx)
	if s.stale && ctx.Err() == nil {
		s.firstBasis()
	}
}

// manySitesHopeless reports whether so many sites could go that a safe bound would pay for itself.
func (s *Simplex) manySitesHopeless(cutoff float64) bool {
	hopeless, live := 0, 0
	for column, cost := range s.reduced {
		if !s.dropped[column] {
			live++
			if cost >= s.value[0]-cutoff {
				hopeless++
			}
		}
	}
	return s.form == Extended && hopeless > 16 && float64(hopeless) > (1-compactBelow)*float64(live)
}

// stallWatch notices a simplex that cycles.
type stallWatch struct {
	lowest         float64
	idle, patience int
}

func (s *Simplex) newStallWatch() stallWatch {
	return stallWatch{lowest: math.Inf(1), patience: 1000 + 20*(len(s.threshold)+len(s.sites))}
}

func (w *stallWatch) stalled(objective float64) bool {
	if w.idle++; objective < w.lowest-dualNoise {
		w.lowest, w.idle = objective, 0
	}
	return w.idle > w.patience
}

// Multipliers implements Relaxation.
func (s *Simplex) Multipliers() Multipliers {
	duals := s.inverse.row(0)
	if s.ray != nil {
		duals = s.ray
	}
	m := Multipliers{Balls: make([]float64, len(s.balls)), ranking: s.ranking}
	for slot, c := range s.active {
		switch c.kind {
		case cutRow:
			m.Cuts, m.Weights = append(m.Cuts, s.rows[c.id].cut), append(m.Weights, duals[slot])
		case ballRow:
			m.Balls[c.id] = duals[slot] / s.scale
		default:
		}
	}
	if s.form == Extended {
		m.Prices = m.Blend().Worth(s.firm, s.threshold)
		for slot, c := range s.active {
			if c.kind == kink {
				m.Prices[c.id] += duals[slot] / s.scale
			}
		}
	}
	return m
}

// Fork implements Relaxation.
func (s *Simplex) Fork() Relaxation {
	twin := *s
	twin.dropped, twin.reduced, twin.place = slices.Clone(s.dropped), slices.Clone(s.reduced), slices.Clone(s.place)
	twin.basic, twin.value, twin.active = slices.Clone(s.basic), slices.Clone(s.value), slices.Clone(s.active)
	twin.inverse, twin.balls, twin.capped = s.inverse.clone(), slices.Clone(s.balls), slices.Clone(s.capped)
	twin.threshold, twin.kinked, twin.work = slices.Clone(s.threshold), slices.Clone(s.kinked), nil
	twin.added, twin.rows = slices.Clone(s.added), make([]row, len(s.rows))
	for y := range s.rows {
		twin.rows[y] = s.rows[y].clone()
	}
	return &twin
}
