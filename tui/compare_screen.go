package tui

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/internal/format/export"
	"firstmover/internal/logic/budgets"
	"firstmover/internal/logic/race"
	"firstmover/views"
)

// compareScreen has two halves: the race of the formulations, and the grid over p and r with the map of one cell.
type compareScreen struct {
	s    *session
	race views.Race
	grid views.Grid
	work compareWork

	onGrid   bool // the half in focus
	atlas    *mapControl
	raceArea views.Rect // which is its tab while it is out of view
	gridArea views.Rect
	mapArea  views.Rect
}

func newCompareScreen(s *session) screen { return &compareScreen{s: s} }

func (v *compareScreen) title() string { return "Compare" }

// reset keeps the solved cells while the market is the same, as they depend on neither the method nor the budgets.
func (v *compareScreen) reset() {
	m, options := v.s.market, v.s.options
	if v.grid.Grid == nil || v.grid.Market() != m {
		v.atlas = newMapControl(m)
	}
	options.Threads = cmp.Or(options.Threads, max(1, runtime.GOMAXPROCS(0)-1)) // one processor is the race's
	v.grid = views.Grid{Grid: budgets.NewGrid(m, options, v.grid.Grid), Chosen: budgets.Pair{P: options.P, R: options.R}}
	v.race, v.work = views.Race{Lanes: race.Lanes()}, compareWork{}
}

func (v *compareScreen) keys() []keyGroup {
	own := keyGroup{"Compare", []binding{
		{keys: keys("tab", "shift+tab"), help: "go from the race to the grid, and back", hint: either(v.onGrid, "race", "grid of p by r"), do: func() { v.onGrid = !v.onGrid }},
		{keys: keys("space"), help: "pause the race or let it go on; at its end, race again", hint: v.raceHint(), do: v.toggleRace},
		arrows("choose a cell, to see its map; past the edge, the grid grows", v.move),
		{keys: keys("enter"), help: "take the cell's p, r and plan to What if", hint: "try in What if", do: v.tryCell, unavailable: v.whyNoCell},
	}}
	if v.onGrid {
		own.bindings[2].hint = "cell"
	}
	return []keyGroup{own, v.atlas.keys()}
}

func (v *compareScreen) raceHint() string {
	switch {
	case v.onGrid && v.showsOneHalf():
		return ""
	case v.race.IsOver():
		return "race again"
	}
	return either(v.race.IsHeld, "go on", "pause")
}

// move first brings a hidden grid into view, so that no choice is made unseen.
func (v *compareScreen) move(dx, dy int) {
	if v.onGrid || !v.showsOneHalf() {
		v.choose(budgets.Pair{P: v.grid.Chosen.P + dy, R: v.grid.Chosen.R + dx})
	}
	v.onGrid = true
}

// choose moves an unfinished cell to the head of the queue.
func (v *compareScreen) choose(at budgets.Pair) {
	v.grid.Chosen = v.grid.Reach(at)
	if at = v.grid.Chosen; !v.grid.IsFinal(at) && !v.grid.IsRunning(at) {
		v.fillGrid()
	}
}

// cell is the chosen cell's problem and, if it has a plan yet, its result.
func (v *compareScreen) cell() (options engine.Options, result engine.Result, hasPlan bool) {
	result, _ = v.grid.At(v.grid.Chosen)
	return v.grid.Options(v.grid.Chosen), result, len(result.Leader) > 0
}

func (v *compareScreen) whyNoCell() string {
	if _, _, hasPlan := v.cell(); !hasPlan {
		return "This cell has no plan yet."
	}
	return either(v.onGrid, "", "First choose a cell of the grid, with the arrows.")
}

func (v *compareScreen) tryCell() {
	s, options := v.s, v.s.options
	cell, result, _ := v.cell()
	if options.P, options.R = cell.P, cell.R; options.P != s.options.P || options.R != s.options.R {
		if err := s.changeOptions(options); err != nil {
			s.warn(err)
			return
		}
	}
	s.show(s.whatIf().title())
	s.whatIf().setPlan(result.Leader)
}

// plan is what the export keys write: the chosen cell's.
func (v *compareScreen) plan() (export.Plan, error) {
	options, result, hasPlan := v.cell()
	if !hasPlan {
		return export.Plan{}, errors.New("the chosen cell has no plan yet; wait for it, or choose another")
	}
	return export.Solved(v.s.market, options, result), nil
}

func (v *compareScreen) mouse(event tea.MouseEvent) {
	switch {
	case v.mapArea.W > 0 && v.atlas.mouse(event):
		v.onGrid = true
	case !isClick(event):
	case v.raceArea.Contains(event.X, event.Y):
		v.onGrid = false
	case v.gridArea.Contains(event.X, event.Y):
		if at, found := v.grid.CellAt(event.X, event.Y); found {
			v.choose(at)
		}
		v.onGrid = true
	}
}

// showsOneHalf holds where the race's table and the grid would not fit side by side.
func (v *compareScreen) showsOneHalf() bool {
	const narrow, low = 110, 28
	return v.s.showsOneView() || v.s.width < narrow || v.s.height < low
}

func (v *compareScreen) draw(c views.Canvas) {
	v.mapArea = views.Rect{}
	if above := aboveCaption(c); v.showsOneHalf() {
		v.drawOneHalf(above)
	} else {
		left, right := above.CutLeft(above.W / 2)
		_, height := v.grid.Size()
		cells, atlas := right.CutTop(min(height, right.H/2))
		v.drawRace(left)
		v.drawGrid(cells, atlas)
	}
	t := c.Theme
	v.s.drawCaption(c, t.Accent, t.Text.Of(either(v.onGrid, v.grid.Sentence(), v.race.Sentence())))
}

// drawOneHalf has a row of tabs, so that the hidden half is not overlooked.
func (v *compareScreen) drawOneHalf(c views.Canvas) {
	const leastMap = 24
	t := c.Theme
	tabs, c := c.CutTop(1)
	x := 1
	for k, area := range []*views.Rect{&v.raceArea, &v.gridArea} {
		name := []string{"Race of SF, GSF, EF", "Grid of p by r"}[k]
		tab := t.Dim.Of(" " + name + " ")
		if v.onGrid == (k == 1) {
			tab = t.Key.Of("[" + name + "]")
		}
		*area = tabs.Sub(x, 0, c.Width(tab), 1).Rect
		x = tabs.Text(x, 0, tab) + 1
	}
	if !v.onGrid {
		v.drawRace(c)
		return
	}
	width, _ := v.grid.Size()
	if width = min(width, c.W/2+1); c.W-width < leastMap {
		width = c.W
	}
	v.drawGrid(c.CutLeft(width))
}

func (v *compareScreen) drawRace(c views.Canvas) {
	v.raceArea = c.Rect
	v.race.Panel(c, "Gap against time"+either(v.s.options.Textbook, ", by the textbook", ""), !v.onGrid)
}

func (v *compareScreen) drawGrid(cells, atlas views.Canvas) {
	v.gridArea, v.mapArea = cells.Rect, atlas.Rect
	v.grid.Panel(cells, v.onGrid)
	options, result, _ := v.cell()
	if atlas.W > 0 {
		v.atlas.Panel(atlas, fmt.Sprintf("Map: leader %d, follower %d", options.P, options.R), false,
			views.Layers{Leader: result.Leader, Follower: result.Follower, Guess: !result.Exact, Pinned: options.Open, Banned: options.Ban})
	}
}
