package huff

import "firstmover/engine/internal/vec"

// Each loop here gives its whole vectors to the assembly, and the rest to its twin in Go, which defines it.

// block is the number of customers in one vector.
const block = vec.Lanes64

// split adds a site of this mass to the sum of x·v at or below each threshold, or to the x above it.
func split(sumBelow, massAbove, level, attraction []float64, mass float64) {
	k := vec.VectorPart(len(level), block)
	if k > 0 {
		splitAVX2(sumBelow[:k], massAbove[:k], level[:k], attraction[:k], mass)
	}
	for ; k < len(level); k++ {
		if attraction[k] > level[k] {
			massAbove[k] += mass
		} else {
			sumBelow[k] += mass * attraction[k]
		}
	}
}

// shape fills the fields of curves, and returns their constant.
func shape(total, stake, slope, level, floor, rival, weight []float64) (constant float64) {
	k := vec.VectorPart(len(level), block)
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

// clip sets clipped to min(attraction, level), and lists the blocks in which some attraction is higher. They overwrite room.
// clipped may be level itself.
func clip(clipped []float64, room []int32, attraction, level []float64) (blocks []int32) {
	k, blocks := vec.VectorPart(len(level), block), room[:0]
	if k > 0 {
		blocks = room[:clipAVX2(clipped[:k], room[:k/block], attraction[:k], level[:k])]
	}
	for ; k < len(level); k += block {
		above := false
		for i := k; i < min(k+block, len(level)); i++ {
			if attraction[i] > level[i] {
				clipped[i], above = level[i], true
			} else {
				clipped[i] = attraction[i]
			}
		}
		if above {
			blocks = append(blocks, int32(k))
		}
	}
	return blocks
}

// sumSurplus is Σ stake·e/(e + total) over the blocks, where e = (attraction − level)⁺.
func sumSurplus(blocks []int32, attraction, level, stake, total []float64) (sum float64) {
	k := vec.VectorPart(len(blocks), 1)
	if k > 0 && int(blocks[k-1])+block > len(level) {
		k--
	}
	if k > 0 {
		sum = sumSurplusAVX2(blocks[:k], attraction, level, stake, total)
	}
	for _, first := range blocks[k:] {
		for i := int(first); i < min(int(first)+block, len(level)); i++ {
			if excess := attraction[i] - level[i]; excess > 0 {
				sum += stake[i] * (excess / (excess + total[i]))
			}
		}
	}
	return sum
}

// addRough adds scale·x to sum.
func addRough(sum []float32, scale float32, x []float32) {
	k := vec.VectorPart(len(sum), vec.Lanes32)
	if k > 0 {
		addRoughAVX2(sum[:k], scale, x[:k])
	}
	for ; k < len(sum); k++ {
		sum[k] += scale * x[k]
	}
}

// subtract sets difference to x − y.
func subtract(difference, x, y []float64) {
	k := vec.VectorPart(len(difference), block)
	if k > 0 {
		subtractAVX2(difference[:k], x[:k], y[:k])
	}
	for ; k < len(difference); k++ {
		difference[k] = x[k] - y[k]
	}
}
