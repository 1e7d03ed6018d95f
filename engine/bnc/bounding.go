package bnc

import (
	"context"

	"firstmover/engine/lp"
)

// applyBound computes the Lagrangian bound of the LP's multipliers, and prunes the node if that is
// at most the cutoff. Otherwise it does reduced-cost fixing and returns next, or repair if the LP has drifted.
func (w *Worker) applyBound(ctx context.Context, next phase) phase {
	bound := w.solution(ctx).Bound
	if bound.Value <= w.cutoff() {
		return w.close(bound, w.reasonFromLP())
	}
	// With sound multipliers the bound exceeds the LP objective only by rounding. The negation also catches NaN.
	if !(bound.Value <= w.node.relaxation.Objective()+maxDrift*w.Scale) {
		return w.repair
	}
	w.fixByReducedCost(bound)
	return next
}

// solution is the LP's point with its Lagrangian bound, which is computed at most once for each solve.
func (w *Worker) solution(ctx context.Context) Solution {
	if w.lagrangian == nil {
		w.lagrangian = w.Objective.Bound(ctx, w.node.domain, w.node.relaxation.Multipliers())
	}
	return Solution{w.node.domain, w.point, w.lagrangian}
}

func (w *Worker) reasonFromLP() Reason {
	switch {
	case w.status == lp.Infeasible:
		return Infeasible
	case w.evaluated:
		return Integral
	}
	return Pruned
}

// fixByReducedCost records a bound that leaves the node open, and fixes at 0 each site whose plans cannot beat
// the cutoff. Those plans may still beat the incumbent by the allowed gap, so their bound joins prunedBound.
func (w *Worker) fixByReducedCost(bound *lp.Bound) {
	var fixed []int
	cutoff, highest := w.cutoff(), 0.0
	for _, j := range w.node.domain.Sites {
		if forced := bound.WithSite(j); forced <= cutoff && !w.Textbook {
			fixed = append(fixed, j)
			highest = max(highest, forced)
		}
	}
	if len(fixed) == 0 && bound.Value >= w.node.bound {
		return
	}
	w.commit(w.node, Note{Kind: Bounded, Multipliers: &bound.Multipliers, Fixed: fixed}, func() {
		w.tightenBound(w.node, bound.Value)
		if len(fixed) > 0 {
			w.prunedBound = max(w.prunedBound, min(highest, w.node.bound))
			w.node.domain = w.node.domain.Without(fixed)
		}
	})
}

// close ends the node with this bound. With nil, the node keeps the bound that it had.
func (w *Worker) close(bound *lp.Bound, reason Reason) phase {
	note, value := Note{Kind: Closed, Reason: reason}, w.node.bound
	if bound != nil {
		note.Multipliers, value = &bound.Multipliers, bound.Value
	}
	return w.closeAt(value, note)
}

func (w *Worker) closeAt(value float64, note Note) phase {
	w.commit(w.node, note, func() {
		w.tightenBound(w.node, value)
		w.prunedBound = max(w.prunedBound, w.node.bound)
		w.retire(w.node)
	})
	return nil
}

// decideWithoutLP handles the nodes that need no LP: those whose bound is already at most
// the cutoff, and those with no choice of sites left.
func (w *Worker) decideWithoutLP() (next phase, decided bool) {
	switch domain := w.node.domain; {
	case w.node.bound <= w.cutoff() && w.node.bound == w.Ceiling:
		return w.close(nil, AtCeiling), true
	case w.node.bound <= w.cutoff():
		return w.close(nil, Pruned), true
	case w.Budget == 0: // there is one plan, and it is the incumbent
		return w.closeAt(w.primalBound(), Note{Kind: Closed, Reason: Integral}), true
	case domain.PlainlyEmpty():
		return w.closeAt(w.primalBound(), Note{Kind: Closed, Reason: Infeasible}), true
	case len(domain.Sites) <= w.Budget:
		return w.enumerate, true
	}
	return nil, false
}
