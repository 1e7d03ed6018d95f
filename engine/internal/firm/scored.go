package firm

import (
	"context"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/market"
)

// Scored restates any median problem as a firm against one rival, and returns
// the rival's levels too. score gives the part of each customer's demand, from
// 0 to 1, that a site would win, and floor the part that is won in any case.
// Both results are overwritten.
//
// With twice the demand and a rival of level 1, the level h/(2−h) wins exactly h.
func (f *Firm) Scored(ctx context.Context, score func(site int) []float64, floor []float64) (*Firm, []float64) {
	m := f.Customers()
	field := &Field{Rule: market.Rule{}, Levels: make([][]float64, len(f.Levels)), Top: make([]float64, m), market: f.market, threads: f.threads}
	unused := make([]float64, m)
	for j := range field.Levels {
		field.Levels[j] = unused
	}
	for k := 0; k < len(f.Candidates) && ctx.Err() == nil; k++ {
		j := f.Candidates[k]
		field.Levels[j] = levelsWinning(score(j))
		vec.Raise(field.Top, field.Levels[j])
	}
	field.listEverySite(ctx)
	scored := &Firm{Field: field, Budget: f.Budget, Candidates: f.Candidates, Demand: make([]float64, m), Floor: levelsWinning(floor)}
	vec.Raise(field.Top, scored.Floor)
	vec.Axpy(scored.Demand, 2, f.Demand)
	return scored, slices.Repeat([]float64{1}, m)
}

func levelsWinning(scores []float64) []float64 {
	const negligible = 1e-30 // keeps levels within float32
	for i, h := range scores {
		if scores[i] = 0; h > negligible {
			scores[i] = h / (2 - h)
		}
	}
	return scores
}
