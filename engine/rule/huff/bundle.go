package huff

import (
	"math"
	"sync"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/qp"
)

// bundle is the model of one solve: a core of sites, the best point so far, which is
// the centre, and planes that lie above the objective. Each plane is an explicit threshold cut.
type bundle struct {
	*relaxation
	domain *lp.Domain
	core   // site k is variable qp.FirstX + k

	planes []*plane

	atCentre *thresholds
	value    float64   // at the centre, less the penalty for missing a ball; −Inf until it lies in the domain
	gap      float64   // between the last bound of the core and that
	weights  []float64 // λ, by held cut

	hessian hessian
	window  float64 // the part of x across which the Hessian is taken
	program qp.Program
	column  *column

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
	b.weights = vec.Zeros(b.weights, len(r.held))
	for k, held := range r.held {
		b.weights[k] = held.weight
	}
	b.reset(newFooting(r.view, domain, r.known))
	r.known = b.sure
	b.hessian.core.reset(r.panel.footing(b.footing))
	b.chooseCore()
	at, value := b.sampleAt(b.program.Centre)
	if len(domain.LiveAmong(r.point.Sites)) == len(r.point.Sites) && b.program.Missed(b.program.Centre) == 0 {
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

// feasible reports whether the centre lies in the domain.
func (b *bundle) feasible() bool {
	return !math.IsInf(b.value, -1) && b.program.Missed(b.program.Centre) == 0
}

// findStep solves the quadratic program, and returns the Lagrangian bound that its duals give the core.
func (b *bundle) findStep() (coreBound float64) {
	b.program.Hessian = b.hessian.column
	b.program.Solve(rowsOf(b.planes))
	clear(b.weights)
	for _, plane := range b.planes {
		b.weights[plane.cut] += plane.Dual
	}
	coreBound = b.program.Bound(b.view.Budget)
	b.gap = min(coreBound-b.value, widestGap)
	return coreBound
}

// tryStep samples the program's solution. That becomes the centre if it gains enough of what was promised, and else only sharpens the model.
func (b *bundle) tryStep() {
	p := &b.program
	missed := p.Missed(p.Z)
	promised := p.Z[qp.Eta] - qp.MissPenalty*missed - b.value
	at, value := b.sampleAt(p.Z)
	value -= qp.MissPenalty * missed
	gained := value - b.value
	if b.feasible() {
		b.adapt(gained, promised)
	}
	if gained >= seriousGain*promised {
		b.value, b.atCentre = value, at
		copy(p.Centre[qp.FirstX:], p.Z[qp.FirstX:])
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
