package sep

import (
	"context"
	"iter"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
)

// Opening starts from the best plan against a follower who is everywhere. With
// equal budgets it follows best replies, in the hope of a plan that is its own.
func (s *Separator) Opening(ctx context.Context) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		f := s.leader
		if len(f.Candidates) <= f.Budget {
			return
		}
		plan := f.Fit(swap.Greedy(ctx, f, f.Top, nil, swap.Sample(f)))
		plan = swap.Scout(ctx, f, f.Whole(f.Top), plan)
		const patience = 16 // the replies may go round in a circle
		for round := 0; s.CanCopy && round < patience && ctx.Err() == nil; round++ {
			// A copy holds the plan to half, and a plan that no reply holds lower is optimal.
			reply := s.challengeFrom(ctx, plan)
			if reply.value >= f.TotalDemand()/2-f.Tolerance() && !yield(plan) {
				return
			}
			plan = f.Fit(s.strongestAgainst(ctx, plan).Sites)
		}
		yield(s.firstPlan(ctx, plan))
	}
}

// challengeFrom answers a plan by swap search from a copy of it, and returns the strongest reply then known.
func (s *Separator) challengeFrom(ctx context.Context, plan []int) scored {
	s.guess(ctx, s.leader.Whole(s.leader.Reach(plan)), plan)
	return s.strongestAgainst(ctx, plan)
}

// firstPlan takes the best of this plan and the hints, and lets the two firms answer each other.
func (s *Separator) firstPlan(ctx context.Context, plan []int) []int {
	f := s.leader
	s.guess(ctx, f.Whole(f.Reach(plan)), nil)
	for _, hint := range s.Plans {
		hint = f.Fit(swap.Greedy(ctx, f, f.Top, f.Legal(hint), swap.Sample(f)))
		if s.challenged(ctx, hint).value > s.challenged(ctx, plan).value {
			plan = hint
		}
	}
	plan, _ = s.Improve(ctx, f.EverySite(), plan, 0)
	return plan
}

// Improve climbs against the pool and lets swap search answer, until the answer holds no surprise.
func (s *Separator) Improve(ctx context.Context, list firm.Shortlist, plan []int, cutoff float64) (best []int, hope float64) {
	const rounds = 5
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
