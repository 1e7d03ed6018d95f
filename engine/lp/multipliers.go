package lp

import (
	"math"
	"slices"

	"firstmover/engine/internal/rank"
)

// Multipliers are an estimate of a node's duals. Any estimate gives a valid Bound.
type Multipliers struct {
	Cuts      []*Cut
	Weights   []float64 // λ, by cut
	Customers []float64 // u, by customer; nil where the cuts are explicit
	Balls     []float64 // ν, by ball of the domain

	// Both are optional. Either lets the bound skip the sites that are worth less than u_i to customer i.
	Ranking    *rank.Ranking // of the live sites
	Thresholds []float64     // by customer: an attraction that should be worth no more than u
}

// Clone copies λ, u and ν, which the computation of a bound clamps in place.
func (m Multipliers) Clone() Multipliers {
	m.Weights, m.Balls = slices.Clone(m.Weights), slices.Clone(m.Balls)
	m.Customers = slices.Clone(m.Customers)
	return m
}

// Mixture is a mixed strategy of the other firm. Against it, customer i values
// attraction v at C_i(v) = Σ_y λ_y·w_i·share(v, y's attraction).
type Mixture struct {
	Rivals  []*Rival
	Weights []float64
}

// Pure is the mixture that always plays one rival.
func Pure(rival *Rival) Mixture { return Mixture{[]*Rival{rival}, []float64{1}} }

// Mixture gathers the weights by rival.
func (m *Multipliers) Mixture() (mixture Mixture) {
	for k, cut := range m.Cuts {
		if at := slices.Index(mixture.Rivals, cut.Rival); at >= 0 {
			mixture.Weights[at] += m.Weights[k]
		} else if m.Weights[k] > 0 {
			mixture.Rivals = append(mixture.Rivals, cut.Rival)
			mixture.Weights = append(mixture.Weights, m.Weights[k])
		}
	}
	return mixture
}

// Heaviest is the rival of the greatest weight.
func (m Mixture) Heaviest() *Rival { return m.Rivals[slices.Index(m.Weights, slices.Max(m.Weights))] }

// Normalise makes λ ≥ 0 with sum 1, and 0 ≤ ν ≤ limit, as the bound assumes. It fails only where no λ is positive.
func (m *Multipliers) Normalise(limit float64) bool {
	total := 0.0
	for k, weight := range m.Weights {
		m.Weights[k] = Clamp(weight, 0, math.MaxFloat32)
		total += m.Weights[k]
	}
	if total == 0 {
		return false
	}
	for k := range m.Weights {
		m.Weights[k] /= total
	}
	for b, dual := range m.Balls {
		m.Balls[b] = Clamp(dual, 0, limit)
	}
	return true
}

// Clamp keeps x between low and high, and takes NaN to low.
func Clamp(x, low, high float64) float64 {
	switch {
	case x > high:
		return high
	case x > low:
		return x
	}
	return low
}
