package bnc

import (
	"context"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/lp"
)

// openRoot finds a first plan. It does so even if the context has ended, so that every search has one.
func (w *Worker) openRoot(ctx context.Context) phase {
	var plan []int
	if !w.Textbook {
		plan = w.separator.Opening(ctx)
	}
	w.offer(ctx, plan)
	if w.Form == lp.Extended && !w.Textbook {
		return w.ascend
	}
	return w.makeLP
}

// ascend takes a round of subgradient steps against the best plan's reply, and drops what sites their bound can.
func (w *Worker) ascend(ctx context.Context) phase {
	steps, rounds := int(firm.Knob("STEPS", 25)), int(firm.Knob("ROUNDS0", 4))
	if w.Enough > 0 {
		rounds = int(firm.Knob("ROUNDS", 8))
	}
	if next, decided := w.decideWithoutLP(); decided {
		return next
	}
	if w.ascent == nil {
		w.startAscent(ctx)
	}
	w.ascent.Run(ctx, w.node.domain.Sites, max(w.target, w.value()), steps)
	bound := lp.SafeBound(ctx, w.firm, w.node.domain, w.ascent.Multipliers())
	if ctx.Err() != nil {
		return w.ascend
	}
	if w.rounds++; w.Enough > 0 && bound.Value > w.cutoff() && w.rounds%int(firm.Knob("AEVERY", 2)) == 0 {
		w.tryNear(ctx, w.ascent.Plan())
	}
	if bound.Value <= w.cutoff() {
		return w.close(bound, Pruned)
	}
	if w.tighten(Ascended, bound); w.rounds < rounds {
		return w.ascend
	}
	return w.makeLP
}

func (w *Worker) startAscent(ctx context.Context) {
	f, reply := w.firm, w.best.Reply
	// Against one reply, no bound is lower than the best answer to it.
	answer := swap.Climb(ctx, f, f.Whole(reply.Level), w.best.Plan)
	w.target = f.Captured(f.Reach(answer), reply.Level)
	blend := lp.Blend{Rivals: []*firm.Rival{reply}, Weights: []float64{1}}
	w.ascent = lp.NewAscent(ctx, f, w.node.domain.Sites, blend, f.Reach(w.best.Plan))
}

// makeLP builds the root's relaxation, with the cut of the best plan's reply.
func (w *Worker) makeLP(ctx context.Context) phase {
	if next, decided := w.decideWithoutLP(); decided {
		return next
	}
	start := lp.Start{Firm: w.firm, Form: w.Form, Domain: w.node.domain, Thresholds: w.firm.Reach(w.best.Plan)}
	if w.ascent != nil {
		start.Thresholds = w.ascent.Thresholds()
	}
	w.progress = progress{point: firm.WholePoint(w.best.Plan), promised: w.node.bound}
	w.node.relaxation = w.NewLP(ctx, start)
	w.addCuts(w.separator.Separate(ctx, Query{Point: w.point, Whole: true, Promised: math.Inf(1)}))
	w.newCuts = false
	return w.relax
}
