//go:build !(amd64 || arm64) || purego

package partial

// Nothing calls these, as no part of a loop is a vector.
var (
	sumShares        func(weight, own, rival []float64, squarings int) float64
	addShares        func(sum []float64, scale float64, weight, own, rival []float64, squarings int)
	addSharesAgainst func(sum []float64, weight float64, own []float64, rival float64, squarings int)
	addRoughShares   func(sum []float32, weight float32, own []float32, rival float32, squarings int)
	addTileShares    func(sum []float32, tiles []int32, scale float32, weight, own, rival []float32, squarings int)
)
