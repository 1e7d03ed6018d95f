package bnc

import (
	"context"

	"firstmover/engine/lp"
)

// applyBound computes the Lagrangian bound of the LP's multipliers, and closes the node if
// that is low enough. Otherwise it does reduced-cost fixing, and goes on to next.
func (w *Worker) applyBound(ctx context.Context, next phase) phase {
	bound := w.solution(ctx).Bound
	if bound.Value <= w.cutoff() {
		return w.close(bound, w.reasonFromLP())
	}
	// The two agree but for rounding, unless the LP solver has drifted.
	if !(bound.Value <= w.node.relaxation.Objective()+maxDrift*w.Scale) {
		return w.repair
	}
	w.fixByReducedCost(bound)
	return next
}

// solution computes the bound once for each solve.
func (w *Worker) solution(ctx context.Context) Solution {
	if w.bound == nil {
		w.bound = w.Objective.Bound(ctx, w.node.domain, w.node.relaxation.Multipliers())
	}
	return Solution{w.node.domain, w.point, w.bound}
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

// fixByReducedCost records a bound that leaves the node open, and removes the sites that no better plan can hold.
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
		w.lower(w.node, bound.Value)
		if len(fixed) > 0 {
			w.prunedBound = max(w.prunedBound, min(highest, w.node.bound))
			w.node.domain = w.node.domain.Without(fixed)
		}
	})
}

// close ends the node, on this bound or, where it is nil, on the one that it had.
func (w *Worker) close(bound *lp.Bound, reason Reason) phase {
	note, value := Note{Kind: Closed, Reason: reason}, w.node.bound
	if bound != nil {
		note.Multipliers, value = &bound.Multipliers, bound.Value
	}
	return w.closeAt(value, note)
}

func (w *Worker) closeAt(value float64, note Note) phase {
	w.commit(w.node, note, func() {
		w.lower(w.node, value)
		w.prunedBound = max(w.prunedBound, w.node.bound)
		w.retire(w.node)
	})
	return nil
}

// decideWithoutLP handles the nodes that need no LP.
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
