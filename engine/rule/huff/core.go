package huff

import (
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp/qp"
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
	budget := min(b.view.Budget, len(domain.Sites))
	p.Reset(domain, budget)
	for k, j := range b.point.Sites {
		b.include(j, b.point.Mass[k])
	}
	for _, j := range domain.LiveAmong(b.promising) {
		b.include(j, 0)
	}
	for _, ball := range domain.Balls {
		if live := domain.LiveAmong(ball); len(live) > 0 && !slices.ContainsFunc(live, b.has) {
			b.include(live[0], 0)
		}
	}
	for k := 0; vec.SumPositive(p.Upper[qp.FirstX:]) < float64(budget); k++ {
		b.include(domain.Sites[k], 0)
	}
	p.SpendBudget()
}

func (b *bundle) has(site int) bool { return slices.Contains(b.sites, site) }

// include gives a site its variable, but not yet its place in the planes.
func (b *bundle) include(site int, mass float64) {
	if !b.has(site) {
		b.add(site)
		b.hessian.core.add(site)
		b.program.Add(site, mass, 1)
	}
}

// widen adds sites to the core.
func (b *bundle) widen(sites []int) {
	first := len(b.sites)
	for _, j := range sites {
		b.include(j, 0)
	}
	b.extend(b.planes, first)
}

// bestSites lists the sites outside the point that score highest, and those outside the core that would raise its bound.
func (b *bundle) bestSites(score []float64) (promising, entering []int) {
	inCore, inPoint := make([]bool, len(score)), make([]bool, len(score))
	for k, j := range b.sites {
		inCore[j], inPoint[j] = true, b.program.Centre[qp.FirstX+k] > qp.LeastMass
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
