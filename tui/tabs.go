package tui

import (
	"fmt"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// tabs holds the screens, and the row that shows their titles and the solve's timeline.
type tabs struct {
	screens []screen
	current int

	titles          []views.Rect
	steps, timeline views.Rect // the number of the step, and the bar to the left of it
}

func (t *tabs) screen() screen { return t.screens[t.current] }

func (t *tabs) isDetached() bool {
	_, is := t.screen().(detachedScreen)
	return is
}

func (t *tabs) show(index int) {
	if index != t.current {
		t.screen().update(hidden{})
	}
	t.current = index
	t.screen().update(shown{})
}

// tab brackets the current screen, as colour and bold may both be missing.
func (t *tabs) tab(c views.Canvas, k int) views.Line {
	theme, title := c.Theme, t.screens[k].title()
	if t.isDetached() { // where numbers choose within the screen
		return views.Line{either(k == t.current, theme.Badge(theme.Accent).Of("["+title+"]"), theme.Dim.Of(" "+title+" "))}
	}
	if k == t.current {
		return views.Line{theme.Badge(theme.Accent).Of(fmt.Sprintf("[%d %s]", k+1, title))}
	}
	return views.Line{theme.Key.Of(" " + strconv.Itoa(k+1)), theme.Dim.Of(either(c.W < 12*len(t.screens), " ", " "+title+" "))}
}

func (t *tabs) arrangeTabs(row views.Canvas, p *player) {
	const shortest, longest = 6, 40
	rest := row
	t.titles = nil
	for k := range t.screens {
		var title views.Canvas
		title, rest = rest.CutLeft(row.Width(t.tab(row, k)...))
		t.titles = append(t.titles, title.Rect)
	}
	rest = rest.Sub(2, 0, rest.W-3, 1)
	if p.cursor < 0 || t.isDetached() {
		rest.W = 0
	}
	// The bar keeps its place while the numbers beside it change.
	_, bar := rest.CutRight(len(" step  of ") + 2*len(phrase.Count(p.history.Last()+1)))
	bar, _ = bar.CutRight(either(bar.W < shortest, 0, longest))
	t.steps, t.timeline = rest.Rect, bar.Rect
}

func (t *tabs) drawTabs(row views.Canvas, p *player) {
	for k, title := range t.titles {
		row.Text(title.X, 0, t.tab(row, k)...)
	}
	h, step := &p.history, " step "+phrase.Count(p.cursor+1)
	if p.cursor < h.Last() {
		step += " of " + phrase.Count(h.Last()+1)
	}
	if len(step) <= t.steps.W {
		row.At(t.steps).TextRight(t.steps.W, 0, row.Theme.Dim.Of(step))
	}
	views.Timeline(row.At(t.timeline), p.cursor-h.First(), h.Last()-h.First())
}

func (t *tabs) clickTabs(event tea.MouseMsg, p *player) {
	if index := slices.IndexFunc(t.titles, func(title views.Rect) bool { return title.Contains(event.X, event.Y) }); index >= 0 {
		t.show(index)
	} else if bar, h := t.timeline, &p.history; bar.Contains(event.X, event.Y) {
		p.goTo(h.First() + (event.X-bar.X)*(h.Last()-h.First())/(bar.W-1))
	}
}
