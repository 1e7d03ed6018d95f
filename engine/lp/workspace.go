package lp

import (
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// workspace is the memory that pivots reuse, so that they allocate nothing.
type workspace struct {
	// The direction of a pivot, by slot.
	image      []float64 // the entering constraint times the inverse
	dual, rate []float64
	rowSlots   []int     // the slots that hold cuts
	fall       []float64 // by column

	// The ratio test.
	limit            float64
	blockers         []blocker
	pending, crossed []crossing
	worth, drift     [2][]float64 // by side and slot: a kink's steps, summed by dual and by rate

	// The exchange, by slot.
	column, solved []float64
	swaps          []int

	// The pricing of kinks.
	point      firm.Point
	bracket    vec.Bracket
	queue      firm.Leaders
	next       int
	correction float64 // of the queue's estimate
}

func newWorkspace(s *Simplex) *workspace {
	w := &workspace{fall: make([]float64, len(s.sites)), correction: 1}
	w.widen(s.inverse.stride)
	if s.form == Extended {
		const leastBatch, customersPerPlace = 12, 125
		w.bracket, w.queue = s.firm.NewBracket(), firm.NewLeaders(max(leastBatch, s.firm.Customers()/customersPerPlace))
	}
	return w
}

func (w *workspace) widen(slots int) {
	for _, vector := range []*[]float64{
		&w.image, &w.dual, &w.rate, &w.column, &w.solved,
		&w.worth[up], &w.worth[down], &w.drift[up], &w.drift[down],
	} {
		*vector = make([]float64, slots)
	}
	w.swaps = make([]int, slots)
}
