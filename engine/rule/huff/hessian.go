package huff

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp/qp"
)

// hessian is the curvature of a mixture of rivals near a point. With a_ij = min(v_ij/t_i, 1),
//
//	H = Σ_i κ_i·a_i·a_iᵀ,
//
// where κ_i is the rate at which the intercept b_i grows with x. That rate is taken between a little
// less and a little more than x, so that a kink nearby counts as the curvature that it nearly is.
// A column is computed when it is first asked for.
type hessian struct {
	bundle    *bundle
	core      core        // as the panel sees it
	low, high thresholds  // of the panel
	root      []float64   // by customer: √κ/t; empty until it is needed
	scaled    [][]float64 // by variable: √κ·a; empty until it is needed
	columns   [][]float64 // by variable: as much of its column as is known
	damping   float64     // on the diagonal
}

// reset moves the Hessian to the bundle's centre.
func (h *hessian) reset(b *bundle) {
	h.bundle, h.damping = b, b.damping
	h.root = h.root[:0]
	for v := range h.columns {
		h.scaled[v], h.columns[v] = h.scaled[v][:0], h.columns[v][:0]
	}
}

func (h *hessian) damp(damping float64) {
	for v, column := range h.columns {
		if v >= qp.FirstX && v < len(column) {
			column[v] += damping - h.damping
		}
	}
	h.damping = damping
}

func (h *hessian) prepare() {
	b, panel := h.bundle, h.bundle.panel
	if len(h.low.level) != len(panel.customers) {
		h.low, h.high = newThresholds(len(panel.customers)), newThresholds(len(panel.customers))
	}
	window := b.window
	x := h.core.supply(b.program.Centre[qp.FirstX:])
	h.low.fit(x.scaled(1 / (1 + window)))
	h.high.fit(x.scaled(1 / (1 - window)))
	h.root = vec.Zeros(h.root, len(panel.customers))
	mixture := b.mixture()
	for k, i := range panel.customers {
		mixture.face(b.floor, i)
		low, _ := mixture.intercept(h.low.level[k])
		high, _ := mixture.intercept(h.high.level[k])
		h.high.level[k] *= 1 - window
		h.root[k] = math.Sqrt(panel.weight[k]*max(high-low, 0)/(2*window)) / max(h.high.level[k], faintest)
	}
}

func (h *hessian) scaledSite(v int) []float64 {
	if len(h.scaled[v]) == 0 {
		b := h.bundle
		column := slices.Grow(h.scaled[v], len(h.root))[:len(h.root)]
		clip(column, b.column.higher, h.core.excess[v-qp.FirstX], h.high.level)
		if ball := b.ballOf[b.sites[v-qp.FirstX]]; ball > 0 {
			again := b.column.clipped[:len(column)]
			clip(again, b.column.higher, h.core.sure[ball-1].least, h.high.level)
			vec.Axpy(column, 1, again)
		}
		for k, root := range h.root {
			column[k] *= root
		}
		h.scaled[v] = column
	}
	return h.scaled[v]
}

// column is H's column of a variable, with the damping on its diagonal.
func (h *hessian) column(v int) []float64 {
	n := qp.FirstX + len(h.bundle.sites)
	if v < len(h.columns) && len(h.columns[v]) == n {
		return h.columns[v]
	}
	if len(h.root) == 0 {
		h.prepare()
	}
	for len(h.columns) < n {
		h.columns, h.scaled = append(h.columns, nil), append(h.scaled, nil)
	}
	for other := len(h.columns[v]); other < n; other++ {
		h.columns[v] = append(h.columns[v], h.entry(v, other))
	}
	return h.columns[v]
}

func (h *hessian) entry(v, other int) float64 {
	switch {
	case v == qp.Miss && other == v:
		return 1
	case v < qp.FirstX || other < qp.FirstX:
		return 0
	case v == other:
		return vec.Dot(h.scaledSite(v), h.scaledSite(v)) + h.damping
	case v < len(h.columns[other]):
		return h.columns[other][v]
	}
	return vec.Dot(h.scaledSite(v), h.scaledSite(other))
}
