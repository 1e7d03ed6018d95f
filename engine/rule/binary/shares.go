package binary

import "firstmover/engine/internal/vec"

// shares implements firm.Shares for a firm that gets this share of a tie.
type shares struct{ tie float64 }

func (s *shares) Combine(attraction, facility []float64) { vec.Raise(attraction, facility) }

func (s *shares) Share(own, rival float64) float64 {
	switch {
	case own > rival:
		return 1
	case own == rival && own > 0:
		return s.tie
	}
	return 0
}

func (s *shares) SumShares(weight, own, rival []float64) (sum float64) {
	for k := range weight {
		sum += weight[k] * s.Share(own[k], rival[k])
	}
	return sum
}

func (s *shares) AddShares(sum []float64, scale float64, weight, own, rival []float64) {
	for k := range sum {
		sum[k] += scale * weight[k] * s.Share(own[k], rival[k])
	}
}

func (s *shares) AddSharesAgainst(sum []float64, weight float64, own []float64, rival float64) {
	for k := range sum {
		sum[k] += weight * s.Share(own[k], rival)
	}
}

func (s *shares) AddRoughShares(sum []float32, weight float32, own []float32, rival float32) {
	for k := range sum {
		sum[k] += weight * float32(s.Share(float64(own[k]), float64(rival)))
	}
}
