package bnc

import (
	"context"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// openRoot finds a first plan. It does so even if the context has ended, so that every search has one.
func (w *Worker) openRoot(ctx context.Context) phase {
	if !w.Textbook {
		for plan := range w.separator.Opening(ctx) {
			if w.offer(ctx, plan); w.node.bound <= w.cutoff() || ctx.Err() != nil {
				break
			}
		}
	}
	if w.best == nil {
		w.offer(ctx, nil)
	}
	return w.makeLP
}

// makeLP builds the root's relaxation, with the cut of the best plan's reply.
func (w *Worker) makeLP(ctx context.Context) phase {
	if next, decided := w.decideWithoutLP(); decided {
		return next
	}
	start := lp.Start{Firm: w.firm, Form: w.Form, Domain: w.node.domain, Plan: w.best.Plan}
	w.progress = progress{point: firm.WholePoint(w.best.Plan), promised: w.node.bound}
	w.node.relaxation = w.NewLP(ctx, start)
	w.addCuts(w.separator.Separate(ctx, Query{Point: w.point, Whole: true, Promised: math.Inf(1)}))
	w.newCuts = false
	return w.relax
}
