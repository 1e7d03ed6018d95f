//go:build (amd64 || arm64) && !purego

package vec

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// hasAssembly reports whether the vector twins can run. Every arm64 processor has NEON.
var hasAssembly = runtime.GOARCH == "arm64" || cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func axpyVector(y []float64, a float64, x []float64)

//go:noescape
func dotVector(x, y []float64) float64

//go:noescape
func raiseVector(y, x []float64)

//go:noescape
func sumPositiveVector(x []float64) float64

//go:noescape
func includeVector(threshold, attraction []float64, mass float64, above, atLeast, up, down []float64)

//go:noescape
func descendExactVector(layer *ExactLayer, below *ExactLanes, attraction []ExactLanes, mass []float64)

// skipAboveVector may stop short of the first match, within its vector. So may skipSumsVector.
//
//go:noescape
func skipAboveVector(x, y []float64, limit float64) int

//go:noescape
func tallySwapsVector(worth, gain, extra []float32, best, second, sign float32)

//go:noescape
func pickTilesVector(tiles []int32, attraction, low []float32) int

//go:noescape
func tileSurplusVector(worth []float32, tiles []int32, u []float32) float32

//go:noescape
func includeTilesVector(worth []float32, tiles []int32, u []float32, mass float32, around []float32)

//go:noescape
func moveMultipliersVector(u, around, demand, least []float32, step float32)

//go:noescape
func addClampedVector(sum []float32, scale float32, worth []float32, tiles []int32, low, high []float32)

//go:noescape
func descendVector(layer, next *Layer, attraction []Lanes, mass []float32)

//go:noescape
func skipSumsVector(x, y []float32, limit float32) int
