package views

import (
	"fmt"
	"slices"

	"firstmover/internal/base/phrase"
)

// Sentence says in plain words where the study stands.
func (w WhatIf) Sentence() string {
	switch {
	case w.Draft.Playing:
		return w.tellUsersReply()
	case w.IsEmpty():
		return fmt.Sprintf("You are the leader: open %s, and the follower will answer with %d. Or load a plan: b is the optimum, and i ignores the follower.", phrase.Counted(w.P, "site"), w.R)
	case w.Reply == nil:
		return "The follower is choosing a reply" + pending
	case !w.IsProven():
		return fmt.Sprintf("A first guess at the reply is %s, so you keep at most %s. The search for the %s reply goes on.",
			phrase.SiteSet(w.Market, w.Reply.Follower), w.kept(w.Reply.Objective), w.ReplyName())
	case w.Naive.IsProven() && slices.Equal(w.Draft.Leader, w.Naive.Leader):
		return w.tellNaive() + phrase.OwnBestReply(w.Market, w.Draft.Leader, w.OwnBest)
	}
	return fmt.Sprintf("The %s reply is %s. You keep %s%s", w.ReplyName(), phrase.SiteSet(w.Market, w.Reply.Follower), w.kept(w.Reply.Objective), w.verdict()) +
		phrase.OwnBestReply(w.Market, w.Draft.Leader, w.OwnBest)
}

func (w WhatIf) kept(demand float64) string { return w.amount(demand) + " (" + w.shareOf(demand) + ")" }

// verdict ends a sentence on what the draft keeps.
func (w WhatIf) verdict() string {
	spare := w.P - len(w.Draft.Leader)
	switch loss, known := w.Loss(w.Reply.Objective); {
	case spare < 0:
		return fmt.Sprintf(", but with %s too many. Close %d, or raise p.", phrase.Counted(-spare, "site"), -spare)
	case spare > 0:
		return fmt.Sprintf(", with %s still to open.", phrase.Counted(spare, "site"))
	case !known && w.Optimum.IsSought():
		return ". The search for the optimum goes on."
	case !known:
		return ". The search for the optimum ended without a proof."
	case loss == 0:
		return ", and no plan keeps more: this one is optimal."
	case w.Completed.IsProven() && w.Completed.Worth-w.Reply.Objective <= w.Market.Tolerance():
		return fmt.Sprintf(", the most that your pins and bans allow. They cost %s.", w.amount(loss))
	default:
		return fmt.Sprintf(", which is %s less than the optimum.", w.amount(loss))
	}
}

// tellNaive measures the plan that ignores the follower against the best one under the same pins and bans.
func (w WhatIf) tellNaive() string {
	best, name := w.Optimum, "the optimum"
	if w.Draft.IsBound() {
		best, name = w.Completed, "the best plan with your pins and bans"
	}
	opening := "This plan is nearest to the demand. After the " + w.ReplyName() + " reply it keeps " + w.kept(w.Naive.Worth)
	switch cost := best.Worth - w.Naive.Worth; {
	case !best.IsProven():
		return opening + "."
	case cost <= w.Market.Tolerance():
		return fmt.Sprintf("%s, as much as %s: here it costs nothing to ignore the follower.", opening, name)
	default:
		return fmt.Sprintf("%s, and %s %s: ignoring the follower costs %s.", opening, name, w.amount(best.Worth), w.amount(cost))
	}
}

func (w WhatIf) tellUsersReply() string {
	chosen := len(w.Draft.Follower)
	if chosen == 0 {
		return fmt.Sprintf("You are the follower: open %s, and take as much from the leader as you can. f gives the turn back to the leader.", phrase.Counted(w.R, "site"))
	}
	opening := "Your reply leaves the leader " + w.kept(w.Outcome.Leader)
	switch {
	case chosen > w.R:
		return fmt.Sprintf("%s, but has %s too many. Close %d, or raise r.", opening, phrase.Counted(chosen-w.R, "site"), chosen-w.R)
	case chosen < w.R:
		return fmt.Sprintf("%s, with %s still to open.", opening, phrase.Counted(w.R-chosen, "site"))
	case !w.IsProven():
		return opening + "."
	case w.Outcome.Leader-w.Reply.Objective <= w.Market.Tolerance():
		return opening + ", and no reply leaves less: this one is " + w.ReplyName() + "."
	}
	return fmt.Sprintf("%s. The %s reply takes %s more.", opening, w.ReplyName(), w.amount(w.Outcome.Leader-w.Reply.Objective))
}
