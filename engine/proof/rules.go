package proof

import (
	"fmt"
	"math"
	"slices"

	"firstmover/engine/market"
)

// The checker has its own plain copy of each choice rule, so that a fault in the solver's cannot hide.

// shareFunc is the part of a customer that a firm of level own takes from one of level rival. Level 0 is out of reach.
type shareFunc func(own, rival float64) float64

func shareOf(m *market.Market, who market.Firm) shareFunc {
	rule := m.Rule()
	return func(own, rival float64) float64 {
		switch {
		case own == 0:
			return 0
		case rule.Choice == market.Binary && (own > rival || own == rival && who == market.Leader):
			return 1
		case rule.Choice == market.Binary:
			return 0
		}
		odds := rival / own
		for range rule.Squarings {
			odds *= odds
		}
		return 1 / (1 + odds)
	}
}

// copyTakesHalf reports whether a follower who copies the plan leaves the leader at most half.
func copyTakesHalf(m *market.Market) bool { return m.Choice != market.Binary && m.FollowerCanCopy() }

// checkFallbacks makes sure that a reply has no fallback sites, or one for each of its sites that the follower may open.
func checkFallbacks(m *market.Market, reply Reply) error {
	switch {
	case len(reply.Fallbacks) == 0:
		return nil
	case m.Choice != market.Binary:
		return fmt.Errorf("it has fallback sites, which the %s rule does not know", m.Choice)
	case len(reply.Fallbacks) != len(reply.Sites):
		return fmt.Errorf("it has %d fallback sites for %d sites", len(reply.Fallbacks), len(reply.Sites))
	}
	return checkSites(m, market.Follower, slices.Compact(slices.Sorted(slices.Values(reply.Fallbacks))))
}

// levelsOf is the level that a reply holds against each customer, whatever the plan.
//
// A follower with fallback sites opens site k of the reply unless the leader has it, and then k's
// fallback. Take a customer whose best site of the reply is k. If the leader has nothing as good as k, then k
// is free, and the follower wins. If k is the only site of its level that the leader can have, then a tie
// means that the follower is at the fallback. Where that is better than k, the tie is the follower's too.
func levelsOf(m *market.Market, reply Reply, leaderSites []int) []float64 {
	levels := m.Reach(market.Follower, reply.Sites)
	for place, fallback := range reply.Fallbacks {
		k := reply.Sites[place]
		for i, level := range m.Levels(k) {
			if level != levels[i] || m.Levels(fallback)[i] <= level {
				continue
			}
			if !slices.ContainsFunc(leaderSites, func(j int) bool { return j != k && m.Levels(j)[i] == level }) {
				levels[i] = math.Nextafter(level, math.Inf(1))
			}
		}
	}
	return levels
}

// roundDown lowers a bound on a sum of whole customers' demand, given a unit of which each
// demand is nearly a multiple. It holds for any unit, as what the multiples miss is added back.
func roundDown(m *market.Market, bound, unit float64) float64 {
	if m.Choice != market.Binary || !(unit > m.Tolerance()) {
		return bound
	}
	missed := totalError(m)
	for _, demand := range m.Demand() {
		missed += math.Abs(demand - unit*math.Round(demand/unit))
	}
	return min(bound, unit*math.Floor((bound+missed)/unit)+missed)
}
