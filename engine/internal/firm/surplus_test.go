package firm_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/lp"
)

// The thresholds here are arbitrary, so many are worth more than u, which the bound must allow for.
func TestScoresInFloat32AreNeverBelowTheExactOnes(t *testing.T) {
	for seed := range 200 {
		leader, follower := players.Of(t, oracle.Large(seed))
		dice, domain := rand.New(rand.NewPCG(uint64(seed), 0)), lp.NewDomain(leader.Sites(), leader.Candidates)
		m := lp.Multipliers{Weights: []float64{0.25, 0.75}}
		for range m.Weights {
			m.Cuts = append(m.Cuts, &lp.Cut{Rival: &lp.Rival{Attraction: follower.AttractionOf(follower.Complete(dice.Perm(leader.Sites())))}})
		}
		thresholds := leader.AttractionOf(leader.Complete(dice.Perm(leader.Sites())))
		m.Customers = leader.Earnings(thresholds, m.Mixture())
		honest := seed%2 == 0
		if !honest {
			thresholds = leader.Top
		}
		exact, rough := make([]float64, leader.Sites()), make([]float64, leader.Sites())
		constant := leader.ScoreSurplus(t.Context(), domain, &m, exact)
		m.Thresholds = thresholds
		leader.ScoreSurplus(t.Context(), domain, &m, rough)
		for _, j := range domain.Sites {
			if !(rough[j] >= exact[j]) {
				t.Fatalf("seed %d: site %d scores %v by tiles, below its exact %v", seed, j, rough[j], exact[j])
			}
		}
		bound := func(score []float64) float64 {
			return lp.NewBound(domain, leader.Budget, m, constant, slices.Clone(score)).Value
		}
		if honest && math.Abs(bound(rough)-bound(exact)) > leader.Tolerance() {
			t.Errorf("seed %d: the bound is %v by tiles, and %v exactly", seed, bound(rough), bound(exact))
		}
	}
}
