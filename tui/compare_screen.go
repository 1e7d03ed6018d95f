package tui

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/internal/logic/budgets"
	"firstmover/internal/logic/race"
	"firstmover/views"
)

// The views of the Compare screen. The first have a tab each, and can take the focus.
const (
	raceView = iota
	gridView
	stressView
	cellMapView
)

var compareTabs = []string{raceView: "Race of SF, GSF, EF", gridView: "Grid of p by r", stressView: "Stress test"}

// compareScreen has three parts: the race of the formulations, the grid over p and r with the map of one cell, and the stress test.
type compareScreen struct {
	services
	problem
	tiles
	race     views.Race
	grid     views.Grid
	work     compareWork
	atlas    *mapControl
	tabs     []views.Rect
	isInView bool

	stress  stressTest
	ownPlan []int // What if's
}

func (v *compareScreen) title() string { return "Compare" }

func (v *compareScreen) update(message tea.Msg) {
	switch message := message.(type) {
	case problemChanged:
		v.problem = message.problem
		v.reset()
	case shown:
		v.isInView = true
		v.visit()
	case hidden:
		v.isInView = false
		v.leave()
	case planLeft:
		if !slices.Equal(message.leader, v.ownPlan) {
			v.ownPlan = message.leader
			v.dropStress()
			if v.isInView {
				v.visit()
			}
		}
	case tea.MouseMsg:
		v.mouse(message)
	}
}

// reset keeps the solved cells while the market is the same, as they depend on neither the method nor the budgets.
func (v *compareScreen) reset() {
	m, options := v.market, v.options
	if v.grid.Grid == nil || v.grid.Market() != m {
		v.atlas = v.newMap()
	}
	if v.grid.Grid != nil && !slices.Equal(v.grid.Market().Sites, m.Sites) {
		v.ownPlan = nil
	}
	v.dropStress()
	options.Threads = cmp.Or(options.Threads, max(1, runtime.GOMAXPROCS(0)-1)) // one processor is the race's
	v.grid = views.Grid{Grid: budgets.NewGrid(m, options, v.grid.Grid), Chosen: budgets.Pair{P: options.P, R: options.R}}
	v.race, v.work = views.Race{Lanes: race.Lanes(m, options)}, compareWork{}
}

func (v *compareScreen) keys() []keyGroup {
	next := func(backward int) { v.focusOn((v.focus + 1 + backward) % len(compareTabs)) }
	parts := keyGroup{"Compare", []binding{
		onEach("tab shift+tab", "go to the next of the race, the grid and the stress test, or the one before", next).hinted([]string{"grid of p by r", "stress test", "race"}[v.focus]),
	}}
	own := keyGroup{"Compare: the race and the grid", []binding{
		on("space", "pause the race or let it go on; at its end, race again", v.toggleRace).hinted(v.raceHint()),
		arrows("choose a cell, to see its map; past the edge, the grid grows", v.move).hinted(either(v.focus == gridView, "cell", "")),
		on("enter", "take the cell's p, r and plan to What if", v.tryCell).hinted("try in What if").unless(v.whyNoCell()),
	}}
	if v.focus == stressView {
		return []keyGroup{parts, v.stressKeys()}
	}
	return []keyGroup{parts, own, v.atlas.keys(), v.stressKeys()}
}

// focusOn gives the processors either to the stress test or to the other two, so that the race's clocks stay fair.
func (v *compareScreen) focusOn(view int) {
	changesWork := (view == stressView) != (v.focus == stressView)
	v.focus = view
	if changesWork {
		v.leave()
		v.visit()
	}
}

func (v *compareScreen) raceHint() string {
	hint := either(v.race.Lanes.IsOver(), "race again", either(v.race.IsHeld, "go on", "pause"))
	return either(v.shows(raceView), hint, "")
}

// move first brings a hidden grid into view, so that no choice is made unseen.
func (v *compareScreen) move(dx, dy int) {
	if v.shows(gridView) {
		v.choose(budgets.Pair{P: v.grid.Chosen.P + dy, R: v.grid.Chosen.R + dx})
	}
	v.focus = gridView
}

// choose moves an unfinished cell to the head of the queue.
func (v *compareScreen) choose(at budgets.Pair) {
	v.grid.Chosen = v.grid.Reach(at)
	if !v.grid.IsFinal(v.grid.Chosen) && !v.grid.IsRunning(v.grid.Chosen) {
		v.fillGrid()
	}
}

// cell is the chosen cell's problem and, if it has a plan yet, its result.
func (v *compareScreen) cell() (options engine.Options, result engine.Result, hasPlan bool) {
	result, found := v.grid.At(v.grid.Chosen)
	return v.grid.Options(v.grid.Chosen), result, found && len(result.Leader) == v.grid.Chosen.P
}

func (v *compareScreen) whyNoCell() string {
	if _, _, hasPlan := v.cell(); !hasPlan {
		return "This cell has no plan yet."
	}
	return either(v.focus == gridView, "", "First choose a cell of the grid, with the arrows.")
}

func (v *compareScreen) tryCell() {
	options, result, _ := v.cell()
	v.send(changeBudgets{options.P, options.R}, showScreen(whatIfTitle), tryPlan{result.Leader})
}

// plan is the chosen cell's, or the one under the stress test.
func (v *compareScreen) plan() (Outcome, error) {
	if v.focus == stressView {
		return v.stressedPlan()
	}
	if !v.shows(gridView) {
		return Outcome{}, errors.New("the race shows no plan; tab goes to the grid")
	}
	options, result, hasPlan := v.cell()
	if !hasPlan {
		return Outcome{}, errors.New("the chosen cell has no plan yet; wait for it, or choose another")
	}
	return Outcome{Market: v.market, Options: options, Result: &result}, nil
}

func (v *compareScreen) mouse(event tea.MouseMsg) {
	under := max(v.under(event), slices.IndexFunc(v.tabs, func(tab views.Rect) bool { return tab.Contains(event.X, event.Y) }))
	onMap := v.atlas.mouse(event)
	switch {
	case onMap:
		v.focus = gridView
	case isClick(event) && under != none && under != cellMapView:
		v.focusOn(under)
	case under == stressView:
		v.stress.text.SetYOffset(v.stress.text.YOffset + wheel(event))
	}
	if at, onCell := v.grid.CellAt(event.X, event.Y); onCell && isClick(event) {
		v.choose(at)
	}
}

// arrange shows one part at a time where the race's table and the grid would not fit side by side.
func (v *compareScreen) arrange(c views.Canvas) {
	const narrow, low, leastMap = 110, 28, 24
	c, areas := aboveCaption(c, c.Theme.Text.Of(v.sentence())), v.clear()
	width, height := v.grid.Size()
	bar, c := c.CutTop(1)
	v.tabs = nil
	for _, name := range compareTabs {
		_, bar = bar.CutLeft(1)
		var tab views.Canvas
		tab, bar = bar.CutLeft(len(name) + 2)
		v.tabs = append(v.tabs, tab.Rect)
	}
	if v.focus != stressView && !v.showsOneView() && v.width >= narrow && v.height >= low {
		areas[raceView], c = c.CutLeft(c.W / 2)
		areas[gridView], areas[cellMapView] = c.CutTop(min(height, c.H/2))
	} else {
		areas[v.focus] = c
		width = min(width, c.W/2+1)
		if c.W-width >= leastMap {
			areas[gridView], areas[cellMapView] = areas[gridView].CutLeft(width)
		}
	}
	v.stress.arrange(areas[stressView])
	v.grid.Arrange(areas[gridView])
	v.atlas.arrange(areas[cellMapView], v.layers())
}

func (v *compareScreen) layers() views.Layers {
	options, result, _ := v.cell()
	return views.Layers{Leader: result.Leader, Follower: result.Follower, Guess: !result.Exact, Pinned: options.Open, Banned: options.Ban}
}

func (v *compareScreen) draw(c views.Canvas) {
	t := c.Theme
	for k, tab := range v.tabs {
		c.At(tab).Text(0, 0, either(k == v.focus, t.Key.Of("["+compareTabs[k]+"]"), t.Dim.Of(" "+compareTabs[k])))
	}
	v.drawEach(c, func(view int, c views.Canvas) {
		switch view {
		case raceView:
			v.race.Panel(c, "Gap against time"+either(v.options.Textbook, ", by the textbook", ""), v.focus == view)
		case gridView:
			v.grid.Panel(c, v.focus == view)
		case stressView:
			v.stress.draw(c)
		default:
			v.atlas.Panel(c, fmt.Sprintf("Map: leader %d, follower %d", v.grid.Chosen.P, v.grid.Chosen.R), false, v.layers())
		}
	})
	v.drawCaption(c, t.Accent, t.Text.Of(v.sentence()))
}

func (v *compareScreen) sentence() string {
	switch v.focus {
	case gridView:
		return v.grid.Sentence(v.grid.Chosen)
	case stressView:
		return v.stress.sentence()
	}
	return v.race.Lanes.Sentence(v.market.Choice)
}
