package pdhg

import (
	"context"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/lp/newton"
	"firstmover/engine/lp/simplex"
)

// staged is a relaxation that hands a node from the first-order stage to the simplex.
type staged struct {
	rough *saddle       // nil once the simplex keeps the whole subtree
	exact lp.Relaxation // nil until it is needed

	settled  bool // the first-order stage has done what it can with these cuts
	mistrust bool // the search has had numerical trouble here
	hard     bool
	steps    int
}

// New makes the relaxation of a root node.
func New(ctx context.Context, f *firm.Firm, shares Shares, start lp.Start) lp.Relaxation {
	if start.Form == lp.Explicit || f.Customers()*len(start.Domain.Sites) < minPairs {
		return simplex.New(ctx, f, start)
	}
	return &staged{rough: newSaddle(ctx, f, shares, start.Plan)}
}

// Solve implements lp.Relaxation.
func (s *staged) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.steps = 0
	if s.exact == nil && !s.settled && !s.mistrust && goal.Slack > 0 {
		status := s.rough.solve(ctx, domain, goal)
		s.steps = s.rough.steps
		s.hard = s.rough.Objective()-goal.Cutoff > hardGap*s.rough.Firm.TotalDemand()
		if status == lp.NearOptimal && (s.suitsNewton() || !s.crowded(domain) || s.rough.onlySlowed(goal.Cutoff)) {
			status, s.settled = lp.Approximate, true
		}
		if status != lp.Failed {
			return status
		}
	}
	if s.exact == nil {
		s.handOver(ctx, domain, goal)
	}
	status := s.exact.Solve(ctx, domain, goal)
	s.steps += s.exact.Iterations()
	return status
}

func (s *staged) handOver(ctx context.Context, domain *lp.Domain, goal lp.Goal) {
	if goal.Slack > 0 && s.suitsNewton() {
		s.exact, s.rough = newton.New(ctx, s.rough.Firm, s.rough.shares, s.rough), nil
		return
	}
	s.rough.follow(domain)
	s.exact = simplex.NewExtended(ctx, s.rough.Firm, domain, s.rough.simplexThresholds())
	for _, cut := range s.rough.Cuts() {
		s.exact.Add(cut)
	}
	if !s.crowded(domain) {
		s.rough = nil
	}
}

// suitsNewton reports whether the gap is wide enough for a smoothed LP.
func (s *staged) suitsNewton() bool {
	return s.hard && !s.mistrust && effectiveCustomers(s.rough.Firm) >= minNewtonCustomers && s.rough.Firm.Budget <= maxNewtonBudget
}

// effectiveCustomers is the number of equal customers whose demand would be as concentrated as the firm's is.
func effectiveCustomers(f *firm.Firm) int {
	squares, total := 0.0, f.TotalDemand()
	for _, demand := range f.Demand {
		squares += (demand / total) * (demand / total)
	}
	return int(1 / squares)
}

// crowded reports whether the first-order stage is the quicker way to follow a branch.
func (s *staged) crowded(domain *lp.Domain) bool {
	f := s.rough.Firm
	movedCustomers := float64(f.Customers()) / math.Sqrt(float64(f.Budget))
	return movedCustomers > minMovedCustomers && len(domain.Sites) > 2*f.Budget
}

// Add implements lp.Relaxation.
func (s *staged) Add(cut *lp.Cut) {
	if s.exact != nil {
		s.exact.Add(cut)
	}
	if s.rough != nil {
		isNew := s.rough.add(cut)
		s.settled = s.settled && !isNew
	}
}

// Fork implements lp.Relaxation. In a crowded market both children go back to the first-order stage, from where the simplex ended.
func (s *staged) Fork() lp.Relaxation {
	if s.exact != nil && (s.rough == nil || s.mistrust) {
		return s.exact.Fork()
	}
	if s.exact != nil {
		s.rough.adopt(s.exact.Point(), s.exact.Multipliers())
	}
	s.exact, s.settled = nil, false
	return &staged{rough: s.rough.fork(s.hard)}
}

// Probe implements lp.Prober. It sees no fall until the simplex has the node.
func (s *staged) Probe(ctx context.Context, domain *lp.Domain, cutoff float64) float64 {
	if s.exact == nil {
		return 0
	}
	return s.exact.(lp.Prober).Probe(ctx, domain, cutoff)
}

// Screen implements lp.Screener.
func (s *staged) Screen(domain *lp.Domain, cutoff float64) float64 {
	return s.exact.(lp.Screener).Screen(domain, cutoff)
}

// CanScreen implements lp.Screener.
func (s *staged) CanScreen() bool {
	screener, isScreener := s.exact.(lp.Screener)
	return isScreener && screener.CanScreen()
}

// Restart implements lp.Relaxation.
func (s *staged) Restart() {
	s.mistrust = true
	if s.exact != nil {
		s.exact.Restart()
	}
}

func (s *staged) current() lp.Solution {
	if s.exact != nil {
		return s.exact
	}
	return s.rough
}

func (s *staged) Cuts() []*lp.Cut             { return s.current().Cuts() }
func (s *staged) Objective() float64          { return s.current().Objective() }
func (s *staged) Point() lp.Point             { return s.current().Point() }
func (s *staged) Multipliers() lp.Multipliers { return s.current().Multipliers() }
func (s *staged) Iterations() int             { return s.steps }
