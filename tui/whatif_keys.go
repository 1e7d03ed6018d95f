package tui

import (
	"slices"

	"firstmover/internal/logic/whatif"
)

func (v *whatIfScreen) keys() []keyGroup {
	moving := keyGroup{"What if: moving about", []binding{
		arrows("go from site to site, or from row to row", v.move),
		{keys: keys("tab", "shift+tab"), help: "focus the next view, or the one before", hint: "view", each: v.cycleFocus},
		{keys: keys("enter"), help: "inspect the site; in a list, load the plan, reply or site", hint: v.enterHint(), do: v.enter},
		{keys: keys("esc"), help: "put a site back, stop waiting, or go back to the map and the leader", do: v.backOut},
	}}
	if v.s.showsOneView() || v.focus != boardView { // the hints that fit are the first ones
		return []keyGroup{moving, v.planKeys(), v.atlas.keys()}
	}
	return []keyGroup{v.planKeys(), moving, v.atlas.keys()}
}

// unless gives the reason while the condition fails.
func unless(holds bool, reason string) func() string {
	return func() string {
		if holds {
			return ""
		}
		return reason
	}
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// planKeys are also the menu of the right mouse button.
func (v *whatIfScreen) planKeys() keyGroup {
	d, site := v.study.Draft, v.atlas.Cursor
	asLeader := unless(!d.Playing, "Pins and bans are the leader's. f gives it the turn.")
	return keyGroup{"What if", []binding{
		{keys: keys("space"), help: "open or close the site; so does a click", hint: v.spaceHint(), do: v.space},
		{keys: keys("/"), help: "open or close sites by name", hint: "name", do: v.askSites},
		{keys: keys("v"), help: "pick the site up, to move it with the arrows; or drag it", hint: "move", do: v.grab, unavailable: v.whyNoGrab},
		{keys: keys("u"), help: "undo", hint: "undo", do: func() { v.travel(-1) }, unavailable: unless(v.history.CanGo(-1) || v.carried != none, "There is nothing to undo.")},
		{keys: keys("U", "ctrl+r"), help: "redo", hint: "redo", do: func() { v.travel(1) }, unavailable: unless(v.history.CanGo(1), "There is nothing to redo.")},
		{keys: keys("w"), help: "show or hide the heat map of where one more site gains most", hint: "heat", do: func() { v.hasHeat = !v.hasHeat }},
		{keys: keys("f"), help: "play the follower yourself, or the leader again", hint: either(d.Playing, "leader", "follower"), do: v.switchFirm},
		{keys: keys("n"), help: "open the next site where it gains most", hint: either(v.hasHeat, "hottest", ""), do: v.openHottest,
			unavailable: unless(len(v.study.Hottest) > 0, "No site is known to gain anything. Open a first one, or wait for the reply.")},
		{keys: keys("b"), help: "load the optimum; as the follower, the best reply", hint: either(d.Playing, "best reply", ""), do: v.best},
		{keys: keys("i"), help: "load the plan that ignores the follower (the p-median)", do: func() { v.ask(&v.study.Naive) }},
		{keys: keys("!"), help: "pin the site, so that a completed plan holds it; or unpin it", hint: either(slices.Contains(d.Pinned, site), "unpin", "pin"),
			do: func() { v.bind(whatif.Draft.Pin) }, unavailable: asLeader},
		{keys: keys("x"), help: "ban the site, or lift its ban", hint: either(slices.Contains(d.Banned, site), "allow", "ban"),
			do: func() { v.bind(whatif.Draft.Ban) }, unavailable: asLeader},
		{keys: keys("c"), help: "let the solver complete the plan, around the pins and bans", hint: "complete", do: v.complete, unavailable: v.whyNoCompletion},
		{keys: keys("C"), help: "clear the plan; as the follower, the reply", do: func() { v.edit(v.study.Draft.Cleared()) }},
		{keys: keys("s"), help: "save the plan", hint: "save", do: v.askSave},
		{keys: keys("S"), help: "open a saved plan", hint: "open plan", do: v.askOpen},
	}}
}

func (v *whatIfScreen) spaceHint() string {
	switch {
	case v.carried != none:
		return "set down"
	case v.focus == plansView || v.focus == repliesView:
		return ""
	}
	return either(v.study.Draft.Has(v.atlas.Cursor), "close", "open site")
}

func (v *whatIfScreen) enterHint() string {
	return [whatIfViews]string{either(v.s.showsOneView(), "", "inspect"), "inspect", "load", "play it", "open site"}[v.focus]
}

func (v *whatIfScreen) space() {
	switch {
	case v.carried != none:
		v.setDown()
	case v.focus == boardView || v.focus == sharesView:
		v.toggle(v.atlas.Cursor)
	default:
		v.chooseRow()
	}
}

func (v *whatIfScreen) enter() {
	if v.carried == none && (v.focus == boardView || v.focus == sharesView) {
		v.inspect()
	} else {
		v.space()
	}
}

func (v *whatIfScreen) grab() {
	if v.carried == none {
		v.pickUp()
	} else {
		v.setDown()
	}
}

func (v *whatIfScreen) whyNoGrab() string { return either(v.carried == none, v.whyNoMove(), "") }

func (v *whatIfScreen) cycleFocus(backward int) {
	v.setDown()
	v.focus = (v.focus + 1 + whatIfView(backward)*(whatIfViews-2)) % whatIfViews
	v.moveInList(0)
}

func (v *whatIfScreen) move(dx, dy int) {
	if v.focus != boardView {
		v.moveInList(dy)
		return
	}
	if v.atlas.MoveCursor(dx, dy); v.carried != none {
		v.carryTo(v.atlas.Cursor)
	}
}

// rows is the length of the list in focus.
func (v *whatIfScreen) rows() int {
	return [whatIfViews]int{0, len(v.study.Facilities()), len(v.offers()), len(v.study.Replies()), len(v.study.Hottest)}[v.focus]
}

// moveInList selects another row, and takes the map's cursor along where the rows are sites.
func (v *whatIfScreen) moveInList(by int) {
	list := &v.lists[v.focus]
	switch list.Move(by, v.rows()); {
	case v.rows() == 0:
	case v.focus == sharesView:
		v.atlas.PointTo(v.study.Facilities()[list.Selected].Site)
	case v.focus == nextView:
		v.atlas.PointTo(v.study.Hottest[list.Selected])
	}
}

// chooseRow takes up the selected plan, reply or site.
func (v *whatIfScreen) chooseRow() {
	v.moveInList(0)
	switch row := v.lists[v.focus].Selected; {
	case v.rows() == 0:
	case v.focus == plansView:
		v.takeOffer(row)
	case v.focus == repliesView:
		v.playReply(row)
	case v.focus == nextView:
		v.toggle(v.atlas.Cursor)
	}
}
