package huff

import (
	"context"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// Probe implements lp.Prober. It asks the last solve's model alone, and looks at no customer again.
// The sites that the domain drops are fined, and its new ball is paid for the first unit of x, so the search for the
// model's new optimum can start at the old one.
func (r *relaxation) Probe(_ context.Context, domain *lp.Domain, cutoff float64) float64 {
	b := r.solved
	if b == nil {
		return 0
	}
	if !b.probed {
		b.widen(slices.DeleteFunc(domain.LiveAmong(r.promising), b.has))
		b.findStep()
		b.probed = true
	}
	p, price := &b.probe, probePrice*(r.bound-cutoff/r.view.unit)
	p.copyFrom(&b.program)
	before, fines := p.objective(), make([]float64, len(p.z))
	ball := &row{coefficients: make([]float64, len(p.z)), limit: 1}
	for k, j := range b.sites {
		if !domain.Live[j] {
			fines[firstX+k] = price
		}
	}
	if len(domain.Balls) > len(b.inBall) {
		for k, j := range b.sites {
			if _, inside := slices.BinarySearch(domain.Balls[len(b.inBall)], j); inside && domain.Live[j] {
				ball.coefficients[firstX+k], fines[firstX+k] = 1, -price
			}
		}
		p.rows, before = append(p.rows, ball), before+price
	}
	vec.Axpy(p.gradient, 1, fines)
	p.iterate(probeSteps)
	vec.Axpy(p.gradient, -1, fines)
	return r.view.unit * (before - p.objective() + vec.Dot(fines, p.z))
}

func (p *program) copyFrom(other *program) {
	p.hessian, p.centre, p.upper = other.hessian, other.centre, other.upper
	p.z, p.gradient = append(p.z[:0], other.z...), append(p.gradient[:0], other.gradient...)
	p.rows, p.unknowns = append(p.rows[:0], other.rows...), append(p.unknowns[:0], other.unknowns...)
	p.step = zeros(p.step, len(p.z))
	p.inverse.copyFrom(&other.inverse)
}

// objective is the model's value at z: η, less the curvature's toll.
func (p *program) objective() float64 {
	return p.z[etaVariable] - (vec.Dot(p.z[firstX:], p.gradient[firstX:])-vec.Dot(p.centre[firstX:], p.gradient[firstX:]))/2
}
