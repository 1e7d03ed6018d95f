package qp

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
)

const (
	// leastPivot is what elimination leaves of a row that depends on the others.
	leastPivot = 1e-30
	// worstCancellation is the part of its terms that an update's pivot must keep for the update to be trusted.
	worstCancellation = 1e-6
)

// inverse is that of a symmetric matrix which gains and loses one row and column at a time.
type inverse struct {
	rows [][]float64
	room []float64
}

// resize leaves the entries undefined.
func (m *inverse) resize(size int) {
	m.rows = slices.Grow(m.rows[:0], size)[:size]
	for k, row := range m.rows {
		m.rows[k] = slices.Grow(row[:0], size)[:size]
	}
}

func (m *inverse) copyFrom(other *inverse) {
	m.resize(len(other.rows))
	for k, row := range other.rows {
		copy(m.rows[k], row)
	}
}

// invert replaces the rows by their inverse: Gauss–Jordan elimination in place, with partial pivoting.
func (m *inverse) invert() (regular bool) {
	rows, swapped := m.rows, make([]int, len(m.rows))
	for k := range rows {
		best, largest := k, 0.0
		for other := k; other < len(rows); other++ {
			if size := math.Abs(rows[other][k]); size > largest {
				best, largest = other, size
			}
		}
		if !(largest > leastPivot) {
			return false
		}
		rows[k], rows[best] = rows[best], rows[k]
		swapped[k] = best
		m.eliminate(k)
	}
	for k, other := range slices.Backward(swapped) {
		for _, row := range rows {
			row[k], row[other] = row[other], row[k]
		}
	}
	return true
}

func (m *inverse) eliminate(k int) {
	pivot, scale := m.rows[k], 1/m.rows[k][k]
	pivot[k] = 1
	for column := range pivot {
		pivot[column] *= scale
	}
	for other, row := range m.rows {
		if factor := row[k]; other != k && factor != 0 {
			row[k] = 0
			vec.Axpy(row, -factor, pivot)
		}
	}
}

// times is the inverse times a vector. It is valid until the next call.
func (m *inverse) times(vector []float64) []float64 {
	m.room = vec.Zeros(m.room, len(m.rows))
	for k, row := range m.rows {
		m.room[k] = vec.Dot(row, vector)
	}
	return m.room
}

// border gives the matrix one more row, whose last entry is on the diagonal. It reports false if that would lose too many digits.
func (m *inverse) border(added []float64) (trusted bool) {
	size := len(m.rows)
	product := m.times(added)
	pivot, magnitude := added[size], 0.0
	for k, entry := range product {
		pivot -= added[k] * entry
		magnitude += math.Abs(added[k] * entry)
	}
	if !(math.Abs(pivot) > max(worstCancellation*magnitude, leastPivot)) {
		return false
	}
	m.rows = slices.Grow(m.rows, 1)[:size+1]
	last := m.rows[size][:0]
	for k, entry := range product {
		vec.Axpy(m.rows[k], entry/pivot, product)
		m.rows[k], last = append(m.rows[k], -entry/pivot), append(last, -entry/pivot)
	}
	m.rows[size] = append(last, 1/pivot)
	return true
}

// remove takes a row and column out of the matrix, and moves the last into their place.
func (m *inverse) remove(k int) (trusted bool) {
	gone, last := m.rows[k], len(m.rows)-1
	largest := 0.0
	for _, entry := range gone {
		if size := math.Abs(entry); size > largest {
			largest = size
		}
	}
	pivot := gone[k]
	m.rows[k], m.rows[last] = m.rows[last], gone
	m.rows = m.rows[:last]
	for other, row := range m.rows {
		vec.Axpy(row, -row[k]/pivot, gone)
		row[k] = row[last]
		m.rows[other] = row[:last]
	}
	return math.Abs(pivot) > worstCancellation*largest
}
