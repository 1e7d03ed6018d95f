//go:build !amd64 || purego

package vec

// HasAVX2 reports whether the assembly loops can run.
const HasAVX2 = false

// The compiler drops every call to these, as HasAVX2 is a constant.
const unreachable = "vec: no AVX2 in this build"

func axpyAVX2(_ []float64, _ float64, _ []float64) { panic(unreachable) }

func dotAVX2(_, _ []float64) float64 { panic(unreachable) }

func raiseAVX2(_, _ []float64) { panic(unreachable) }

func sumPositiveAVX2(_ []float64) float64 { panic(unreachable) }

func includeAVX2(_, _ []float64, _ float64, _, _, _, _ []float64) { panic(unreachable) }

func skipAboveAVX2(_, _ []float64, _ float64) int { panic(unreachable) }

func tallySwapsAVX2(_, _, _ []float32, _, _, _ float32) { panic(unreachable) }

func pickTilesAVX2(_ []int32, _, _ []float32) int { panic(unreachable) }

func tileSurplusAVX2(_ []float32, _ []int32, _ []float32) float32 { panic(unreachable) }

func includeTilesAVX2(_ []float32, _ []int32, _ []float32, _ float32, _ []float32) {
	panic(unreachable)
}

func moveMultipliersAVX2(_, _, _, _ []float32, _ float32) { panic(unreachable) }

func skipSumsAVX2(_, _ []float32, _ float32) int { panic(unreachable) }
