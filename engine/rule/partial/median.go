package partial

import (
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/market"
	"firstmover/engine/rule"
)

// minScore keeps a restated attraction within float32.
const minScore = 1e-30

// Median restates any median problem of a firm as this rule against one rival, and returns
// the rival's attraction too. score gives the part of each customer's demand, from
// 0 to 1, that a site would win, and floor the part that is won in any case. Both are overwritten.
//
// With twice the demand and a rival of attraction 1, the attraction h/(2−h) wins exactly h.
func Median(ctx context.Context, f *firm.Firm, score func(site int) []float64, floor []float64) (rule.Player, []float64) {
	m := f.Customers()
	median := &firm.Firm{Shares: Rule{}.Shares(market.Leader), Budget: f.Budget, Candidates: f.Candidates, Demand: make([]float64, m), Floor: winning(floor)}
	vec.Axpy(median.Demand, 2, f.Demand)
	attraction, top := slices.Repeat([][]float64{make([]float64, m)}, f.Sites()), slices.Clone(median.Floor)
	for k := 0; k < len(f.Candidates) && ctx.Err() == nil; k++ {
		j := f.Candidates[k]
		attraction[j] = winning(score(j))
		vec.Raise(top, attraction[j])
	}
	median.Field = f.With(ctx, attraction, top)
	return rule.Player{Firm: median, Rule: Rule{}}, slices.Repeat([]float64{1}, m)
}

func winning(scores []float64) []float64 {
	for i, h := range scores {
		scores[i] = 0
		if h > minScore {
			scores[i] = h / (2 - h)
		}
	}
	return scores
}
