package partial

import (
	"math"

	"firstmover/engine/internal/vec"
)

// shares implements firm.Shares and pdhg.Shares. Each loop gives its whole vectors to the assembly, and does the rest itself.
type shares struct{ squarings int }

func (s *shares) Squarings() int { return s.squarings }

// Roundoffs counts three in the odds. Each squaring doubles them and adds one, and a share moves by at most a quarter of that.
func (s *shares) Roundoffs() float64 { return math.Ldexp(1, s.squarings) + 3 }

func (s *shares) Combine(attraction, facility []float64) { vec.Raise(attraction, facility) }

func (s *shares) Share(own, rival float64) float64 {
	if own == 0 {
		return 0
	}
	if s.squarings == 0 {
		return own / (own + rival)
	}
	odds := rival / own
	for range s.squarings {
		odds *= odds
	}
	return 1 / (1 + odds)
}

func (s *shares) SumShares(weight, own, rival []float64) (sum float64) {
	k := vec.VectorPart(len(weight), vec.Lanes64)
	if k > 0 {
		sum = sumShares(weight[:k], own[:k], rival[:k], s.squarings)
	}
	for ; k < len(weight); k++ {
		sum += weight[k] * s.Share(own[k], rival[k])
	}
	return sum
}

func (s *shares) AddShares(sum []float64, scale float64, weight, own, rival []float64) {
	k := vec.VectorPart(len(sum), vec.Lanes64)
	if k > 0 {
		addShares(sum[:k], scale, weight[:k], own[:k], rival[:k], s.squarings)
	}
	for ; k < len(sum); k++ {
		sum[k] += scale * weight[k] * s.Share(own[k], rival[k])
	}
}

func (s *shares) AddSharesAgainst(sum []float64, weight float64, own []float64, rival float64) {
	k := vec.VectorPart(len(sum), vec.Lanes64)
	if k > 0 {
		addSharesAgainst(sum[:k], weight, own[:k], rival, s.squarings)
	}
	for ; k < len(sum); k++ {
		sum[k] += weight * s.Share(own[k], rival)
	}
}

func (s *shares) AddRoughShares(sum []float32, weight float32, own []float32, rival float32) {
	k := vec.VectorPart(len(sum), vec.Lanes32)
	if k > 0 {
		addRoughShares(sum[:k], weight, own[:k], rival, s.squarings)
	}
	for ; k < len(sum); k++ {
		sum[k] += weight * float32(s.Share(float64(own[k]), float64(rival)))
	}
}

func (s *shares) AddTileShares(sum []float32, tiles []int32, scale float32, weight, own, rival []float32) {
	k := vec.VectorPart(vec.Tile*len(tiles), vec.Tile)
	if k > 0 {
		addTileShares(sum[:k], tiles, scale, weight, own, rival, s.squarings)
	}
	for ; k < vec.Tile*len(tiles); k++ {
		i := int(tiles[k/vec.Tile]) + k%vec.Tile
		sum[k] += scale * weight[i] * float32(s.Share(float64(own[i]), float64(rival[i])))
	}
}
