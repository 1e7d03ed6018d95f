package lp

import (
	"context"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// Cut limits η by what x can earn against one rival. It never changes.
//
// An EF cut is the rival alone. An explicit cut fixes a threshold t_i for each
// customer, and with c_i(v) = w_i·share(v, the rival's level) it reads
//
//	η ≤ Σ_i c_i(t_i) + Σ_j x_j·Σ_i (c_i(v_ij) − c_i(t_i))⁺ = Constant + Gain·x
type Cut struct {
	Rival *firm.Rival

	Thresholds []float64 // nil in an EF cut, like the rest
	Constant   float64
	Gain       []float64 // by site
}

// NewExplicitCut writes out the rival's cut at these thresholds. If the context
// ends first, the cut is unfinished and must not be used.
func NewExplicitCut(ctx context.Context, f *firm.Firm, rival *firm.Rival, thresholds []float64) *Cut {
	prices := f.Earnings(thresholds, rival.Level)
	cut := &Cut{Rival: rival, Thresholds: thresholds, Constant: vec.SumPositive(prices), Gain: make([]float64, len(f.Levels))}
	addSurplus(ctx, f, cut.Gain, f.Candidates, Blend{[]*firm.Rival{rival}, []float64{1}}, prices)
	return cut
}

// At is the right-hand side of an explicit cut at a point.
func (c *Cut) At(x firm.Point) float64 {
	value := c.Constant
	for k, j := range x.Sites {
		value += c.Gain[j] * x.Mass[k]
	}
	return value
}

// Worth is what EF cuts allow at a point, with the best z.
func Worth(f *firm.Firm, cuts []*Cut, x firm.Point) float64 {
	spread, worth := f.Assign(x), math.Inf(1)
	for _, cut := range cuts {
		worth = min(worth, spread.Against(f.Rule, cut.Rival.Level))
	}
	return worth
}
