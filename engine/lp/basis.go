package lp

import (
	"math"
	"slices"
)

// discardBasis makes every constraint inactive. The rows are written again, which also clears their drift.
func (s *Simplex) discardBasis() {
	for slot := range s.active {
		s.markActive(&s.active[slot], false)
	}
	s.added, s.rows = s.Cuts(), nil
	clear(s.place)
	s.active, s.basic, s.ray, s.inverse.size = s.active[:0], s.basic[:0], nil, 0
}

// firstBasis puts the whole budget on the best site of the tightest row, which is dual feasible.
func (s *Simplex) firstBasis() {
	tightest, site, lowest := 0, 0, math.Inf(1)
	for y := range s.rows {
		r := &s.rows[y]
		column := s.bestColumn(r)
		if bound := r.constant + float64(s.firm.Budget)*r.gain[column]; bound < lowest {
			tightest, site, lowest = y, column, bound
		}
	}
	s.basic, s.place[site] = append(s.basic, eta, site), 1
	s.active = append(s.active, constraint{kind: budgetRow}, constraint{kind: cutRow, id: tightest})
	s.markActive(&s.active[1], true)
	s.makeRoom(len(s.basic))
	s.stale = false
	s.factor()
}

func (s *Simplex) bestColumn(r *row) int {
	best := slices.Index(s.dropped, false)
	for column, gain := range r.gain {
		if !s.dropped[column] && gain > r.gain[best] {
			best = column
		}
	}
	return best
}

// factor computes the inverse, the reduced costs and x afresh, before rounding errors add up.
func (s *Simplex) factor() {
	s.inverse.size, s.sinceFactor = len(s.basic), 0
	for slot := range s.basic {
		entries := s.inverse.row(slot)
		for v, column := range s.basic {
			entries[v] = s.coefficient(&s.active[slot], column)
		}
	}
	if !s.inverse.invert(s.work.swaps) {
		s.stale = true
	}
	s.combine(s.reduced, s.inverse.row(0), 1)
	for column, place := range s.place {
		if place == 0 {
			s.release(column)
		}
	}
	s.findPoint()
}

// findPoint solves the active constraints for η and x.
func (s *Simplex) findPoint() {
	sides := s.work.column[:len(s.basic)]
	for slot := range sides {
		sides[slot] = s.rightSide(&s.active[slot])
	}
	s.value = s.inverse.times(sides, slices.Grow(s.value[:0], len(sides)))
}

// makeRoom readies everything that is kept by slot for this many slots.
func (s *Simplex) makeRoom(slots int) {
	if slots <= s.inverse.stride {
		return
	}
	stride := (slots*5/4 + 16) &^ 7
	s.inverse.widen(stride)
	s.work.widen(stride)
	for y := 0; y < len(s.rows) && s.form == Extended; y++ {
		for toward, steps := range s.rows[y].step {
			s.rows[y].step[toward] = append(steps, make([]float64, stride-len(steps))...)
		}
	}
}
