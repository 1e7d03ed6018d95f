package firm_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/parallel"
	"firstmover/engine/internal/players"
	"firstmover/engine/internal/rank"
	"firstmover/engine/lp"
)

func leaderOf(t *testing.T, c oracle.Case) *firm.Firm {
	leader, _ := players.Of(t, c)
	return leader.Firm
}

// plainRanking is the naive twin of a Ranking: a full stable sort.
func plainRanking(f *firm.Firm, sites []int, customer int) []int {
	ranked := slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return f.Attraction[j][customer] <= f.Floor[customer] })
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(f.Attraction[b][customer], f.Attraction[a][customer]) })
	return ranked
}

func TestARankingGrowsIntoTheFullOrder(t *testing.T) {
	for seed := range 60 {
		f := leaderOf(t, oracle.Large(seed))
		whole := f.Rank(t.Context(), f.Candidates, f.Top)
		everyOther := make([]int32, len(f.Candidates))
		for position := range everyOther {
			everyOther[position] = int32(position/2 - position%2*(position/2+1))
		}
		for _, ranking := range []*rank.Ranking{whole.Keep(everyOther), whole} {
			for i := range f.Customers() {
				want := plainRanking(f, ranking.Sites, i)
				for rank, j := range want {
					if list := ranking.First(i, rank+1); ranking.Sites[list.Positions[rank]] != j || list.Attraction[rank] != f.Attraction[j][i] {
						t.Fatalf("seed %d: customer %d does not have site %d at rank %d", seed, i, j, rank)
					}
				}
				if got := len(ranking.Through(i, 0).Attraction); got != len(want) {
					t.Fatalf("seed %d: customer %d ranks %d sites, want %d", seed, i, got, len(want))
				}
			}
		}
	}
}

func TestAssignServesEachCustomerFromItsBestUnitOfMass(t *testing.T) {
	for seed := range 60 {
		f, dice := leaderOf(t, oracle.Large(seed)), rand.New(rand.NewPCG(uint64(seed), 0))
		x := lp.Point{Sites: f.Candidates}
		for range x.Sites {
			x.Mass = append(x.Mass, dice.Float64()/4)
		}
		rival, want := f.Attraction[0], 0.0
		for i, demand := range f.Demand {
			left := 1.0
			for _, j := range plainRanking(f, x.Sites, i) {
				taken := min(left, x.Mass[slices.Index(x.Sites, j)])
				want, left = want+demand*taken*f.Share(f.Attraction[j][i], rival[i]), left-taken
			}
			want += demand * left * f.Share(f.Floor[i], rival[i])
		}
		if got := f.Wins(f.AssignBestFirst(x), rival); math.Abs(got-want) > f.Tolerance() {
			t.Errorf("seed %d: the assignment wins %v, want %v", seed, got, want)
		}
	}
}

func TestATilingHoldsEveryCustomerOnce(t *testing.T) {
	f := leaderOf(t, oracle.Case{Market: oracle.Plain(1, 203, 5), P: 1})
	tiling := f.Tiling(t.Context())
	for i, demand := range tiling.Restore(tiling.Arrange(f.Demand, 2), 2) {
		if float32(demand) != float32(f.Demand[i]) {
			t.Fatalf("customer %d comes back with demand %v, want %v", i, demand, f.Demand[i])
		}
	}
}

func TestAPanicInAnotherThreadReachesTheCaller(t *testing.T) {
	defer func() {
		if report, _ := recover().(string); !strings.Contains(report, "second thread") {
			t.Errorf("recovered %q", report)
		}
	}()
	parallel.Together(2, func(k int) {
		if k == 1 {
			panic("second thread")
		}
	})
}
