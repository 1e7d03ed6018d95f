package huff

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/internal/swap"
	"firstmover/engine/lp"
	"firstmover/engine/market"
	"firstmover/engine/rule"
)

// duel is a leader with a budget of 3 and one reply. Its customers fill neither whole vectors nor whole words of a blockSet.
func duel(t *testing.T, seed, sites int) (leader rule.Player, rival *lp.Rival) {
	spec := oracle.Plain(seed, 250+seed, sites).Spec
	spec.Choice, spec.Decay.Rate = market.Huff, []float64{0.01, 0.1, 0.7}[seed%3]
	if seed%2 == 0 {
		spec.Sites[0].Role = market.LeaderOwned
	}
	leader, follower := players.Under(t, Rule{}, oracle.Case{Market: oracle.Build(spec), P: 3, R: 2})
	return leader, &lp.Rival{Attraction: follower.AttractionOf([]int{1, 2})}
}

// The example of docs/huff.md.
func TestTheThresholdOfOneCustomer(t *testing.T) {
	c := oracle.Case{Market: oracle.FromAttraction([][]float64{{9}, {1}, {1}}), P: 2, R: 1}.Under(market.Huff)
	leader, _ := players.Under(t, Rule{}, c)
	x, rival := lp.Point{Sites: []int{0, 1, 2}, Mass: []float64{0.5, 0.75, 0.75}}, &lp.Rival{Attraction: []float64{3}}
	cut := leader.ExplicitCut(t.Context(), rival, leader.Assign(x).Thresholds(), x.Sites)
	got := slices.Concat(cut.Thresholds, []float64{cut.Constant, cut.At(x)}, cut.Gain)
	if want := []float64{3, 0.25, 0.625, 0.5, 1. / 12, 1. / 12}; !players.Near(got, want) {
		t.Errorf("t, b, the value and the gains are %v, want %v", got, want)
	}
}

func TestTheCutOfAPointIsItsAssignmentAndTheTightest(t *testing.T) {
	for seed := range 24 {
		leader, rival := duel(t, seed, 9)
		x := lp.Point{Sites: []int{1, 3, 4, 5, 6, 8}, Mass: []float64{0.5, 1, 0.25, 0.7, 0.05, 0.5}}
		z := leader.Assign(x)
		value := func(scale float64) float64 {
			thresholds := slices.Clone(z.Thresholds())
			for i := range thresholds {
				thresholds[i] *= scale
			}
			return leader.ExplicitCut(t.Context(), rival, thresholds, x.Sites).At(x)
		}
		if wins := leader.Wins(z, rival.Attraction); math.Abs(value(1)-wins) > leader.Tolerance() || value(0.99) < wins || value(1.01) < wins {
			t.Errorf("seed %d: the assignment wins %v, and the cuts around it allow %v, %v and %v", seed, wins, value(0.99), value(1), value(1.01))
		}
	}
}

func TestAnyThresholdsBoundEveryPlanOfADomain(t *testing.T) {
	for seed := range 24 {
		leader, rival := duel(t, seed, 9)
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		domain := lp.NewDomain(9, leader.Candidates).With([]int{1, 2, 3}).With([]int{3, 4}).With([]int{6, 7, 8}).Without([]int{8})
		m := leader.TightAt([]int{1 + random.IntN(3), 4, 6 + random.IntN(2)}, rival)
		score := make([]float64, 9)
		constant := Rule{}.Score(t.Context(), leader.Firm, domain, &m, score)
		closest := math.Inf(1)
		for plan := range oracle.Choices(domain.Sites, 3) {
			if domain.Holds(plan) {
				closest = min(closest, constant+score[plan[0]]+score[plan[1]]+score[plan[2]]-leader.Captured(leader.AttractionOf(plan), rival.Attraction))
			}
		}
		if math.Abs(closest) > leader.Tolerance() {
			t.Errorf("seed %d: the cut is %v above the plan that is nearest to it, want it tight there", seed, closest)
		}
	}
}

// At a kink the bound's error is about the square root of the value's, so it has fewer digits.
func TestTheRelaxationEndsOnItsOwnPointsValue(t *testing.T) {
	for seed := range 12 {
		leader, rival := duel(t, seed, 40)
		domain := lp.NewDomain(40, leader.Candidates)
		r := Rule{}.NewRelaxation(t.Context(), leader.Firm, lp.Start{Domain: domain, Plan: []int{1, 2, 3}})
		r.Add(&lp.Cut{Rival: rival})
		status := r.Solve(t.Context(), domain, lp.Goal{Cutoff: math.Inf(-1)})
		primal, dual := leader.Wins(leader.Assign(r.Point()), rival.Attraction), leader.Bound(t.Context(), domain, r.Multipliers()).Value
		if status != lp.Optimal || dual < primal-leader.Tolerance() || dual > primal+1e-5*leader.TotalDemand() {
			t.Errorf("seed %d: status %d after %d steps, with the value %v and the bound %v", seed, status, r.Iterations(), primal, dual)
		}
		impossible := domain.With([]int{1}).With([]int{2}).With([]int{3}).With([]int{4, 5})
		if status := r.Solve(t.Context(), impossible, lp.Goal{Cutoff: 0}); status != lp.Infeasible {
			t.Errorf("seed %d: four balls for three sites give status %d", seed, status)
		}
	}
}

func TestSwapTablesKnowEverySwap(t *testing.T) {
	for sites, accuracy := range map[int]float64{12: 1e-7, 60: 1e-4} { // the second is a rough table
		for seed := range 6 {
			leader, rival := duel(t, seed, sites)
			table := leader.Swaps().NewTable(t.Context(), leader.EverySite(), leader.AllAt(rival.Attraction), []int{3, 4, 5})
			table.Apply(t.Context(), 1, 6)
			for place := range table.Plan {
				for j := 7; j < sites; j++ {
					want := leader.Captured(leader.AttractionOf(swap.Move{Place: place, Site: j}.On(table.Plan)), rival.Attraction)
					if got := table.After(place, j); math.Abs(got-want) > accuracy*leader.TotalDemand() {
						t.Fatalf("%d sites, seed %d: site %d at place %d is worth %v, want %v", sites, seed, j, place, got, want)
					}
				}
			}
		}
	}
}
