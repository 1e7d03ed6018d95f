package views

import (
	"fmt"
	"strconv"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/budgets"
)

// Grid draws the leader's share for each p and r. It keeps the chosen cell, and where it was last drawn, for the mouse.
type Grid struct {
	*budgets.Grid
	Market *market.Market
	Chosen budgets.Pair

	area      Rect // of the cells
	cellWidth int
	top, left int
}

// A cell holds a share, the sign of an unproven one, and the brackets of the chosen one.
const (
	leastCellWidth = len("[>99.9%]")
	mostCellWidth  = 14
)

// Size is the size at which Panel shows every cell.
func (g *Grid) Size() (width, height int) {
	return 2 + g.labelWidth() + g.R.Len()*leastCellWidth, 3 + g.P.Len()
}

func (g *Grid) labelWidth() int { return len(" p=") + len(strconv.Itoa(g.P.Last)) + 1 }

// Panel draws the grid, scrolled to the chosen cell.
func (g *Grid) Panel(c Canvas, focused bool) {
	t, missing := c.Theme, g.Missing()
	heading, body := c.Panel("Leader's share", focused).CutTop(1)
	labels, cells := body.CutLeft(g.labelWidth())
	g.cellWidth = clamp(cells.W/g.R.Len(), leastCellWidth, mostCellWidth)
	columns, rows := min(g.R.Len(), cells.W/g.cellWidth), min(g.P.Len(), cells.H)
	g.left, g.top = Scroll(g.left, g.Chosen.R-g.R.First, g.R.Len(), columns), Scroll(g.top, g.Chosen.P-g.P.First, g.P.Len(), rows)
	g.area = cells.Sub(0, 0, columns*g.cellWidth, rows).Rect
	for y := range rows {
		labels.Text(1, y, g.label(t, "p", g.P.First+g.top+y, g.Chosen.P))
	}
	for x := range columns {
		r := g.R.First + g.left + x
		heading.Sub(labels.W+x*g.cellWidth, 0, g.cellWidth, 1).TextCentred(0, g.label(t, "r", r, g.Chosen.R))
		for y := range rows {
			at := budgets.Pair{P: g.P.First + g.top + y, R: r}
			g.drawCell(cells.Sub(x*g.cellWidth, y, g.cellWidth, 1), at, len(missing) > 0 && missing[0] == at)
		}
	}
	if all := g.P.Len() * g.R.Len(); len(missing) > 0 {
		c.Note(t.Accent.Of(fmt.Sprintf("▶ %d of %d", all-len(missing), all)))
	}
	if hidden := g.P.Len()*g.R.Len() - rows*columns; hidden > 0 {
		c.Row(c.H - 1).Note(t.Dim.Of(Count(hidden) + " more"))
	}
}

func (g *Grid) label(t *Theme, letter string, budget, chosen int) Span {
	style := t.Dim
	if budget == chosen {
		style = t.Key
	}
	return style.Of(letter + "=" + strconv.Itoa(budget))
}

func (g *Grid) drawCell(c Canvas, at budgets.Pair, isRunning bool) {
	t := c.Theme
	text := t.Faint.Of("·")
	if result, solved := g.At(at); solved {
		part := share(result.Objective, g.Market.TotalDemand())
		text = t.Text.Of(fmt.Sprintf("%.1f%%", 100*part))
		if result.Status != engine.Optimal {
			text = t.Warn.Of("≥" + text.Text)
		}
		for x := range c.W {
			c.Shade(x, 0, t.tint(2*part-1))
		}
	} else if isRunning {
		text = t.Accent.Of(pending)
	}
	if at == g.Chosen {
		text.Style = text.Style.Strong()
		c.Set(0, 0, t.Key, '[')
		c.Set(c.W-1, 0, t.Key, ']')
	}
	c.Inset(1, 0).TextCentred(0, text)
}

// CellAt is the cell at a place in the window.
func (g *Grid) CellAt(x, y int) (at budgets.Pair, found bool) {
	if !g.area.Contains(x, y) {
		return at, false
	}
	return budgets.Pair{P: g.P.First + g.top + y - g.area.Y, R: g.R.First + g.left + (x-g.area.X)/g.cellWidth}, true
}

// Sentence tells of the chosen cell, and of what the leader's last site adds.
func (g *Grid) Sentence() string {
	at, total := g.Chosen, g.Market.TotalDemand()
	opening := fmt.Sprintf("With %s against %d, ", Counted(at.P, "site"), at.R)
	result, solved := g.At(at)
	if !solved {
		return opening + "the optimum is still to be solved."
	}
	if result.Status != engine.Optimal {
		return fmt.Sprintf("%sthe leader keeps between %s and %s: the solve %s. Enter takes these budgets to What if.",
			opening, Percent(share(result.Objective, total)), Percent(share(result.Bound, total)), Ending(result.Status))
	}
	sentence := fmt.Sprintf("%sthe best plan keeps %s (%s).", opening, Amount(result.Objective), Percent(share(result.Objective, total)))
	if fewer, solved := g.At(budgets.Pair{P: at.P - 1, R: at.R}); solved && fewer.Status == engine.Optimal {
		more := result.Objective - fewer.Objective
		if more <= g.Market.Tolerance() {
			return fmt.Sprintf("%s That is no more than with %d.", sentence, at.P-1)
		}
		return fmt.Sprintf("%s That is %s more than with %d.", sentence, Amount(more), at.P-1)
	}
	return sentence
}
