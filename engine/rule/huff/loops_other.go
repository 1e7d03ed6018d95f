//go:build !amd64 || purego

package huff

// Nothing calls these, as vec.VectorPart is 0 in this build.
const unreachable = "huff: no AVX2 in this build"

func fitAVX2(_, _ []float64, _ [][]float64, _ []float64, _, _ float64) { panic(unreachable) }

func shapeAVX2(_, _, _, _, _, _, _ []float64, _ float64) float64 { panic(unreachable) }

func clipAVX2(_ []float64, _ []uint64, _, _ []float64) { panic(unreachable) }

func sumSurplusAVX2(_ []uint64, _, _, _, _ []float64) float64 { panic(unreachable) }

func addRoughAVX2(_ []float32, _ float32, _ []float32) { panic(unreachable) }

func subtractAVX2(_, _, _ []float64) { panic(unreachable) }
