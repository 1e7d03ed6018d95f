package cutloop

import "slices"

// pivotTolerance is the size below which an entry of the tableau is rounding.
const pivotTolerance = 1e-11

// tableau is a dense simplex tableau. Each row ends in its right-hand side.
type tableau struct {
	rows  [][]float64
	costs []float64 // reduced, by column
	basis []int     // the basic column of each row
}

// maximise solves max η over η ≤ 1, the cuts, 0 ≤ x ≤ 1 and Σx = budget.
func maximise(cuts []cut, sites, budget int) (eta float64, x []float64) {
	t := newTableau(cuts, sites, budget)
	for t.improve() {
	}
	values := make([]float64, len(t.costs))
	for i, column := range t.basis {
		values[column] = t.rows[i][len(t.costs)]
	}
	eta, x = values[sites], values[:sites]

	// The tableau has Σx ≤ budget. No gain is negative, so spending the rest keeps the point optimal.
	spare := float64(budget)
	for _, part := range x {
		spare -= part
	}
	for k := 0; k < sites && spare > tolerance; k++ {
		added := min(spare, 1-x[k])
		x[k] += added
		spare -= added
	}
	return eta, x
}

// newTableau has the columns x, η and a slack for each row. No right-hand side is negative, so the slacks are a feasible basis.
func newTableau(cuts []cut, sites, budget int) *tableau {
	eta, columns := sites, sites+1+len(cuts)+sites+2
	t := &tableau{costs: make([]float64, columns)}
	t.costs[eta] = 1
	addRow := func(limit float64) []float64 {
		row, slack := make([]float64, columns+1), eta+1+len(t.rows)
		row[slack], row[columns] = 1, limit
		t.rows, t.basis = append(t.rows, row), append(t.basis, slack)
		return row
	}
	for column := range eta + 1 {
		addRow(1)[column] = 1
	}
	copy(addRow(float64(budget)), slices.Repeat([]float64{1}, sites))
	for _, c := range cuts {
		row := addRow(c.constant)
		row[eta] = 1
		for k, gain := range c.gains {
			row[k] = -gain
		}
	}
	return t
}

// improve makes one pivot by Bland's rule, which cannot cycle, and reports whether there was one to make.
func (t *tableau) improve() bool {
	entering := slices.IndexFunc(t.costs, func(cost float64) bool { return cost > pivotTolerance })
	if entering < 0 {
		return false
	}
	leaving, least := -1, 0.0
	for i, row := range t.rows {
		if row[entering] <= tolerance {
			continue
		}
		ratio := row[len(t.costs)] / row[entering]
		if leaving < 0 || ratio < least-pivotTolerance || ratio < least+pivotTolerance && t.basis[i] < t.basis[leaving] {
			leaving, least = i, ratio
		}
	}
	if leaving < 0 { // every variable is bounded, so this cost is rounding
		t.costs[entering] = 0
		return true
	}
	t.pivot(leaving, entering)
	return true
}

func (t *tableau) pivot(leaving, entering int) {
	pivotRow := t.rows[leaving]
	scale := pivotRow[entering]
	for k := range pivotRow {
		pivotRow[k] /= scale
	}
	eliminate := func(row []float64) {
		factor := row[entering]
		for k := range row {
			row[k] -= factor * pivotRow[k]
		}
	}
	for i, row := range t.rows {
		if i != leaving && row[entering] != 0 {
			eliminate(row)
		}
	}
	eliminate(t.costs)
	t.basis[leaving] = entering
}
