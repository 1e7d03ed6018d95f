package huff

import (
	"math"
	"slices"
)

const (
	// leastMergeError is the part of a customer's demand that rounding hides.
	leastMergeError = 1e-14
	// maxMergeSteps is enough to bisect the whole range of float64.
	maxMergeSteps = 80
)

// mergedThresholds finds one threshold for each customer whose cut is at least as tight as the mean of the planes by
// their duals. Of all concave bounds on φ with a given intercept, the threshold cut is the least. So it is the threshold
// whose intercept is the mean of theirs, found to within this part of the customer's demand.
func (b *bundle) mergedThresholds(accuracy float64) []float64 {
	active := slices.DeleteFunc(slices.Clone(b.planes), func(p *plane) bool { return p.Dual == 0 })
	if active[0].at == active[len(active)-1].at {
		return active[0].at.level
	}
	c, merged := b.mixture(), make([]float64, b.view.Customers())
	for i := range merged {
		c.face(b.floor, i)
		low, high := maxThreshold, 0.0
		mean, target := 0.0, 0.0
		for _, plane := range active {
			t := plane.at.level[i]
			if t < low {
				low = t
			}
			if t > high {
				high = t
			}
			inverse := 1 / plane.curves.total[i]
			own, other := (c.floor+t)*inverse, (b.held[plane.cut].Rival.Attraction[i]+faintest)*inverse
			mean += plane.Dual * t
			target += plane.Dual * (own*own + c.floor*inverse*other)
		}
		merged[i] = c.thresholdOf(target, low, mean, high, max(accuracy, leastMergeError))
	}
	return merged
}

// thresholdOf finds the threshold of an intercept by Newton's method from t, and bisects where that leaves the bracket or is slow.
func (c *customer) thresholdOf(target, low, t, high, accuracy float64) float64 {
	for step := range maxMergeSteps {
		b, rate := c.intercept(t)
		switch {
		case math.Abs(b-target) <= accuracy:
			return t
		case b > target:
			high = t
		default:
			low = t
		}
		t += t * ((target - b) / rate)
		if !(t > low && t < high) || step%4 == 3 {
			// The mean of two numbers' bits is near their geometric mean.
			t = math.Float64frombits(math.Float64bits(low)/2 + math.Float64bits(high)/2)
		}
	}
	return t
}
