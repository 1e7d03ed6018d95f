//go:build !amd64 || purego

package huff

// Nothing calls these, as vec.VectorPart is 0 in this build.
const unreachable = "huff: no AVX2 in this build"

func splitAVX2(_, _, _, _ []float64, _ float64) { panic(unreachable) }

func shapeAVX2(_, _, _, _, _, _, _ []float64, _ float64) float64 { panic(unreachable) }

func clipAVX2(_ []float64, _ []int32, _, _ []float64) int { panic(unreachable) }

func sumSurplusAVX2(_ []int32, _, _, _, _ []float64) float64 { panic(unreachable) }

func addRoughAVX2(_ []float32, _ float32, _ []float32) { panic(unreachable) }

func subtractAVX2(_, _, _ []float64) { panic(unreachable) }
