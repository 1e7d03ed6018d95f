package huff

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// core is the few sites that a solve works on, with their excess over a footing.
type core struct {
	*footing
	sites  []int
	excess [][]float64
	rooms  [][]float64
}

func (c *core) reset(f *footing) { c.footing, c.sites, c.excess = f, c.sites[:0], c.excess[:0] }

func (c *core) add(site int) {
	k, m := len(c.sites), len(c.floor)
	if k == len(c.rooms) {
		c.rooms = append(c.rooms, nil)
	}
	c.rooms[k] = slices.Grow(c.rooms[k][:0], m)[:m]
	c.sites, c.excess = append(c.sites, site), append(c.excess, c.excessOf(site, c.rooms[k]))
}

// supply is that of the point which gives the sites this x.
func (c *core) supply(x []float64) (s supply) {
	inBall := make([]float64, 1+len(c.sure))
	for k, j := range c.sites {
		s.add(c.excess[k], x[k])
		inBall[c.ballOf[j]] += x[k]
	}
	for b, ball := range c.sure {
		s.add(ball.least, inBall[1+b]-1)
	}
	return s
}

// chooseCore takes the last point's sites, the promising ones, and as many more as it takes to meet the balls and spend the budget.
func (b *bundle) chooseCore() {
	p, domain := &b.program, b.domain
	p.centre, p.z = zeros(p.centre, firstX), zeros(p.z, firstX)
	p.upper = append(p.upper[:0], math.Inf(1), 2) // σ never passes 1
	budget := min(b.view.Budget, len(domain.Sites))
	b.budget = row{coefficients: make([]float64, firstX), limit: float64(budget)}
	b.inBall = b.inBall[:0]
	for range domain.Balls {
		b.inBall = append(b.inBall, row{coefficients: []float64{missVariable: -1}, limit: -1})
	}
	for _, j := range slices.Concat(b.point.Sites, domain.LiveAmong(b.promising)) {
		b.include(j)
	}
	copy(p.centre[firstX:], b.point.Mass)
	for _, ball := range domain.Balls {
		if live := domain.LiveAmong(ball); len(live) > 0 && !slices.ContainsFunc(live, b.has) {
			b.include(live[0])
		}
	}
	for k := 0; vec.SumPositive(p.upper[firstX:]) < float64(budget); k++ {
		b.include(domain.Sites[k])
	}
	for v := firstX; v < len(p.z); v++ {
		p.z[v] = min(p.centre[v], p.upper[v])
	}
	b.spendBudget()
}

// spendBudget makes z add up to the budget again, after sites have gone or rounding has crept in. It prefers fractional sites.
func (b *bundle) spendBudget() {
	p := &b.program
	left := b.budget.slack(p.z)
	for _, anySite := range []bool{false, true} {
		for v := firstX; v < len(p.z) && math.Abs(left) > leastRest; v++ {
			if old := p.z[v]; anySite || old > 0 && old < 1 {
				p.z[v] = lp.Clamp(old+left, 0, p.upper[v])
				left -= p.z[v] - old
			}
		}
	}
}

func (b *bundle) has(site int) bool { return slices.Contains(b.sites, site) }

// include gives a site its variable, but not yet its place in the planes.
func (b *bundle) include(site int) {
	if b.has(site) {
		return
	}
	p, upper := &b.program, 0.0
	if b.domain.Live[site] {
		upper = 1
	}
	b.add(site)
	b.hessian.core.add(site)
	p.centre, p.z = append(p.centre, 0), append(p.z, 0)
	p.upper = append(p.upper, upper)
	b.budget.coefficients = append(b.budget.coefficients, 1)
	for k, ball := range b.domain.Balls {
		coefficient := 0.0
		if _, inside := slices.BinarySearch(ball, site); inside {
			coefficient = -1
		}
		b.inBall[k].coefficients = append(b.inBall[k].coefficients, coefficient)
	}
}

// widen adds sites to the core.
func (b *bundle) widen(sites []int) {
	first := len(b.sites)
	for _, j := range sites {
		b.include(j)
	}
	b.extend(b.planes, first)
}

// bestSites lists the sites outside the point that score highest, and those outside the core that would raise its bound.
func (b *bundle) bestSites(score []float64) (promising, entering []int) {
	inCore, inPoint := make([]bool, len(score)), make([]bool, len(score))
	for k, j := range b.sites {
		inCore[j], inPoint[j] = true, b.program.centre[firstX+k] > leastRest
	}
	_, least := vec.SumLargest(score, b.domain.LiveAmong(b.sites), b.view.Budget)
	spare, outside := vec.NewTopK(spareSites), vec.NewTopK(sitesPerPricing)
	for _, j := range b.domain.Sites {
		if !inPoint[j] {
			spare.Offer(j, score[j])
		}
		if !inCore[j] && score[j] > least {
			outside.Offer(j, score[j])
		}
	}
	return spare.Items, outside.Items
}
