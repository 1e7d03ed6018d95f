package views

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/whatif"
)

// pending stands for a number that is still being worked out.
const pending = "…"

// WhatIf draws the panels of a study.
type WhatIf struct{ *whatif.Study }

// Layers shows the study on a map. The heat is shown only once it is known for this very draft.
func (w WhatIf) Layers(withHeat bool) Layers {
	d := w.Draft
	layers := Layers{Leader: d.Leader, Follower: w.Follower(), Guess: w.isGuess(), Pinned: d.Pinned, Banned: d.Banned}
	if withHeat && w.Gains != nil {
		layers.Heat = w.Gains
	}
	return layers
}

func (w WhatIf) isGuess() bool { return !w.Draft.Playing && !w.IsProven() }

// MapTitle says whose sites the keys and clicks toggle, and how many of them are open.
func (w WhatIf) MapTitle() string {
	return fmt.Sprintf("Map: %s, %d of %s", w.Draft.Firm(), len(w.Draft.Sites()), phrase.Counted(w.Budget(), "site"))
}

// SiteNote is a few words on a site: what keeps it shut, or what it would gain.
func (w WhatIf) SiteNote(t *Theme, site int) Line {
	d, note := w.Draft, ""
	switch role := w.Market.Sites[site].Role; {
	case !role.OpenTo(d.Firm()):
		note = " is " + phrase.RoleName(role)
	case !d.Playing && slices.Contains(d.Pinned, site):
		note = " is pinned"
	case !d.Playing && slices.Contains(d.Banned, site):
		note = " is banned"
	case d.Has(site):
		note = " is open"
	case w.Gains != nil:
		note = " would gain " + w.Amount(w.Gains[site])
	}
	return Line{t.Key.Of(phrase.SiteName(w.Market, site)), t.Dim.Of(note)}
}

// ListHeading is the rows that Plans has above its list.
const ListHeading = 2

// SharesHeading is the rows that Shares has above its list: two more where either firm has stores.
func (w WhatIf) SharesHeading() int { return ListHeading + 2*oneIf(impact.HasStores(w.Market)) }

// SharesHeight is the height at which Shares shows every facility of a full plan.
func (w WhatIf) SharesHeight() int {
	existing := len(w.Market.Existing(market.Leader)) + len(w.Market.Existing(market.Follower))
	return 2 + w.SharesHeading() + existing + max(w.P, len(w.Draft.Leader)) + max(w.R, len(w.Follower()))
}

// Shares draws how the demand divides between the firms, and among their facilities.
func (w WhatIf) Shares(c Canvas, focused bool, list *List) {
	inside := c.Panel("Shares", focused)
	if w.IsEmpty() && !w.Draft.Playing {
		inside.Inset(1, 0).Notice("No site is open yet. Click one on the map, or reach it with the arrows and press space.")
		return
	}
	c.Note(w.standing(c.Theme))
	w.drawTotals(inside.Inset(1, 0))
	if impact.HasStores(w.Market) {
		w.drawFigures(inside.Sub(1, ListHeading, inside.W-2, 2))
	}
	facilities, largest := w.Facilities(), 0.0
	for _, facility := range facilities {
		largest = max(largest, facility.Demand)
	}
	list.Draw(c, focused, func(c Canvas, row int) { w.drawFacility(c, facilities[row], largest) })
	if w.Outcome != nil && w.Outcome.Unserved > 0 {
		c.Row(c.H-1).Inset(2, 0).Text(0, 0, c.Theme.Dim.Of(" "+w.ShareOf(w.Outcome.Unserved)+" out of reach "))
	}
	list.noteRest(c)
}

// standing says what the reply in play is.
func (w WhatIf) standing(t *Theme) Span {
	switch {
	case w.Draft.Playing:
		return t.Accent.Of("your own reply")
	case w.Reply == nil:
		return t.Dim.Of("finding the reply" + pending)
	case w.isGuess():
		return t.Warn.Strong().Of("? a guess, so far")
	}
	return t.Good.Of("✓ reply proven")
}

func (w WhatIf) drawTotals(c Canvas) {
	t, o := c.Theme, w.Outcome
	if o == nil {
		c.Text(0, 0, t.Leader.Of("leader "), t.Dim.Of(pending))
		c.TextRight(c.W, 0, t.Dim.Of(pending), t.Follower.Of(" follower"))
		return
	}
	left := Line{t.Leader.Of("leader "), t.Leader.Strong().Of(w.ShareOf(o.Leader)), t.Dim.Of(" " + w.Amount(o.Leader))}
	right := Line{t.Dim.Of(w.Amount(o.Follower) + " "), t.Follower.Strong().Of(w.ShareOf(o.Follower)), t.Follower.Of(" follower")}
	if c.Width(left...)+c.Width(right...)+2 > c.W {
		left, right = left[:2], right[1:]
	}
	c.Text(0, 0, left...)
	c.TextRight(c.W, 0, right...)
	drawSplit(c.Row(1), phrase.Share(o.Leader, w.Market.TotalDemand()), phrase.Share(o.Follower, w.Market.TotalDemand()))
}

// drawFigures gives the leader's share without the plan, and with it.
func (w WhatIf) drawFigures(c Canvas) {
	t, idle, after := c.Theme, pending, pending
	if w.DoingNothing != nil {
		idle = w.ShareOf(w.DoingNothing.Objective)
	}
	if w.Outcome != nil {
		after = strings.Repeat("≤", oneIf(w.isGuess())) + w.ShareOf(w.Outcome.Leader)
	}
	c.Text(0, 0, t.Dim.Of("today "), t.Text.Of(w.ShareOf(w.Today)))
	c.TextRight(c.W, 0, t.Dim.Of("doing nothing "), t.Text.Of(idle))
	c.Text(0, 1, t.Dim.Of("before reply "), t.Text.Of(w.ShareOf(w.BeforeReply)))
	c.TextRight(c.W, 1, t.Dim.Of("after "), t.Leader.Strong().Of(after))
}

// drawSplit is a bar with the leader's part at the left and the follower's at the right. Between them is what neither reaches.
func drawSplit(c Canvas, leader, follower float64) {
	t, ofFollower := c.Theme, '░'
	if t.hasColour() && !t.ASCII {
		ofFollower = '█'
	}
	c.fill(0, c.W, t.Faint, '─')
	c.fill(c.W-int(math.Round(follower*float64(c.W))), c.W, t.Follower, ofFollower)
	c.fill(0, int(math.Round(leader*float64(c.W))), t.Leader, '█')
}

func (w WhatIf) drawFacility(c Canvas, facility market.Capture, largest float64) {
	amount, part := pending, ""
	if w.Outcome != nil {
		amount, part = w.Amount(facility.Demand), w.ShareOf(facility.Demand)
	}
	t, style := c.Theme, c.Theme.OfFirm(facility.Firm)
	name := Line{style.Strong().Of(w.letterOf(facility)), t.Text.Of(" " + phrase.SiteName(w.Market, facility.Site))}
	c.figures(figure{t.Text.Of(amount), amountWidth}, figure{t.Dim.Of(part), percentWidth}).namedBar(name, style, phrase.Share(facility.Demand, largest))
}

// letterOf is the facility's mark on the map.
func (w WhatIf) letterOf(facility market.Capture) string {
	switch isLeader := facility.Firm == market.Leader; {
	case facility.Existing && isLeader:
		return "l"
	case facility.Existing:
		return "f"
	case isLeader && slices.Contains(w.Draft.Pinned, facility.Site):
		return "P"
	case isLeader:
		return "L"
	case w.isGuess():
		return "?"
	}
	return "F"
}
