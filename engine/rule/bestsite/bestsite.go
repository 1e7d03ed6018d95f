// Package bestsite is what all rules share in which only a firm's most attractive facility
// counts. With c_i(v) what attraction v earns from customer i against a rival, their cut is
//
//	η ≤ Σ_i u_i + Σ_j x_j·Σ_i (c_i(v_ij) − u_i)⁺,   with u_i = c_i(t_i),
//
// for any thresholds t. It is valid as a plan earns from customer i only what its best site does,
// which is at most u_i plus the sum of its sites' surpluses over u_i. Against a weighted mean of rivals,
// the same sum gives the site scores of the Lagrangian bound: see firm.Firm.ScoreSurplus.
//
// The package is not public.
package bestsite

import (
	"context"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/rule"
)

// Base is all of a rule.Rule but its Shares. Embed it.
type Base struct{}

// Assign implements rule.Rule.
func (Base) Assign(f *firm.Firm, x lp.Point) firm.Assignment { return f.AssignBestFirst(x) }

// Multipliers implements rule.Rule.
func (Base) Multipliers(f *firm.Firm, rival *lp.Rival, thresholds []float64) []float64 {
	return f.Earnings(thresholds, lp.Pure(rival))
}

// NewRelaxation implements rule.Rule.
func (Base) NewRelaxation(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
	return simplex.New(ctx, f, start)
}

// Traits implements rule.Rule.
func (Base) Traits() rule.Traits { return rule.Traits{BestSiteOnly: true} }

// Score implements rule.Rule.
func (Base) Score(ctx context.Context, f *firm.Firm, domain *lp.Domain, m *lp.Multipliers, score []float64) (constant float64) {
	return f.ScoreSurplus(ctx, domain, m, score)
}
