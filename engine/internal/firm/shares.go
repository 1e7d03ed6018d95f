package firm

import "firstmover/engine/internal/vec"

// Shares is the arithmetic of a choice rule, for one firm. A loop runs over its
// first slice, and the others must be at least as long.
type Shares interface {
	// Combine updates the firm's attraction to each customer when one more facility opens.
	Combine(attraction, facility []float64)
	// Share is the part of a customer that attraction own takes from attraction rival.
	// It never falls as own rises, and is 0 where own is.
	Share(own, rival float64) float64
	// SumShares is Σ weight·share(own, rival).
	SumShares(weight, own, rival []float64) float64
	// AddShares adds scale·weight·share(own, rival) to sum.
	AddShares(sum []float64, scale float64, weight, own, rival []float64)
	// AddSharesAgainst adds weight·share(own, rival) to sum, for one customer's many sites.
	AddSharesAgainst(sum []float64, weight float64, own []float64, rival float64)
	// AddRoughShares is AddSharesAgainst in float32, for the heuristics.
	AddRoughShares(sum []float32, weight float32, own []float32, rival float32)
}

// ShareFunc makes Shares of one formula, for a rule in which only a firm's most attractive facility counts.
type ShareFunc func(own, rival float64) float64

func (share ShareFunc) Combine(attraction, facility []float64) { vec.Raise(attraction, facility) }

func (share ShareFunc) Share(own, rival float64) float64 { return share(own, rival) }

func (share ShareFunc) SumShares(weight, own, rival []float64) (sum float64) {
	for k := range weight {
		sum += weight[k] * share(own[k], rival[k])
	}
	return sum
}

func (share ShareFunc) AddShares(sum []float64, scale float64, weight, own, rival []float64) {
	for k := range sum {
		sum[k] += scale * weight[k] * share(own[k], rival[k])
	}
}

func (share ShareFunc) AddSharesAgainst(sum []float64, weight float64, own []float64, rival float64) {
	for k := range sum {
		sum[k] += weight * share(own[k], rival)
	}
}

func (share ShareFunc) AddRoughShares(sum []float32, weight float32, own []float32, rival float32) {
	for k := range sum {
		sum[k] += weight * float32(share(float64(own[k]), float64(rival)))
	}
}
