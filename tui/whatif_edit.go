package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine/market"
	"firstmover/internal/logic/whatif"
	"firstmover/views"
)

// edit makes a draft the current one, as one step to undo.
func (v *whatIfScreen) edit(next whatif.Draft) {
	v.carried, v.gripped = none, false
	v.history.Do(next)
	v.show(next)
}

// try makes the edit, or says why it cannot be made.
func (v *whatIfScreen) try(next whatif.Draft, err error) {
	v.warn(err)
	if err == nil {
		v.edit(next)
	}
}

func (v *whatIfScreen) toggle(site int) { v.try(v.study.Draft.Toggle(v.market, site)) }

func (v *whatIfScreen) setPlan(leader []int) { v.edit(v.study.Draft.WithLeader(leader)) }

// travel undoes (-1) or redoes (1) an edit.
func (v *whatIfScreen) travel(steps int) {
	v.setDown()
	v.history.Go(steps)
	v.show(v.history.Now())
}

func (v *whatIfScreen) askSites() {
	title := fmt.Sprintf("Open or close sites of the %s", v.study.Draft.Firm())
	v.ask(sitesQuestion(v.market, title, "names or ids, with commas between", func(sites []int) error {
		v.atlas.PointTo(sites[len(sites)-1]) // even if it may not be toggled, so that its pin or ban is within reach
		v.try(v.study.Draft.ToggleAll(v.market, sites...))
		return nil
	}))
}

// openHottest opens the site that gains most.
func (v *whatIfScreen) openHottest() {
	site := v.study.Hottest[0]
	v.atlas.PointTo(site)
	v.toggle(site)
}

// bind pins or bans the cursor's site, unless that would leave no plan of p sites.
func (v *whatIfScreen) bind(change func(whatif.Draft, *market.Market, int) (whatif.Draft, error)) {
	before := v.study.Draft
	next, err := change(before, v.market, v.atlas.Cursor)
	if err == nil && (len(next.Pinned) > len(before.Pinned) || len(next.Banned) > len(before.Banned)) {
		err = v.optionsFor(next).Check(v.market)
	}
	v.try(next, err)
}

// switchFirm lets the user play the follower, or the leader again.
func (v *whatIfScreen) switchFirm() {
	next := v.study.Draft
	next.Playing = !next.Playing
	v.edit(next)
}

func (v *whatIfScreen) pickUp() { v.carried, v.focus = v.atlas.Cursor, boardView }

// carryTo moves the carried site along, where the firm may open there. The whole move is one step to undo.
func (v *whatIfScreen) carryTo(site int) {
	if next, err := v.study.Draft.Move(v.market, v.carried, site); err == nil {
		v.carried = site
		v.show(next)
	}
}

func (v *whatIfScreen) setDown() {
	if v.carried != none {
		v.atlas.Cursor = v.carried
		v.edit(v.study.Draft)
	}
}

// backOut ends the latest thing that the user has begun.
func (v *whatIfScreen) backOut() {
	switch {
	case v.carried != none || v.awaited != nil:
		v.edit(v.history.Now())
	case v.focus != boardView:
		v.focus = boardView
	case v.study.Draft.Playing:
		v.switchFirm()
	}
}

// offers are the rows of the Plans view, each with the key that loads it.
func (v *whatIfScreen) offers() []views.Offer {
	s := &v.study
	return []views.Offer{
		{Key: "*", Name: "the optimum", Reference: s.Optimum},
		{Key: "D", Name: "ignore follower", Reference: s.Naive},
		{Key: "A", Name: "pins and bans", Reference: s.Completed, IsUnasked: !s.Draft.IsBound()},
	}
}

// takeOffer does what the row's key does for the leader.
func (v *whatIfScreen) takeOffer(row int) {
	if key := v.offers()[row].Key; key == "*" {
		v.request(&v.study.Optimum)
	} else {
		v.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(key)}, v.planKeys())
	}
}

// request takes up a plan, or waits until it is found. Asked twice, it takes the best so far.
func (v *whatIfScreen) request(reference *whatif.Reference) {
	v.setDown()
	if reference.IsSought() && (v.awaited != reference || reference.Leader == nil) {
		v.awaited = reference
		return
	}
	v.takeUp(reference)
}

func (v *whatIfScreen) takeUp(reference *whatif.Reference) {
	v.awaited = nil
	if reference.Err != nil {
		v.warn(reference.Err)
		return
	}
	before := v.study.Draft
	v.setPlan(reference.Leader)
	if !before.BoundLike(v.study.Draft) {
		v.say("This plan breaks some of your pins or bans, so those are gone. u brings them back.")
	}
}

// complete takes up the best plan under the pins and bans. With none of those, it pins the sites of an unfinished plan.
func (v *whatIfScreen) complete() {
	if next := v.study.Draft; !next.IsBound() {
		next.Pinned = next.Leader
		v.edit(next)
	}
	v.request(&v.study.Completed)
}

// best takes up the best choice for the firm in play.
func (v *whatIfScreen) best() {
	switch {
	case !v.study.Draft.Playing:
		v.request(&v.study.Optimum)
	case v.study.Reply != nil:
		v.edit(v.study.Draft.WithFollower(v.study.Reply.Follower))
	}
}

// playReply plays a row of the Replies view. The first is the most damaging, which needs no player.
func (v *whatIfScreen) playReply(row int) {
	next := v.study.Draft.WithFollower(v.study.Replies()[row].Follower)
	if row == 0 {
		next.Playing, next.Follower = false, nil
	}
	v.edit(next)
}

func (v *whatIfScreen) whyNoMove() string {
	switch d, site := v.study.Draft, v.atlas.Cursor; {
	case !d.Has(site):
		return fmt.Sprintf("First put the cursor on one of the %s's sites.", d.Firm())
	case !d.Playing && slices.Contains(d.Pinned, site):
		return "This site is pinned. ! unpins it."
	}
	return ""
}

func (v *whatIfScreen) whyNoCompletion() string {
	if d := v.study.Draft; !d.IsBound() && (len(d.Leader) == 0 || len(d.Leader) >= v.study.P) {
		return "There is nothing to complete. First pin a site with !, or ban one with x."
	}
	return ""
}
