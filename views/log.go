package views

import (
	"cmp"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

// Log is the node log: a row for each event.
type Log struct {
	top  int // the event on the first row
	rows Rect
}

// Arrange scrolls to the selected event.
func (l *Log) Arrange(c Canvas, h *history.History, selected int) {
	l.rows = c.Sub(0, 1, c.W, c.H).Rect
	l.top = h.First() + scroll(l.top-h.First(), selected-h.First(), h.Last()-h.First()+1, l.rows.H)
}

// Draw shows the events around the selected one. Those after it, which the user has stepped back over, are faint.
func (l Log) Draw(c Canvas, m *market.Market, h *history.History, selected int) {
	l.Arrange(c, h, selected)
	amount := len(phrase.Amount(m.TotalDemand())) + 1
	table := NewTable(c,
		Column{Title: "step", Width: max(4, len(strconv.Itoa(h.Last()+1))), Spare: 4},
		Column{Title: "time", Width: 8, Spare: 7},
		Column{Title: "node", Width: max(4, len(strconv.Itoa(h.Tree.Len())))},
		Column{Title: "depth", Width: 5, Spare: 3},
		Column{Title: "open", Width: 4, Spare: 6},
		Column{Title: "sites", Width: 5, Spare: 5},
		Column{Title: "bound", Width: amount, Spare: 1},
		Column{Title: "best", Width: amount, Spare: 2},
		Column{Title: "gap", Width: 7},
		Column{Title: "what happened", Width: clamp(c.W*45/100, 30, 50), Left: true},
	)
	c.At(l.rows).Select(selected - l.top)
	for y := 0; y < l.rows.H && h.Has(l.top+y); y++ {
		e := h.Event(l.top + y)
		table.Row(y+1, logCells(c.Theme, m, e, e.Seq > selected)...)
	}
}

// EventAt is the number of the event that a cell of the window shows, if there is such an event.
func (l *Log) EventAt(x, y int) (seq int, inside bool) {
	return l.top + y - l.rows.Y, l.rows.Contains(x, y)
}

func logCells(t *Theme, m *market.Market, e engine.Event, ahead bool) []Span {
	ofNode := func(number int) string { return strings.Repeat(strconv.Itoa(number), oneIf(e.Node > 0)) }
	var best, gap string
	if e.Best > 0 {
		best, gap = phrase.Amount(e.Best), phrase.Percent(e.Gap())
	}
	cells := []Span{
		t.Dim.Of(strconv.Itoa(e.Seq + 1)), t.Dim.Of(phrase.Seconds(e.Seconds)),
		t.Text.Of(ofNode(e.Node)), t.Dim.Of(ofNode(e.Depth)), t.Dim.Of(strconv.Itoa(e.OpenNodes)), t.Dim.Of(ofNode(e.LiveSites)),
		t.Bound.Of(phrase.Amount(e.Bound)), t.Best.Of(best), t.Text.Of(gap), t.OfEvent(e.Kind).Of(phrase.Tell(m, e).Summary),
	}
	for k := 0; ahead && k < len(cells); k++ {
		cells[k].Style = t.Faint
	}
	return cells
}

// OfEvent is the style of a kind of event, which matches its mark on the map.
func (t *Theme) OfEvent(kind engine.Kind) Style {
	return cmp.Or(map[engine.Kind]Style{
		engine.Improved: t.Good.Strong(), engine.Finished: t.Good.Strong(), engine.CutAdded: t.Follower, engine.Replied: t.Follower,
		engine.Relaxed: t.LP, engine.Fractional: t.LP, engine.Branched: t.Ball, engine.NodeClosed: t.Dim, engine.Dropped: t.Dim,
	}[kind], t.Text)
}
