package tui

import (
	"slices"
	"sync/atomic"

	"firstmover/internal/logic/whatif"
	"firstmover/views"
)

// whatIfView is one of the views of the What if screen, in the order in which tab reaches them.
type whatIfView int

const (
	boardView whatIfView = iota // the map
	sharesView
	plansView
	repliesView
	nextView
	whatIfViews
)

// none stands for no site, or no row.
const none = -1

// whatIfScreen lets the user try out plans. Its edits are in whatif_edit.go, and the work that answers them in whatif_work.go.
type whatIfScreen struct {
	s       *session
	study   whatif.Study
	history whatif.History
	work    whatIfWork
	saved   atomic.Pointer[whatif.Draft] // the last draft that a file or the flags hold; the task that saves sets it

	carried int               // the open site that is being moved, or none
	gripped bool              // by the mouse, whose button is still down
	awaited *whatif.Reference // the plan to take up once it is found, or nil

	focus   whatIfView
	areas   [whatIfViews]views.Rect
	lists   [whatIfViews]views.List
	atlas   *mapControl
	hasHeat bool
}

func newWhatIfScreen(s *session) screen { return &whatIfScreen{s: s} }

// whatIf is the session's What if screen.
func (s *session) whatIf() *whatIfScreen {
	for _, sc := range s.screens {
		if v, found := sc.(*whatIfScreen); found {
			return v
		}
	}
	return nil
}

func (v *whatIfScreen) title() string { return "What if" }

// reset keeps the draft and its history while the sites stay the same, so that one plan can be tried under another r or decay.
func (v *whatIfScreen) reset() {
	m, options, before := v.s.market, v.s.options, v.study.Market
	if before == nil || !slices.Equal(before.Sites, m.Sites) {
		start := whatif.Start(m, options)
		v.history, v.focus = whatif.NewHistory(start), boardView
		v.saved.Store(&start)
	}
	if before != m {
		v.atlas = newMapControl(m)
		v.atlas.MoveCursor(0, 0) // to the middle: this screen always has a site under its cursor
	}
	v.study = whatif.Study{Market: m, P: options.P, R: options.R}
	v.study.Revise(v.history.Now())
	v.work, v.carried, v.gripped, v.awaited = whatIfWork{inView: new(gate)}, none, false, nil
	v.lists = [whatIfViews]views.List{}
}

func (v *whatIfScreen) view() views.WhatIf { return views.WhatIf{Study: &v.study} }

func (v *whatIfScreen) draw(c views.Canvas) {
	areas := v.layout(aboveCaption(c))
	for which, area := range areas {
		if v.areas[which] = area.Rect; area.W > 0 {
			v.drawView(whatIfView(which), area)
		}
	}
	v.s.drawCaption(c, c.Theme.OfFirm(v.study.Draft.Firm()), c.Theme.Text.Of(v.sentence()))
}

func (v *whatIfScreen) sentence() string {
	switch {
	case v.awaited != nil:
		return "The solver is at work on that plan, and it will appear here. The same key again takes the best so far, and esc calls it off."
	case v.carried != none && !v.gripped:
		return "Moving: the arrows carry the site, v sets it down, and esc puts it back."
	}
	return v.view().Sentence()
}

// layout puts the lists beside the map. Where they do not all fit there, the last two share a place below it.
func (v *whatIfScreen) layout(c views.Canvas) (areas [whatIfViews]views.Canvas) {
	const leastSide, mostSide, leastList, leastShares = 38, 64, 5, 9
	if v.s.showsOneView() {
		areas[v.focus] = c
		return areas
	}
	side, board := c.CutRight(max(leastSide, min(c.W*40/100, mostSide)))
	plans := views.PlansHeight(len(v.offers()))
	shares := max(leastShares, v.view().SharesHeight())
	if room := c.H - plans - 2*leastList; room >= leastShares {
		areas[sharesView], side = side.CutTop(min(shares, room))
		areas[plansView], side = side.CutTop(plans)
		areas[nextView], areas[repliesView] = side.CutBottom(side.H / 2)
	} else {
		areas[plansView], areas[sharesView] = side.CutBottom(plans)
		areas[v.sharedView()], board = board.CutBottom(leastList)
	}
	areas[boardView] = board
	return areas
}

func (v *whatIfScreen) sharedView() whatIfView {
	if v.focus == nextView || v.hasHeat && v.focus != repliesView {
		return nextView
	}
	return repliesView
}

func (v *whatIfScreen) drawView(which whatIfView, c views.Canvas) {
	view, focused, list := v.view(), which == v.focus, &v.lists[which]
	switch which {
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
		if site := v.atlas.Cursor; site != none {
			c.Row(c.H - 1).Note(view.SiteNote(c.Theme, site)...)
		}
	}
}

// inspect waits for the outcome, as a sheet made without the follower would give the leader everything.
func (v *whatIfScreen) inspect() {
	if v.study.Outcome == nil && !v.study.IsEmpty() {
		v.s.say("The follower has not answered yet.")
		return
	}
	v.s.showSheet(v.s.siteSheet(v.atlas, v.view().Layers(false)))
}
