// Package target finds the fewest sites with which the leader keeps a share of the demand. It is not public.
//
// One more site never costs the leader anything, as the follower's choices do not depend on the plan.
// So the optimum rises with p, and a bisection finds the least p that is enough. Each of its solves
// stops as soon as the incumbent reaches the target or the bound falls below it.
package target

import (
	"context"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/export"
)

// Answer is a budget, and what is proven of it.
type Answer struct {
	export.Target
	// P is the fewest sites found that reach the target. Where none do, it is all that the leader may open.
	P int
	// Result is a plan of P sites. It need not be the best of that size.
	Result engine.Result
}

// Better is the result of a later solve with P sites. Where a limit stopped that short of the
// search's own plan, it gets that plan, so that a target once reached stays reached.
func (a Answer) Better(later engine.Result) engine.Result {
	if later.Status == engine.Optimal || later.Objective >= a.Result.Objective {
		return later
	}
	later.Leader, later.Follower = a.Result.Leader, a.Result.Follower
	later.Objective, later.Exact = a.Result.Objective, a.Result.Exact
	return later
}

// Fewest ignores options.P. A limit applies to each solve, and one that leaves a budget
// undecided leaves the answer unproven. Announce is told of each budget before it is tried.
func Fewest(ctx context.Context, m *market.Market, options engine.Options, share float64, announce func(p int)) (Answer, error) {
	s := search{market: m, options: options, goal: share*m.TotalDemand() - m.Tolerance(), announce: announce}
	s.answer.Share = share
	least := len(options.Open)
	s.answer.P = len(slices.DeleteFunc(m.Candidates(market.Leader), func(j int) bool { return slices.Contains(options.Ban, j) }))
	if err := s.try(ctx, s.answer.P); err != nil || !s.answer.Reached {
		s.answer.Proven = s.answer.ShortP != nil
		return s.answer, err
	}
	// Small budgets are the likely answers, so the steps double upward until one is enough, and then halve.
	for low, step := least, 0; low < s.answer.P && ctx.Err() == nil; step = 2*step + 1 {
		p := min(low+step, (low+s.answer.P)/2)
		if err := s.try(ctx, p); err != nil {
			return s.answer, err
		}
		if s.answer.P > p {
			low = p + 1
		}
	}
	short := s.answer.ShortP
	s.answer.Proven = s.answer.P == least || short != nil && *short == s.answer.P-1
	return s.answer, nil
}

type search struct {
	market   *market.Market
	options  engine.Options
	goal     float64
	announce func(p int)
	answer   Answer
}

// try decides whether p sites are enough, and notes what that shows.
func (s *search) try(ctx context.Context, p int) error {
	s.announce(p)
	ctx, decided := context.WithCancel(ctx)
	defer decided()
	options := s.options
	options.P = p
	options.Listen = func(event engine.Event) {
		if s.options.Listen != nil {
			s.options.Listen(event)
		}
		hasPlan := event.Best > 0
		if hasPlan && event.Best >= s.goal || event.Bound < s.goal {
			decided()
		}
	}
	result, err := engine.Solve(ctx, s.market, options)
	if err != nil {
		return err
	}
	switch {
	case len(result.Leader) == p && result.Objective >= s.goal:
		s.answer.P, s.answer.Result, s.answer.Reached = p, result, true
	case result.Bound < s.goal || result.Status == engine.Optimal:
		s.answer.ShortP, s.answer.ShortBound = &p, &result.Bound
	}
	if !s.answer.Reached {
		s.answer.Result = result
	}
	return nil
}
