package huff

import (
	"math"
	"slices"
	"sync"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// bundle is the model of one solve: a core of sites, the best point so far, which is
// the centre, and planes that lie above the objective. Each plane is an explicit threshold cut.
type bundle struct {
	*relaxation
	domain *lp.Domain

	core     // site k is variable firstX + k
	planes   []*plane
	atCentre *sample
	budget   row
	inBall   []row // by ball of the domain

	value   float64   // at the centre, less the penalty for missing a ball; −Inf until it lies in the domain
	gap     float64   // between the last bound of the core and that
	weights []float64 // λ, by held cut

	probed  bool
	probe   program
	program program
	hessian hessian
	column  *column
}

// plane is η − gain·x ≤ constant, the cut of one rival at some thresholds.
type plane struct {
	row
	cut    int // its place among the held cuts
	at     *sample
	curves *curves
	again  []float64 // by sure ball, counted from 1: the gain of its least attraction
	idle   int       // steps since its dual was positive
}

// sample is the thresholds that some planes share.
type sample struct{ thresholds }

var spareBundles = sync.Pool{New: func() any { return new(bundle) }}

// newBundle starts from the relaxation's last point and thresholds.
func newBundle(r *relaxation, domain *lp.Domain) *bundle {
	b, _ := spareBundles.Get().(*bundle)
	b.relaxation, b.domain, b.value = r, domain, math.Inf(-1)
	b.probed = false
	if m := r.view.Customers(); b.column == nil || len(b.column.clipped) != m {
		b.column = newColumn(m)
	}
	b.weights = zeros(b.weights, len(r.held))
	for k, held := range r.held {
		b.weights[k] = held.weight
	}
	b.core.reset(newFooting(r.view, domain, r.known))
	r.known = b.sure
	b.hessian.core.reset(r.panel.footing(b.footing))
	b.chooseCore()
	at, value := b.sampleAt(b.program.centre)
	if len(domain.LiveAmong(r.point.Sites)) == len(r.point.Sites) && b.miss(b.program.centre) == 0 {
		b.value = value
	}
	b.atCentre = at
	b.hessian.reset(b)
	if r.level != nil {
		b.addPlanes(&sample{thresholds{level: above(b.floor, r.level)}}, true)
	}
	return b
}

func (b *bundle) release() {
	for _, plane := range b.planes {
		plane.curves.release()
	}
	clear(b.planes)
	b.planes, b.relaxation, b.domain = b.planes[:0], nil, nil
	spareBundles.Put(b)
}

// chooseCore takes the last point's sites, the promising ones, and as many more as it takes to meet the balls and spend the budget.
func (b *bundle) chooseCore() {
	p, domain := &b.program, b.domain
	p.centre, p.z, p.upper = zeros(p.centre, firstX), zeros(p.z, firstX), append(p.upper[:0], math.Inf(1), 2)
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
	b.core.add(site)
	b.hessian.core.add(site)
	p.centre, p.z, p.upper = append(p.centre, 0), append(p.z, 0), append(p.upper, upper)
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

// extend appends the coefficients of the core's sites, from this one on, to the planes. Those of one sample lie together.
func (b *bundle) extend(planes []*plane, first int) {
	for k := first; k < len(b.sites); k++ {
		for place, plane := range planes {
			if place == 0 || plane.at != planes[place-1].at {
				b.column.load(b.core.excess[k], plane.at.level)
			}
			plane.coefficients = append(plane.coefficients, -b.column.gain(plane.curves)-plane.again[b.ballOf[b.sites[k]]])
		}
	}
}

func (b *bundle) addPlanes(at *sample, weightedOnly bool) (added []*plane) {
	for k, held := range b.held {
		if weightedOnly && held.weight == 0 {
			continue
		}
		curves := b.view.curvesAt(b.floor, at.level, held.Rival)
		coefficients := append(make([]float64, 0, firstX+len(b.sites)+2*sitesPerPricing), 1, 0)
		added = append(added, &plane{row: row{coefficients: coefficients, limit: curves.constant}, cut: k, at: at, curves: curves, again: make([]float64, 1+len(b.sure))})
	}
	for k, ball := range b.sure {
		b.column.load(ball.least, at.level)
		for _, plane := range added {
			plane.again[1+k] = b.column.gain(plane.curves)
			plane.limit -= plane.again[1+k]
		}
	}
	b.extend(added, 0)
	b.planes = append(b.planes, added...)
	return added
}

// sampleAt adds each rival's tightest plane at a point, and returns the point's value.
func (b *bundle) sampleAt(z []float64) (at *sample, value float64) {
	at = &sample{newThresholds(b.view.Customers())}
	at.fit(b.supply(z[firstX:]))
	_, value = lowest(b.addPlanes(at, false), z)
	return at, value
}

// lowest is the plane that allows the least η at a point, and that η.
func lowest(planes []*plane, z []float64) (low *plane, eta float64) {
	for _, plane := range planes {
		if allowed := z[etaVariable] + plane.slack(z); low == nil || allowed < eta {
			low, eta = plane, allowed
		}
	}
	return low, eta
}

func (b *bundle) pointAt(z []float64) (x lp.Point) {
	for k, j := range b.sites {
		if mass := z[firstX+k]; mass > leastRest {
			x.Add(j, mass)
		}
	}
	return x
}

// farthestBall is the ball that a point misses by most, and by how much; or nil if it meets all.
func (b *bundle) farthestBall(z []float64) (ball *row, miss float64) {
	for k := range b.inBall {
		if short := z[missVariable] - b.inBall[k].slack(z); short > max(miss, lp.MassTolerance) {
			ball, miss = &b.inBall[k], short
		}
	}
	return ball, miss
}

func (b *bundle) miss(z []float64) float64 {
	_, miss := b.farthestBall(z)
	return miss
}

func (b *bundle) feasible() bool { return b.value > -1e-6 && b.miss(b.program.centre) == 0 }

// findStep solves the quadratic program, and returns the Lagrangian bound that its duals give the core.
func (b *bundle) findStep() (coreBound float64) {
	p := &b.program
	p.hessian, p.rows = b.hessian.column, append(p.rows[:0], &b.budget)
	for _, plane := range b.planes {
		p.rows = append(p.rows, &plane.row)
	}
	for k := range b.inBall {
		p.rows = append(p.rows, &b.inBall[k])
	}
	low, eta := lowest(b.planes, p.z)
	ball, miss := b.farthestBall(p.z)
	p.z[etaVariable], p.z[missVariable] = eta, miss
	working := []*row{&b.budget, &low.row}
	if ball != nil {
		working = append(working, ball)
	}
	p.solve(working)
	b.spendBudget()
	b.normaliseDuals()
	coreBound = b.coreBound()
	b.gap = min(coreBound-b.value, 1e-3)
	return coreBound
}

func (b *bundle) normaliseDuals() {
	total := 0.0
	for _, r := range b.program.rows[1:] {
		r.dual = lp.Clamp(r.dual, 0, missPenalty)
	}
	for _, plane := range b.planes {
		total += plane.dual
	}
	clear(b.weights)
	for _, plane := range b.planes {
		plane.dual /= total
		b.weights[plane.cut] += plane.dual
	}
}

func (b *bundle) coreBound() (bound float64) {
	p := &b.program
	score := make([]float64, len(p.z))
	for _, r := range p.rows[1:] {
		if r.dual != 0 {
			bound += r.dual * r.limit
			vec.Axpy(score, -r.dual, r.coefficients)
		}
	}
	top := vec.NewTopK(b.view.Budget)
	for v := firstX; v < len(score); v++ {
		if p.upper[v] > 0 {
			top.Offer(v, score[v])
		}
	}
	return bound + vec.SumPositive(top.Scores)
}

func (b *bundle) ballDuals() (duals []float64) {
	for _, ball := range b.inBall {
		duals = append(duals, ball.dual)
	}
	return duals
}

// tryStep samples the program's solution. That becomes the centre if it gains enough of what was promised, and else only sharpens the model.
func (b *bundle) tryStep() {
	p := &b.program
	promised := p.z[etaVariable] - missPenalty*b.miss(p.z) - b.value
	b.retirePlanes()
	at, value := b.sampleAt(p.z)
	value -= missPenalty * b.miss(p.z)
	gained, scale := value-b.value, 1/float64(b.view.Budget)
	switch {
	case !b.feasible():
	case gained > goodGain*promised:
		b.damping = max(b.damping/dampingDown, leastDamping*scale)
	case gained < 0:
		b.damping = min(b.damping*dampingUp, mostDamping*scale)
	}
	b.hessian.damp(b.damping)
	if gained >= seriousGain*promised {
		b.value = value
		copy(p.centre[firstX:], p.z[firstX:])
		b.atCentre = at
		b.hessian.reset(b)
	}
}

// retirePlanes lets go of those that have long been slack, except at the centre.
func (b *bundle) retirePlanes() {
	b.planes = slices.DeleteFunc(b.planes, func(plane *plane) bool {
		plane.idle++
		if plane.dual > 0 || plane.at == b.atCentre {
			plane.idle = 0
		}
		if plane.idle > planePatience {
			plane.curves.release()
		}
		return plane.idle > planePatience
	})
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
