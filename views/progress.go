package views

import (
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

// GapPanel draws the course of one solve up to a moment, step by step.
func GapPanel(c Canvas, focused bool, h *history.History, now history.Moment) {
	if now.Kind == "" {
		c.Panel("Gap", focused).Notice("no bound yet")
		return
	}
	t, title := c.Theme, "Gap"
	if now.Best > 0 {
		title += " " + phrase.Percent(now.Gap())
	}
	curve := h.Curve.UpTo(history.Sample{X: float64(now.Seq), Bound: now.Bound, Best: now.Best})
	drawGapChart(c.Panel(title, focused), curve)
	if best, bound := phrase.Apart(now.Best, now.Bound); best == bound {
		c.Note(t.Best.Of(phrase.Precise(now.Best)))
	} else if now.Best > 0 {
		c.Note(t.Best.Of(best), t.Dim.Of(" to "), t.Bound.Of(bound))
	}
}

// CutsHeight is the height for a panel of Cuts that shares this many rows with the gap chart.
func CutsHeight(rows int) int {
	const whole, brief, leastChart = 8, 5, 11
	if rows >= whole+leastChart {
		return whole
	}
	return brief
}

// Cuts draws the count of cuts in each family, by the origin of their replies. A low canvas gets the solve's own family alone.
// Those with fallback sites have a row of their own.
func Cuts(c Canvas, work engine.Work) {
	t, cuts := c.Theme, work.Cuts
	columns := []Column{
		{Width: 3 + 3*oneIf(cuts.Fallback > 0), Left: true}, {Title: "cuts", Width: max(4, len(phrase.Count(cuts.Total())))},
		{Title: "pool", Width: max(4, len(phrase.Count(cuts.Pool)))}, {Title: "swap", Width: max(4, len(phrase.Count(cuts.Swap)))},
		{Title: "exact", Width: 5}, {Title: "yours", Width: 5, Spare: 3}, {Title: "in LP", Width: 5, Spare: 1}, {Title: "time", Width: 7, Spare: 2},
	}
	if cuts.User > 0 {
		columns[5].Spare = 0
	}
	table, y := NewTable(c, columns...), 1
	for _, family := range engine.Methods() {
		name, none := strings.ToUpper(string(family)), t.Faint.Of("·")
		if family == cuts.Family {
			table.Row(y, t.Title.Of(name), t.Title.Of(phrase.Count(cuts.Total())), t.Series[2].Of(phrase.Count(cuts.Pool)), t.Series[1].Of(phrase.Count(cuts.Swap)),
				t.Series[0].Of(phrase.Count(cuts.Exact)), t.Good.Of(phrase.Count(cuts.User)), t.Text.Of(phrase.Count(cuts.Active)), t.Dim.Of(phrase.Seconds(cuts.Seconds)))
			y++
		} else if c.H > len(engine.Methods()) {
			table.Row(y, t.Faint.Of(name), t.Faint.Of("0"), none, none, none, none, none, none)
			y++
		}
	}
	if cuts.Fallback > 0 {
		table.Row(y, t.Follower.Of("lifted"), t.Title.Of(phrase.Count(cuts.Fallback)), Span{}, Span{}, Span{}, Span{}, Span{}, Span{})
		c.Text(tableMargin+columns[0].Width+table.gap+columns[1].Width+1, y, t.Dim.Of("have fallback sites"))
		y++
	}
	drawOrigins(c.Row(y).Inset(tableMargin, 0), cuts)
	c.Text(tableMargin, y+1, t.Dim.Of(phrase.Counted(work.Pool, "reply")+" in the pool · "+phrase.Counted(work.Pivots, "pivot")))
}

// drawOrigins is one bar, divided as the cuts are, with a texture for each origin.
func drawOrigins(c Canvas, cuts engine.CutCounts) {
	t := c.Theme
	styles, textures := []Style{t.Series[2], t.Series[1], t.Series[0], t.Good}, []rune("█▒░▓")
	if t.hasColour() {
		textures = []rune("━━━━")
	}
	x, sum := 0, 0
	for k, count := range []int{cuts.Pool, cuts.Swap, cuts.Exact, cuts.User} {
		sum += count
		for ; x*cuts.Total() < sum*c.W; x++ {
			c.Set(x, 0, styles[k], textures[k])
		}
	}
}

// Timeline is one row that shows where the selected event lies among those so far.
func Timeline(c Canvas, selected, last int) {
	at := int(phrase.Share(float64(selected), float64(last)) * float64(c.W-1))
	c.fill(0, at, c.Theme.Accent, '━')
	c.fill(at, c.W, c.Theme.Faint, '─')
	c.Set(at, 0, c.Theme.Key, '●')
}
