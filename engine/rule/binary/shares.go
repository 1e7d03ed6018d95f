package binary

import "firstmover/engine/internal/vec"

// tieBias gives the leader a tie. It is less than the half rank by which a lifted cut takes the tie back.
const tieBias = halfRank / 2

// shares implements firm.Shares. A firm wins where it is more attractive than the rival less its bias.
// Each loop gives its whole vectors to the assembly, and does the rest itself.
type shares struct{ bias float64 }

func (s *shares) Combine(attraction, facility []float64) { vec.Raise(attraction, facility) }

func (s *shares) Share(own, rival float64) float64 {
	won := 0
	if own+s.bias > rival {
		won = 1
	}
	if own == 0 {
		won = 0
	}
	return float64(won)
}

func (s *shares) SumShares(weight, own, rival []float64) (sum float64) {
	k := vec.VectorPart(len(weight), vec.Lanes64)
	if k > 0 {
		sum = sumWins(weight[:k], own[:k], rival[:k], s.bias)
	}
	for ; k < len(weight); k++ {
		sum += weight[k] * s.Share(own[k], rival[k])
	}
	return sum
}

func (s *shares) AddShares(sum []float64, scale float64, weight, own, rival []float64) {
	k := vec.VectorPart(len(sum), vec.Lanes64)
	if k > 0 {
		addWins(sum[:k], scale, weight[:k], own[:k], rival[:k], s.bias)
	}
	for ; k < len(sum); k++ {
		sum[k] += scale * weight[k] * s.Share(own[k], rival[k])
	}
}

// AddSharesAgainst has no vector loop, as its lists are short.
func (s *shares) AddSharesAgainst(sum []float64, weight float64, own []float64, rival float64) {
	for k := range sum {
		sum[k] += weight * s.Share(own[k], rival)
	}
}

func (s *shares) AddRoughShares(sum []float32, weight float32, own []float32, rival float32) {
	k := vec.VectorPart(len(sum), vec.Lanes32)
	if k > 0 {
		addRoughWins(sum[:k], weight, own[:k], max(rival-float32(s.bias), 0))
	}
	for ; k < len(sum); k++ {
		sum[k] += weight * float32(s.Share(float64(own[k]), float64(rival)))
	}
}
