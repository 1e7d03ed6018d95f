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
func narrowAVX2(out []float32, x []float64)

//go:noescape
func addRoughSharesAVX2(sum []float32, weight float32, own []float32, rival float32)

//go:noescape
func tallySwapsAVX2(worth, gain, extra []float32, best, second, sign float32)

//go:noescape
func surplusAVX2(worth, price []float32) float32

//go:noescape
func countAboveAVX2(count, worth, price []float32)
