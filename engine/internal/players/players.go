// Package players sets up the two firms for tests of the engine's parts. Only tests may import it.
package players

import (
	"math"
	"slices"
	"testing"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/lp"
	"firstmover/engine/market"
	"firstmover/engine/rule"
	"firstmover/engine/rule/partial"
)

// Of poses a case under the partially binary rule.
func Of(t testing.TB, c oracle.Case) (leader, follower rule.Player) {
	return Under(t, partial.Rule{Squarings: c.Market.Rule().Squarings}, c)
}

// Under poses a case under any rule, on one thread.
func Under(t testing.TB, r rule.Rule, c oracle.Case) (leader, follower rule.Player) {
	field := firm.NewField(t.Context(), c.Market, 1)
	return rule.NewPlayer(field, r, market.Leader, c.P, c.Open, c.Ban), rule.NewPlayer(field, r, market.Follower, c.R, nil, nil)
}

// ThreeCustomers is the example that packages simplex and pdhg work through.
func ThreeCustomers(t testing.TB) (leader rule.Player, rival *lp.Rival) {
	spec := oracle.FromAttraction([][]float64{{5, 1, 1}, {1, 5, 2}, {2, 2, 3}}).Spec
	for i, demand := range []float64{60, 60, 120} {
		spec.Customers[i].Demand = demand
	}
	leader, _ = Of(t, oracle.Case{Market: oracle.Build(spec), P: 1, R: 1})
	return leader, &lp.Rival{Attraction: []float64{1, 1, 1}}
}

// Near compares with an example's numbers, to float32's precision.
func Near(got, want []float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-4 })
}
