package newton

import (
	"context"
	"math"
	"slices"
	"sync"

	"firstmover/engine/lp"
	"firstmover/engine/lp/qp"
	"firstmover/engine/lp/tiled"
)

// shared is what all nodes of one search have in common.
type shared struct {
	*tiled.Market
	bestCustomer []int // by site: the one that it attracts most, in the tiling's order
	spare        sync.Pool
}

// solver takes the steps of one node. Between nodes it holds little more than a point, so open nodes are cheap.
type solver struct {
	*shared
	core   []coreSite
	point  lp.Point // the core's, at the end of the last solve
	rows   tiled.Rows
	score  []float64   // by site, as last priced, here or in a parent; nil before the first pricing
	best   tiled.Duals // of the lowest bound seen in the node
	pivots int         // of the last solve's programs
	*workspace
}

// workspace is the memory of a node's solves and probes.
type workspace struct {
	model
	domain   *lp.Domain
	duals    tiled.Duals
	pricings int
}

func (s *solver) release() {
	if s.workspace != nil {
		s.spare.Put(s.workspace)
		s.workspace = nil
	}
}

// solve takes steps until the goal is met. It returns Failed where only the simplex can go further.
func (s *solver) solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.begin(ctx, domain)
	cutoff := goal.Cutoff * s.Scale
	for step := 0; ctx.Err() == nil; step++ {
		s.renewCore()
		solved := s.model.solve(s.core, s.rows, domain)
		s.pivots += s.program.Pivots
		if !solved {
			return lp.Failed
		}
		s.takeDuals()
		enough := s.goodEnough(cutoff, goal.Slack, step)
		s.price(ctx, enough)
		switch {
		case ctx.Err() != nil:
		case s.best.Bound < cutoff-tiled.Noise:
			return lp.CutOff
		case s.best.Bound <= enough:
			return s.end(cutoff)
		default:
			s.move(step > 0) // the first step must be whole, to come into the domain
		}
	}
	return lp.Interrupted
}

func (s *solver) begin(ctx context.Context, domain *lp.Domain) {
	width := cutWindow
	if s.workspace == nil {
		s.workspace, width = s.spare.Get().(*workspace), childWindow
		s.score, s.pricings = slices.Clone(s.score), 0
	}
	s.domain = domain
	s.fit(pointOf(s.core), s.rows, width)
	if s.score == nil {
		s.score = make([]float64, s.Firm.Sites())
		s.multipliers(s.duals.U, s.rows)
		s.Score(ctx, s.score, &tiled.Duals{Rows: s.rows, U: s.duals.U, Reach: s.low}, nil, domain.Sites)
	}
}

// takeDuals takes λ and ν from the program, and the multipliers that it expects after its step.
func (s *solver) takeDuals() {
	d := &s.duals
	for y, cut := range s.cuts {
		s.rows[y].Weight = cut.Dual
	}
	d.Rows, d.Balls = s.rows, s.program.BallDuals()
	s.multipliers(d.U, s.rows)
	s.addStep(d.U)
	for i, low := range s.low {
		d.Reach[i] = max(multiplierReach*low, s.Floor[i])
	}
	for i, least := range s.Worth(s.scratch, s.rows, s.Tiling.All, d.Reach) {
		d.U[i] = max(d.U[i], least)
	}
}

// goodEnough is the bound at which the solve may end.
func (s *solver) goodEnough(cutoff, slack float64, step int) float64 {
	objective := s.program.Objective()
	switch {
	case step >= maxSteps:
		return math.Inf(1)
	case s.width >= settledWindow, objective <= cutoff && step < pruningSteps:
		return cutoff
	}
	return max(cutoff, objective+max(boundTolerance, slack*(objective-cutoff)))
}

// price scores the core and a sample of the other sites. If those leave the bound low enough, it scores the rest too.
func (s *solver) price(ctx context.Context, enough float64) {
	d, inCore := &s.duals, s.inCore()
	s.pricings++
	sample, rest := make([]int, 0, len(s.core)+len(s.score)/pricingStride), make([]int, 0, len(s.domain.Sites))
	for k, j := range s.domain.Sites {
		if inCore[j] || (k+s.pricings)%pricingStride == 0 || len(s.domain.Sites) < 2*len(s.core) {
			sample = append(sample, j)
		} else {
			rest = append(rest, j)
		}
	}
	s.Score(ctx, s.score, d, s.domain.Balls, sample)
	if atLeast, _ := s.Bound(s.score, d, sample); atLeast > enough && len(rest) > 0 {
		return
	}
	s.Score(ctx, s.score, d, s.domain.Balls, rest)
	d.Bound, _ = s.Bound(s.score, d, s.domain.Sites)
	if d.Bound < s.best.Bound && ctx.Err() == nil {
		s.best = d.Clone()
	}
}

// move takes the step, and fits the windows there. If the slope has then turned
// against the step by more than it was for it, it may go back to where a secant puts the top.
func (s *solver) move(mayGoBack bool) {
	width := s.nextWidth()
	s.fit(s.advance(1), s.rows, width)
	if !mayGoBack {
		return
	}
	s.multipliers(s.duals.U, s.rows)
	if before, after := s.program.Curvature(), s.slope(s.duals.U, s.rows); before > 0 && after < -before {
		s.fit(s.advance(max(before/(before-after), minStepLength)), s.rows, width)
	}
}

// advance puts the core this far along the step.
func (s *solver) advance(length float64) lp.Point {
	for k := range s.core {
		s.core[k].mass = s.program.Centre[qp.FirstX+k] + length*s.step(k)
	}
	return pointOf(s.core)
}

// end takes the last step. A smoothed point is never quite a plan, nor its bound quite the LP's, so either is left to the simplex.
func (s *solver) end(cutoff float64) lp.Status {
	s.point = s.advance(1)
	fractional := slices.ContainsFunc(s.point.Mass, func(x float64) bool { return x > minWindow && x < 1-minWindow })
	if gap := s.best.Bound - cutoff; !fractional || gap < leastGap || math.IsInf(gap, 0) {
		return lp.Failed
	}
	s.rows = s.rows.Retire(rowPatience)
	return lp.NearOptimal
}
