package lp

import (
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// Multipliers are a guess at a node's duals. SafeBound makes a valid bound of any guess.
type Multipliers struct {
	Cuts    []*Cut
	Weights []float64 // λ, by cut
	Prices  []float64 // u, by customer; nil where the cuts are explicit
	Balls   []float64 // ν, by ball of the domain

	ranking *firm.Ranking // if set, it covers the live sites and spares the bound the far pairs
}

// Blend is a weighted mean of rivals. Against it, customer i values level v at
// C_i(v) = Σ_y λ_y·w_i·share(v, y's level).
type Blend struct {
	Rivals  []*firm.Rival
	Weights []float64
}

// Blend gathers the weights by rival.
func (m *Multipliers) Blend() Blend {
	var blend Blend
	for k, cut := range m.Cuts {
		if at := slices.Index(blend.Rivals, cut.Rival); at >= 0 {
			blend.Weights[at] += m.Weights[k]
		} else if m.Weights[k] > 0 {
			blend.Rivals, blend.Weights = append(blend.Rivals, cut.Rival), append(blend.Weights, m.Weights[k])
		}
	}
	return blend
}

// Heaviest is the rival of the greatest weight.
func (b Blend) Heaviest() *firm.Rival {
	return b.Rivals[slices.Index(b.Weights, slices.Max(b.Weights))]
}

// Worth is C_i(level[i]) for every customer.
func (b Blend) Worth(f *firm.Firm, level []float64) []float64 {
	worth := make([]float64, len(level))
	b.addWorth(f, worth, level)
	return worth
}

func (b Blend) addWorth(f *firm.Firm, sum, level []float64) {
	for k, rival := range b.Rivals {
		vec.AddShares(f.Rule, sum, b.Weights[k], f.Demand, level, rival.Level)
	}
}

// CustomerPrices is u. For explicit cuts it is Σ λ·c_i(t_i), whose bound is no
// weaker than the cuts' own, as (·)⁺ is convex.
func (m *Multipliers) CustomerPrices(f *firm.Firm) []float64 {
	if m.Prices != nil {
		return m.Prices
	}
	prices := make([]float64, f.Customers())
	for k, cut := range m.Cuts {
		vec.AddShares(f.Rule, prices, m.Weights[k], f.Demand, cut.Thresholds, cut.Rival.Level)
	}
	return prices
}

// mend makes the multipliers meet what the bound assumes: λ ≥ 0 with sum 1,
// ν ≥ 0, and u_i between the floor's worth and w_i. It fails only where no λ is positive.
func (m *Multipliers) mend(f *firm.Firm) bool {
	total := 0.0
	for k, weight := range m.Weights {
		m.Weights[k] = clamp(weight, 0, math.MaxFloat32)
		total += m.Weights[k]
	}
	if total == 0 {
		return false
	}
	for k := range m.Weights {
		m.Weights[k] /= total
	}
	for b, dual := range m.Balls {
		m.Balls[b] = clamp(dual, 0, 1e9*f.TotalDemand())
	}
	if m.Prices != nil {
		for i, least := range m.Blend().Worth(f, f.Floor) {
			m.Prices[i] = clamp(m.Prices[i], least, max(least, f.Demand[i]))
		}
	}
	return true
}

// clamp takes NaN to low.
func clamp(x, low, high float64) float64 {
	switch {
	case x > high:
		return high
	case x > low:
		return x
	}
	return low
}
