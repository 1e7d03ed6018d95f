package vec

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

func includeGo(threshold, attraction []float64, mass float64, b Bracket) {
	for k, t := range threshold {
		if attraction[k] < t {
			b.Down[k] = max(b.Down[k], attraction[k])
			continue
		}
		b.AtLeast[k] += mass
		if attraction[k] > t {
			b.Above[k] += mass
			b.Up[k] = min(b.Up[k], attraction[k])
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

func descendExactGo(layer *ExactLayer, below *ExactLanes, attraction []ExactLanes, mass []float64) {
	layer.AtLeast = ExactLanes{}
	for k, x := range mass {
		for lane, v := range attraction[k] {
			if v >= layer.Attraction[lane] {
				layer.AtLeast[lane] += x
			} else {
				below[lane] = max(below[lane], v)
			}
		}
	}
}
