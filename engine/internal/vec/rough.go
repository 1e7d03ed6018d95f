package vec

// The loops of this file serve the heuristics, where float32 is enough and twice as fast.

// TallySwaps enters one customer into the tables of a swap search, or takes it
// out where sign is −1. The customer earns best now, second without its
// favourite, and worth from each site. It clears worth.
func TallySwaps(worth, gain, extra []float32, best, second, sign float32) {
	k := VectorPart(len(worth), Lanes32)
	if k > 0 {
		tallySwapsVector(worth[:k], gain[:k], extra[:k], best, second, sign)
	}
	tallySwapsGo(worth[k:], gain[k:], extra[k:], best, second, sign)
}

// NextSumAbove is the first index at or after from where x + y > limit, or len(x).
func NextSumAbove(x, y []float32, limit float32, from int) int {
	if k := VectorPart(len(x)-from, Lanes32); k > 0 {
		from += skipSumsVector(x[from:from+k], y[from:from+k], limit)
	}
	return nextSumAboveGo(x, y, limit, from)
}
