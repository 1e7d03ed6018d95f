// Package qp solves the quadratic program of one Newton step, on a few sites of a node:
//
//	max η − ½·(x − centre)ᵀH(x − centre) − MissPenalty·σ
//
// subject to the budget, some cuts η ≤ constant + gain·x, and Σ_{j∈b} x_j ≥ 1 − σ for each ball b.
// With σ, every x that spends the budget is a feasible start. Amounts are for a total demand of 1.
//
// It is a primal active-set method. Few sites are fractional, so the KKT system is small, and its inverse is kept whole.
//
// The package is not public.
package qp

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// The variables are η, σ, and then each site's x.
const Eta, Miss, FirstX = 0, 1, 2

const (
	// MissPenalty is the price of σ. It is so high that a node whose balls cannot be met gets a bound below 0.
	MissPenalty = 1e3
	// LeastMass is the x that can be told from none.
	LeastMass = 1e-12
)

// Row is the constraint Coefficients·z ≤ Limit.
type Row struct {
	Coefficients []float64
	Limit        float64
	Dual         float64
}

// Slack is how far a point is from the limit.
func (r *Row) Slack(z []float64) float64 { return r.Limit - vec.Dot(r.Coefficients, z) }

// Program is the problem and its last solution. The zero value is ready for Reset.
type Program struct {
	Sites            []int                        // site k is variable FirstX + k
	Centre, Z, Upper []float64                    // by variable; Z is the start, and then the solution
	Hessian          func(variable int) []float64 // a column of H; only those of sites that move are asked for
	Balls            []Row                        // by ball of the domain
	Pivots           int                          // of the last Solve

	domain *lp.Domain
	budget Row
	rows   []*Row // the first is the budget, an equation

	unknowns []unknown
	implied  []unknown
	inverse  inverse
	gradient []float64
	step     []float64
	room     []float64
	probe    *Program
}

// Reset begins a program of no sites.
func (p *Program) Reset(domain *lp.Domain, budget int) {
	p.domain, p.Sites = domain, p.Sites[:0]
	p.Centre, p.Z = vec.Zeros(p.Centre, FirstX), vec.Zeros(p.Z, FirstX)
	p.Upper = append(p.Upper[:0], math.Inf(1), 2) // σ never passes 1
	p.budget = Row{Coefficients: vec.Zeros(p.budget.Coefficients, FirstX), Limit: float64(budget)}
	p.Balls = slices.Grow(p.Balls[:0], len(domain.Balls))[:len(domain.Balls)]
	for b, old := range p.Balls {
		p.Balls[b] = Row{Coefficients: append(old.Coefficients[:0], 0, -1), Limit: -1} // of η and σ
	}
}

// Add gives a site its variable, from 0 to a whole number, or fixed at 0 if the site is not live.
func (p *Program) Add(site int, centre, upper float64) {
	if !p.domain.Live[site] {
		upper = 0
	}
	p.Sites, p.Upper = append(p.Sites, site), append(p.Upper, upper)
	p.Centre, p.Z = append(p.Centre, centre), append(p.Z, min(centre, upper))
	p.budget.Coefficients = append(p.budget.Coefficients, 1)
	for b, ball := range p.domain.Balls {
		coefficient := 0.0
		if _, inside := slices.BinarySearch(ball, site); inside {
			coefficient = -1
		}
		p.Balls[b].Coefficients = append(p.Balls[b].Coefficients, coefficient)
	}
}

// SpendBudget makes Z add up to the budget again, after sites have gone or rounding has crept in. It prefers fractional sites.
func (p *Program) SpendBudget() {
	left := p.budget.Slack(p.Z)
	for _, anySite := range []bool{false, true} {
		for v := FirstX; v < len(p.Z) && math.Abs(left) > LeastMass; v++ {
			if old := p.Z[v]; anySite || old > 0 && old < p.Upper[v] {
				p.Z[v] = lp.Clamp(old+left, 0, p.Upper[v])
				left -= p.Z[v] - old
			}
		}
	}
}

// Solve starts from Z, which must spend the budget. It leaves a feasible Z, and duals that
// are not negative and sum to 1 over the cuts. They are optimal unless rounding got in the way.
func (p *Program) Solve(cuts []*Row) {
	p.Pivots, p.rows = 0, append(append(p.rows[:0], &p.budget), cuts...)
	for b := range p.Balls {
		p.rows = append(p.rows, &p.Balls[b])
	}
	lowest, eta := Lowest(cuts, p.Z)
	ball, miss := p.farthestBall(p.Z)
	p.Z[Eta], p.Z[Miss] = eta, miss
	tight := []*Row{&p.budget, lowest}
	if ball != nil {
		tight = append(tight, ball)
	}
	p.solveFrom(tight)
	p.SpendBudget()
	p.normaliseDuals(cuts)
}

func (p *Program) normaliseDuals(cuts []*Row) {
	for _, r := range p.rows[1:] {
		r.Dual = lp.Clamp(r.Dual, 0, MissPenalty)
	}
	total := 0.0
	for _, cut := range cuts {
		total += cut.Dual
	}
	for _, cut := range cuts {
		cut.Dual /= total
	}
}

// Lowest is the cut that allows the least η at a point, and that η.
func Lowest(cuts []*Row, z []float64) (lowest *Row, eta float64) {
	for _, cut := range cuts {
		if allowed := z[Eta] + cut.Slack(z); lowest == nil || allowed < eta {
			lowest, eta = cut, allowed
		}
	}
	return lowest, eta
}

// farthestBall is the ball that a point misses by most, and by how much; or nil if it meets all.
func (p *Program) farthestBall(z []float64) (ball *Row, miss float64) {
	for b := range p.Balls {
		if short := z[Miss] - p.Balls[b].Slack(z); short > max(miss, lp.MassTolerance) {
			ball, miss = &p.Balls[b], short
		}
	}
	return ball, miss
}

// Missed is the most by which a point misses a ball.
func (p *Program) Missed(z []float64) float64 {
	_, miss := p.farthestBall(z)
	return miss
}

// PointAt lists the sites that are open at z.
func (p *Program) PointAt(z []float64) (x lp.Point) {
	for k, j := range p.Sites {
		if mass := z[FirstX+k]; mass > LeastMass {
			x.Add(j, mass)
		}
	}
	return x
}

// BallDuals is ν.
func (p *Program) BallDuals() (duals []float64) {
	for _, ball := range p.Balls {
		duals = append(duals, ball.Dual)
	}
	return duals
}

// Bound is the Lagrangian bound that the duals give the plans of the program's own sites.
func (p *Program) Bound(budget int) (bound float64) {
	score := make([]float64, len(p.Z))
	for _, r := range p.rows[1:] {
		if r.Dual != 0 {
			bound += r.Dual * r.Limit
			vec.Axpy(score, -r.Dual, r.Coefficients)
		}
	}
	top := vec.NewTopK(budget)
	for v := FirstX; v < len(score); v++ {
		if p.Upper[v] > 0 {
			top.Offer(v, score[v])
		}
	}
	return bound + vec.SumPositive(top.Scores)
}

// Curvature is (Z − Centre)ᵀH(Z − Centre), twice what the step pays for its length.
func (p *Program) Curvature() float64 {
	return vec.Dot(p.Z[FirstX:], p.gradient[FirstX:]) - vec.Dot(p.Centre[FirstX:], p.gradient[FirstX:])
}

// Objective is the program's at Z, where no ball is missed.
func (p *Program) Objective() float64 { return p.Z[Eta] - p.Curvature()/2 }
