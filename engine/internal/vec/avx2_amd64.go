//go:build !purego

package vec

import "golang.org/x/sys/cpu"

// HasAVX2 reports whether the assembly loops can run.
var HasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func axpyAVX2(y []float64, a float64, x []float64)

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func raiseAVX2(y, x []float64)

//go:noescape
func sumPositiveAVX2(x []float64) float64

//go:noescape
func includeAVX2(threshold, attraction []float64, mass float64, above, atLeast, up, down []float64)

//go:noescape
func skipAboveAVX2(x, y []float64, limit float64) int

//go:noescape
func tallySwapsAVX2(worth, gain, extra []float32, best, second, sign float32)

//go:noescape
func pickTilesAVX2(tiles []int32, attraction, low []float32) int

//go:noescape
func tileSurplusAVX2(worth []float32, tiles []int32, u []float32) float32

//go:noescape
func includeTilesAVX2(worth []float32, tiles []int32, u []float32, mass float32, around []float32)

//go:noescape
func moveMultipliersAVX2(u, around, demand, least []float32, step float32)

//go:noescape
func skipSumsAVX2(x, y []float32, limit float32) int
