package lp

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
)

// staged is the built-in LP of a large Extended problem. The saddle's rough steps
// take a node most of the way, and the simplex takes over for the last digits.
type staged struct {
	rough  *saddle    // nil where the simplex keeps the whole subtree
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
		if s.steps = s.rough.steps; status != Failed && (status != Near || s.crowded(domain)) {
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
	if !s.crowded(domain) {
		s.rough = nil
	}
}

// crowded reports whether the saddle is the quicker way to follow a branch. The
// simplex needs pivots in proportion to the customers whose thresholds move.
func (s *staged) crowded(domain *Domain) bool {
	f := s.rough.firm
	return float64(f.Customers())/math.Pow(float64(f.Budget), firm.Knob("PPOW", 0.5)) > firm.Knob("POLISH", 400) && len(domain.Sites) > int(firm.Knob("PLIVE", 3))*f.Budget
}

// Add implements Relaxation.
func (s *staged) Add(cut *Cut) {
	if s.exact != nil {
		s.exact.Add(cut)
	}
	if s.rough != nil && !slices.ContainsFunc(s.rough.cuts(), func(held *Cut) bool { return held.Rival == cut.Rival }) {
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
	if s.exact != nil && (s.rough == nil || s.finish) {
		return s.exact.Fork()
	}
	s.exact = nil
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
