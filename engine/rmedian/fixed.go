package rmedian

import (
	"context"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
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
func (r *fixedRival) Opening(ctx context.Context) []int { return r.Improve(ctx, r.start, 0) }

// Improve implements bnc.Separator.
func (r *fixedRival) Improve(ctx context.Context, plan []int, _ float64) []int {
	return Guess(ctx, r.firm, r.firm.Whole(r.rival.Level), plan)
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
