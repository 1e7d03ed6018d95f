package views

import (
	"math"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/lesson"
)

// Measures draws a bar for each measure, all from zero and to one scale.
func Measures(c Canvas, measures []lesson.Measure) {
	t := c.Theme
	labelWidth, textWidth := 0, 0
	longest := 0.0
	for _, m := range measures {
		labelWidth, textWidth = max(labelWidth, c.Width(t.WordsLine(m.Label, t.Text)...)), max(textWidth, c.Width(t.Text.Of(m.Text)))
		longest = max(longest, m.Size)
	}
	labels, rest := c.CutLeft(min(labelWidth, c.W-textWidth-1))
	for k, m := range measures {
		y := spacedRow(c, k, len(measures))
		labels.Text(0, y, t.WordsLine(m.Label, t.Text)...)
		rest.TextRight(textWidth+1, y, t.Accent.Of(m.Text))
		_, bar := rest.Row(y).CutLeft(textWidth + 2)
		bar.fill(0, int(math.Round(phrase.Share(m.Size, longest)*float64(bar.W))), t.Accent, '■')
	}
}

// spacedRow places row k of several in the middle of the canvas, with blank rows between them where there is room.
func spacedRow(c Canvas, k, rows int) int {
	stride := 1 + oneIf(2*rows <= c.H+1)
	return max(0, (c.H-stride*(rows-1)-1)/2) + stride*k
}

// Cells draws rows of text as a table. The first row holds the titles, and every column but the first is set to the right.
func Cells(c Canvas, rows [][]lesson.Words) {
	const gutter = 2
	t := c.Theme
	var widths []int
	for _, row := range rows {
		widths = append(widths, make([]int, max(0, len(row)-len(widths)))...)
		for k, cell := range row {
			widths[k] = max(widths[k], c.Width(t.WordsLine(cell, t.Text)...))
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
			line := t.WordsLine(cell, style)
			c.Text(x+oneIf(k > 0)*(widths[k]-c.Width(line...)), spacedRow(c, y, len(rows)), line...)
			x += widths[k] + gutter
		}
	}
}

// Tug is one row that shows how the demand divides: the leader's part from the left, and the follower's from the right.
func Tug(c Canvas, outcome market.Outcome) {
	t, whole := c.Theme, outcome.Leader+outcome.Follower+outcome.Unserved
	left := c.Text(0, 0, t.Leader.Of(" L "+phrase.PercentOf(outcome.Leader, whole)+" "))
	right := c.TextRight(c.W, 0, t.Follower.Of(" "+phrase.PercentOf(outcome.Follower, whole)+" F "))
	drawSplit(c.Sub(left, 0, right-left, 1), phrase.Share(outcome.Leader, whole), phrase.Share(outcome.Follower, whole))
}
