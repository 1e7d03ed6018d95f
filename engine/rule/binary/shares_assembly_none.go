//go:build !(amd64 || arm64) || purego

package binary

// Nothing calls these, as no part of a loop is a vector.
var (
	sumWins      func(weight, own, rival []float64, bias float64) float64
	addWins      func(sum []float64, scale float64, weight, own, rival []float64, bias float64)
	addRoughWins func(sum []float32, weight float32, own []float32, limit float32)
)
