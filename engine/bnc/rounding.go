package bnc

import (
	"context"
	"fmt"
	"slices"

	"firstmover/engine/internal/swap"
)

// tryRounding rounds the LP's point to a plan: the sites more than half open,
// then the best of its other sites against the reply that weighs most.
func (w *Worker) tryRounding(ctx context.Context) (improved bool) {
	multipliers := w.node.relaxation.Multipliers()
	blend := multipliers.Blend()
	if len(blend.Rivals) == 0 {
		return false
	}
	plan := w.firm.Legal(w.point.Rounded())
	for _, choice := range [][]int{w.point.Sites, w.node.domain.Sites} {
		plan = swap.Greedy(ctx, w.firm, blend.Heaviest().Level, plan, choice)
	}
	return w.tryNear(ctx, plan)
}

// tryNear offers the best plan that local search finds from this one, unless it has started there before.
func (w *Worker) tryNear(ctx context.Context, plan []int) (improved bool) {
	if plan = w.firm.Fit(plan); !w.firstTry(plan) {
		return false
	}
	better := w.separator.Improve(ctx, plan, w.cutoff())
	return better != nil && w.offer(ctx, better)
}

func (s *Search) firstTry(plan []int) bool {
	const remembered = 1 << 14 // bounds the memory of a long search
	key := fmt.Sprint(slices.Sorted(slices.Values(plan)))
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.tried[key] {
		return false
	}
	if len(s.tried) == remembered {
		clear(s.tried)
	}
	s.tried[key] = true
	return true
}
