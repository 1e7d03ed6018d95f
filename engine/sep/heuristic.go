package sep

import (
	"context"
	"iter"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/rule"
)

// heuristic is the leader's bnc.Heuristic.
type heuristic struct {
	rule.Rounding
	*Follower
}

// Initial starts from the best plan against a follower who is everywhere. Where the follower
// can mirror the leader, it follows best replies in search of a plan that is its own.
func (h *heuristic) Initial(ctx context.Context) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		f, swaps := h.leader, h.leader.Swaps()
		if len(f.Candidates) <= f.Budget {
			return
		}
		everywhere := h.follower.Everywhere()
		plan := swaps.Scout(ctx, f.AllAt(everywhere), swaps.Greedy(ctx, everywhere, nil, swaps.Sample()))
		for round := 0; h.mirrors() && round < maxBestReplyRounds && ctx.Err() == nil; round++ {
			// A copy holds the plan to half, and a plan that no reply holds lower is optimal.
			h.guess(ctx, h.assignmentOf(plan), plan)
			if h.strongestAgainst(plan).value >= f.TotalDemand()/2-f.Tolerance() && !yield(plan) {
				return
			}
			plan = f.Complete(h.strongestAgainst(plan).Sites)
		}
		h.guess(ctx, h.assignmentOf(plan), nil)
		for _, hint := range h.Plans {
			hint = swaps.Greedy(ctx, everywhere, hint, swaps.Sample())
			if h.estimate(ctx, hint) > h.estimate(ctx, plan) {
				plan = hint
			}
		}
		plan, _ = h.improve(ctx, f.EverySite(), plan, 0)
		yield(plan)
	}
}

// improveOrExplore adds a tabu search to improve, once the tree is large enough to pay for it.
func (s *Follower) improveOrExplore(ctx context.Context, list firm.Shortlist, plan []int, cutoff float64, iterations int) (best []int, estimate float64) {
	best, estimate = s.improve(ctx, list, plan, cutoff)
	if estimate > cutoff || iterations == 0 || !s.Pool.fitsFloat32 {
		return best, estimate
	}
	return s.searchFrom(ctx, list, plan, cutoff, 1+iterations/iterationsPerTabuStep)
}

// improve climbs against the pool and lets swap search answer, until the answer is no stronger than the pool's.
func (s *Follower) improve(ctx context.Context, list firm.Shortlist, plan []int, cutoff float64) (best []int, estimate float64) {
	best = plan
	for round := 0; round < maxImproveRounds && ctx.Err() == nil; round++ {
		var againstPool float64
		plan, againstPool = s.climb(ctx, list, plan)
		if againstPool <= max(cutoff, estimate) {
			break
		}
		kept := s.estimate(ctx, plan)
		if kept > estimate {
			best, estimate = plan, kept
		}
		if kept >= againstPool {
			break
		}
	}
	return best, estimate
}

// climb raises the plan's worst case over the pool by swaps, and returns that
// worst case. It keeps a swap table only for the replies that have got in its way.
func (s *Follower) climb(ctx context.Context, list firm.Shortlist, plan []int) ([]int, float64) {
	var (
		tables []*swap.Table
		tabled []*reply
	)
	addTable := func(r *reply) {
		tables = append(tables, s.leader.Swaps().NewTable(ctx, list, s.leader.AllAt(r.Attraction), plan))
		tabled = append(tabled, r)
	}
	have := s.strongestAgainst(plan)
	addTable(have.reply)
	for len(tables) < maxSwapTables && ctx.Err() == nil {
		move, found := swap.Best(tables, have.value)
		if !found {
			break
		}
		next := move.On(plan)
		switch got := s.strongestAgainst(next); {
		case got.value > have.value:
			plan, have = next, got
			for _, table := range tables {
				table.Apply(ctx, move.Place, move.Site)
			}
		case slices.Contains(tabled, got.reply):
			return s.leader.Complete(plan), have.value // float32 saw a gain that is not there
		default:
			addTable(got.reply)
		}
	}
	return s.leader.Complete(plan), have.value
}
