package market

import "math"

// expSteps is the number of table entries for each doubling.
const expSteps = 256

var expTable = func() (table [expSteps]float64) {
	for k := range table {
		table[k] = math.Exp2(float64(k) / expSteps)
	}
	return table
}()

// exp is math.Exp to within two units in the last place, at a fifth of the cost,
// which would otherwise be most of the time of an easy solve. It writes
// x = k·ln2/256 + r, looks up 2^(k/256), and sums the series of the tiny r.
func exp(x float64) float64 {
	const (
		stepHigh = 0x1.62e42feep-1 / expSteps // few enough bits that k·stepHigh is exact
		stepLow  = math.Ln2/expSteps - stepHigh
		rounder  = 0x1.8p52 // adding it rounds to a whole number
	)
	if !(x > -700 && x < 700) {
		return math.Exp(x)
	}
	steps := float64(x*(expSteps/math.Ln2)+rounder) - rounder
	k, r := int64(steps), x-steps*stepHigh-steps*stepLow
	power := math.Float64frombits(math.Float64bits(expTable[k&(expSteps-1)]) + uint64(k>>8)<<52)
	return power + power*(r+r*r*(1.0/2+r*(1.0/6+r*(1.0/24))))
}
