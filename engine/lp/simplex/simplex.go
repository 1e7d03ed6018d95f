package simplex

import (
	"context"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// New returns the simplex of the start's form.
func New(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
	if start.Form == lp.Explicit {
		return newExplicit(f, start.Domain)
	}
	return NewExtended(ctx, f, start.Domain, f.AttractionOf(start.Plan))
}

// form is what the two forms do differently in the main loop.
type form interface {
	// price finds a constraint to enter. Where none is worth a pivot, the status says why.
	price(goal lp.Goal) (entering violation, status lp.Status, found bool)
	// pivot reports false where nothing blocks the step, which proves the node infeasible.
	pivot(entering violation) bool
	// manyFixable reports whether reduced-cost fixing would pay for itself now.
	manyFixable(cutoff float64) bool
}

// iterate pivots until the goal is met.
func (s *basis) iterate(ctx context.Context, f form, goal lp.Goal) lp.Status {
	s.pivots = 0
	if ctx.Err() != nil {
		return lp.Interrupted
	}
	cutoff, patience := goal.Cutoff*s.scale, stallPivots+stallPerElement*(s.firm.Customers()+len(s.sites))
	lowest, lowestAt := math.Inf(1), 0
	for s.value[0] > cutoff {
		entering, status, found := f.price(goal)
		if !found {
			s.retireIdleRows()
			return status
		}
		s.work.stalled = s.pivots-lowestAt > degeneratePivots
		feasible := f.pivot(entering)
		if !feasible {
			return lp.Infeasible
		}
		s.pivots++
		if s.value[0] < lowest-dualTolerance {
			lowest, lowestAt = s.value[0], s.pivots
		}
		switch {
		case s.stale || s.pivots-lowestAt > patience:
			return lp.Failed
		case s.pivots%checkInterval != 0:
		case ctx.Err() != nil:
			return lp.Interrupted
		case goal.WatchReducedCosts && f.manyFixable(cutoff):
			return lp.Fixable
		}
	}
	if math.IsNaN(s.value[0]) {
		return lp.Failed
	}
	return lp.CutOff
}

// Objective implements lp.Relaxation.
func (s *basis) Objective() float64 { return s.value[0] / s.scale }

// Iterations implements lp.Relaxation.
func (s *basis) Iterations() int { return s.pivots }

// Restart implements lp.Relaxation.
func (s *basis) Restart() { s.stale = true }

// Point implements lp.Relaxation.
func (s *basis) Point() (x lp.Point) {
	for v := 1; v < len(s.basic); v++ {
		if column := s.basic[v]; s.value[v] > primalTolerance && !s.fixed[column] {
			x.Add(s.sites[column], s.value[v])
		}
	}
	return x
}

// duals are by slot.
func (s *basis) duals() []float64 {
	if s.ray != nil {
		return s.ray
	}
	return s.inverse.row(0)
}

// Multipliers implements lp.Relaxation.
func (s *basis) Multipliers() lp.Multipliers {
	m, duals := lp.Multipliers{Balls: make([]float64, len(s.balls))}, s.duals()
	for slot, c := range s.active {
		switch c.kind {
		case cutRow:
			m.Cuts = append(m.Cuts, s.rows[c.id].cut)
			m.Weights = append(m.Weights, duals[slot])
		case ballRow:
			m.Balls[c.id] = duals[slot] / s.scale
		default:
		}
	}
	return m
}
