package bnc

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/lp"
)

// repair starts the LP afresh after numerical trouble. If that does not help, the node does without it.
func (w *Worker) repair(context.Context) phase {
	const attempts = 2
	w.node.relaxation.Restart()
	w.exact, w.cutsIdle, w.idle = true, false, 0
	if w.repairs++; w.repairs <= attempts {
		return w.relax
	}
	return w.settle
}

// settle needs no LP. It closes a node that has one best plan left, and halves
// any other, so the search ends with the right answer even if no LP ever works.
func (w *Worker) settle(ctx context.Context) phase {
	domain := w.node.domain
	plan, ballDuals := w.forcedSites()
	if len(domain.Sites) <= w.firm.Budget {
		plan, ballDuals = domain.Sites, make([]float64, len(domain.Balls))
	} else if len(plan) < w.firm.Budget {
		return w.split(w.anySite(plan))
	}
	verdict := w.separator.Judge(ctx, w.firm.Fit(plan), w.cutoff())
	w.consider(w.node, verdict)
	// At these prices no site of the plan has a surplus, so the bound is the plan's value.
	bound := lp.SafeBound(ctx, w.firm, domain, lp.Multipliers{
		Cuts: []*lp.Cut{{Rival: verdict.Reply}}, Weights: []float64{1}, Balls: ballDuals,
		Prices: w.firm.Earnings(w.firm.Reach(plan), verdict.Reply.Level),
	})
	if ctx.Err() != nil {
		return w.settle
	}
	return w.close(bound, Whole)
}

// forcedSites lists the sites that are the last live one of some ball, with duals that make them outscore all others.
func (w *Worker) forcedSites() (sites []int, ballDuals []float64) {
	domain := w.node.domain
	ballDuals = make([]float64, len(domain.Balls))
	for b, ball := range domain.Balls {
		if live := domain.LiveAmong(ball); len(live) == 1 && !slices.Contains(sites, live[0]) {
			sites, ballDuals[b] = append(sites, live[0]), w.firm.TotalDemand()
		}
	}
	return sites, ballDuals
}

// pointIsSound guards what follows from a broken LP: the point must spend the budget.
func (w *Worker) pointIsSound() bool {
	spent := 0.0
	for _, mass := range w.point.Mass {
		spent += mass
	}
	return math.Abs(spent-float64(w.firm.Budget)) < 1e-4 && w.promised < math.MaxFloat64
}

// isStuck notices an LP that goes round in circles, however many cuts it is given.
func (w *Worker) isStuck(relaxation lp.Relaxation) bool {
	const patience = 100 // solves
	if w.status == lp.Interrupted {
		return false
	}
	if w.idle++; w.idle == 1 || relaxation.Objective() < w.lowest-w.firm.Tolerance() {
		w.idle, w.lowest = 1, relaxation.Objective()
	}
	return w.idle > patience
}
