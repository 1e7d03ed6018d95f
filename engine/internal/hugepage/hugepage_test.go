package hugepage

import "testing"

func TestTheRowsOfATableAreZeroAndApart(t *testing.T) {
	for _, width := range []int{0, 3, size} {
		table := Table[float32](2, width)
		table[0] = append(table[0], 1)
		if len(table[1]) != width || width > 0 && table[1][0] != 0 {
			t.Errorf("a row of width %d has run into the next", width)
		}
	}
}
