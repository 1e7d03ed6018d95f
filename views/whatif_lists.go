package views

import (
	"cmp"
	"fmt"
	"slices"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/whatif"
)

// Offer is a plan that the user can take up with one key.
type Offer struct {
	Key, Name string
	whatif.Reference
	IsUnasked bool // nothing is pinned or banned, so there is no plan to seek
}

// PlansHeight is the height at which Plans shows the draft and so many offers.
func PlansHeight(offers int) int { return 2 + ListHeading + offers }

// Plans sets the draft beside the plans on offer, each with what it keeps against its own best reply.
func (w WhatIf) Plans(c Canvas, focused bool, list *List, offers []Offer) {
	t, heading := c.Theme, c.Panel("Plans", focused).Inset(1, 0)
	planRow{t.Dim.Of("keeps"), t.Dim.Of("share"), t.Dim.Of("loss")}.draw(heading.Row(0))
	w.draftRow(t).draw(heading.Row(1), t.Title.Of("  your plan"))
	list.Draw(c, focused, func(c Canvas, row int) {
		w.offerRow(t, offers[row]).draw(c, t.Key.Of(offers[row].Key), t.Text.Of(" "+offers[row].Name))
	})
	list.noteRest(c)
}

// planRow is the figures of a plan.
type planRow struct{ keeps, share, loss Span }

// draw leaves out the share in a narrow panel.
func (r planRow) draw(c Canvas, name ...Span) {
	const roomForShare = 42
	figures := []figure{{r.keeps, amountWidth}, {r.share, percentWidth}, {r.loss, percentWidth + 1}}
	if c.W < roomForShare {
		figures = slices.Delete(figures, 1, 2)
	}
	c.figures(figures...).Text(0, 0, name...)
}

func (w WhatIf) draftRow(t *Theme) planRow {
	row := planRow{keeps: t.Dim.Of(pending)}
	switch {
	case w.IsEmpty():
		row.keeps.Text = "0"
	case w.IsProven():
		row = planRow{t.Title.Of(w.Amount(w.Reply.Objective)), t.Text.Of(w.ShareOf(w.Reply.Objective)), w.lossOf(t, w.Reply.Objective)}
	case w.Reply != nil: // a better reply can only take more
		row = planRow{t.Warn.Of("≤" + w.Amount(w.Reply.Objective)), t.Text.Of(w.ShareOf(w.Reply.Objective)), t.Dim.Of(pending)}
	}
	if len(w.Draft.Leader) > w.P {
		row.loss = t.Warn.Of("over p")
	}
	return row
}

func (w WhatIf) offerRow(t *Theme, offer Offer) planRow {
	keeps, share := w.Amount(offer.Worth), t.Dim.Of(w.ShareOf(offer.Worth))
	switch {
	case offer.IsUnasked:
		return planRow{loss: t.Dim.Of("not set")}
	case offer.Err != nil:
		return planRow{loss: t.Bad.Of("no plan")}
	case offer.Leader == nil:
		return planRow{loss: t.Dim.Of("solving")}
	case offer.IsSought():
		return planRow{t.Text.Of("≥" + keeps), share, t.Dim.Of("solving")}
	case !offer.IsProven():
		return planRow{t.Text.Of("≥" + keeps), share, t.Warn.Of("stopped")}
	}
	return planRow{t.Text.Of(keeps), share, w.lossOf(t, offer.Worth)}
}

func (w WhatIf) lossOf(t *Theme, worth float64) Span {
	switch loss, known := w.Loss(worth); {
	case !known && w.Optimum.IsSought():
		return t.Dim.Of(pending)
	case !known:
		return t.Dim.Of("unknown")
	case loss == 0:
		return t.Good.Of("none")
	default:
		return t.Warn.Of(phrase.PercentOf(loss, w.Optimum.Worth))
	}
}

// RepliesPanel lists the most damaging reply, the follower's own best if that is another, and the runners-up.
func (w WhatIf) RepliesPanel(c Canvas, focused bool, list *List) {
	inside, replies := c.Panel("Replies", focused), w.Replies()
	list.Draw(c, focused, func(c Canvas, row int) {
		switch {
		case row == 0 && !w.IsProven():
			w.drawReply(c, "guess", replies[row])
		case row == 0:
			w.drawReply(c, w.ReplyName(), replies[row])
		case row == 1 && w.OwnBest != nil:
			w.drawReply(c, "its own best", replies[row])
		default:
			w.drawRunnerUp(c, replies[row])
		}
	})
	list.noteRest(c)
	if w.IsEmpty() {
		inside.Notice("There is nothing to answer yet.")
	} else {
		c.Note(c.Theme.Dim.Of("the leader keeps"))
	}
}

func (w WhatIf) drawReply(c Canvas, rank string, reply engine.Reply) {
	t := c.Theme
	c.figures(figure{t.Text.Of(w.Amount(reply.Objective)), amountWidth}).
		Text(0, 0, t.Dim.Of(fmt.Sprintf("%-5s ", rank)), t.Follower.Of(cmp.Or(phrase.SiteNames(w.Market, reply.Follower, listedSites), "no site")))
}

func (w WhatIf) drawRunnerUp(c Canvas, reply engine.Reply) {
	t, more := c.Theme, reply.Objective-w.Reply.Objective
	margin := "+" + w.Amount(more)
	if more <= w.Market.Tolerance() {
		margin = "a tie"
	}
	name := func(sites, others []int) string {
		return phrase.SiteNames(w.Market, slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return slices.Contains(others, j) }), 1)
	}
	c = c.figures(figure{t.Dim.Of(margin), amountWidth})
	swap := Line{t.Text.Of(name(reply.Follower, w.Reply.Follower)), t.Dim.Of(" instead of "), t.Dim.Of(name(w.Reply.Follower, reply.Follower))}
	if c.Width(swap...) > c.W {
		swap[1].Text = ", not "
	}
	c.Text(0, 0, swap...)
}

// NextSites lists the sites where one more facility of the firm in play gains most, while the other firm stands still.
func (w WhatIf) NextSites(c Canvas, focused bool, list *List) {
	t, inside := c.Theme, c.Panel("Next site", focused)
	c.Note(t.Dim.Of("the " + w.Draft.Firm().String() + " gains"))
	list.Draw(c, focused, func(c Canvas, row int) {
		site := w.Hottest[row]
		c.figures(figure{t.Text.Of("+" + w.Amount(w.Gains[site])), amountWidth + 1}).
			namedBar(Line{t.Text.Of(phrase.SiteName(w.Market, site))}, t.Good, phrase.Share(w.Gains[site], w.Gains[w.Hottest[0]]))
	})
	switch {
	case w.IsEmpty() && !w.Draft.Playing:
		inside.Inset(1, 0).Notice("Open a first site, to see where the next gains most.")
	case w.Gains != nil && len(w.Hottest) == 0:
		inside.Notice("No further site gains anything.")
	}
}
