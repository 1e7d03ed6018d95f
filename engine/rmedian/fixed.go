package rmedian

import (
	"context"
	"iter"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/lp"
)

// fixedRival is the separator of a firm that moves last: the other has already chosen, so there is one cut.
type fixedRival struct {
	firm  *firm.Firm
	rival *firm.Rival
	start []int
}

func newFixedRival(f *firm.Firm, request Request) *fixedRival {
	return &fixedRival{f, &firm.Rival{Level: request.Leader}, request.Start}
}

// Opening implements bnc.Separator.
func (r *fixedRival) Opening(ctx context.Context) iter.Seq[[]int] {
	start := r.start
	if start == nil {
		start = Guess(ctx, r.firm, r.firm.Whole(r.rival.Level), nil)
	}
	return slices.Values([][]int{start})
}

// Improve implements bnc.Separator.
func (r *fixedRival) Improve(ctx context.Context, list firm.Shortlist, plan []int, _ float64) ([]int, float64) {
	plan = swap.Climb(ctx, r.firm, list, r.firm.Whole(r.rival.Level), plan)
	return plan, r.Judge(ctx, plan, 0).Value
}

// Judge implements bnc.Separator.
func (r *fixedRival) Judge(_ context.Context, plan []int, _ float64) bnc.Verdict {
	value := r.firm.Captured(r.firm.Reach(plan), r.rival.Level)
	return bnc.Verdict{Plan: plan, Reply: r.rival, Value: value, Standing: bnc.Proven}
}

// Separate implements bnc.Separator.
func (r *fixedRival) Separate(_ context.Context, query bnc.Query) []bnc.Violated {
	if len(query.Held) > 0 {
		return nil
	}
	return []bnc.Violated{{Cut: &lp.Cut{Rival: r.rival}}}
}
