package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/race"
)

// Race draws the standings of the formulations.
type Race struct {
	Lanes  []race.Lane
	IsHeld bool // by the user
}

func laneName(lane race.Lane) string { return strings.ToUpper(string(lane.Method)) }

func (t *Theme) ofLane(k int) Style { return t.Series[k%len(t.Series)] }

// IsOver reports whether every solve has ended.
func (r Race) IsOver() bool {
	return !slices.ContainsFunc(r.Lanes, func(lane race.Lane) bool { return lane.Result() == nil })
}

// Panel draws the chart above the table. A low panel has the table alone.
func (r Race) Panel(c Canvas, title string, focused bool) {
	const leastChart = 3
	t, inside := c.Theme, c.Panel(title, focused)
	switch {
	case r.IsOver():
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
	t, nodes, cuts := c.Theme, len("nodes"), len("cuts")
	for _, lane := range r.Lanes {
		nodes, cuts = max(nodes, len(phrase.Count(lane.Latest.Work.Nodes))), max(cuts, len(phrase.Count(lane.Latest.Work.Cuts.Total())))
	}
	table := NewTable(c,
		Column{Width: 5, Left: true}, Column{Title: "root gap", Width: 8, Spare: 1}, Column{Title: "gap", Width: 7},
		Column{Title: "nodes", Width: nodes, Spare: 2}, Column{Title: "cuts", Width: cuts, Spare: 3}, Column{Title: "time", Width: 7},
		Column{Title: "best plan", Width: 9, Spare: 5}, Column{Title: "bound", Width: 9, Spare: 6}, Column{Width: 10, Left: true, Spare: 4})
	for k, lane := range r.Lanes {
		e, none := lane.Latest, t.Dim.Of(pending)
		if lane.Result() != nil {
			none.Text = "–" // it will never be known
		}
		root, gap, best, bound := none, none, none, none
		if e.Best > 0 || lane.HasWon() {
			bestText, boundText := phrase.Apart(e.Best, e.Bound)
			gap, best, bound = t.Title.Of(phrase.Percent(e.Gap())), t.Text.Of(bestText), t.Text.Of(boundText)
		}
		if lane.IsPast && gap != none {
			root = t.Text.Of(phrase.Percent(race.RootGap(r.Lanes, lane)))
		}
		glyph, state := r.stateOf(t, lane)
		table.Row(k+1, t.ofLane(k).Strong().Of(laneName(lane)), root, gap,
			t.Text.Of(phrase.Count(e.Work.Nodes)), t.Text.Of(phrase.Count(e.Work.Cuts.Total())), t.Text.Of(phrase.Seconds(e.Seconds)), best, bound, state)
		c.Set(tableMargin+4, k+1, state.Style, glyph)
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

// Sentence says who has finished, in their order, and where the others stand.
func (r Race) Sentence() string {
	lanes := slices.Clone(r.Lanes)
	slices.SortStableFunc(lanes, func(a, b race.Lane) int {
		return cmp.Or(oneIf(b.HasWon())-oneIf(a.HasWon()), cmp.Compare(a.Latest.Gap(), b.Latest.Gap()), cmp.Compare(a.Latest.Seconds, b.Latest.Seconds))
	})
	if lanes[0].Latest.Best == 0 && !r.IsOver() {
		return "The formulations take turns on one thread, and each line shows how far one of them is from a proof."
	}
	clauses := make([]string, len(lanes))
	for k, lane := range lanes {
		clauses[k] = laneName(lane) + " " + tellLane(lane, k == 0) + "."
	}
	return strings.Join(clauses, " ")
}

func tellLane(lane race.Lane, isFirst bool) string {
	e := lane.Latest
	switch took, gap := phrase.Seconds(e.Seconds), phrase.Percent(e.Gap()); {
	case lane.HasWon() && isFirst:
		return fmt.Sprintf("proved the optimum, %s, in %s", phrase.Amount(e.Best), took)
	case lane.HasWon():
		return "took " + took
	case e.Best == 0:
		return "has no proven plan after " + took
	case lane.Result() == nil:
		return fmt.Sprintf("has a gap of %s after %s", gap, took)
	case lane.Result().Status == engine.GapLimit:
		return fmt.Sprintf("reached a gap of %s in %s", gap, took)
	default:
		return fmt.Sprintf("was stopped after %s, with a gap of %s", took, gap)
	}
}
