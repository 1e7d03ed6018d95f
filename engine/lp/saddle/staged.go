// Package saddle solves large Extended LPs in two stages: rough first-order
// steps take a node most of the way, and the simplex adds the last digits.
//
// The package is not public.
package saddle

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// staged is a relaxation that hands a node from the saddle to the simplex.
type staged struct {
	rough *saddle       // nil once the simplex keeps the whole subtree
	exact lp.Relaxation // nil until it is needed

	settled  bool // the saddle has done what it can with these cuts
	mistrust bool // the search has had numerical trouble here
	steps    int
}

// New is the Maker of the built-in LP.
func New(ctx context.Context, start lp.Start) lp.Relaxation {
	// On a classroom market the simplex alone is as quick, and its points are exact.
	const fewPairs = 30_000
	if start.Form == lp.Explicit || start.Firm.Customers()*len(start.Domain.Sites) < fewPairs {
		return lp.NewSimplex(ctx, start)
	}
	return &staged{rough: newSaddle(ctx, start.Firm, start.Plan)}
}

// Solve implements lp.Relaxation.
func (s *staged) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.steps = 0
	if s.exact == nil && !s.settled && !s.mistrust && goal.Slack > 0 {
		status := s.rough.solve(ctx, domain, goal)
		if s.steps = s.rough.steps; status == lp.Near && (!s.crowded(domain) || s.rough.onlySlowed(goal.Cutoff)) {
			status, s.settled = lp.Rough, true
		}
		if status != lp.Failed {
			return status
		}
	}
	if s.exact == nil {
		s.handOver(ctx, domain)
	}
	status := s.exact.Solve(ctx, domain, goal)
	s.steps += s.exact.Pivots()
	return status
}

func (s *staged) handOver(ctx context.Context, domain *lp.Domain) {
	s.rough.follow(domain)
	s.exact = lp.NewSimplexAt(ctx, s.rough.firm, domain, s.rough.thresholds())
	for _, cut := range s.rough.Cuts() {
		s.exact.Add(cut)
	}
	if !s.crowded(domain) {
		s.rough = nil
	}
}

// crowded reports whether the saddle is the quicker way to follow a branch. The
// simplex needs a pivot for each customer whose threshold moves, and on a map
// those number about m/√p.
func (s *staged) crowded(domain *lp.Domain) bool {
	const breakEven = 1300
	f := s.rough.firm
	return float64(f.Customers())/math.Sqrt(float64(f.Budget)) > breakEven && len(domain.Sites) > 2*f.Budget
}

// Add implements lp.Relaxation.
func (s *staged) Add(cut *lp.Cut) {
	if s.exact != nil {
		s.exact.Add(cut)
	}
	if s.rough != nil && !slices.ContainsFunc(s.rough.rows, func(r row) bool { return r.cut.Rival == cut.Rival }) {
		s.rough.add(cut)
		s.settled = false
	}
}

// Fork implements lp.Relaxation. In a crowded market both children go back to the saddle, from where the simplex ended.
func (s *staged) Fork() lp.Relaxation {
	if s.exact != nil && (s.rough == nil || s.mistrust) {
		return s.exact.Fork()
	}
	if s.exact != nil {
		s.rough.adopt(s.exact.Point(), s.exact.Multipliers())
	}
	s.exact, s.settled = nil, false
	return &staged{rough: s.rough.fork()}
}

// Restart implements lp.Relaxation.
func (s *staged) Restart() {
	if s.mistrust = true; s.exact != nil {
		s.exact.Restart()
	}
}

// solution is what both stages can report.
type solution interface {
	Cuts() []*lp.Cut
	Objective() float64
	Point() firm.Point
	Multipliers() lp.Multipliers
}

func (s *staged) current() solution {
	if s.exact != nil {
		return s.exact
	}
	return s.rough
}

func (s *staged) Cuts() []*lp.Cut             { return s.current().Cuts() }
func (s *staged) Objective() float64          { return s.current().Objective() }
func (s *staged) Point() firm.Point           { return s.current().Point() }
func (s *staged) Multipliers() lp.Multipliers { return s.current().Multipliers() }
func (s *staged) Pivots() int                 { return s.steps }
