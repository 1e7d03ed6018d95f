package firm

import "slices"

// Leaders keeps the few items with the highest scores, best first. Among equals the earlier stays.
type Leaders struct {
	Items  []int
	Scores []float64
}

// NewLeaders makes room for count items, at least one.
func NewLeaders(count int) Leaders {
	return Leaders{make([]int, 0, count), make([]float64, 0, count)}
}

// Reset empties the list.
func (l *Leaders) Reset() { l.Items, l.Scores = l.Items[:0], l.Scores[:0] }

// Admits reports whether an item of this score would be kept.
func (l *Leaders) Admits(score float64) bool {
	n := len(l.Scores)
	return n < cap(l.Scores) || score > l.Scores[n-1]
}

// Offer keeps the item if it is among the best so far.
func (l *Leaders) Offer(item int, score float64) {
	if l.Admits(score) {
		l.insert(item, score)
	}
}

func (l *Leaders) insert(item int, score float64) {
	kept := min(len(l.Scores), cap(l.Scores)-1)
	at := kept
	for at > 0 && l.Scores[at-1] < score {
		at--
	}
	l.Items, l.Scores = slices.Insert(l.Items[:kept], at, item), slices.Insert(l.Scores[:kept], at, score)
}

// SumLargest adds up the count highest scores of these sites, and returns the least of them too.
func SumLargest(scores []float64, sites []int, count int) (sum, least float64) {
	top := NewLeaders(count)
	for _, j := range sites {
		top.Offer(j, scores[j])
	}
	for _, score := range top.Scores {
		sum, least = sum+score, score
	}
	return sum, least
}
