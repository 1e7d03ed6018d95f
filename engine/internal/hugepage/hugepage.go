// Package hugepage allocates the tables that hold a number for every pair of customer and site.
// To fault them in 4 KB at a time takes a tenth of a short solve, so Linux is asked for huge pages.
//
// The package is not public.
package hugepage

import "unsafe"

// size is that of a huge page on most processors.
const size = 2 << 20

// Make is make([]T, count).
func Make[T float32 | float64](count int) []T {
	cells := make([]T, count)
	if bytes := count * int(unsafe.Sizeof(T(0))); bytes >= size {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&cells[0])), bytes))
	}
	return cells
}

// Table makes so many rows of one width, in one allocation.
func Table[T float32 | float64](rows, width int) [][]T {
	cells, table := Make[T](rows*width), make([][]T, rows)
	for k := range table {
		table[k] = cells[k*width : (k+1)*width : (k+1)*width]
	}
	return table
}
