package huff

import (
	"math"
	"sync"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// bundle is the model of one solve: a core of sites, the best point so far, which is
// the centre, and planes that lie above the objective. Each plane is an explicit threshold cut.
type bundle struct {
	*relaxation
	domain *lp.Domain
	core   // site k is variable firstX + k

	planes []*plane
	budget row
	inBall []row // by ball of the domain

	atCentre *thresholds
	value    float64   // at the centre, less the penalty for missing a ball; −Inf until it lies in the domain
	gap      float64   // between the last bound of the core and that
	weights  []float64 // λ, by held cut

	hessian hessian
	window  float64 // the part of x across which the Hessian is taken
	program program
	column  *column

	probe  program
	probed bool // the core has been readied for probes
}

var spareBundles = sync.Pool{New: func() any { return new(bundle) }}

// newBundle starts from the relaxation's last point and thresholds.
func newBundle(r *relaxation, domain *lp.Domain) *bundle {
	b, _ := spareBundles.Get().(*bundle)
	b.relaxation, b.domain = r, domain
	b.value = math.Inf(-1)
	b.probed, b.window = false, widestWindow
	if m := r.view.Customers(); b.column == nil || len(b.column.clipped) != m {
		b.column = newColumn(m)
	}
	b.weights = zeros(b.weights, len(r.held))
	for k, held := range r.held {
		b.weights[k] = held.weight
	}
	b.reset(newFooting(r.view, domain, r.known))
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
		b.addPlanes(&thresholds{level: above(b.floor, r.level)}, true)
	}
	return b
}

func (b *bundle) release() {
	for _, plane := range b.planes {
		plane.curves.release()
	}
	clear(b.planes)
	b.planes = b.planes[:0]
	b.relaxation, b.domain = nil, nil
	spareBundles.Put(b)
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

// feasible reports whether the centre lies in the domain.
func (b *bundle) feasible() bool { return !math.IsInf(b.value, -1) && b.miss(b.program.centre) == 0 }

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
	b.gap = min(coreBound-b.value, widestGap)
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
	at, value := b.sampleAt(p.z)
	value -= missPenalty * b.miss(p.z)
	gained := value - b.value
	if b.feasible() {
		b.adapt(gained, promised)
	}
	if gained >= seriousGain*promised {
		b.value, b.atCentre = value, at
		copy(p.centre[firstX:], p.z[firstX:])
		b.hessian.reset(b)
	}
}

// adapt makes the next step bolder after one that kept its promise, and more careful after one that lost.
func (b *bundle) adapt(gained, promised float64) {
	budget := float64(b.view.Budget)
	switch {
	case gained > goodGain*promised:
		b.damping = max(b.damping/2, leastDamping/budget)
	case gained < 0:
		b.damping, b.window = min(2*b.damping, mostDamping/budget), min(2*b.window, widestWindow)
	}
	if gained > straightGain*promised {
		b.window = max(b.window/4, narrowestWindow)
	}
	b.hessian.damp(b.damping)
}
