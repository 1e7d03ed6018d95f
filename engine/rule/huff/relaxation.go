package huff

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// relaxation is a node's LP with every threshold cut of the rivals that it holds:
//
//	max_x min_y G_y(x),   where G_y(x) is the tightest cut of rival y at x.
//
// Each G_y is concave, and smooth but for the kinks that steep decay gives it. So the solver takes Newton steps, and
// keeps the cuts of earlier points to mark the kinks: a proximal bundle method whose metric is the Hessian.
// It works on a core of sites, and prices the others when the core is solved.
//
// Between solves it keeps only a point and its duals. The slices are replaced and never changed, so a fork shares them.
type relaxation struct {
	view  *view
	panel *panelView
	held  []heldCut

	point   lp.Point
	known   []sureBall // of the last solve
	damping float64    // added to the Hessian's diagonal
	duals
	steps     int
	optimalIn *lp.Domain // where the point is optimal for the cuts held, if anywhere
	solved    *bundle    // the last solve's model, until the node moves on
}

type heldCut struct {
	*lp.Cut
	weight float64 // λ
	idle   int     // solves since that was positive
}

// duals are the rest of the multipliers, with what they prove, for a total demand of 1.
type duals struct {
	level     []float64 // the thresholds, with the floor in them
	balls     []float64 // ν
	bound     float64
	promising []int // the sites of the highest scores
}

func newRelaxation(f *firm.Firm, start lp.Start) *relaxation {
	return &relaxation{
		view: newView(f), panel: newPanelView(f, slices.Concat(start.Domain.Sites, start.Plan)),
		point: lp.PointOf(start.Plan), damping: firstDamping / float64(f.Budget), duals: duals{bound: 1},
	}
}

func (r *relaxation) Add(cut *lp.Cut) {
	if !slices.ContainsFunc(r.held, func(held heldCut) bool { return held.Rival == cut.Rival }) {
		r.held = append(r.held, heldCut{Cut: cut})
		r.optimalIn = nil
	}
}

func (r *relaxation) Cuts() (cuts []*lp.Cut) {
	for _, held := range r.held {
		cuts = append(cuts, held.Cut)
	}
	return cuts
}

func (r *relaxation) Objective() float64 { return r.bound * r.view.unit }
func (r *relaxation) Point() lp.Point    { return r.point }
func (r *relaxation) Iterations() int    { return r.steps }

func (r *relaxation) Restart() {
	r.level, r.optimalIn = nil, nil
	r.damping = firstDamping / float64(r.view.Budget)
}

func (r *relaxation) Multipliers() lp.Multipliers {
	m := lp.Multipliers{Cuts: r.Cuts(), Customers: slices.Clone(r.level)}
	for _, held := range r.held {
		m.Weights = append(m.Weights, held.weight)
	}
	for _, dual := range r.balls {
		m.Balls = append(m.Balls, dual*r.view.unit)
	}
	return m
}

func (r *relaxation) Fork() lp.Relaxation {
	r.forgetModel()
	twin := *r
	twin.held = slices.Clone(r.held)
	return &twin
}

// Solve implements lp.Relaxation. Its objective is always the Lagrangian bound of its multipliers.
func (r *relaxation) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	r.steps = 0
	if ctx.Err() != nil {
		return lp.Interrupted
	}
	goal.Cutoff /= r.view.unit
	if domain == r.optimalIn && r.bound > goal.Cutoff {
		return lp.Optimal
	}
	r.forgetModel()
	b := newBundle(r, domain)
	r.solved, r.optimalIn = b, nil
	status := r.iterate(ctx, b, goal)
	if status == lp.Interrupted || status == lp.Failed {
		r.forgetModel()
		return status
	}
	r.point = b.program.PointAt(b.program.Centre)
	if status == lp.Optimal {
		r.optimalIn = domain
	}
	if goal.Slack > 0 { // exact solves could go round in a circle without them
		r.retireIdleCuts()
	}
	if status != lp.NearOptimal && status != lp.Optimal { // no probe will follow
		r.forgetModel()
	}
	return status
}

func (r *relaxation) forgetModel() {
	if r.solved != nil {
		r.solved.release()
		r.solved = nil
	}
}

// iterate takes steps on the core. It prices the other sites when the core's bound is low enough to prune, or near enough to its value.
func (r *relaxation) iterate(ctx context.Context, b *bundle, goal lp.Goal) lp.Status {
	limit, patience := maxSteps, planePatience
	if goal.Slack == 0 {
		limit, patience = maxExactSteps, exactPlanePatience
	}
	for pricings := 0; ctx.Err() == nil; {
		r.steps++
		coreBound := b.findStep()
		if math.IsNaN(coreBound) {
			return lp.Failed
		}
		spent := r.steps >= limit+pricings*stepsPerPricing && b.feasible() || r.steps > 10*maxExactSteps
		coreGap := coreBound - b.value
		if spent || coreBound <= goal.Cutoff || b.feasible() && coreGap <= max(r.tolerance(goal, coreBound), pricingGap*(r.bound-b.value)) {
			entering := r.price(ctx, b)
			status, ended := r.verdict(b, goal, spent)
			switch {
			case ctx.Err() != nil:
				return lp.Interrupted
			case ended:
				return status
			case len(entering) > 0 && goal.Pause && pricings >= pricingsPerPause && b.feasible():
				return lp.Paused
			case len(entering) > 0:
				pricings++
				b.widen(entering)
				continue
			}
		}
		b.retirePlanes(patience)
		b.tryStep()
	}
	return lp.Interrupted
}

// tolerance is how far a bound may lie above the point's value when the solve ends.
func (r *relaxation) tolerance(goal lp.Goal, bound float64) float64 {
	least := exactness * r.view.Tolerance() / r.view.unit
	if math.IsInf(goal.Cutoff, -1) {
		return least
	}
	return max(least, max(goal.Slack, leastSlack)*(bound-goal.Cutoff))
}

func (r *relaxation) verdict(b *bundle, goal lp.Goal, spent bool) (status lp.Status, ended bool) {
	switch {
	case r.bound < 0 && r.bound <= goal.Cutoff:
		return lp.Infeasible, true
	case r.bound <= goal.Cutoff:
		return lp.CutOff, true
	case !spent && r.bound-b.value > r.tolerance(goal, r.bound):
		return 0, false
	case goal.Slack > 0:
		return lp.NearOptimal, true
	}
	return lp.Optimal, true
}

// price turns the bundle's duals into multipliers, bounds the whole node with them, and lists sites that should join the core.
func (r *relaxation) price(ctx context.Context, b *bundle) (entering []int) {
	view, domain := r.view, b.domain
	r.level, r.balls = slices.Clone(b.mergedThresholds(mergeError*max(b.gap, 0))), b.program.BallDuals()
	vec.Axpy(r.level, 1, b.floor)
	var mixture lp.Mixture
	for k, weight := range b.weights {
		r.held[k].weight = weight
		if weight > 0 {
			mixture.Rivals, mixture.Weights = append(mixture.Rivals, r.held[k].Rival), append(mixture.Weights, weight)
		}
	}
	score := make([]float64, view.Sites())
	constant := view.score(ctx, b.footing, domain.Sites, r.level, mixture, score)
	r.bound = lp.NewBound(domain, view.Budget, lp.Multipliers{Balls: r.balls}, constant, score).Value
	r.promising, entering = b.bestSites(score)
	return entering
}

func (r *relaxation) retireIdleCuts() {
	for k := range r.held {
		r.held[k].idle++
		if r.held[k].weight > 0 {
			r.held[k].idle = 0
		}
	}
	r.held = slices.DeleteFunc(r.held, func(held heldCut) bool { return held.idle > cutPatience })
}
