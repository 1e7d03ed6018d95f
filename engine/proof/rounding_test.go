package proof

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// exact is a number with so many digits that its own rounding does not count.
func exact(x float64) *big.Float { return big.NewFloat(x).SetPrec(512) }

func exactShare(rule market.Rule, own, rival float64) *big.Float {
	if own == 0 {
		return exact(0)
	}
	odds := exact(0).Quo(exact(rival), exact(own))
	for range rule.Squarings {
		odds.Mul(odds, odds)
	}
	if odds.MantExp(nil) < -512 { // adding numbers this far apart is slow
		return exact(1)
	} else if odds.MantExp(nil) > 512 {
		return exact(0)
	}
	return odds.Quo(exact(1), odds.Add(odds, exact(1)))
}

// exactLimit is L as its formula reads, for a node with one ball and no floor.
func exactLimit(g game, rivals []rival, n *node, bound *Bound) *big.Float {
	var scores []*big.Float
	for _, j := range n.live {
		s := exact(0)
		if slices.Contains(n.balls[0], j) {
			s = exact(bound.Balls[0])
		}
		for i, u := range bound.Customers {
			excess := exact(-u)
			for _, r := range rivals {
				term := exactShare(g.market.Rule(), g.market.Levels(j)[i], r.levels[i])
				excess.Add(excess, term.Mul(term, exact(r.weight)).Mul(term, exact(g.demand[i])))
			}
			if excess.Sign() > 0 {
				s.Add(s, excess)
			}
		}
		scores = append(scores, s)
	}
	slices.SortFunc(scores, func(a, b *big.Float) int { return b.Cmp(a) })
	total := exact(-bound.Balls[0])
	for _, s := range scores[:g.budget] {
		total.Add(total, s)
	}
	for _, u := range bound.Customers {
		total.Add(total, exact(u))
	}
	return total
}

// closeRace is a market at the steepest decay allowed, whose near sites differ so
// little that their shares lie between 0 and 1, where squaring errs the most.
func closeRace(random *rand.Rand, customers int) *market.Market {
	spec := oracle.Plain(0, customers, 5).Spec
	spec.Decay.Rate = 1
	for j := range spec.Sites {
		spec.Distances = append(spec.Distances, make([]float64, customers))
		for i := range customers {
			spec.Distances[j][i] = random.Float64() + float64(j/4)*1.5e8
		}
	}
	return oracle.Build(spec)
}

func TestTheComputedLimitIsJustAboveTheExactOne(t *testing.T) {
	for seed := range 200 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		customers := 1 + random.IntN(4)
		if seed < 4 {
			customers = 2*blockSize + 7
		}
		m := oracle.Plain(seed, customers, 5)
		if seed%2 == 0 {
			m = closeRace(random, customers)
		}
		rivals := []rival{{0.25, m.Levels(0)}, {0.75, m.Levels(1)}}
		g := game{m, shareOf(m, market.Leader), 1, m.Demand(), make([]float64, customers), func(*Bound) ([]rival, error) { return rivals, nil }}
		n := &node{live: []int{1, 2, 3, 4}, balls: [][]int{{0, 2, 3}}}
		bound := &Bound{Balls: []float64{m.TotalDemand() * math.Pow(10, float64(seed%5-2))}}
		for _, demand := range m.Demand() {
			bound.Customers = append(bound.Customers, demand*random.Float64()/2)
		}
		want := exactLimit(g, rivals, n, bound)
		got, err := g.evaluate(t.Context(), n, bound)
		if above, _ := want.Sub(exact(got.all), want).Float64(); err != nil || above < 0 || above > m.Tolerance()/5 {
			t.Errorf("seed %d, %d squarings: L is %g tolerances above the exact value (error %v)", seed, m.Rule().Squarings, above/m.Tolerance(), err)
		}
	}
}
