package pdhg

import (
	"context"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/lp/newton"
	"firstmover/engine/lp/simplex"
)

// staged is a relaxation that hands a node from the first-order stage to the simplex, or to Newton steps where the gap is wide.
type staged struct {
	rough *saddle       // nil once the next stage keeps the whole subtree
	next  lp.Relaxation // nil until it is needed

	settled  bool    // the first-order stage has done what it can with these cuts
	mistrust bool    // the search has had numerical trouble here
	gap      float64 // as the first-order stage left it, over the total demand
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
	if s.next == nil && !s.settled && !s.mistrust && goal.Slack > 0 {
		status := s.rough.solve(ctx, domain, goal)
		s.steps = s.rough.steps
		s.gap = (s.rough.Objective() - goal.Cutoff) / s.rough.Firm.TotalDemand()
		if status == lp.NearOptimal && (s.suitsNewton() || !s.crowded(domain) || s.rough.onlySlowed(goal.Cutoff)) {
			status, s.settled = lp.Approximate, true
		}
		if status != lp.Failed {
			return status
		}
	}
	if s.next == nil {
		s.handOver(ctx, domain, goal)
	}
	status := s.next.Solve(ctx, domain, goal)
	s.steps += s.next.Iterations()
	return status
}

func (s *staged) handOver(ctx context.Context, domain *lp.Domain, goal lp.Goal) {
	if goal.Slack > 0 && s.suitsNewton() {
		s.next, s.rough = newton.New(ctx, s.rough.Firm, s.rough.shares, s.rough), nil
		return
	}
	s.rough.follow(domain)
	s.next = simplex.NewExtended(ctx, s.rough.Firm, domain, s.rough.simplexThresholds())
	for _, cut := range s.rough.Cuts() {
		s.next.Add(cut)
	}
	if !s.crowded(domain) {
		s.rough = nil
	}
}

// suitsNewton reports whether the gap is wide enough for a smoothed LP.
func (s *staged) suitsNewton() bool {
	f := s.rough.Firm
	return !s.mistrust && f.Budget <= maxNewtonBudget && s.gap > max(hardGap, minNewtonGap/effectiveCustomers(f))
}

// effectiveCustomers is the number of equal customers whose demand would be as concentrated as the firm's is.
func effectiveCustomers(f *firm.Firm) float64 {
	squares, total := 0.0, f.TotalDemand()
	for _, demand := range f.Demand {
		squares += (demand / total) * (demand / total)
	}
	return 1 / squares
}

// crowded reports whether the first-order stage is the quicker way to follow a branch.
func (s *staged) crowded(domain *lp.Domain) bool {
	f := s.rough.Firm
	movedCustomers := float64(f.Customers()) / math.Sqrt(float64(f.Budget))
	return movedCustomers > minMovedCustomers && len(domain.Sites) > 2*f.Budget
}

// Add implements lp.Relaxation.
func (s *staged) Add(cut *lp.Cut) {
	if s.next != nil {
		s.next.Add(cut)
	}
	if s.rough != nil {
		isNew := s.rough.add(cut)
		s.settled = s.settled && !isNew
	}
}

// Fork implements lp.Relaxation. In a crowded market both children go back to the first-order stage, from where the simplex ended.
func (s *staged) Fork() lp.Relaxation {
	if s.next != nil && (s.rough == nil || s.mistrust) {
		return s.next.Fork()
	}
	if s.next != nil {
		s.rough.adopt(s.next.Point(), s.next.Multipliers())
	}
	s.next, s.settled = nil, false
	return &staged{rough: s.rough.fork(s.gap > hardGap)}
}

// Probe implements lp.Prober. It sees no fall until the node is handed over.
func (s *staged) Probe(ctx context.Context, domain *lp.Domain, cutoff float64) float64 {
	if s.next == nil {
		return 0
	}
	return s.next.(lp.Prober).Probe(ctx, domain, cutoff)
}

// Screen implements lp.Screener.
func (s *staged) Screen(domain *lp.Domain, cutoff float64) float64 {
	return s.next.(lp.Screener).Screen(domain, cutoff)
}

// CanScreen implements lp.Screener.
func (s *staged) CanScreen() bool {
	screener, isScreener := s.next.(lp.Screener)
	return isScreener && screener.CanScreen()
}

// Restart implements lp.Relaxation.
func (s *staged) Restart() {
	s.mistrust = true
	if s.next != nil {
		s.next.Restart()
	}
}

func (s *staged) current() lp.Solution {
	if s.next != nil {
		return s.next
	}
	return s.rough
}

func (s *staged) Cuts() []*lp.Cut             { return s.current().Cuts() }
func (s *staged) Objective() float64          { return s.current().Objective() }
func (s *staged) Point() lp.Point             { return s.current().Point() }
func (s *staged) Multipliers() lp.Multipliers { return s.current().Multipliers() }
func (s *staged) Iterations() int             { return s.steps }
