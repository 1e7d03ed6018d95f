package views

import "slices"

// Column is one column of a Table.
type Column struct {
	Title string
	Width int
	Left  bool // numbers are set to the right
	Spare int  // columns with a higher Spare are left out first in a narrow window; 0 is never
}

// Table lays out rows on a canvas. Its last column takes the width that is left.
type Table struct {
	canvas  Canvas
	columns []Column
	shown   []bool
	gap     int // between columns
}

// tableMargin is room for the mark of a selected row.
const tableMargin = 2

// NewTable chooses the columns that fit, sets them closer if it must, and draws their titles on row 0.
func NewTable(c Canvas, columns ...Column) Table {
	t := Table{c, columns, slices.Repeat([]bool{true}, len(columns)), 2}
	for t.width() > c.W && t.dropColumn() {
	}
	if t.width() > c.W {
		t.gap = 1
	}
	titles := make([]Span, len(columns))
	for k, column := range columns {
		titles[k] = c.Theme.Dim.Of(column.Title)
	}
	t.Row(0, titles...)
	return t
}

func (t Table) width() int {
	width := tableMargin - t.gap
	for k, column := range t.columns {
		if t.shown[k] {
			width += column.Width + t.gap
		}
	}
	return width
}

func (t Table) dropColumn() bool {
	drop, spare := -1, 0
	for k, column := range t.columns {
		if t.shown[k] && column.Spare > spare {
			drop, spare = k, column.Spare
		}
	}
	if drop >= 0 {
		t.shown[drop] = false
	}
	return drop >= 0
}

// Row draws one cell for each column on row y.
func (t Table) Row(y int, cells ...Span) {
	x := tableMargin
	for k, column := range t.columns {
		if !t.shown[k] {
			continue
		}
		if k == len(t.columns)-1 && column.Left {
			column.Width = t.canvas.W - x
		}
		cell := t.canvas.Sub(x, y, column.Width, 1)
		if column.Left {
			cell.Text(0, 0, cells[k])
		} else {
			cell.Text(max(0, column.Width-cell.Width(cells[k])), 0, cells[k])
		}
		x += column.Width + t.gap
	}
}
