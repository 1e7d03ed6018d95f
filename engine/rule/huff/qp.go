package huff

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
)

// The variables of a quadratic program are η, the amount σ by which the balls may be missed, and then the core's x.
const etaVariable, missVariable, firstX = 0, 1, 2

const (
	// missPenalty is the price of σ. It is so high that a node whose balls cannot be met gets a bound below 0.
	missPenalty = 1e3
	// pivotTolerance is the rate, for a step of length 1, at which a constraint is approached only by rounding.
	pivotTolerance = 1e-11
	// dualTolerance is how far a dual may be on the wrong side of 0.
	dualTolerance = 1e-13
	// shortestStep is the length of a step that is only rounding.
	shortestStep = 1e-13
)

// row is the constraint coefficients·z ≤ limit.
type row struct {
	coefficients []float64
	limit        float64
	dual         float64
}

func (r *row) slack(z []float64) float64 { return r.limit - vec.Dot(r.coefficients, z) }

// program finds a Newton step: it minimises ½·(z − centre)ᵀH(z − centre) − η + missPenalty·σ
// subject to the rows and 0 ≤ z ≤ upper, where η is free. It is a primal active-set method (Nocedal and Wright, 16.5).
// Few sites are fractional, so each iteration solves its small KKT system afresh.
type program struct {
	hessian   func(variable int) []float64 // a column of H; only those of sites that move are asked for
	centre, z []float64
	upper     []float64
	rows      []*row // the first is the budget, an equation

	working  []*row
	free     []int
	gradient []float64
	step     []float64
	system   linearSystem
}

// solve starts from z, which must be feasible and meet the working rows, which must be
// independent. It leaves a feasible z and the rows' duals, optimal unless rounding got in the way.
func (p *program) solve(working []*row) {
	p.begin(working)
	for range 10 * (len(p.z) + len(p.rows)) {
		solved := p.findStep()
		if !solved {
			return
		}
		blocked := p.takeStep()
		if blocked {
			continue
		}
		released := p.release()
		if !released {
			return
		}
	}
}

func (p *program) begin(working []*row) {
	n := len(p.z)
	p.working, p.free = append(p.working[:0], working...), append(p.free[:0], etaVariable)
	p.gradient, p.step = zeros(p.gradient, n), zeros(p.step, n)
	p.gradient[etaVariable], p.gradient[missVariable] = -1, missPenalty
	for v := missVariable; v < n; v++ {
		if p.z[v] > 0 && p.z[v] < p.upper[v] {
			p.free = append(p.free, v)
		}
		if p.z[v] != p.centre[v] {
			vec.Axpy(p.gradient, p.z[v]-p.centre[v], p.hessian(v))
		}
	}
	if p.free[len(p.free)-1] < firstX { // the budget's row needs a site
		p.free = append(p.free, firstX+slices.Index(p.z[firstX:], 1))
	}
}

// findStep solves for the optimum on the working rows, and for their duals there.
func (p *program) findStep() (solved bool) {
	free, s := len(p.free), &p.system
	s.reset(free + len(p.working))
	for a, v := range p.free {
		equation := s.equation(a)
		if v != etaVariable {
			column := p.hessian(v)
			for b, other := range p.free {
				equation[b] = column[other]
			}
		}
		for b, r := range p.working {
			equation[free+b], s.equation(free + b)[a] = r.coefficients[v], r.coefficients[v]
		}
		equation[s.size] = -p.gradient[v]
	}
	solution := s.solve()
	if solution == nil {
		return false
	}
	clear(p.step)
	if free > len(p.working) { // or else z is a vertex
		for a, v := range p.free {
			p.step[v] = solution[a]
		}
	}
	for _, r := range p.rows {
		r.dual = 0
	}
	for b, r := range p.working {
		r.dual = solution[free+b]
	}
	return true
}

// takeStep goes as far as the first constraint in the way, which joins the working set.
func (p *program) takeStep() (blocked bool) {
	size := 0.0
	for _, v := range p.free {
		size = max(size, math.Abs(p.step[v]))
	}
	if size < shortestStep {
		return false
	}
	length, variable, blocker := p.ratioTest(pivotTolerance * size)
	p.z[etaVariable] += length * p.step[etaVariable]
	for _, v := range p.free[1:] {
		p.z[v] = max(0, min(p.z[v]+length*p.step[v], p.upper[v]))
		vec.Axpy(p.gradient, length*p.step[v], p.hessian(v))
	}
	switch {
	case blocker != nil:
		p.working = append(p.working, blocker)
	case variable != etaVariable:
		p.z[variable] = math.Round(p.z[variable])
		p.free = slices.DeleteFunc(p.free, func(v int) bool { return v == variable })
	default:
		return false
	}
	return true
}

// ratioTest finds what stops the step first: a row, or else a variable's bound, or else nothing, for which it names η.
func (p *program) ratioTest(leastRate float64) (length float64, variable int, blocker *row) {
	length = 1
	for _, v := range p.free[1:] {
		rate, room := p.step[v], p.upper[v]-p.z[v]
		if rate < 0 {
			rate, room = -rate, p.z[v]
		}
		if rate > leastRate && room < length*rate {
			length, variable = room/rate, v
		}
	}
	for _, r := range p.rows[1:] {
		rate := vec.Dot(r.coefficients, p.step)
		if rate <= leastRate || slices.Contains(p.working, r) {
			continue
		}
		if room := max(0, r.slack(p.z)); room < length*rate {
			length, blocker = room/rate, r
		}
	}
	return length, variable, blocker
}

// release lets go of the row or bound whose dual is most wrong, if there is one.
func (p *program) release() (released bool) {
	reduced := p.step
	copy(reduced, p.gradient)
	worst, variable, place := dualTolerance, etaVariable, 0
	for b, r := range p.working {
		vec.Axpy(reduced, r.dual, r.coefficients)
		if b > 0 && -r.dual > worst {
			worst, place = -r.dual, b
		}
	}
	for _, v := range p.free {
		reduced[v] = 0
	}
	for v, cost := range reduced {
		if p.z[v] == 0 {
			cost = -cost
		}
		if cost > worst && p.upper[v] > 0 {
			worst, variable = cost, v
		}
	}
	switch {
	case variable != etaVariable:
		p.free = append(p.free, variable)
	case place > 0:
		p.working = slices.Delete(p.working, place, place+1)
	default:
		return false
	}
	return true
}

// zeros is a slice of n zeros, in the given room if that is enough.
func zeros(room []float64, n int) []float64 {
	room = slices.Grow(room[:0], n)[:n]
	clear(room)
	return room
}
