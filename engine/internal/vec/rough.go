package vec

import "firstmover/engine/market"

// The loops of this file serve the heuristics, where float32 is enough and twice as fast.

// Narrow copies x into float32.
func Narrow(out []float32, x []float64) {
	k := vectorPart(len(out), lanes64)
	if k > 0 {
		narrowAVX2(out[:k], x[:k])
	}
	narrowGo(out[k:], x[k:])
}

// AddRoughShares is AddSharesAgainst in float32.
func AddRoughShares(rule market.Rule, sum []float32, weight float32, own []float32, rival float32) {
	k := sharePart(rule, len(sum), lanes32)
	if k > 0 {
		addRoughSharesAVX2(sum[:k], weight, own[:k], rival)
	}
	addRoughSharesGo(rule, sum[k:], weight, own[k:], rival)
}

// TallySwaps enters one customer into the tables of a swap search, or takes it
// out where sign is −1. The customer earns best now, second without its
// favourite, and worth from each site. It clears worth.
func TallySwaps(worth, gain, extra []float32, best, second, sign float32) {
	k := vectorPart(len(worth), lanes32)
	if k > 0 {
		tallySwapsAVX2(worth[:k], gain[:k], extra[:k], best, second, sign)
	}
	tallySwapsGo(worth[k:], gain[k:], extra[k:], best, second, sign)
}

// Surplus is Σ (worth − price)⁺.
func Surplus(worth, price []float32) float32 {
	k := vectorPart(len(worth), lanes32)
	sum := surplusGo(worth[k:], price[k:])
	if k > 0 {
		sum += surplusAVX2(worth[:k], price[:k])
	}
	return sum
}

// CountAbove adds 1 to count wherever worth exceeds price.
func CountAbove(count, worth, price []float32) {
	k := vectorPart(len(count), lanes32)
	if k > 0 {
		countAboveAVX2(count[:k], worth[:k], price[:k])
	}
	countAboveGo(count[k:], worth[k:], price[k:])
}
