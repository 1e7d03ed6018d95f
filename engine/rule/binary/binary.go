// Package binary is the binary rule of Hakimi's (r|p)-centroid: the most attractive facility takes
// the whole customer, and a tie goes to the leader. Attraction is a rank, so ties are exact.
//
// The package is not public.
package binary

import (
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/market"
	"firstmover/engine/rule"
	"firstmover/engine/rule/bestsite"
)

// Rule is the binary rule on one market.
type Rule struct {
	bestsite.Base
	unit float64
	ties *ties
}

// New readies the rule for a market.
func New(m *market.Market) Rule { return Rule{unit: unitOf(m), ties: newTies(m)} }

// Shares implements rule.Rule.
func (Rule) Shares(who market.Firm) firm.Shares {
	if who == market.Leader {
		return &shares{bias: tieBias}
	}
	return &shares{}
}

// Traits implements rule.Rule.
func (r Rule) Traits() rule.Traits { return rule.Traits{BestSiteOnly: true, Granularity: r.unit} }

const (
	// maxDecimals is the most decimal places that a unit of demand is sought in.
	maxDecimals = 6
	// minUnit, in tolerances, is the smallest unit that is worth rounding to.
	minUnit = 4
)

// unitOf is the greatest common divisor of the demands, or 0 if they have none of any use.
func unitOf(m *market.Market) float64 {
	for decimals := range maxDecimals + 1 {
		scale := math.Pow10(decimals)
		divisor, missed := 0.0, 0.0
		for _, demand := range m.Demand() {
			whole := math.Round(demand * scale)
			missed += math.Abs(demand - whole/scale)
			for whole > 0 {
				divisor, whole = whole, math.Mod(divisor, whole)
			}
		}
		if unit := divisor / scale; missed <= m.Tolerance()/100 && unit > minUnit*m.Tolerance() {
			return unit
		}
	}
	return 0
}
