package huff

import (
	"context"
	"slices"

	"firstmover/engine/lp"
)

// Probe implements lp.Prober. It asks the last solve's model alone, and looks at no customer again.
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
	return r.view.unit * b.program.Probe(domain, r.bound-cutoff/r.view.unit)
}
