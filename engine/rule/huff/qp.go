package huff

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// The variables of a quadratic program are η, the amount σ by which the balls may be missed, and then the core's x.
const etaVariable, missVariable, firstX = 0, 1, 2

const (
	// missPenalty is the price of σ. It is so high that a node whose balls cannot be met gets a bound below 0.
	missPenalty = 1e3
	// pivotTolerance is the rate, for a step of length 1 or less, at which a constraint is approached only by rounding.
	pivotTolerance = 1e-11
	// leastFreedom is how far a unit of force must move a constraint for it to count as independent of the tight rows.
	leastFreedom = 1e-10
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
// subject to the rows and 0 ≤ z ≤ upper, where η is free. It is a primal active-set method.
// Few sites are fractional, so the KKT system is small, and its inverse is kept whole.
type program struct {
	hessian   func(variable int) []float64 // a column of H; only those of sites that move are asked for
	centre, z []float64
	upper     []float64
	rows      []*row // the first is the budget, an equation

	unknowns []unknown
	implied  []unknown
	inverse  inverse
	gradient []float64
	step     []float64
	room     []float64
}

// unknown is one of the KKT system's: the dual of a row that is held tight, or else the step of a variable that is not at a bound.
type unknown struct {
	row      *row
	variable int
}

// solve starts from z, which must be feasible and meet the tight rows, which must be
// independent. It leaves a feasible z and the rows' duals, optimal unless rounding got in the way.
func (p *program) solve(tight []*row) {
	n := len(p.z)
	p.gradient, p.step = zeros(p.gradient, n), zeros(p.step, n)
	p.gradient[etaVariable], p.gradient[missVariable] = -1, missPenalty
	p.unknowns = append(p.unknowns[:0], unknown{variable: etaVariable})
	for v := missVariable; v < n; v++ {
		if p.z[v] > 0 && p.z[v] < p.upper[v] {
			p.unknowns = append(p.unknowns, unknown{variable: v})
		}
		if p.z[v] != p.centre[v] {
			vec.Axpy(p.gradient, p.z[v]-p.centre[v], p.hessian(v))
		}
	}
	if p.unknowns[len(p.unknowns)-1].variable < firstX { // the budget's row needs a site
		p.unknowns = append(p.unknowns, unknown{variable: firstX + slices.Index(p.z[firstX:], 1)})
	}
	for _, r := range p.rows {
		r.dual = 0
	}
	for _, r := range tight {
		p.unknowns = append(p.unknowns, unknown{row: r})
	}
	regular := p.refactor()
	if regular {
		p.iterate(10 * (len(p.z) + len(p.rows)))
	}
}

func (p *program) iterate(limit int) {
	for range limit {
		p.findStep()
		changed, blocked := p.takeStep()
		if !blocked {
			var found bool
			changed, found = p.mostWrong()
			if !found {
				return
			}
		}
		regular := p.toggle(changed)
		if !regular {
			return
		}
	}
}

// equation writes an unknown's row of the KKT matrix.
func (p *program) equation(entries []float64, of unknown) {
	var column []float64
	if of.row != nil {
		column = of.row.coefficients
	} else {
		column = p.hessian(of.variable)
	}
	for k, other := range p.unknowns {
		switch {
		case other.row == nil:
			entries[k] = column[other.variable]
		case of.row == nil:
			entries[k] = other.row.coefficients[of.variable]
		default:
			entries[k] = 0
		}
	}
}

func (p *program) refactor() (regular bool) {
	p.inverse.resize(len(p.unknowns))
	for k, u := range p.unknowns {
		p.equation(p.inverse.rows[k], u)
	}
	return p.inverse.invert()
}

// toggle takes an unknown into the system, or out of it.
func (p *program) toggle(u unknown) (regular bool) {
	var trusted bool
	if k, last := slices.Index(p.unknowns, u), len(p.unknowns)-1; k >= 0 {
		p.unknowns[k] = p.unknowns[last]
		p.unknowns = p.unknowns[:last]
		trusted = p.inverse.remove(k)
	} else {
		p.unknowns, p.room = append(p.unknowns, u), zeros(p.room, last+2)
		p.equation(p.room, u)
		trusted = p.inverse.border(p.room)
	}
	return trusted || p.refactor()
}

// reducedCosts is the gradient of the Lagrangian. It is valid until the next step.
func (p *program) reducedCosts() []float64 {
	copy(p.step, p.gradient)
	for _, u := range p.unknowns {
		if u.row != nil {
			vec.Axpy(p.step, u.row.dual, u.row.coefficients)
		}
	}
	return p.step
}

// findStep solves for the optimum on the tight rows, and for their duals there. It works from the residuals, so errors do not add up.
func (p *program) findStep() {
	reduced, tight := p.reducedCosts(), 0
	p.room = zeros(p.room, len(p.unknowns))
	for k, u := range p.unknowns {
		if u.row == nil {
			p.room[k] = -reduced[u.variable]
		} else {
			tight++
		}
	}
	clear(p.step)
	isVertex := 2*tight == len(p.unknowns)
	for k, change := range p.inverse.times(p.room) {
		if u := p.unknowns[k]; u.row != nil {
			u.row.dual += change
		} else if !isVertex {
			p.step[u.variable] = change
		}
	}
}

// takeStep goes as far as the first constraint in the way.
func (p *program) takeStep() (blocker unknown, blocked bool) {
	size := math.Sqrt(vec.Dot(p.step, p.step))
	if !(size > shortestStep) {
		return blocker, false
	}
	leastRate := pivotTolerance * max(size, 1)
	p.implied = p.implied[:0]
	length, blocker := p.ratioTest(leastRate)
	for length < 1 && p.isImplied(blocker) {
		p.implied = append(p.implied, blocker)
		length, blocker = p.ratioTest(leastRate)
	}
	p.z[etaVariable] += length * p.step[etaVariable]
	for _, u := range p.unknowns {
		if v := u.variable; v != etaVariable {
			p.z[v] = lp.Clamp(p.z[v]+length*p.step[v], 0, p.upper[v])
			vec.Axpy(p.gradient, length*p.step[v], p.hessian(v))
		}
	}
	if blocker.variable != etaVariable {
		p.z[blocker.variable] = math.Round(p.z[blocker.variable])
	}
	return blocker, length < 1
}

// isImplied reports whether the tight rows already hold a constraint, so that only rounding can approach it. That is
// common: where replies differ in regions far apart, their cuts are sums and differences of one another.
func (p *program) isImplied(u unknown) bool {
	p.room = zeros(p.room, len(p.unknowns))
	if u.row == nil {
		p.room[slices.Index(p.unknowns, u)] = 1
	} else {
		p.equation(p.room, u)
	}
	product := p.inverse.times(p.room)
	return vec.Dot(product, p.room) <= leastFreedom*math.Sqrt(vec.Dot(product, product))
}

// ratioTest finds the row, or the variable at a bound, that stops the step first.
func (p *program) ratioTest(leastRate float64) (length float64, blocker unknown) {
	length = 1
	for _, u := range p.unknowns {
		v := u.variable
		rate, room := p.step[v], p.upper[v]-p.z[v]
		if rate < 0 {
			rate, room = -rate, p.z[v]
		}
		if v != etaVariable && rate > leastRate && room < length*rate && !slices.Contains(p.implied, u) {
			length, blocker = room/rate, u
		}
	}
	for _, r := range p.rows[1:] {
		rate := vec.Dot(r.coefficients, p.step)
		if rate <= leastRate || slices.Contains(p.unknowns, unknown{row: r}) {
			continue
		}
		if room := max(0, r.slack(p.z)); room < length*rate && !slices.Contains(p.implied, unknown{row: r}) {
			length, blocker = room/rate, unknown{row: r}
		}
	}
	return length, blocker
}

// mostWrong finds the tight row or the bound whose dual is farthest on the wrong side of 0.
func (p *program) mostWrong() (wrong unknown, found bool) {
	reduced, worst := p.reducedCosts(), dualTolerance
	for _, u := range p.unknowns {
		if u.row == nil {
			reduced[u.variable] = 0
		} else if u.row != p.rows[0] && -u.row.dual > worst {
			worst, wrong = -u.row.dual, u
		}
	}
	for v, cost := range reduced {
		if p.z[v] == 0 {
			cost = -cost
		}
		if cost > worst && p.upper[v] > 0 {
			worst, wrong = cost, unknown{variable: v}
		}
	}
	if wrong.row != nil {
		wrong.row.dual = 0
	}
	return wrong, worst > dualTolerance
}

// zeros is a slice of n zeros, in the given room if that is enough.
func zeros(room []float64, n int) []float64 {
	room = slices.Grow(room[:0], n)[:n]
	clear(room)
	return room
}
