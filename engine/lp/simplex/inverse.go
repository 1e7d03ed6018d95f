package simplex

import (
	"math"

	"firstmover/engine/internal/vec"
)

// inverse is the inverse of the basis: a row for each variable, a column for each slot.
// In its updates, image is a constraint times the inverse, and solved is the inverse times a column.
type inverse struct {
	size, stride int
	cells        []float64
}

func (a *inverse) row(v int) []float64 { return a.cells[v*a.stride:][:a.size] }

// widen makes room for a basis of this size.
func (a *inverse) widen(stride int) {
	wider := inverse{a.size, stride, make([]float64, stride*stride)}
	for v := range a.size {
		copy(wider.row(v), a.row(v))
	}
	*a = wider
}

func (a *inverse) times(column, room []float64) []float64 {
	solved := room[:a.size]
	for v := range solved {
		solved[v] = vec.Dot(a.row(v), column)
	}
	return solved
}

// subtractOuter subtracts scale·solved·image.
func (a *inverse) subtractOuter(solved, image []float64, scale float64) {
	for v, entry := range solved {
		if entry != 0 {
			vec.Axpy(a.row(v), -scale*entry, image)
		}
	}
}

func (a *inverse) subtractFromColumn(slot int, solved []float64) {
	for v, entry := range solved {
		a.row(v)[slot] -= entry
	}
}

// replaceVariable gives variable v's place to the column behind solved.
func (a *inverse) replaceVariable(v int, solved []float64) {
	pivotRow, pivot := a.row(v), solved[v]
	for slot := range pivotRow {
		pivotRow[slot] /= pivot
	}
	solved[v] = 0
	a.subtractOuter(solved, pivotRow, 1)
}

// replaceConstraint gives the slot to the constraint behind image.
func (a *inverse) replaceConstraint(slot int, image []float64) {
	for v := range a.size {
		if row := a.row(v); row[slot] != 0 {
			ratio := row[slot] / image[slot]
			vec.Axpy(row, -ratio, image)
			row[slot] = ratio
		}
	}
}

// border adds a constraint and a variable, given the Schur complement of their corner.
func (a *inverse) border(solved, image []float64, complement float64) {
	a.subtractOuter(solved, image, -1/complement)
	last := a.size
	a.size++
	for k := range last {
		a.row(k)[last], a.row(last)[k] = -solved[k]/complement, -image[k]/complement
	}
	a.row(last)[last] = 1 / complement
}

// remove deletes a variable and the constraint that fixes it. The last of each takes its place.
func (a *inverse) remove(v, slot int) {
	last := a.size - 1
	copy(a.row(v), a.row(last))
	for k := range last {
		a.row(k)[slot] = a.row(k)[last]
	}
	a.size--
}

// invert turns the matrix in the cells into its inverse, by Gauss–Jordan
// elimination with partial pivoting. It reports false for a singular one.
func (a *inverse) invert(swaps []int) bool {
	for k := range a.size {
		swaps[k] = a.bringUpPivot(k)
		pivotRow := a.row(k)
		pivot := pivotRow[k]
		if !(math.Abs(pivot) > singularPivot) {
			return false
		}
		pivotRow[k] = 1
		for slot := range pivotRow {
			pivotRow[slot] /= pivot
		}
		a.eliminate(k)
	}
	for k := a.size - 1; k >= 0; k-- {
		for v := range a.size {
			row := a.row(v)
			row[k], row[swaps[k]] = row[swaps[k]], row[k]
		}
	}
	return true
}

// bringUpPivot swaps row k with the later row that is largest in column k, and returns which that was.
func (a *inverse) bringUpPivot(k int) int {
	best := k
	for v := k + 1; v < a.size; v++ {
		if math.Abs(a.row(v)[k]) > math.Abs(a.row(best)[k]) {
			best = v
		}
	}
	upper, lower := a.row(k), a.row(best)
	for slot := range upper {
		upper[slot], lower[slot] = lower[slot], upper[slot]
	}
	return best
}

func (a *inverse) eliminate(k int) {
	for v := range a.size {
		if row := a.row(v); v != k && row[k] != 0 {
			factor := row[k]
			row[k] = 0
			vec.Axpy(row, -factor, a.row(k))
		}
	}
}
