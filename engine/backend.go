package engine

import (
	"firstmover/engine/internal/firm"
	"firstmover/engine/lp/highs"
	"firstmover/engine/market"
)

// openBackend returns the maker of relaxations, and a function to call when the solve is over.
func openBackend(backend Backend, m *market.Market) (newRelaxation firm.NewRelaxation, release func(), err error) {
	if backend != HiGHS {
		return ruleOf(m).NewRelaxation, func() {}, nil
	}
	solver, err := highs.Open()
	if err != nil {
		return nil, nil, inputErrorf("%v", err)
	}
	return solver.NewRelaxation, solver.Close, nil
}

// mostWrittenPairs limits EF on HiGHS, which takes about 1.5 kB for each z_ij.
const mostWrittenPairs = 2_000_000

// checkBackend makes sure that the LP solver is there, and can hold the formulation.
func (o Options) checkBackend(m *market.Market) error {
	if o.LP != HiGHS {
		return nil
	}
	if o.MethodFor(m) == EF {
		if pairs := pairsInReach(m); pairs > mostWrittenPairs {
			return inputErrorf("ef on HiGHS needs a column for each of %d pairs of customer and site, and its limit is %d; use the built-in LP, or the method gsf",
				pairs, mostWrittenPairs)
		}
	}
	if err := highs.Available(); err != nil {
		return inputErrorf("%v", err)
	}
	return nil
}

// pairsInReach counts the pairs of a customer and a candidate that it prefers to what the leader already has.
func pairsInReach(m *market.Market) (pairs int) {
	floor := m.Reach(market.Leader, nil)
	for _, j := range m.Candidates(market.Leader) {
		for i, attraction := range m.Levels(j) {
			if attraction > floor[i] {
				pairs++
			}
		}
	}
	return pairs
}
