package sep

import (
	"context"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/rmedian"
)

// Judge solves the follower exactly, but only for a plan that no cheaper reply holds to the cutoff.
func (s *Separator) Judge(ctx context.Context, plan []int, cutoff float64) bnc.Verdict {
	leader := s.leader.Whole(s.leader.Reach(plan))
	request := rmedian.Request{Leader: leader[0].Level, KeepProof: s.KeepProof, Workers: s.follower.Threads()}
	if s.Pool.Size() > 0 {
		strongest := s.Pool.strongest(ctx, leader)
		if strongest.value > cutoff && !s.Textbook {
			strongest, request.Below = s.challenge(ctx, plan, leader, strongest), cutoff-s.leader.Tolerance()
		}
		if strongest.value <= cutoff {
			return verdict(plan, strongest, bnc.Beaten)
		}
		request.Start = strongest.Sites
	}
	s.exactSolves.Add(1)
	answer := rmedian.Solve(ctx, s.follower, request)
	best := s.value(leader, s.Pool.add(answer.Sites, bnc.FromExact))
	result := verdict(plan, best, bnc.Proven)
	if !answer.Proven {
		if best.value <= cutoff {
			return verdict(plan, best, bnc.Beaten)
		}
		result.Standing, result.Value = bnc.Partial, min(answer.Floor, best.value)
	}
	result.Proof = answer.Proof
	return result
}

func verdict(plan []int, r scored, standing bnc.Standing) bnc.Verdict {
	return bnc.Verdict{Plan: plan, Reply: &r.Rival, Value: r.value, Standing: standing}
}

// challenge looks for a stronger reply by swap search: from the strongest known,
// and from a copy of the plan where the budgets are equal.
func (s *Separator) challenge(ctx context.Context, plan []int, leader firm.Spread, strongest scored) scored {
	starts := [][]int{strongest.Sites}
	if s.CanCopy {
		starts = append(starts, plan)
	}
	for _, start := range starts {
		if found := s.guess(ctx, leader, start); found.value < strongest.value {
			strongest = found
		}
	}
	return strongest
}
