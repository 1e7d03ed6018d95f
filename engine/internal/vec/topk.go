package vec

import "slices"

// TopK keeps the few items with the highest scores, best first. Among equals the earlier stays.
type TopK struct {
	Items  []int
	Scores []float64
}

// NewTopK makes room for k items, at least one.
func NewTopK(k int) TopK { return TopK{make([]int, 0, k), make([]float64, 0, k)} }

// Reset empties the list.
func (t *TopK) Reset() { t.Items, t.Scores = t.Items[:0], t.Scores[:0] }

// Admits reports whether an item of this score would be kept.
func (t *TopK) Admits(score float64) bool {
	n := len(t.Scores)
	return n < cap(t.Scores) || score > t.Scores[n-1]
}

// Offer keeps the item if it is among the best so far.
func (t *TopK) Offer(item int, score float64) {
	if t.Admits(score) {
		t.insert(item, score)
	}
}

func (t *TopK) insert(item int, score float64) {
	kept := min(len(t.Scores), cap(t.Scores)-1)
	at := kept
	for at > 0 && t.Scores[at-1] < score {
		at--
	}
	t.Items = slices.Insert(t.Items[:kept], at, item)
	t.Scores = slices.Insert(t.Scores[:kept], at, score)
}

// SumLargest adds up the k highest scores of these items, and returns the lowest of those too.
func SumLargest(scores []float64, items []int, k int) (sum, lowest float64) {
	top := NewTopK(k)
	for _, j := range items {
		top.Offer(j, scores[j])
	}
	for _, score := range top.Scores {
		sum += score
		lowest = score
	}
	return sum, lowest
}
