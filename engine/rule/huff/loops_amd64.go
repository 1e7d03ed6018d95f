//go:build !purego

package huff

import "firstmover/engine/internal/vec"

// vectorPart is how many of the first n elements the assembly takes.
func vectorPart(n, lanes int) int { return vec.VectorPart(n, lanes) }

//go:noescape
func fitAVX2(level, massAbove []float64, columns [][]float64, mass []float64, first, least float64)

//go:noescape
func shapeAVX2(total, stake, slope, level, floor, rival, weight []float64, least float64) float64

//go:noescape
func clipAVX2(clipped []float64, higher []uint64, attraction, level []float64)

//go:noescape
func sumSurplusAVX2(higher []uint64, attraction, level, stake, total []float64) float64

//go:noescape
func addRoughAVX2(sum []float32, scale float32, x []float32)

//go:noescape
func subtractAVX2(difference, x, y []float64)
