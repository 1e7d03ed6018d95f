//go:build !amd64 || purego

package huff

// vectorPart leaves everything to the Go loops, as this package has assembly only for amd64.
func vectorPart(_, _ int) int { return 0 }

// Nothing calls these in this build.
var (
	fitAVX2        func(level, massAbove []float64, columns [][]float64, mass []float64, first, least float64)
	shapeAVX2      func(total, stake, slope, level, floor, rival, weight []float64, least float64) float64
	clipAVX2       func(clipped []float64, higher []uint64, attraction, level []float64)
	sumSurplusAVX2 func(higher []uint64, attraction, level, stake, total []float64) float64
	addRoughAVX2   func(sum []float32, scale float32, x []float32)
	subtractAVX2   func(difference, x, y []float64)
)
