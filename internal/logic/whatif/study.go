package whatif

import (
	"cmp"
	"context"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/export"
)

// Study is a draft with all that is known of it so far. Whatever is still being worked out is
// missing, and never left over from an earlier draft: Revise and Answer see to that.
type Study struct {
	Market *market.Market
	P, R   int
	Draft  Draft

	Reply     *engine.Reply   // the one that leaves the leader least, or a guess at it
	OwnBest   *engine.Reply   // the one that earns the follower most, where that is another
	RunnersUp []engine.Reply  // to the proven reply
	Outcome   *market.Outcome // of the plan against Follower, with the new facilities first, and each firm's largest
	Gains     []float64       // by site, for one more site of the firm in play
	Hottest   []int           // the sites that gain most, the best first

	// The leader's demand in three more states, where either firm has stores.
	Today, BeforeReply float64
	DoingNothing       *engine.Reply // nil until it is proven

	Optimum   Reference // with no pin or ban
	Completed Reference // the best plan that honours the pins and bans
	Naive     Reference // the plan that honours them too, but ignores the follower
}

// Reference is a plan to measure the draft against. The zero value is one that is still sought.
type Reference struct {
	Leader []int         // or nil while there is none
	Worth  float64       // against its best reply; of a search that a limit ended, at least that
	Status engine.Status // empty while the search goes on
	Err    error         // why there can be no such plan
}

// ReferenceOf is the plan that a solve ended on.
func ReferenceOf(result engine.Result) Reference {
	return Reference{Leader: append([]int{}, result.Leader...), Worth: result.Objective, Status: result.Status}
}

// IsSought reports whether the search for the plan goes on.
func (r Reference) IsSought() bool { return r.Status == "" && r.Err == nil }

// IsProven reports whether the plan is the one that was sought, and its worth exact.
func (r Reference) IsProven() bool { return r.Status == engine.Optimal }

// Revise takes up another draft, and forgets what held only for the one before.
func (s *Study) Revise(next Draft) {
	if impact.HasStores(s.Market) {
		s.Today, s.BeforeReply = s.Market.Play(nil, nil).Leader, s.Market.Play(next.Leader, nil).Leader
	}
	if !slices.Equal(next.Leader, s.Draft.Leader) {
		s.Reply, s.OwnBest = nil, nil
		s.RunnersUp = nil
	}
	if !next.BoundLike(s.Draft) {
		s.Completed, s.Naive = Reference{}, Reference{}
	}
	s.Draft = next
	s.play()
}

// Answer takes in a reply to the draft's plan.
func (s *Study) Answer(reply engine.Reply) {
	isNew := s.Reply == nil || !slices.Equal(reply.Follower, s.Reply.Follower)
	s.Reply = &reply
	if isNew && !s.Draft.Playing {
		s.play()
	}
}

func (s *Study) play() {
	s.Outcome = nil
	s.Gains, s.Hottest = nil, nil
	if s.Reply == nil && !s.Draft.Playing {
		return
	}
	outcome := s.Market.Play(s.Draft.Leader, s.Follower())
	rank := map[bool]int{true: 1}
	slices.SortStableFunc(outcome.Facilities, func(a, b market.Capture) int {
		return cmp.Or(rank[a.Existing]-rank[b.Existing], cmp.Compare(a.Firm, b.Firm), cmp.Compare(b.Demand, a.Demand))
	})
	s.Outcome = &outcome
}

// SetGains takes in what engine.Gains says of the outcome. A banned site gains the leader nothing.
func (s *Study) SetGains(gains []float64) {
	if !s.Draft.Playing {
		for _, j := range s.Draft.Banned {
			gains[j] = 0
		}
	}
	hottest := keep(s.Market.Candidates(s.Draft.Firm()), func(j int) bool { return gains[j] > 0 })
	slices.SortStableFunc(hottest, func(a, b int) int { return cmp.Compare(gains[b], gains[a]) })
	s.Gains, s.Hottest = gains, hottest[:min(len(hottest), hottestKept)]
}

// IsEmpty reports whether the leader has no facility at all, and so nothing for the follower to answer.
func (s *Study) IsEmpty() bool {
	return len(s.Draft.Leader) == 0 && len(s.Market.Existing(market.Leader)) == 0
}

// IsProven reports whether the reply is proven best.
func (s *Study) IsProven() bool { return s.Reply != nil && s.Reply.Status == engine.Optimal }

// Follower is the reply in play: the user's own, or else the best that is known.
func (s *Study) Follower() []int {
	switch {
	case s.Draft.Playing:
		return s.Draft.Follower
	case s.Reply != nil:
		return s.Reply.Follower
	}
	return nil
}

// Budget is the number of sites that the firm in play may open.
func (s *Study) Budget() int {
	if s.Draft.Playing {
		return s.R
	}
	return s.P
}

// Replies lists the most damaging reply, the follower's own best, and then the runners-up.
func (s *Study) Replies() (replies []engine.Reply) {
	for _, reply := range []*engine.Reply{s.Reply, s.OwnBest} {
		if reply != nil {
			replies = append(replies, *reply)
		}
	}
	return append(replies, s.RunnersUp...)
}

// ReplyName is the word for Reply: "best" or "most damaging".
func (s *Study) ReplyName() string { return phrase.ReplyName(s.Market, s.Draft.Leader) }

// OwnBestReply is the reply that is proven to earn the follower most, or nil if the most damaging one earns as much.
func OwnBestReply(ctx context.Context, m *market.Market, leader, damaging []int) (*engine.Reply, error) {
	own, err := export.FindOwnBest(ctx, m, leader, damaging, len(damaging))
	if own == nil || own.Status != engine.Optimal {
		return nil, err
	}
	return &engine.Reply{Status: own.Status, Follower: own.Follower, Objective: own.Outcome.Leader}, nil
}

// Loss is how much less than the proven optimum a plan of this worth keeps. It is 0 within the market's tolerance.
func (s *Study) Loss(worth float64) (loss float64, known bool) {
	loss = s.Optimum.Worth - worth
	if loss <= s.Market.Tolerance() {
		loss = 0
	}
	return loss, s.Optimum.IsProven()
}

// Facilities lists both firms' facilities. Until there is an outcome, they are those that are sure, with no demand.
func (s *Study) Facilities() []market.Capture {
	if s.Outcome != nil {
		return s.Outcome.Facilities
	}
	var sure []market.Capture
	for _, j := range slices.Concat(s.Draft.Leader, s.Market.Existing(market.Leader)) {
		sure = append(sure, market.Capture{Firm: market.Leader, Site: j, Existing: !slices.Contains(s.Draft.Leader, j)})
	}
	for _, j := range s.Market.Existing(market.Follower) {
		sure = append(sure, market.Capture{Firm: market.Follower, Site: j, Existing: true})
	}
	return sure
}
