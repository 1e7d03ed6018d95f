package qp

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

const (
	// pivotTolerance is the rate, for a step of length 1 or less, at which a constraint is approached only by rounding.
	pivotTolerance = 1e-11
	// leastFreedom is how far a unit of force must move a constraint for it to count as independent of the tight rows.
	leastFreedom = 1e-10
	// dualTolerance is how far a dual may be on the wrong side of 0.
	dualTolerance = 1e-13
	// shortestStep is the length of a step that is only rounding.
	shortestStep = 1e-13
)

// unknown is one of the KKT system's: the dual of a row that is held tight, or else the step of a variable that is not at a bound.
type unknown struct {
	row      *Row
	variable int
}

// solveFrom starts from Z, which must be feasible and meet the tight rows, which must be independent.
func (p *Program) solveFrom(tight []*Row) {
	n := len(p.Z)
	p.gradient, p.step = vec.Zeros(p.gradient, n), vec.Zeros(p.step, n)
	p.gradient[Eta], p.gradient[Miss] = -1, MissPenalty
	p.unknowns = append(p.unknowns[:0], unknown{variable: Eta})
	for v := Miss; v < n; v++ {
		if p.Z[v] > 0 && p.Z[v] < p.Upper[v] {
			p.unknowns = append(p.unknowns, unknown{variable: v})
		}
		if p.Z[v] != p.Centre[v] {
			vec.Axpy(p.gradient, p.Z[v]-p.Centre[v], p.Hessian(v))
		}
	}
	if p.unknowns[len(p.unknowns)-1].variable < FirstX { // the budget's row needs a site
		p.unknowns = append(p.unknowns, unknown{variable: FirstX + slices.Index(p.Z[FirstX:], 1)})
	}
	for _, r := range p.rows {
		r.Dual = 0
	}
	for _, r := range tight {
		p.unknowns = append(p.unknowns, unknown{row: r})
	}
	regular := p.refactor()
	if regular {
		p.iterate(10 * (len(p.Z) + len(p.rows)))
	}
}

func (p *Program) iterate(limit int) {
	for range limit {
		p.Pivots++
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
func (p *Program) equation(entries []float64, of unknown) {
	var column []float64
	if of.row != nil {
		column = of.row.Coefficients
	} else {
		column = p.Hessian(of.variable)
	}
	for k, other := range p.unknowns {
		switch {
		case other.row == nil:
			entries[k] = column[other.variable]
		case of.row == nil:
			entries[k] = other.row.Coefficients[of.variable]
		default:
			entries[k] = 0
		}
	}
}

func (p *Program) refactor() (regular bool) {
	p.inverse.resize(len(p.unknowns))
	for k, u := range p.unknowns {
		p.equation(p.inverse.rows[k], u)
	}
	return p.inverse.invert()
}

// toggle takes an unknown into the system, or out of it.
func (p *Program) toggle(u unknown) (regular bool) {
	var trusted bool
	if k, last := slices.Index(p.unknowns, u), len(p.unknowns)-1; k >= 0 {
		p.unknowns[k] = p.unknowns[last]
		p.unknowns = p.unknowns[:last]
		trusted = p.inverse.remove(k)
	} else {
		p.unknowns, p.room = append(p.unknowns, u), vec.Zeros(p.room, last+2)
		p.equation(p.room, u)
		trusted = p.inverse.border(p.room)
	}
	return trusted || p.refactor()
}

// reducedCosts is the gradient of the Lagrangian. It is valid until the next step.
func (p *Program) reducedCosts() []float64 {
	copy(p.step, p.gradient)
	for _, u := range p.unknowns {
		if u.row != nil {
			vec.Axpy(p.step, u.row.Dual, u.row.Coefficients)
		}
	}
	return p.step
}

// findStep solves for the optimum on the tight rows, and for their duals there. It works from the residuals, so errors do not add up.
func (p *Program) findStep() {
	reduced, tight := p.reducedCosts(), 0
	p.room = vec.Zeros(p.room, len(p.unknowns))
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
			u.row.Dual += change
		} else if !isVertex {
			p.step[u.variable] = change
		}
	}
}

// takeStep goes as far as the first constraint in the way.
func (p *Program) takeStep() (blocker unknown, blocked bool) {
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
	p.Z[Eta] += length * p.step[Eta]
	for _, u := range p.unknowns {
		if v := u.variable; v != Eta {
			p.Z[v] = lp.Clamp(p.Z[v]+length*p.step[v], 0, p.Upper[v])
			vec.Axpy(p.gradient, length*p.step[v], p.Hessian(v))
		}
	}
	if blocker.variable != Eta {
		p.Z[blocker.variable] = math.Round(p.Z[blocker.variable])
	}
	return blocker, length < 1
}

// isImplied reports whether the tight rows already hold a constraint, so that only rounding can approach it. That is
// common: where replies differ in regions far apart, their cuts are sums and differences of one another.
func (p *Program) isImplied(u unknown) bool {
	if u.row == nil {
		k := slices.Index(p.unknowns, u)
		product := p.inverse.rows[k]
		return product[k] <= leastFreedom*math.Sqrt(vec.Dot(product, product))
	}
	p.room = vec.Zeros(p.room, len(p.unknowns))
	p.equation(p.room, u)
	product := p.inverse.times(p.room)
	return vec.Dot(product, p.room) <= leastFreedom*math.Sqrt(vec.Dot(product, product))
}

// ratioTest finds the row, or the variable at a bound, that stops the step first.
func (p *Program) ratioTest(leastRate float64) (length float64, blocker unknown) {
	length = 1
	for _, u := range p.unknowns {
		v := u.variable
		rate, room := p.step[v], p.Upper[v]-p.Z[v]
		if rate < 0 {
			rate, room = -rate, p.Z[v]
		}
		if v != Eta && rate > leastRate && room < length*rate && !slices.Contains(p.implied, u) {
			length, blocker = room/rate, u
		}
	}
	for _, r := range p.rows[1:] {
		rate := vec.Dot(r.Coefficients, p.step)
		if rate <= leastRate || slices.Contains(p.unknowns, unknown{row: r}) {
			continue
		}
		if room := max(0, r.Slack(p.Z)); room < length*rate && !slices.Contains(p.implied, unknown{row: r}) {
			length, blocker = room/rate, unknown{row: r}
		}
	}
	return length, blocker
}

// mostWrong finds the tight row or the bound whose dual is farthest on the wrong side of 0.
func (p *Program) mostWrong() (wrong unknown, found bool) {
	reduced, worst := p.reducedCosts(), dualTolerance
	for _, u := range p.unknowns {
		if u.row == nil {
			reduced[u.variable] = 0
		} else if u.row != p.rows[0] && -u.row.Dual > worst {
			worst, wrong = -u.row.Dual, u
		}
	}
	for v, cost := range reduced {
		if p.Z[v] == 0 {
			cost = -cost
		}
		if cost > worst && p.Upper[v] > 0 {
			worst, wrong = cost, unknown{variable: v}
		}
	}
	if wrong.row != nil {
		wrong.row.Dual = 0
	}
	return wrong, worst > dualTolerance
}
