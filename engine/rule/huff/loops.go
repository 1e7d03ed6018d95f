package huff

import "firstmover/engine/internal/vec"

// Each loop here gives its whole vectors to the assembly, and the rest to its twin in Go, which defines it.

// block is the number of customers in one vector.
const block = vec.Lanes64

// shape fills the fields of curves, and returns their constant.
func shape(total, stake, slope, level, floor, rival, weight []float64) (constant float64) {
	k := vectorPart(len(level), block)
	if k > 0 {
		constant = shapeAVX2(total[:k], stake[:k], slope[:k], level[:k], floor[:k], rival[:k], weight[:k], faintest)
	}
	for ; k < len(level); k++ {
		own, other := floor[k]+level[k], max(rival[k], faintest)
		total[k] = own + other
		inverse := 1 / total[k]
		stake[k] = weight[k] * (other * inverse)
		slope[k] = stake[k] * inverse
		constant += weight[k]*(own*inverse)*(own*inverse) + slope[k]*floor[k]
	}
	return constant
}

// blockSet has a bit for each block of customers.
type blockSet []uint64

func newBlockSet(customers int) blockSet { return make(blockSet, customers/(64*block)+1) }

// clip sets clipped, which may be level itself, to min(attraction, level), and notes the blocks in which some attraction is higher.
func clip(clipped []float64, higher blockSet, attraction, level []float64) {
	clear(higher)
	k := vectorPart(len(level), block)
	if k > 0 {
		clipAVX2(clipped[:k], higher[:k/(64*block)+1], attraction[:k], level[:k])
	}
	for ; k < len(level); k++ {
		if attraction[k] > level[k] {
			clipped[k] = level[k]
			higher[k/(64*block)] |= 1 << (k / block % 64)
		} else {
			clipped[k] = attraction[k]
		}
	}
}

// sumSurplus is Σ stake·e/(e + total) over the higher blocks, where e = (attraction − level)⁺.
func sumSurplus(higher blockSet, attraction, level, stake, total []float64) (sum float64) {
	k := vectorPart(len(level), block)
	if k > 0 {
		sum = sumSurplusAVX2(higher[:k/(64*block)+1], attraction[:k], level[:k], stake[:k], total[:k])
	}
	for ; k < len(level); k++ {
		if excess := attraction[k] - level[k]; excess > 0 {
			sum += stake[k] * (excess / (excess + total[k]))
		}
	}
	return sum
}

// addRough adds scale·x to sum.
func addRough(sum []float32, scale float32, x []float32) {
	k := vectorPart(len(sum), vec.Lanes32)
	if k > 0 {
		addRoughAVX2(sum[:k], scale, x[:k])
	}
	for ; k < len(sum); k++ {
		sum[k] += scale * x[k]
	}
}

// subtract sets difference to x − y.
func subtract(difference, x, y []float64) {
	k := vectorPart(len(difference), block)
	if k > 0 {
		subtractAVX2(difference[:k], x[:k], y[:k])
	}
	for ; k < len(difference); k++ {
		difference[k] = x[k] - y[k]
	}
}
