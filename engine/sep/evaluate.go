package sep

import (
	"context"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/rmedian"
	"firstmover/engine/rule"
)

// objective is the leader's demand against the best reply. It implements bnc.Objective.
type objective struct {
	rule.Player
	follower *Follower
}

// Evaluate solves the follower exactly, but only for a plan that no cheaper reply holds to the cutoff.
func (o objective) Evaluate(ctx context.Context, sites []int, cutoff float64) bnc.Evaluation {
	s, plan := o.follower, o.Complete(sites)
	leader := s.assignmentOf(plan)
	request := rmedian.Request{Leader: leader[0].Attraction, KeepProof: s.KeepProof, Workers: int(o.Threads)}
	if s.Pool.Size() > 0 {
		strongest := s.Pool.strongest(leader, 1, true)[0]
		if strongest.value > cutoff && !s.Textbook {
			strongest = s.challenge(ctx, plan, strongest)
			request.Below = cutoff - o.Tolerance()
		}
		if strongest.value <= cutoff {
			return evaluation(plan, strongest, bnc.BelowCutoff)
		}
		request.Start = strongest.Sites
	}
	s.exactSolves.Add(1)
	answer := rmedian.Solve(ctx, s.follower, request)
	best := s.Pool.value(leader, s.Pool.add(s.Pool.plain(answer.Sites), bnc.FromExact))
	result := evaluation(plan, best, bnc.Exact)
	if !answer.Proven {
		if best.value <= cutoff {
			return evaluation(plan, best, bnc.BelowCutoff)
		}
		result.Status, result.Value = bnc.LowerBound, min(answer.Floor, best.value)
	}
	result.Proof = answer.Proof
	return result
}

func evaluation(plan []int, r scored, status bnc.EvaluationStatus) bnc.Evaluation {
	return bnc.Evaluation{Plan: plan, Reply: &r.Rival, Value: r.value, Status: status}
}

func (s *Follower) assignmentOf(plan []int) firm.Assignment {
	return s.leader.AllAt(s.leader.AttractionOf(plan))
}

func (s *Follower) strongestAgainst(plan []int) scored {
	return s.Pool.strongest(s.assignmentOf(plan), 1, false)[0]
}

// challenge looks for a stronger reply by swap search: from the strongest known, and from a copy
// of the plan where that is a good start. It does so once for a plan, as the pool keeps what it finds.
func (s *Follower) challenge(ctx context.Context, plan []int, strongest scored) scored {
	isNew := s.challenged.Visit(plan)
	if !isNew {
		return strongest
	}
	leader, starts := s.assignmentOf(plan), [][]int{strongest.Sites}
	if s.mirrors() {
		starts = append(starts, plan)
	}
	for _, start := range starts {
		found := s.guess(ctx, leader, start)
		if found.value < strongest.value {
			strongest = found
		}
	}
	return strongest
}

// estimate is the plan's value against the pool and swap search, which is at least its true value.
func (s *Follower) estimate(ctx context.Context, plan []int) float64 {
	return s.challenge(ctx, plan, s.strongestAgainst(plan)).value
}
