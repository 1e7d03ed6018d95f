package views

import (
	"math"

	"firstmover/engine/market"
)

// Measure is one bar of a bar chart.
type Measure struct {
	Label Words
	Size  float64
	Text  string // the size, written out
}

// Measures draws a bar for each measure, all from zero and to one scale.
func Measures(c Canvas, measures []Measure) {
	t := c.Theme
	labelWidth, textWidth, longest := 0, 0, 0.0
	for _, m := range measures {
		labelWidth, textWidth = max(labelWidth, c.Width(m.Label.Line(t, t.Text)...)), max(textWidth, c.Width(t.Text.Of(m.Text)))
		longest = max(longest, m.Size)
	}
	labels, rest := c.CutLeft(min(labelWidth, c.W-textWidth-1))
	for k, m := range measures {
		y := spacedRow(c, k, len(measures))
		labels.Text(0, y, m.Label.Line(t, t.Text)...)
		rest.TextRight(textWidth+1, y, t.Accent.Of(m.Text))
		_, bar := rest.Row(y).CutLeft(textWidth + 2)
		for x := range int(math.Round(share(m.Size, longest) * float64(bar.W))) {
			bar.Set(x, 0, t.Accent, '■')
		}
	}
}

// spacedRow places row k of several in the middle of the canvas, with blank rows between them where there is room.
func spacedRow(c Canvas, k, rows int) int {
	stride := 1 + oneIf(2*rows <= c.H+1)
	return max(0, (c.H-stride*(rows-1)-1)/2) + stride*k
}

// Cells draws rows of text as a table. The first row holds the titles, and every column but the first is set to the right.
func Cells(c Canvas, rows [][]Words) {
	const gutter = 2
	t := c.Theme
	var widths []int
	for _, row := range rows {
		widths = append(widths, make([]int, max(0, len(row)-len(widths)))...)
		for k, cell := range row {
			widths[k] = max(widths[k], c.Width(cell.Line(t, t.Text)...))
		}
	}
	whole := -gutter
	for _, width := range widths {
		whole += width + gutter
	}
	c = c.Centre(whole, c.H)
	for y, row := range rows {
		x, style := 0, [...]Style{t.Text, t.Dim}[oneIf(y == 0)]
		for k, cell := range row {
			line := cell.Line(t, style)
			c.Text(x+oneIf(k > 0)*(widths[k]-c.Width(line...)), spacedRow(c, y, len(rows)), line...)
			x += widths[k] + gutter
		}
	}
}

// Tug is one row that shows how the demand divides: the leader's part from the left, and the follower's from the right.
func Tug(c Canvas, outcome market.Outcome) {
	t, whole := c.Theme, outcome.Leader+outcome.Follower+outcome.Unserved
	left := c.Text(0, 0, t.Leader.Of(" L "+Percent(share(outcome.Leader, whole))+" "))
	right := c.TextRight(c.W, 0, t.Follower.Of(" "+Percent(share(outcome.Follower, whole))+" F "))
	drawSplit(c.Sub(left, 0, right-left, 1), share(outcome.Leader, whole), share(outcome.Follower, whole))
}
