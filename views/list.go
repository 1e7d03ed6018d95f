package views

import (
	"math"

	"firstmover/internal/base/phrase"
)

// List is the place in a list of rows that scrolls.
type List struct {
	Selected int // may lie outside the rows: a list is empty for a moment at each edit, and must not lose its place

	top, count int
	area       Rect
}

// Arrange puts so many rows on the canvas, and scrolls to the selected one.
func (l *List) Arrange(c Canvas, count int) {
	l.area, l.count = c.Rect, count
	l.top = scroll(l.top, max(0, min(l.Selected, count-1)), count, c.H)
}

// Move selects a row further down or up, among so many.
func (l *List) Move(by, count int) { l.Selected = max(0, min(l.Selected+by, count-1)) }

// RowAt is the row at a cell of the window.
func (l *List) RowAt(x, y int) (row int, found bool) {
	row = l.top + y - l.area.Y
	return row, l.area.Contains(x, y) && row < l.count
}

// Draw gives each row in view a canvas, past the mark that shows the selected one while the list has the focus.
func (l *List) Draw(c Canvas, focused bool, drawRow func(c Canvas, row int)) {
	c = c.At(l.area)
	if focused {
		c.Select(min(l.Selected, l.count-1) - l.top)
	}
	for y := range min(c.H, l.count-l.top) {
		drawRow(c.Sub(1, y, c.W-2, 1), l.top+y)
	}
}

// noteRest says on a panel's lower edge how many rows lie below it.
func (l *List) noteRest(panel Canvas) {
	if rest := l.count - l.top - l.area.H; rest > 0 {
		panel.Row(panel.H - 1).Note(panel.Theme.Dim.Of("↓ " + phrase.Count(rest) + " more"))
	}
}

// figure is a number in a column of its own.
type figure struct {
	Span
	width int
}

// The widths of the columns for an Amount and a Percent, each with a sign and a space before it.
const (
	amountWidth  = 8
	percentWidth = 7
)

// figures draws the numbers at the right of a row, and returns the room that is left of them.
func (c Canvas) figures(figures ...figure) Canvas {
	for k := len(figures) - 1; k >= 0; k-- {
		c.TextRight(c.W, 0, figures[k].Span)
		_, c = c.CutRight(max(figures[k].width, c.Width(figures[k].Span)+1))
	}
	return c
}

// namedBar draws a name, and beside it a bar of this part of the rest, where the row is wide enough for both.
func (c Canvas) namedBar(name Line, style Style, part float64) {
	const leastName, mostName, leastBar = 14, 28, 4
	label, bar := c.CutLeft(clamp(c.W*3/5, leastName, mostName))
	if bar.W <= leastBar {
		c.Text(0, 0, name...)
		return
	}
	label.Text(0, 0, name...)
	bar.fill(1, 1+int(math.Ceil(part*float64(bar.W-1))), style, '━')
}

// scroll is the first row to show of a list, moved from top no more than it takes to show the chosen row.
func scroll(top, chosen, rows, height int) int {
	if height > 0 { // a list that is out of sight keeps its place
		top = clamp(top, chosen-height+1, chosen)
	}
	return max(0, min(top, rows-height))
}
