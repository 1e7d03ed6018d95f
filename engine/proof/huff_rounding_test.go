package proof

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// exactHuffCut is b + ψ(v) as its definition reads, for a demand of 1 and no floor.
func exactHuffCut(v, t, rival float64) *big.Float {
	phi := func(a float64) *big.Float { return exactShare(market.Rule{}, a, rival) }
	if v > t {
		return phi(v)
	}
	total := exact(0).Add(exact(t), exact(rival))
	slope := exact(0).Quo(exact(rival), total.Mul(total, total))
	return slope.Add(phi(t), slope.Mul(slope, exact(0).Sub(exact(v), exact(t))))
}

func TestTheComputedHuffLimitIsJustAboveTheExactOne(t *testing.T) {
	for seed := range 100 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		spec := oracle.Plain(seed, 1+seed*seed%300, 4).Spec
		spec.Choice, spec.Decay.Rate = market.Huff, []float64{1e-6, 0.1, 1, 10}[seed%4]
		m := oracle.Build(spec)
		rivals := []rival{{0.25, m.Levels(0)}, {0.75, m.Levels(1)}}
		g := game{m, shareOf(m, market.Leader), 1, m.Demand(), make([]float64, len(m.Customers)), func(*Bound) ([]rival, error) { return rivals, nil }}
		bound, want := &Bound{}, exact(0)
		for i, demand := range m.Demand() {
			bound.Customers = append(bound.Customers, m.Levels(random.IntN(4))[i]*2*random.Float64())
			for _, r := range rivals {
				term := exactHuffCut(m.Levels(3)[i], bound.Customers[i], r.levels[i])
				want.Add(want, term.Mul(term, exact(r.weight*demand)))
			}
		}
		got, err := g.evaluate(t.Context(), &node{live: []int{3}}, bound)
		if above, _ := want.Sub(exact(got.all), want).Float64(); err != nil || above < 0 || above > m.Tolerance()/100 {
			t.Errorf("seed %d: L is %g tolerances above the exact value (error %v)", seed, above/m.Tolerance(), err)
		}
	}
}
