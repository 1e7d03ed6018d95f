package rule_test

import (
	"math"
	"testing"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/market"
	"firstmover/engine/rule/bestsite"
	"firstmover/engine/sep"
)

// loyal is a whole choice rule. A customer goes to the leader unless the follower
// is more attractive, and even then leaves the leader the ratio of the two.
type loyal struct{ bestsite.Base }

func leaderShare(leader, follower float64) float64 {
	if leader == 0 {
		return 0
	}
	return min(1, leader/follower)
}

func followerShare(follower, leader float64) float64 {
	if follower == 0 {
		return 0
	}
	return 1 - leaderShare(leader, follower)
}

func (loyal) Shares(who market.Firm) firm.Shares {
	if who == market.Leader {
		return firm.ShareFunc(leaderShare)
	}
	return firm.ShareFunc(followerShare)
}

func bruteForce(c oracle.Case) (optimum float64) {
	m := c.Market
	for plan := range oracle.Plans(m, c.P, c.Open, c.Ban) {
		worst, leader := math.Inf(1), m.Reach(market.Leader, plan)
		for reply := range oracle.Choices(m.Candidates(market.Follower), c.R) {
			kept := 0.0
			for i, follower := range m.Reach(market.Follower, reply) {
				kept += m.Demand()[i] * leaderShare(leader[i], follower)
			}
			worst = min(worst, kept)
		}
		optimum = max(optimum, worst)
	}
	return optimum
}

func TestARuleAddedInOneFileAgreesWithBruteForce(t *testing.T) {
	branched := 0
	for seed := range 600 {
		c := oracle.Random(seed)
		leader, follower := players.Under(t, loyal{}, c)
		settings := sep.Settings{Family: sep.Families()[seed%3], Textbook: seed%2 == 0, Shortcut: true}
		search := bnc.New(sep.New(leader, follower, settings).Problem(loyal{}.NewRelaxation), bnc.Settings{Textbook: settings.Textbook})
		search.Run(t.Context(), 1)
		got, want := search.Outcome(), bruteForce(c)
		if !got.Complete || math.Abs(got.PrimalBound-want) > c.Market.Tolerance() || got.DualBound != got.PrimalBound {
			t.Errorf("%v: got %v with the bound %v, want %v", c, got.PrimalBound, got.DualBound, want)
		}
		branched += min(1, got.Nodes-1)
	}
	if branched < 20 {
		t.Errorf("only %d searches branched", branched)
	}
}
