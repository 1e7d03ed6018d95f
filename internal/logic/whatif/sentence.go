package whatif

import (
	"fmt"
	"slices"

	"firstmover/internal/base/phrase"
)

// Sentence says in plain words where the study stands.
func (s *Study) Sentence() string {
	switch {
	case s.Draft.Playing:
		return s.tellUsersReply()
	case s.IsEmpty() && s.P == 0:
		return "The leader has no facility and opens none, so it keeps nothing. p changes how many it opens."
	case s.IsEmpty():
		return fmt.Sprintf("You are the leader: open %s, and the follower %s. Or load a plan: * is the optimum, and D ignores the follower.", phrase.Counted(s.P, "site"), s.answers())
	case s.Reply == nil:
		return "The follower is choosing a reply…"
	case !s.IsProven():
		return fmt.Sprintf("A first guess at the reply is %s, so you keep at most %s. The search for the %s reply goes on.",
			phrase.SiteSet(s.Market, s.Reply.Follower), s.kept(s.Reply.Objective), s.ReplyName())
	case s.R == 0:
		return "The follower stands still. You keep " + s.kept(s.Reply.Objective) + s.verdict()
	case s.Naive.IsProven() && s.P > 0 && slices.Equal(s.Draft.Leader, s.Naive.Leader):
		return s.tellNaive() + phrase.OwnBestReply(s.Market, s.Draft.Leader, s.OwnBest)
	}
	return fmt.Sprintf("The %s reply is %s. You keep %s%s", s.ReplyName(), phrase.SiteSet(s.Market, s.Reply.Follower), s.kept(s.Reply.Objective), s.verdict()) +
		phrase.OwnBestReply(s.Market, s.Draft.Leader, s.OwnBest)
}

func (s *Study) answers() string {
	if s.R == 0 {
		return "will stand still"
	}
	return fmt.Sprint("will answer with ", s.R)
}

func (s *Study) kept(demand float64) string { return s.Amount(demand) + " (" + s.ShareOf(demand) + ")" }

// verdict ends a sentence on what the draft keeps.
func (s *Study) verdict() string {
	spare := s.P - len(s.Draft.Leader)
	switch loss, known := s.Loss(s.Reply.Objective); {
	case spare < 0:
		return fmt.Sprintf(", but with %s too many. Close %d, or raise p.", phrase.Counted(-spare, "site"), -spare)
	case spare > 0:
		return fmt.Sprintf(", with %s still to open.", phrase.Counted(spare, "site"))
	case !known && s.Optimum.IsSought():
		return ". The search for the optimum goes on."
	case !known:
		return ". The search for the optimum ended without a proof."
	case loss == 0:
		return ", and no plan keeps more: this one is optimal."
	case s.Completed.IsProven() && s.Completed.Worth-s.Reply.Objective <= s.Market.Tolerance():
		return fmt.Sprintf(", the most that your pins and bans allow. They cost %s.", s.Amount(loss))
	default:
		return fmt.Sprintf(", which is %s less than the optimum.", s.Amount(loss))
	}
}

// tellNaive measures the plan that ignores the follower against the best one under the same pins and bans.
func (s *Study) tellNaive() string {
	best, name := s.Optimum, "the optimum"
	if s.Draft.IsBound() {
		best, name = s.Completed, "the best plan with your pins and bans"
	}
	opening := "This plan is nearest to the demand. After the " + s.ReplyName() + " reply it keeps " + s.kept(s.Naive.Worth)
	switch cost := best.Worth - s.Naive.Worth; {
	case !best.IsProven():
		return opening + "."
	case cost <= s.Market.Tolerance():
		return fmt.Sprintf("%s, as much as %s: here it costs nothing to ignore the follower.", opening, name)
	default:
		return fmt.Sprintf("%s, and %s %s: ignoring the follower costs %s.", opening, name, s.Amount(best.Worth), s.Amount(cost))
	}
}

func (s *Study) tellUsersReply() string {
	chosen := len(s.Draft.Follower)
	if chosen == 0 && s.R > 0 {
		return fmt.Sprintf("You are the follower: open %s, and take as much from the leader as you can. F gives the turn back to the leader.", phrase.Counted(s.R, "site"))
	}
	opening := "Your reply leaves the leader " + s.kept(s.Outcome.Leader)
	switch {
	case chosen > s.R:
		return fmt.Sprintf("%s, but has %s too many. Close %d, or raise r.", opening, phrase.Counted(chosen-s.R, "site"), chosen-s.R)
	case chosen < s.R:
		return fmt.Sprintf("%s, with %s still to open.", opening, phrase.Counted(s.R-chosen, "site"))
	case !s.IsProven():
		return opening + "."
	case s.Outcome.Leader-s.Reply.Objective <= s.Market.Tolerance():
		return opening + ", and no reply leaves less: this one is " + s.ReplyName() + "."
	}
	return fmt.Sprintf("%s. The %s reply takes %s more.", opening, s.ReplyName(), s.Amount(s.Outcome.Leader-s.Reply.Objective))
}

// Amount writes an amount of the market's demand.
func (s *Study) Amount(demand float64) string { return phrase.AmountIn(s.Market, demand) }

// ShareOf writes it as a part of all demand.
func (s *Study) ShareOf(demand float64) string {
	return phrase.PercentOf(demand, s.Market.TotalDemand())
}
