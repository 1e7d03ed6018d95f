package bnc

import (
	"context"

	"firstmover/engine/lp"
)

// certify computes the safe bound of the LP's duals. It closes the node if that
// is low enough. Otherwise it drops what sites it can, and goes on to next.
func (w *Worker) certify(ctx context.Context, next phase) phase {
	if w.safeBound(ctx).Value <= w.cutoff() {
		return w.close(w.bound, w.reasonFromLP())
	}
	// The two agree but for rounding, unless the simplex has drifted.
	if drift := 1e-6 * w.firm.TotalDemand(); !(w.bound.Value <= w.node.relaxation.Objective()+drift) {
		return w.repair
	}
	w.tighten(w.bound)
	return next
}

// safeBound values the LP's duals, once for each solve.
func (w *Worker) safeBound(ctx context.Context) *lp.Bound {
	if w.bound == nil {
		w.bound = lp.SafeBound(ctx, w.firm, w.node.domain, w.node.relaxation.Multipliers())
	}
	return w.bound
}

func (w *Worker) reasonFromLP() Reason {
	switch {
	case w.status == lp.Infeasible:
		return Infeasible
	case w.judged:
		return Whole
	}
	return Pruned
}

// tighten records a bound that leaves the node open, and drops the sites that no better plan can hold.
func (w *Worker) tighten(bound *lp.Bound) {
	var hopeless []int
	cutoff, highest := w.cutoff(), 0.0
	for _, j := range w.node.domain.Sites {
		if forced := bound.Forcing(j); forced <= cutoff && !w.Textbook {
			hopeless, highest = append(hopeless, j), max(highest, forced)
		}
	}
	if len(hopeless) == 0 && bound.Value >= w.node.bound {
		return
	}
	w.commit(w.node, Note{Kind: Certified, Multipliers: &bound.Multipliers, Sites: hopeless}, func() {
		w.lower(w.node, bound.Value)
		if len(hopeless) > 0 {
			w.givenUp, w.node.domain = max(w.givenUp, min(highest, w.node.bound)), w.node.domain.Without(hopeless)
		}
	})
}

// close ends the node, on this bound or, where it is nil, on what was known.
func (w *Worker) close(bound *lp.Bound, reason Reason) phase {
	note := Note{Kind: Closed, Reason: reason}
	if bound != nil {
		note.Multipliers = &bound.Multipliers
	}
	w.commit(w.node, note, func() {
		if bound != nil {
			w.lower(w.node, bound.Value)
		}
		w.givenUp = max(w.givenUp, w.node.bound)
		w.retire(w.node)
	})
	return nil
}

// closeEmpty ends a node that has no plan left to look at.
func (w *Worker) closeEmpty(reason Reason) phase {
	w.commit(w.node, Note{Kind: Closed, Reason: reason}, func() {
		w.lower(w.node, w.value())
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
	case w.firm.Budget == 0: // every site is pinned, and that plan has been judged
		return w.closeEmpty(Whole), true
	case domain.PlainlyEmpty():
		return w.closeEmpty(Infeasible), true
	case len(domain.Sites) <= w.firm.Budget:
		return w.settle, true
	}
	return nil, false
}
