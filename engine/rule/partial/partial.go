// Package partial is the partially binary rule of Guo, Wang, Chen and Dai. A customer
// looks at each firm's most attractive facility, a and f, and gives the first a/(a + f) of its demand.
//
// The package is not public.
package partial

import (
	"context"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/lp/pdhg"
	"firstmover/engine/market"
	"firstmover/engine/rule"
	"firstmover/engine/rule/bestsite"
)

// Rule is the rule on a market whose attraction is stored as a 2^Squarings-th root: see market.Rule.
type Rule struct {
	bestsite.Base
	Squarings int
}

// Shares implements rule.Rule. They are the same for both firms.
func (r Rule) Shares(market.Firm) firm.Shares { return &shares{r.Squarings} }

// NewRelaxation implements rule.Rule. The share is smooth, so first-order steps can start the simplex.
func (r Rule) NewRelaxation(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
	return pdhg.New(ctx, f, &shares{r.Squarings}, start)
}

// Traits implements rule.Rule. Against a copy of the plan a = f, so each share is a half.
func (Rule) Traits() rule.Traits { return rule.Traits{BestSiteOnly: true, CopyTakesHalf: true} }
