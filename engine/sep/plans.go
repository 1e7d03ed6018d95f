package sep

import (
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
)

// Opening builds a plan against a follower who is everywhere, then lets the two firms answer each other.
func (s *Separator) Opening(ctx context.Context) []int {
	f := s.leader
	if len(f.Candidates) <= f.Budget {
		return f.Candidates
	}
	plan := f.Fit(swap.Greedy(ctx, f, f.Top, nil, f.Candidates))
	plan = swap.Climb(ctx, f, f.EverySite(), f.Whole(f.Top), plan)
	if s.CanCopy {
		var settled bool
		if plan, settled = s.seekOwnBestReply(ctx, plan); settled {
			return plan
		}
	}
	s.guess(ctx, f.Whole(f.Reach(plan)), nil)
	for _, hint := range s.Plans {
		hint = f.Fit(swap.Greedy(ctx, f, f.Top, f.Legal(hint), f.Candidates))
		if s.challenged(ctx, hint).value > s.challenged(ctx, plan).value {
			plan = hint
		}
	}
	plan, _ = s.Improve(ctx, f.EverySite(), plan, 0)
	return plan
}

// seekOwnBestReply follows best replies to a plan that swap search cannot beat
// with the same budget. If it is truly its own best reply, it holds half the market.
func (s *Separator) seekOwnBestReply(ctx context.Context, plan []int) (last []int, settled bool) {
	const rounds = 12
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		reply := s.guess(ctx, s.leader.Whole(s.leader.Reach(plan)), plan)
		if slices.Equal(reply.Sites, plan) {
			return plan, true
		}
		plan = s.leader.Fit(reply.Sites)
	}
	return plan, false
}

// Improve climbs against the pool and lets swap search answer, until the answer holds no surprise.
func (s *Separator) Improve(ctx context.Context, list firm.Shortlist, plan []int, cutoff float64) (best []int, hope float64) {
	rounds := int(firm.Knob("IMPROVE", 6))
	best = plan
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		var hoped float64
		if plan, hoped = s.climb(ctx, list, plan); hoped <= max(cutoff, hope) {
			break
		}
		kept := s.challenged(ctx, plan).value
		if kept > hope {
			best, hope = plan, kept
		}
		if kept >= hoped {
			break
		}
	}
	return best, hope
}

func (s *Separator) strongestAgainst(ctx context.Context, plan []int) scored {
	return s.Pool.strongest(ctx, s.leader.Whole(s.leader.Reach(plan)))
}

func (s *Separator) challenged(ctx context.Context, plan []int) scored {
	leader := s.leader.Whole(s.leader.Reach(plan))
	return s.challenge(ctx, plan, leader, s.Pool.strongest(ctx, leader))
}

// climb raises the plan's worst case over the pool by swaps, and returns that
// worst case. It keeps a swap table only for the replies that have got in its way.
func (s *Separator) climb(ctx context.Context, list firm.Shortlist, plan []int) ([]int, float64) {
	const mostTables = 12
	f, have := s.leader, s.strongestAgainst(ctx, plan)
	tables, tabled := []*swap.Table{swap.NewTable(ctx, f, list, f.Whole(have.Level), plan)}, []*reply{have.reply}
	for len(tables) < mostTables && ctx.Err() == nil {
		place, site, found := swap.Best(tables, have.value)
		if !found {
			break
		}
		next := slices.Clone(plan)
		next[place] = site
		switch got := s.strongestAgainst(ctx, next); {
		case got.value > have.value:
			plan, have = next, got
			for _, table := range tables {
				table.Apply(ctx, place, site)
			}
		case slices.Contains(tabled, got.reply):
			return f.Fit(plan), have.value // float32 saw a gain that is not there
		default:
			tables, tabled = append(tables, swap.NewTable(ctx, f, list, f.Whole(got.Level), plan)), append(tabled, got.reply)
		}
	}
	return f.Fit(plan), have.value
}
