package oracle

import (
	"math"
	"slices"
	"testing"

	"firstmover/engine/market"
)

func TestOptimumOfAMarketWorkedByHand(t *testing.T) {
	// Against any two sites, the follower's three hold two customers to 1/2 and the third to 1/3.
	m := FromAttraction([][]float64{{1, 2, 1}, {2, 1, 1}, {1, 1, 2}})
	if _, worth := New(m).Optimum(2, 3, nil, nil); math.Abs(worth-4.0/3) > 1e-15 {
		t.Errorf("the optimum is %v, want 4/3", worth)
	}
}

func TestChoicesYieldsEachOnce(t *testing.T) {
	got := slices.Collect(Choices([]int{3, 5, 7, 9}, 2))
	want := [][]int{{3, 5}, {3, 7}, {3, 9}, {5, 7}, {5, 9}, {7, 9}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMarketDividesDemandAsTheOracleDoes(t *testing.T) {
	for seed := range 2000 {
		c := Random(seed)
		plan, _ := c.Optimum()
		for reply := range Choices(c.Market.Candidates(market.Follower), 1) {
			got, want := c.Market.Play(plan, reply).Leader, New(c.Market).Value(plan, reply)
			if !(math.Abs(got-want) <= c.Market.Tolerance()/10) {
				t.Fatalf("%v: %v against %v keeps %v, want %v", c, plan, reply, got, want)
			}
		}
	}
}

func TestRandomReachesEveryCorner(t *testing.T) {
	corners := map[string]func(Case) bool{
		"p = 1":         func(c Case) bool { return c.P == 1 && len(c.Market.Sites) > 3 },
		"p = n":         func(c Case) bool { return c.P == len(c.Market.Sites) && c.P > 3 },
		"r = n":         func(c Case) bool { return c.R == len(c.Market.Sites) && c.R > 3 },
		"no demand":     func(c Case) bool { return c.Market.TotalDemand() == 0 },
		"underflow":     func(c Case) bool { return c.Market.Rule().Squarings > 10 },
		"unreached":     func(c Case) bool { return slices.Contains(c.Market.TopLevels(), 0) },
		"all pinned":    func(c Case) bool { return len(c.Open) == c.P },
		"pins and bans": func(c Case) bool { return len(c.Open) > 0 && len(c.Ban) > 0 },
		"both existing": func(c Case) bool {
			return len(c.Market.Existing(market.Leader)) > 0 && len(c.Market.Existing(market.Follower)) > 0
		},
	}
	for seed := range 1000 {
		c := Random(seed)
		for name, reached := range corners {
			if reached(c) {
				delete(corners, name)
			}
		}
	}
	for name := range corners {
		t.Errorf("no case has %s", name)
	}
}
