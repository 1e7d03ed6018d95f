package views

import (
	"strings"

	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/race"
)

// Race draws the standings of the formulations.
type Race struct {
	Lanes  race.Standings
	IsHeld bool // by the user
}

func (t *Theme) ofLane(k int) Style { return t.Series[k%len(t.Series)] }

// Panel draws the chart above the table. A low panel has the table alone.
func (r Race) Panel(c Canvas, title string, focused bool) {
	const leastChart = 3
	t, inside := c.Theme, c.Panel(title, focused)
	switch {
	case r.Lanes.IsOver():
	case r.IsHeld:
		c.Note(t.Warn.Of("‖ paused"))
	default:
		c.Note(t.Accent.Of("▶ running"))
	}
	if rows := len(r.Lanes) + 1; inside.H >= rows+leastChart {
		var chart Canvas
		inside, chart = inside.CutBottom(rows)
		r.drawChart(chart.Inset(1, 0))
	}
	r.drawTable(inside)
}

func (r Race) drawTable(c Canvas) {
	t := c.Theme
	nodes, cuts := len("nodes"), len("cuts")
	name := 0
	for _, lane := range r.Lanes {
		name = max(name, len(lane.Name()))
		nodes, cuts = max(nodes, len(phrase.Count(lane.Latest.Work.Nodes))), max(cuts, len(phrase.Count(lane.Latest.Work.Cuts.Total())))
	}
	table := NewTable(c,
		Column{Width: name + 2, Left: true}, Column{Title: "root gap", Width: 8, Spare: 1}, Column{Title: "gap", Width: 7},
		Column{Title: "nodes", Width: nodes, Spare: 2}, Column{Title: "cuts", Width: cuts, Spare: 3}, Column{Title: "time", Width: 7},
		Column{Title: "best plan", Width: 9, Spare: 5}, Column{Title: "bound", Width: 9, Spare: 6}, Column{Width: 10, Left: true, Spare: 4})
	for k, lane := range r.Lanes {
		e, none := lane.Latest, t.Dim.Of(pending)
		if lane.Result() != nil {
			none.Text = "–" // it will never be known
		}
		root, gap := none, none
		best, bound := none, none
		if e.Best > 0 || lane.HasWon() {
			bestText, boundText := phrase.Apart(e.Best, e.Bound)
			gap = t.Title.Of(phrase.Percent(e.Gap()))
			best, bound = t.Text.Of(bestText), t.Text.Of(boundText)
		}
		if lane.IsPast && gap != none {
			root = t.Text.Of(phrase.Percent(race.RootGap(r.Lanes, lane)))
		}
		glyph, state := r.stateOf(t, lane)
		table.Row(k+1, t.ofLane(k).Strong().Of(lane.Name()), root, gap,
			t.Text.Of(phrase.Count(e.Work.Nodes)), t.Text.Of(phrase.Count(e.Work.Cuts.Total())), t.Text.Of(phrase.Seconds(e.Seconds)), best, bound, state)
		c.Set(tableMargin+name+1, k+1, state.Style, glyph)
	}
}

func (r Race) stateOf(t *Theme, lane race.Lane) (rune, Span) {
	switch {
	case lane.HasWon():
		return '✓', t.Good.Of("optimal")
	case lane.Result() != nil:
		return '×', t.Warn.Of(strings.ReplaceAll(string(lane.Result().Status), "_", " "))
	case r.IsHeld:
		return '‖', t.Warn.Of("paused")
	}
	return '▶', t.Accent.Of("running")
}
