package impact

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"firstmover/engine/market"
	"firstmover/internal/testkit/brute"
)

func TestEveryUnitOfDemandIsAccountedFor(t *testing.T) {
	for seed := range 1500 {
		m := brute.Market(t, seed)
		near := func(what string, got, want float64) {
			t.Helper()
			if !(math.Abs(got-want) <= m.Tolerance()) {
				t.Fatalf("seed %d: %s is %v, want %v", seed, what, got, want)
			}
		}
		i := Of(m, []int{0, 1}, [][]int{nil, {2}, {1, 2}}[seed/3%3])
		for _, s := range i.New() {
			near("the sum of a new store's sources", s.FromOwn+s.FromRival+s.FromUnserved, s.Demand)
			near("a negative source", min(s.FromOwn, s.FromRival, s.FromUnserved, 0), 0)
		}
		leader, follower := sum(i.New(), market.Leader), sum(i.New(), market.Follower)
		oldLeader, oldFollower := sum(i.Old(), market.Leader), sum(i.Old(), market.Follower)
		near("the old stores' demand today", oldLeader.Today, brute.Kept(m, nil, nil))
		near("what the leader's old stores lose", -oldLeader.Change(), leader.FromOwn+follower.FromRival)
		near("what the follower's old stores lose", -oldFollower.Change(), follower.FromOwn+leader.FromRival)
		near("the demand newly served", i.Today.Unserved-i.After.Unserved, leader.FromUnserved+follower.FromUnserved)
	}
}

// chains has one customer of demand 120. The leader owns so many stores and the follower one, all as attractive
// as each other. The candidate, site 0, is twice as attractive.
func chains(t *testing.T, choice market.Choice, owned int) *market.Market {
	t.Helper()
	spec := market.Spec{
		Choice: choice, Decay: market.Decay{Rate: 1}, Customers: []market.Customer{{ID: "c", Demand: 120}},
		Sites: []market.Site{{ID: "new", Size: 2}, {ID: "rival", Role: market.FollowerOwned}},
	}
	for j := range owned {
		spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(j), Role: market.LeaderOwned})
	}
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestWhoseDemandANewStoreTakes(t *testing.T) {
	for choice, want := range map[market.Choice]string{
		market.PartiallyBinary: "leader new  80.00 66.67% 20.00 60.00",
		market.Binary:          "leader new  120.00 100.00% 0.00 120.00",
		market.Huff:            "leader new  60.00 50.00% 30.00 30.00",
	} {
		if got := strings.Join(Of(chains(t, choice, 1), []int{0}, nil).NewTable().Rows[0], " "); got != want {
			t.Errorf("%v: got %q, want %q", choice, got, want)
		}
	}
}

func TestALongListOfOldStoresIsSummed(t *testing.T) {
	rows := Of(chains(t, market.Huff, 9), []int{0}, nil).OldTable(3).Rows
	if want := []string{"leader", "7 others", "", "84.00", "70.00", "-14.00"}; len(rows) != 4 || !slices.Equal(rows[2], want) {
		t.Errorf("got %q", rows)
	}
}

func TestASharedSiteIsExplainedUnderEachRule(t *testing.T) {
	for choice, want := range map[market.Choice]string{market.PartiallyBinary: "splits evenly", market.Binary: "takes nothing", market.Huff: "the same demand"} {
		m := chains(t, choice, 1)
		if notes := strings.Join(Of(m, []int{0}, []int{0}).Notes(), " "); !strings.Contains(notes, "Both firms open site new") || !strings.Contains(notes, want) {
			t.Errorf("%v: got %q", choice, notes)
		}
		if notes := strings.Join(Of(m, []int{0}, nil).Notes(), " "); strings.Contains(notes, "Both") {
			t.Errorf("%v: got %q", choice, notes)
		}
	}
}

func TestScale(t *testing.T) {
	large, small := Scale{5_123_456.7}, Scale{110}
	for _, c := range [][2]string{
		{large.Amount(2375746.49), "2,375,746"}, {large.Whole(), "5,123,457"}, {large.Change(-1234.5678), "-1,235"}, {large.Change(-0.2), "0"},
		{small.Amount(55), "55.00"}, {small.Whole(), "110"}, {small.Points(11), "+10.00"}, {small.Points(-1e-9), "0.00"}, {small.Share(55), "50.00%"},
		{Scale{1e-20}.Whole(), "1e-20"}, {Scale{}.Amount(0), "0"}, {Scale{}.Share(0), "-"}, {Scale{}.Points(0), "0.00"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
