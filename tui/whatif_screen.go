package tui

import (
	"slices"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/logic/whatif"
	"firstmover/views"
)

// The views of the What if screen, in the order in which tab reaches them.
const (
	boardView = iota // the map
	sharesView
	plansView
	repliesView
	nextView
	whatIfViews
)

// whatIfScreen lets the user try out plans. Its edits are in whatif_edit.go, and the work that answers them in whatif_work.go.
type whatIfScreen struct {
	services
	problem
	tiles
	study   whatif.Study
	history whatif.History
	work    whatIfWork
	saved   atomic.Pointer[whatif.Draft] // the last draft that a file or the flags hold; the task that saves sets it

	carried int               // the open site that is being moved, or none
	gripped bool              // by the mouse, whose button is still down
	awaited *whatif.Reference // the plan to take up once it is found, or nil

	lists   [whatIfViews]views.List
	atlas   *mapControl
	hasHeat bool
}

func (v *whatIfScreen) title() string { return whatIfTitle }

func (v *whatIfScreen) update(message tea.Msg) {
	switch message := message.(type) {
	case problemChanged:
		v.problem = message.problem
		v.reset()
	case shown:
		v.visit()
	case hidden:
		v.leave()
	case tea.MouseMsg:
		v.mouse(message)
	case tryPlan:
		v.setPlan(message.leader)
	case planOpened:
		v.takeOpened(message)
	case leaveMarket:
		v.guardPlan(message)
	}
}

// reset keeps the draft and its history while the sites stay the same, so that one plan can be tried under another r or decay.
func (v *whatIfScreen) reset() {
	m, before := v.market, v.study.Market
	if before == nil || !slices.Equal(before.Sites, m.Sites) {
		start := whatif.Start(m, v.options)
		v.history, v.focus = whatif.NewHistory(start), boardView
		v.saved.Store(&start)
	}
	if before != m {
		v.atlas = v.newMap()
		v.atlas.MoveCursor(0, 0) // to the middle: this screen always has a site under its cursor
	}
	v.study = whatif.Study{Market: m, P: v.options.P, R: v.options.R}
	v.study.Revise(v.history.Now())
	v.work, v.awaited = whatIfWork{inView: new(gate)}, nil
	v.carried, v.gripped = none, false
	v.lists = [whatIfViews]views.List{}
}

func (v *whatIfScreen) view() views.WhatIf { return views.WhatIf{Study: &v.study} }

func (v *whatIfScreen) draw(c views.Canvas) {
	v.drawEach(c, v.drawView)
	v.drawCaption(c, c.Theme.OfFirm(v.study.Draft.Firm()), c.Theme.Text.Of(v.sentence()))
}

func (v *whatIfScreen) sentence() string {
	switch {
	case v.awaited != nil:
		return "The solver is at work on that plan, and it will appear here. The same key again takes the best so far, and esc calls it off."
	case v.carried != none && !v.gripped:
		return "Moving: the arrows carry the site, v sets it down, and esc puts it back."
	}
	return v.study.Sentence()
}

// arrange puts the lists beside the map. Where they do not all fit there, the last two share a place below it.
func (v *whatIfScreen) arrange(c views.Canvas) {
	const leastSide, mostSide, leastList, leastShares = 38, 64, 5, 9
	c, areas := aboveCaption(c, c.Theme.Text.Of(v.sentence())), v.clear()
	side, board := c.CutRight(max(leastSide, min(c.W*40/100, mostSide)))
	plans := views.PlansHeight(len(v.offers()))
	switch room := c.H - plans - 2*leastList; {
	case v.showsOneView():
		areas[v.focus] = c
	case room >= leastShares:
		areas[boardView] = board
		areas[sharesView], side = side.CutTop(min(max(leastShares, v.view().SharesHeight()), room))
		areas[plansView], side = side.CutTop(plans)
		areas[nextView], areas[repliesView] = side.CutBottom(side.H / 2)
	default:
		below := either(v.focus == nextView || v.hasHeat && v.focus != repliesView, nextView, repliesView)
		areas[plansView], areas[sharesView] = side.CutBottom(plans)
		areas[below], areas[boardView] = board.CutBottom(leastList)
	}
	v.atlas.arrange(areas[boardView], v.view().Layers(v.hasHeat))
	for view := range v.lists {
		_, rows := areas[view].Inside().CutTop([whatIfViews]int{sharesView: v.view().SharesHeading(), plansView: views.ListHeading}[view])
		v.lists[view].Arrange(rows, v.rows(view))
	}
}

func (v *whatIfScreen) drawView(which int, c views.Canvas) {
	focused, list := which == v.focus, &v.lists[which]
	switch view := v.view(); which {
	case sharesView:
		view.Shares(c, focused, list)
	case plansView:
		view.Plans(c, focused, list, v.offers())
	case repliesView:
		view.RepliesPanel(c, focused, list)
	case nextView:
		view.NextSites(c, focused, list)
	default:
		v.atlas.Panel(c, view.MapTitle(), focused, view.Layers(v.hasHeat))
		c.Row(c.H - 1).Note(view.SiteNote(c.Theme, v.atlas.Cursor)...)
	}
}

// inspect waits for the outcome, as a sheet made without the follower would give the leader everything.
func (v *whatIfScreen) inspect() {
	if v.study.Outcome == nil && !v.study.IsEmpty() {
		v.say("The follower has not answered yet.")
		return
	}
	v.showSheet(v.atlas.siteSheet(v.theme, v.market, v.view().Layers(false)))
}
