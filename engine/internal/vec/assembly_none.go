//go:build !(amd64 || arm64) || purego

package vec

const hasAssembly = false

// Nothing calls these in this build.
var (
	axpyVector            func(y []float64, a float64, x []float64)
	dotVector             func(x, y []float64) float64
	raiseVector           func(y, x []float64)
	sumPositiveVector     func(x []float64) float64
	includeVector         func(threshold, attraction []float64, mass float64, above, atLeast, up, down []float64)
	descendExactVector    func(layer *ExactLayer, below *ExactLanes, attraction []ExactLanes, mass []float64)
	skipAboveVector       func(x, y []float64, limit float64) int
	tallySwapsVector      func(worth, gain, extra []float32, best, second, sign float32)
	pickTilesVector       func(tiles []int32, attraction, low []float32) int
	tileSurplusVector     func(worth []float32, tiles []int32, u []float32) float32
	includeTilesVector    func(worth []float32, tiles []int32, u []float32, mass float32, around []float32)
	moveMultipliersVector func(u, around, demand, least []float32, step float32)
	addClampedVector      func(sum []float32, scale float32, worth []float32, tiles []int32, low, high []float32)
	descendVector         func(layer, next *Layer, attraction []Lanes, mass []float32)
	skipSumsVector        func(x, y []float32, limit float32) int
)
