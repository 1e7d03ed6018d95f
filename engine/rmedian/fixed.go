package rmedian

import (
	"context"
	"iter"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/rule"
)

// lastMover is the objective, separator and heuristic of a firm that moves last. The other has already chosen, so there is one cut.
type lastMover struct {
	rule.Player
	rounding rule.Rounding
	rival    *lp.Rival
	start    []int
}

func newProblem(follower rule.Player, request Request) bnc.Problem {
	mover := &lastMover{Player: follower, rival: &lp.Rival{Attraction: request.Leader}, start: request.Start}
	mover.rounding = rule.Rounding{Player: follower, Improve: mover.improve}
	problem := follower.Problem(lp.Extended, follower.Rule.NewRelaxation)
	problem.Ceiling = follower.Captured(follower.Everywhere(), request.Leader)
	problem.Objective = mover
	problem.Separator = mover
	problem.Heuristic = mover
	return problem
}

func (m *lastMover) Initial(ctx context.Context) iter.Seq[[]int] {
	start := m.start
	if start == nil {
		start = Guess(ctx, m.Player, m.AllAt(m.rival.Attraction), nil)
	}
	return slices.Values([][]int{start})
}

func (m *lastMover) improve(ctx context.Context, list firm.Shortlist, plan []int, _ float64, _ int) ([]int, float64) {
	plan = m.Swaps().Climb(ctx, list, m.AllAt(m.rival.Attraction), plan)
	return plan, m.Evaluate(ctx, plan, 0).Value
}

func (m *lastMover) Evaluate(_ context.Context, sites []int, _ float64) bnc.Evaluation {
	plan := m.Complete(sites)
	return bnc.Evaluation{Plan: plan, Reply: m.rival, Value: m.Captured(m.AttractionOf(plan), m.rival.Attraction), Status: bnc.Exact}
}

func (m *lastMover) Separate(_ context.Context, query bnc.Query) []bnc.Violated {
	if len(query.Held) > 0 {
		return nil
	}
	return []bnc.Violated{{Cut: &lp.Cut{Rival: m.rival}}}
}

func (m *lastMover) Round(ctx context.Context, solution bnc.Solution, effort bnc.Effort, cutoff float64) []int {
	return m.rounding.Round(ctx, solution, effort, cutoff)
}
