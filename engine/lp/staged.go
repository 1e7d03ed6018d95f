package lp

import (
	"context"

	"firstmover/engine/internal/firm"
)

// staged is the built-in LP of a large Extended problem. The saddle's rough
// steps are enough for a node that will branch or is clearly beaten. Where a
// node needs the last digits, the simplex takes over, for that node and all below it.
type staged struct {
	rough  *saddle
	exact  Relaxation // nil until it is needed
	finish bool       // the next Solve must be exact
	steps  int
}

// NewBuiltin is the Maker of the built-in LP.
func NewBuiltin(ctx context.Context, start Start) Relaxation {
	// On a classroom market the simplex is as quick, and its points are exact.
	small := int(firm.Knob("SMALL", 30_000))
	if start.Form == Explicit || start.Firm.Customers()*len(start.Domain.Sites) < small {
		return NewSimplex(ctx, start)
	}
	return &staged{rough: newSaddle(ctx, start)}
}

// Solve implements Relaxation.
func (s *staged) Solve(ctx context.Context, domain *Domain, goal Goal) Status {
	s.steps = 0
	if s.exact == nil && !s.finish && goal.Slack > 0 {
		status := s.rough.solve(ctx, domain, goal)
		if s.steps = s.rough.steps; status != Failed && (status != Near || float64(s.rough.firm.Customers()) > firm.Knob("POLISH", 10000)*float64(s.rough.firm.Budget)) {
			return status
		}
	}
	if s.exact == nil {
		s.handOver(ctx, domain)
	}
	status := s.exact.Solve(ctx, domain, goal)
	s.steps += s.exact.Pivots()
	if firm.Knob("TRACE", 0) > 0 {
		println("   simplex", s.exact.Pivots(), len(domain.Sites), s.exact.Objective(), status, goal.Cutoff)
	}
	return status
}

func (s *staged) handOver(ctx context.Context, domain *Domain) {
	s.rough.follow(domain)
	s.exact = newSimplex(ctx, s.rough.firm, Extended, domain, s.rough.thresholds())
	for _, cut := range s.rough.cuts() {
		s.exact.Add(cut)
	}
	s.rough = nil
}

// Add implements Relaxation.
func (s *staged) Add(cut *Cut) {
	if s.exact != nil {
		s.exact.Add(cut)
	} else {
		s.rough.add(cut)
	}
}

// Cuts implements Relaxation.
func (s *staged) Cuts() []*Cut {
	if s.exact != nil {
		return s.exact.Cuts()
	}
	return s.rough.cuts()
}

// Objective implements Relaxation.
func (s *staged) Objective() float64 {
	if s.exact != nil {
		return s.exact.Objective()
	}
	return s.rough.best.value / s.rough.scale
}

// Point implements Relaxation.
func (s *staged) Point() firm.Point {
	if s.exact != nil {
		return s.exact.Point()
	}
	return s.rough.point()
}

// Multipliers implements Relaxation.
func (s *staged) Multipliers() Multipliers {
	if s.exact != nil {
		return s.exact.Multipliers()
	}
	return s.rough.multipliers()
}

// Fork implements Relaxation.
func (s *staged) Fork() Relaxation {
	if s.exact != nil {
		return s.exact.Fork()
	}
	return &staged{rough: s.rough.fork()}
}

// Restart implements Relaxation.
func (s *staged) Restart() {
	if s.finish = true; s.exact != nil {
		s.exact.Restart()
	}
}

// Pivots implements Relaxation.
func (s *staged) Pivots() int { return s.steps }
