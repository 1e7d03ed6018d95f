package bnc

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"firstmover/engine/internal/swap"
)

// roundingTries is the effort to spend on plans at this node. It is greatest at
// the root, and falls for as long as the best plan stands.
func (w *Worker) roundingTries() int {
	const atRoot, leastInterval, slowing = 3, 5, 16
	switch {
	case w.Textbook:
		return 0
	case w.node.depth == 0:
		return atRoot
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	nodes := w.totals.Nodes
	if nodes-w.roundedAt < leastInterval+(nodes-w.improvedAt)/slowing {
		return 0
	}
	w.roundedAt = nodes
	return 1
}

// tryRounding looks for a better plan near the LP's point. It fills up each
// rounding against the reply that weighs most, and improves it by local search.
func (w *Worker) tryRounding(ctx context.Context, tries int) (improved bool) {
	blend := w.safeBound(ctx).Multipliers.Blend()
	if len(blend.Rivals) == 0 {
		return false
	}
	var best []int
	list, rival, target := w.firm.Shortlist(ctx, w.promisingSites()), blend.Heaviest(), w.cutoff()
	for try := range tries {
		plan := w.firm.Fit(swap.Greedy(ctx, w.firm, rival.Level, w.firm.Legal(w.roundPoint(try)), list.Sites))
		if ctx.Err() != nil || !w.firstTry(plan) {
			continue
		}
		if better, hope := w.separator.Improve(ctx, list, plan, target); hope > target {
			best, target = better, hope
		}
	}
	return best != nil && w.offer(ctx, best)
}

// promisingSites are the point's own, and the others that cost the bound least.
func (w *Worker) promisingSites() []int {
	const spare = 40
	sites := slices.SortedStableFunc(slices.Values(w.node.domain.Sites), func(a, b int) int {
		return cmp.Compare(w.bound.Forcing(b), w.bound.Forcing(a))
	})
	sites = sites[:min(len(sites), len(w.point.Sites)+2*w.firm.Budget+spare)]
	return slices.Compact(slices.Sorted(slices.Values(append(sites, w.point.Sites...))))
}

// roundPoint first takes the sites that are more than half open. Later tries take each with its mass as the chance.
func (w *Worker) roundPoint(try int) (sites []int) {
	if try == 0 {
		return w.point.Rounded()
	}
	dice := rand.New(rand.NewPCG(uint64(w.rounds), uint64(try)))
	for k, j := range w.point.Sites {
		if dice.Float64() < w.point.Mass[k] {
			sites = append(sites, j)
		}
	}
	return sites
}

// firstTry reports whether local search has not yet started from this plan.
func (s *Search) firstTry(plan []int) bool {
	const remembered = 1 << 14 // bounds the memory of a long search
	key := fmt.Sprint(plan)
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
