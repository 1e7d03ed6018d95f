package huff

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
)

// hessian is the curvature of the rivals' mixture at the bundle's centre:
//
//	H = Σ_i |φ_i″(t_i)|/(1 − the x above t_i) · a_i·a_iᵀ,   with a_ij = min(v_ij, t_i).
//
// It computes a column when that is first asked for.
type hessian struct {
	bundle *bundle
	at     *sample
	ready  bool
	root   []float64   // by customer: the square root of its factor
	scaled [][]float64 // by site of the core: root·a; empty until it is needed
	known  [][]float64 // by variable: the start of its column
	damped float64     // what the known diagonal holds of the damping
}

func (h *hessian) reset(b *bundle, at *sample) {
	h.bundle, h.at, h.ready = b, at, false
	for k := range h.scaled {
		h.scaled[k] = h.scaled[k][:0]
	}
	for v := range h.known {
		h.known[v] = h.known[v][:0]
	}
}

func (h *hessian) prepare() {
	b, level := h.bundle, h.at.level
	h.root, h.ready = zeros(h.root, len(level)), true
	unweighted := slices.Max(b.weights) == 0
	for _, plane := range b.planes {
		weight := b.weights[plane.cut]
		if unweighted {
			weight = 1 / float64(len(b.weights))
		}
		if plane.at != h.at || weight == 0 {
			continue
		}
		for i, t := range level {
			h.root[i] += 2 * weight * (plane.curves.slope[i] * t) * (t / plane.curves.total[i])
		}
	}
	for i, t := range level {
		h.root[i] = math.Sqrt(h.root[i]/max(1-h.at.massAbove[i], leastCurvedRest)) / max(t, faintest)
	}
}

func (h *hessian) scaledSite(k int) []float64 {
	if len(h.scaled[k]) == 0 {
		b := h.bundle
		b.column.load(b.view.Attraction[b.sites[k]], h.at.level)
		h.scaled[k] = zeros(h.scaled[k], len(h.root))
		for i, clipped := range b.column.clipped {
			h.scaled[k][i] = h.root[i] * clipped
		}
	}
	return h.scaled[k]
}

// column is H's column of a variable, with the damping on its diagonal.
func (h *hessian) column(v int) []float64 {
	b := h.bundle
	n := firstX + len(b.sites)
	if v < len(h.known) && len(h.known[v]) == n && h.damped == b.damping {
		return h.known[v]
	}
	if !h.ready {
		h.prepare()
	}
	for len(h.known) < n {
		h.known, h.scaled = append(h.known, nil), append(h.scaled, nil)
	}
	for other, column := range h.known {
		if other >= firstX && other < len(column) {
			column[other] += b.damping - h.damped
		}
	}
	h.damped = b.damping
	for other := len(h.known[v]); other < n; other++ {
		h.known[v] = append(h.known[v], h.entry(v, other))
	}
	return h.known[v]
}

func (h *hessian) entry(v, other int) float64 {
	switch {
	case v == other && v < firstX:
		return 1
	case v < firstX || other < firstX:
		return 0
	case v == other:
		return vec.Dot(h.scaledSite(v-firstX), h.scaledSite(v-firstX)) + h.damped
	case v < len(h.known[other]):
		return h.known[other][v]
	}
	return vec.Dot(h.scaledSite(v-firstX), h.scaledSite(other-firstX))
}
