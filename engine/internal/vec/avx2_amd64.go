//go:build !purego

package vec

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func axpyAVX2(y []float64, a float64, x []float64)

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func raiseAVX2(y, x []float64)

//go:noescape
func sumPositiveAVX2(x []float64) float64

//go:noescape
func capturedAVX2(weight, own, rival []float64) float64

//go:noescape
func addSharesAVX2(sum []float64, scale float64, weight, own, rival []float64)

//go:noescape
func addSharesAgainstAVX2(sum []float64, weight float64, own []float64, rival float64)

//go:noescape
func includeAVX2(threshold, level []float64, mass float64, above, atLeast, up, down []float64)

//go:noescape
func skipAboveAVX2(x, y []float64, limit float64) int

//go:noescape
func addRoughSharesAVX2(sum []float32, weight float32, own []float32, rival float32)

//go:noescape
func tallySwapsAVX2(worth, gain, extra []float32, best, second, sign float32)

//go:noescape
func pickTilesAVX2(tiles []int32, level, low []float32) int

//go:noescape
func addTileWorthAVX2(worth []float32, tiles []int32, scale float32, weight, own, rival []float32)

//go:noescape
func tileSurplusAVX2(worth []float32, tiles []int32, price []float32) float32

//go:noescape
func includeTilesAVX2(worth []float32, tiles []int32, price []float32, mass float32, around []float32)

//go:noescape
func movePricesAVX2(price, around, demand, least []float32, step float32)

//go:noescape
func skipSumsAVX2(x, y []float32, limit float32) int
