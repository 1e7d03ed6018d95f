package proof

import (
	"math"

	"firstmover/engine/market"
)

// Every bound is widened by the most that rounding can have cost it, so what
// Verify returns holds in exact arithmetic on the market's demands and levels.
const (
	// roundoff is the relative error of one operation, 2⁻⁵³, and a hundredth
	// more. That covers the higher-order terms of up to 10¹³ operations in a row.
	roundoff = 1.01 * 0x1p-53
	// fewOperations covers the single operations that join the sums.
	fewOperations = 16
	// underflow covers the absolute error of all the products that are too small to hold.
	underflow = 1e-300
)

// sumError bounds the error of a sum whose terms each pass through at most so
// many additions, and whose absolute values add up to magnitude.
func sumError(additions int, magnitude float64) float64 {
	return float64(additions+fewOperations) * roundoff * magnitude
}

// worthError bounds the total error in one C_i of each customer, for weights
// that sum to 1. After k squarings the odds are off by under 2^(k+1) roundoffs,
// and a share moves by at most a quarter of that. The error of the weights' own
// sum is why each rival counts twice.
func worthError(m *market.Market, rivals int) float64 {
	if m.TotalDemand() == 0 {
		return 0
	}
	share := math.Ldexp(roundoff, m.Rule().Squarings-1)
	if m.Choice == market.Huff { // each firm's level is a sum, in which a cut's base may count a site twice
		share += sumError(2*len(m.Sites), 1)
	}
	return share*m.TotalDemand() + sumError(2*rivals, m.TotalDemand()) + underflow
}

// totalError bounds the error of a sum, over all customers, of demand times a share.
func totalError(m *market.Market) float64 {
	return worthError(m, 1) + sumError(len(m.Customers), m.TotalDemand())
}

// allDemand is W, rounded up.
func allDemand(m *market.Market) float64 {
	return m.TotalDemand() + sumError(len(m.Customers), m.TotalDemand())
}
