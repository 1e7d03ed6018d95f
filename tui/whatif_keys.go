package tui

import (
	"slices"

	"firstmover/internal/logic/whatif"
)

func (v *whatIfScreen) keys() []keyGroup {
	moving := keyGroup{"What if: moving about", []binding{
		arrows("go from site to site, or from row to row", v.move),
		onEach("tab shift+tab", "focus the next view, or the one before", v.cycleFocus).hinted("view"),
		on("enter", "inspect the site; in a list, load the plan, reply or site", v.enter).hinted(v.enterHint()),
		on("esc", "put a site back, stop waiting, or go back to the map and the leader", v.backOut),
	}}
	if v.showsOneView() || v.focus != boardView { // the hints that fit are the first ones
		return []keyGroup{moving, v.planKeys(), v.atlas.keys()}
	}
	return []keyGroup{v.planKeys(), moving, v.atlas.keys()}
}

// planKeys are also the menu of the right mouse button.
func (v *whatIfScreen) planKeys() keyGroup {
	d, site := v.study.Draft, v.atlas.Cursor
	asLeader := either(d.Playing, "Pins and bans are the leader's. F gives it the turn.", "")
	return keyGroup{"What if", []binding{
		on("space", "open or close the site; so does a click", v.space).hinted(v.spaceHint()),
		on("/", "open or close sites by name", v.askSites).hinted("name"),
		on("v", "pick the site up, to move it with the arrows; or drag it", either(v.carried == none, v.pickUp, v.setDown)).hinted("move").unless(either(v.carried == none, v.whyNoMove(), "")),
		on("u b", "undo: one step back", func() { v.travel(-1) }).hinted("undo").needs(v.history.CanGo(-1) || v.carried != none, "There is nothing to undo."),
		on("U ctrl+r", "redo", func() { v.travel(1) }).hinted("redo").needs(v.history.CanGo(1), "There is nothing to redo."),
		on("w", "show or hide the heat map of where one more site gains most", func() { v.hasHeat = !v.hasHeat }).hinted("heat"),
		on("F", "play the follower yourself, or the leader again", v.switchFirm).formerly("f").hinted(either(d.Playing, "leader", "follower")),
		on("n", "one step on: open the site that gains most", v.openHottest).hinted(either(v.hasHeat, "hottest", "")).
			needs(len(v.study.Hottest) > 0, "No site is known to gain anything. Open a first one, or wait for the reply."),
		on("*", "load the optimum; as the follower, the reply that leaves the leader least", v.best).hinted(either(d.Playing, v.study.ReplyName()+" reply", "")),
		on("D", "load the plan nearest to the demand, which ignores the follower", func() { v.request(&v.study.Naive) }).formerly("i"),
		on("!", "pin the site, so that a completed plan holds it; or unpin it", func() { v.bind(whatif.Draft.Pin) }).hinted(either(slices.Contains(d.Pinned, site), "unpin", "pin")).unless(asLeader),
		on("x", "ban the site, or lift its ban", func() { v.bind(whatif.Draft.Ban) }).hinted(either(slices.Contains(d.Banned, site), "allow", "ban")).unless(asLeader),
		on("A", "auto-complete the plan, around the pins and bans", v.complete).formerly("c").hinted("complete").unless(v.whyNoCompletion()),
		on("C", "clear the plan; as the follower, the reply", func() { v.edit(v.study.Draft.Cleared()) }),
		on("ctrl+s", "save the plan", v.askSave).formerly("s").hinted("save"),
		on("S", "open a saved plan", v.askOpen).hinted("open plan"),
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
	return [whatIfViews]string{either(v.showsOneView(), "", "inspect"), "inspect", "load", "play it", "open site"}[v.focus]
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

func (v *whatIfScreen) cycleFocus(backward int) {
	v.setDown()
	v.focus = (v.focus + 1 + backward*(whatIfViews-2)) % whatIfViews
	v.moveInList(0)
}

func (v *whatIfScreen) move(dx, dy int) {
	if v.focus != boardView {
		v.moveInList(dy)
		return
	}
	v.atlas.MoveCursor(dx, dy)
	if v.carried != none {
		v.carryTo(v.atlas.Cursor)
	}
}

// rows is the length of a view's list.
func (v *whatIfScreen) rows(view int) int {
	return [whatIfViews]int{0, len(v.study.Facilities()), len(v.offers()), len(v.study.Replies()), len(v.study.Hottest)}[view]
}

// moveInList selects another row, and takes the map's cursor along where the rows are sites.
func (v *whatIfScreen) moveInList(by int) {
	list := &v.lists[v.focus]
	list.Move(by, v.rows(v.focus))
	switch {
	case v.rows(v.focus) == 0:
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
	case v.rows(v.focus) == 0:
	case v.focus == plansView:
		v.takeOffer(row)
	case v.focus == repliesView:
		v.playReply(row)
	case v.focus == nextView:
		v.toggle(v.atlas.Cursor)
	}
}
