package qp

import (
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// A probe's fine for a unit of x is probePrice times the node's gap, and it takes at most probePivots.
const probePrice, probePivots = 4, 40

// Probe estimates how far the solved program's objective would fall in a child's domain, for strong branching.
// The sites that the child drops are fined, and its new ball is paid for the first unit of x, so the search for the
// new optimum can start at the old one.
func (p *Program) Probe(child *lp.Domain, gap float64) float64 {
	if p.probe == nil {
		p.probe = new(Program)
	}
	twin, price := p.probe, probePrice*gap
	twin.copyFrom(p)
	before, fines := twin.Objective(), make([]float64, len(p.Z))
	for k, j := range p.Sites {
		if !child.Live[j] {
			fines[FirstX+k] = price
		}
	}
	if len(child.Balls) > len(p.Balls) {
		ball := &Row{Coefficients: make([]float64, len(p.Z)), Limit: 1}
		for k, j := range p.Sites {
			if _, inside := slices.BinarySearch(child.Balls[len(p.Balls)], j); inside && child.Live[j] {
				ball.Coefficients[FirstX+k], fines[FirstX+k] = 1, -price
			}
		}
		twin.rows, before = append(twin.rows, ball), before+price
	}
	vec.Axpy(twin.gradient, 1, fines)
	twin.iterate(probePivots)
	vec.Axpy(twin.gradient, -1, fines)
	return before - twin.Objective() + vec.Dot(fines, twin.Z)
}

// Screen is Probe without a pivot. It keeps the active set as it is, and only moves
// the ball's total x, against which the KKT system's inverse gives the curvature at once.
func (p *Program) Screen(child *lp.Domain, gap float64) float64 {
	var members []int // of the ball, as unknowns
	mass, opens := 0.0, len(child.Balls) > len(p.Balls)
	for k, u := range p.unknowns {
		if u.variable < FirstX {
			continue
		}
		j := p.Sites[u.variable-FirstX]
		inside := !child.Live[j]
		if opens {
			_, inside = slices.BinarySearch(child.Balls[len(p.Balls)], j)
		}
		if inside {
			members, mass = append(members, k), mass+p.Z[u.variable]
		}
	}
	if opens {
		mass = max(1-mass, 0)
	}
	freedom := 0.0
	for _, a := range members {
		for _, b := range members {
			freedom += p.inverse.rows[a][b]
		}
	}
	return min(mass*mass/2/max(freedom, leastFreedom), mass*probePrice*gap)
}

func (p *Program) copyFrom(other *Program) {
	p.Hessian, p.Centre, p.Upper = other.Hessian, other.Centre, other.Upper
	p.Z, p.gradient = append(p.Z[:0], other.Z...), append(p.gradient[:0], other.gradient...)
	p.rows, p.unknowns = append(p.rows[:0], other.rows...), append(p.unknowns[:0], other.unknowns...)
	p.step = vec.Zeros(p.step, len(p.Z))
	p.inverse.copyFrom(&other.inverse)
}
