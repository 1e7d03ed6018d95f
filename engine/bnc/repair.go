package bnc

import (
	"context"
	"math"
	"slices"
)

var unbounded = math.Inf(1)

// repair starts the LP afresh after numerical trouble. If that does not help, the node does without it.
func (w *Worker) repair(context.Context) phase {
	w.node.relaxation.Restart()
	w.slack = 0
	w.stall = stallWatch{}
	w.restarts++
	if w.restarts <= maxRestarts {
		return w.relax
	}
	return w.enumerate
}

// enumerate needs no LP. If the live sites or the forced sites settle the plan, it evaluates that and closes the
// node. Otherwise it branches on a site. So the search ends with the right answer even if no LP ever works.
func (w *Worker) enumerate(ctx context.Context) phase {
	domain := w.node.domain
	plan, ballDuals := w.forcedSites()
	if len(domain.Sites) <= w.Budget {
		plan = domain.Sites
		clear(ballDuals)
	} else if len(plan) < w.Budget {
		return w.divide(w.anySiteBut(plan))
	}
	evaluation := w.Objective.Evaluate(ctx, plan, w.cutoff())
	w.updateIncumbent(evaluation)
	multipliers := w.Objective.TightAt(plan, evaluation.Reply)
	multipliers.Balls = ballDuals
	bound := w.Objective.Bound(ctx, domain, multipliers)
	if ctx.Err() != nil {
		return w.enumerate
	}
	return w.close(bound, Integral)
}

// forcedSites lists the sites that are the last live one of some ball, with duals that make them outscore all others.
func (w *Worker) forcedSites() (sites []int, ballDuals []float64) {
	domain := w.node.domain
	ballDuals = make([]float64, len(domain.Balls))
	for b, ball := range domain.Balls {
		if live := domain.LiveAmong(ball); len(live) == 1 && !slices.Contains(sites, live[0]) {
			sites = append(sites, live[0])
			ballDuals[b] = w.Scale
		}
	}
	return sites, ballDuals
}

// anySiteBut branches on a live site that is not among these: one of the last point's, where there is one.
func (w *Worker) anySiteBut(forced []int) Branching {
	sites := append(w.node.domain.LiveAmong(w.point.Sites), w.node.domain.Sites...)
	first := slices.IndexFunc(sites, func(j int) bool { return !slices.Contains(forced, j) })
	return Branching{Ball: sites[first : first+1], Customer: -1}
}

// pointIsSound keeps the point of a broken LP from the later phases: x must sum to the budget, and η be finite.
func (w *Worker) pointIsSound() bool {
	spent := 0.0
	for _, mass := range w.point.Mass {
		spent += mass
	}
	return math.Abs(spent-float64(w.Budget)) < maxBudgetError && w.lpObjective < unbounded
}

// stallWatch notices an LP that goes round in circles, however many cuts it is given.
type stallWatch struct {
	lowest float64 // η
	solves int     // since η was that low
}

func (s *stallWatch) observe(objective, tolerance float64) {
	if s.solves == 0 || objective < s.lowest-tolerance {
		*s = stallWatch{lowest: objective}
	}
	s.solves++
}
