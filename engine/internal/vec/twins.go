package vec

import "firstmover/engine/market"

func axpyGo(y []float64, a float64, x []float64) {
	for k := range y {
		y[k] += a * x[k]
	}
}

func dotGo(x, y []float64) (sum float64) {
	for k := range x {
		sum += x[k] * y[k]
	}
	return sum
}

func raiseGo(y, x []float64) {
	for k := range y {
		y[k] = max(y[k], x[k])
	}
}

func sumPositiveGo(x []float64) (sum float64) {
	for _, value := range x {
		sum += max(value, 0)
	}
	return sum
}

func capturedGo(rule market.Rule, weight, own, rival []float64) (sum float64) {
	for k := range weight {
		sum += weight[k] * rule.Share(own[k], rival[k])
	}
	return sum
}

func addSharesGo(rule market.Rule, sum []float64, scale float64, weight, own, rival []float64) {
	for k := range sum {
		sum[k] += scale * weight[k] * rule.Share(own[k], rival[k])
	}
}

func addSharesAgainstGo(rule market.Rule, sum []float64, weight float64, own []float64, rival float64) {
	for k := range sum {
		sum[k] += weight * rule.Share(own[k], rival)
	}
}

func includeGo(threshold, level []float64, mass float64, b Bracket) {
	for k, t := range threshold {
		if level[k] < t {
			b.Down[k] = max(b.Down[k], level[k])
			continue
		}
		b.AtLeast[k] += mass
		if level[k] > t {
			b.Above[k] += mass
			b.Up[k] = min(b.Up[k], level[k])
		}
	}
}

func nextBelowGo(x, y []float64, limit float64, from int) int {
	for k := from; k < len(x); k++ {
		if x[k] <= limit*y[k] {
			return k
		}
	}
	return len(x)
}

func addRoughSharesGo(rule market.Rule, sum []float32, weight float32, own []float32, rival float32) {
	for k := range sum {
		sum[k] += weight * float32(rule.Share(float64(own[k]), float64(rival)))
	}
}

func tallySwapsGo(worth, gain, extra []float32, best, second, sign float32) {
	for k, value := range worth {
		gain[k] += sign * max(value-best, 0)
		extra[k] += sign * max(min(value, best)-second, 0)
		worth[k] = 0
	}
}

func nextSumAboveGo(x, y []float32, limit float32, from int) int {
	for k := from; k < len(x); k++ {
		if x[k]+y[k] > limit {
			return k
		}
	}
	return len(x)
}
