package simplex

// workspace is the memory that pivots reuse, so that they allocate nothing.
type workspace struct {
	// After a step of θ, the dual of each slot has gained θ·rate, and each reduced cost has lost θ·fall.
	image      []float64 // the entering constraint times the inverse, by slot
	dual, rate []float64 // by slot
	rowSlots   []int     // the slots that hold cuts
	fall       []float64 // by column

	limit    float64 // of θ, as far as the ratio test has seen
	blockers []blocker
	stalled  bool // η has stood for many pivots

	column, solved []float64 // a column by slot, and the inverse times it
	swaps          []int
}

func (w *workspace) widen(slots int) {
	if slots <= len(w.swaps) {
		return
	}
	for _, vector := range []*[]float64{&w.image, &w.dual, &w.rate, &w.column, &w.solved} {
		*vector = make([]float64, slots)
	}
	w.swaps = make([]int, slots)
}
