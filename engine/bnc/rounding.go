package bnc

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/lp"
)

// tryRounding looks for a better plan near the LP's point, from several roundings of it.
func (w *Worker) tryRounding(ctx context.Context, tries int) (improved bool) {
	if w.bound == nil {
		w.bound = lp.SafeBound(ctx, w.firm, w.node.domain, w.node.relaxation.Multipliers())
	}
	blend := w.bound.Multipliers.Blend()
	if len(blend.Rivals) == 0 {
		return false
	}
	var best []int
	list, rival, target := w.firm.Shortlist(ctx, w.promisingSites()), blend.Heaviest(), w.cutoff()
	for try := range tries {
		plan := w.firm.Fit(swap.Greedy(ctx, w.firm, rival.Level, w.firm.Legal(w.roundPoint(try)), list.Sites))
		if !w.firstTry(plan) {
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
	sites := slices.SortedStableFunc(slices.Values(w.node.domain.Sites), func(a, b int) int {
		return cmp.Compare(w.bound.Forcing(b), w.bound.Forcing(a))
	})
	sites = sites[:min(len(sites), len(w.point.Sites)+int(firm.Knob("LISTP", 2))*w.firm.Budget+int(firm.Knob("LIST", 40)))]
	return slices.Compact(slices.Sorted(slices.Values(append(sites, w.point.Sites...))))
}

// roundPoint opens the sites of most mass first. Each takes away the mass of
// the sites whose customers it would serve, so that two rivals for one
// neighbourhood are not both opened. Later tries disturb the order.
func (w *Worker) roundPoint(try int) []int {
	if try == 0 {
		return w.point.Rounded()
	}
	dice := rand.New(rand.NewPCG(uint64(w.node.id), uint64(try+100*w.rounds)))
	var plan []int
	for k, j := range w.point.Sites {
		if dice.Float64() < firm.Knob("KEEP", 1)*w.point.Mass[k] {
			plan = append(plan, j)
		}
	}
	return plan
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
