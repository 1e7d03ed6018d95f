package views

import (
	"fmt"
	"math"
	"strconv"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/budgets"
)

// Grid draws the leader's share for each p and r.
type Grid struct {
	*budgets.Grid
	Chosen budgets.Pair
	InHand []budgets.Pair // the cell that is being solved, and those that follow it

	area                  Rect // of the cells
	cellWidth, cellHeight int
	top, left             int
}

// Size is the size at which Panel shows every cell.
func (g *Grid) Size() (width, height int) {
	return 2 + g.labelWidth() + g.R.Len()*leastCellWidth, 3 + g.P.Len()
}

func (g *Grid) labelWidth() int { return len(" p=") + len(strconv.Itoa(g.P.Last)) + 1 }

// IsRunning reports whether the cell is the one that is being solved.
func (g *Grid) IsRunning(at budgets.Pair) bool { return len(g.InHand) > 0 && g.InHand[0] == at }

// Panel draws the grid as it was arranged.
func (g *Grid) Panel(c Canvas, focused bool) {
	t := c.Theme
	heading, body := c.Panel("Leader's share", focused).CutTop(1)
	labels, cells := body.CutLeft(g.labelWidth())
	columns, rows := g.area.W/g.cellWidth, g.area.H/g.cellHeight
	for y := range rows {
		labels.Text(1, y*g.cellHeight+(g.cellHeight-1)/2, g.label(t, "p", g.P.First+g.top+y, g.Chosen.P))
	}
	for x := range columns {
		r := g.R.First + g.left + x
		heading.Sub(labels.W+x*g.cellWidth, 0, g.cellWidth, 1).textCentred(0, g.label(t, "r", r, g.Chosen.R))
		for y := range rows {
			g.drawCell(cells.Sub(x*g.cellWidth, y*g.cellHeight, g.cellWidth, g.cellHeight), budgets.Pair{P: g.P.First + g.top + y, R: r})
		}
	}
	_, below := body.CutTop(g.area.H + 1)
	drawGridLegend(below.Inset(1, 0))
	all := g.P.Len() * g.R.Len()
	if left := len(g.Unfinished()); left > 0 {
		c.Note(t.Accent.Of(fmt.Sprintf("▶ %d of %d", all-left, all)))
	}
	if hidden := all - rows*columns; hidden > 0 {
		c.Row(c.H - 1).Note(t.Dim.Of(phrase.Count(hidden) + " more"))
	}
}

// Arrange sizes the cells for the panel, and scrolls to the chosen one.
func (g *Grid) Arrange(panel Canvas) {
	c := panel.Inside().Sub(g.labelWidth(), 1, panel.W, panel.H)
	g.cellWidth, g.cellHeight = clamp(c.W/g.R.Len(), leastCellWidth, mostCellWidth), clamp(c.H/g.P.Len(), 1, mostCellHeight)
	columns, rows := min(g.R.Len(), c.W/g.cellWidth), min(g.P.Len(), c.H)
	g.left, g.top = scroll(g.left, g.Chosen.R-g.R.First, g.R.Len(), columns), scroll(g.top, g.Chosen.P-g.P.First, g.P.Len(), rows)
	g.area = c.Sub(0, 0, columns*g.cellWidth, rows*g.cellHeight).Rect
}

// atLeast marks an unproven share, in the one column that a cell has for it.
func (t *Theme) atLeast() string {
	if t.ASCII {
		return ">"
	}
	return "≥"
}

func drawGridLegend(c Canvas) {
	t := c.Theme
	lines := c.Wrap(Line{t.Dim.Of("The leader opens p sites, and the follower r. A share with "), t.Warn.Of(t.atLeast()),
		t.Dim.Of(" is not proven best, and one with ≈ is a guess. Go past the edge for more cells.")})
	if len(lines) <= c.H {
		c.Paragraph(0, lines...)
	}
}

func (g *Grid) label(t *Theme, letter string, budget, chosen int) Span {
	style := t.Dim
	if budget == chosen {
		style = t.Key
	}
	return style.Of(letter + "=" + strconv.Itoa(budget))
}

func (g *Grid) drawCell(c Canvas, at budgets.Pair) {
	t := c.Theme
	text := t.Faint.Of("·")
	if result, found := g.At(at); found && (result.Exact || len(result.Follower) == at.R) {
		part := phrase.Share(g.Estimate(at), g.Market().TotalDemand())
		text = t.Text.Of(fmt.Sprintf("%.1f%%", 100*part))
		switch {
		case !result.Exact:
			text = t.Dim.Of("≈" + text.Text)
		case result.Status != engine.Optimal:
			text = t.Warn.Of(fmt.Sprintf("%s%.1f%%", t.atLeast(), math.Floor(1000*part)/10))
		}
		for cell := range c.W * c.H {
			c.shade(cell%c.W, cell/c.W, t.tint(2*part-1))
		}
	}
	row := c.Row((c.H-1)/2).Centre(leastCellWidth, 1)
	if at == g.Chosen {
		text.Style = text.Style.Strong()
		row.Set(0, 0, t.Key, '[')
		row.Set(row.W-1, 0, t.Key, ']')
	} else if g.IsRunning(at) {
		row.Set(0, 0, t.Accent, '▶')
	}
	row.TextRight(row.W-1, 0, text)
}

// CellAt is the cell at a place in the window.
func (g *Grid) CellAt(x, y int) (at budgets.Pair, found bool) {
	if !g.area.Contains(x, y) {
		return at, false
	}
	return budgets.Pair{P: g.P.First + g.top + (y-g.area.Y)/g.cellHeight, R: g.R.First + g.left + (x-g.area.X)/g.cellWidth}, true
}
