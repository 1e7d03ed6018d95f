package lp

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
)

// pivot moves the dual of a violated constraint until something blocks it. It
// reports false where nothing does, which proves the node infeasible.
func (s *Simplex) pivot(entering violation) bool {
	s.admit(entering.constraint)
	if s.findDirection(entering.sign); s.sinceFactor > 0 && s.hasDrifted() {
		s.factor()
		s.findDirection(entering.sign)
	}
	blocked, found := s.ratioTest()
	if !found {
		// η falls by the violation for each unit of step, so this takes it below zero.
		s.ray = slices.Clone(s.work.dual)
		vec.Axpy(s.ray, (math.Abs(s.value[0])+1)/entering.amount, s.work.rate)
		s.stale = true
		return false
	}
	if blocked.kind == siteEnters {
		// The kept reduced cost has errors, which a step taken from it would multiply.
		blocked.slack = s.solveColumn(blocked.id)[0]
	}
	vec.Axpy(s.reduced, -blocked.slack/blocked.rate, s.work.fall)
	s.exchange(blocked)
	s.findPoint()
	if s.sinceFactor++; s.sinceFactor > 500+8*len(s.basic) || s.missesBudget() {
		s.factor()
	}
	return true
}

// admit gives the entering constraint the last slot.
func (s *Simplex) admit(entering constraint) {
	slot := len(s.active)
	s.active = append(s.active, entering)
	s.makeRoom(slot + 1)
	if entering.kind == kink {
		s.measureStep(slot, up)
		s.measureStep(slot, down)
	}
}

// findDirection works out how every dual must move, as the entering one moves
// by sign, to keep the basic variables' reduced costs at 0.
func (s *Simplex) findDirection(sign float64) {
	w, size := s.work, len(s.basic)
	w.image = w.image[:size]
	clear(w.image)
	for v, column := range s.basic {
		if a := s.coefficient(&s.active[size], column); a != 0 {
			vec.Axpy(w.image, a, s.inverse.row(v))
		}
	}
	w.dual, w.rate, w.rowSlots = append(append(w.dual[:0], s.inverse.row(0)...), 0), w.rate[:0], w.rowSlots[:0]
	for _, entry := range w.image {
		w.rate = append(w.rate, -sign*entry)
	}
	w.rate = append(w.rate, sign)
	for slot := range s.active {
		if s.active[slot].kind == cutRow {
			w.rowSlots = append(w.rowSlots, slot)
		}
	}
	s.combine(w.fall, w.rate, -1)
}

// hasDrifted checks the inverse at no cost: the direction must leave the basic sites' reduced costs alone.
func (s *Simplex) hasDrifted() bool {
	const allowed = 1e-9
	entering := &s.active[len(s.basic)]
	return slices.ContainsFunc(s.basic[1:], func(column int) bool {
		return math.Abs(s.work.fall[column]) > allowed && (entering.kind != zeroBound || entering.id != column)
	})
}

// missesBudget is the same check for x.
func (s *Simplex) missesBudget() bool {
	spent, size := 0.0, 1.0
	for _, x := range s.value[1:] {
		spent, size = spent+x, size+math.Abs(x)
	}
	return math.Abs(spent-float64(s.firm.Budget)) > primalNoise*size
}

// exchange updates the basis for the entering constraint and what blocked it.
func (s *Simplex) exchange(blocked blocker) {
	last := len(s.basic)
	entering := s.active[last]
	switch {
	case blocked.kind == siteEnters && entering.kind == zeroBound:
		s.replaceSite(entering.id, blocked.id)
	case blocked.kind == siteEnters:
		s.grow(blocked.id)
	case blocked.id == last:
		s.passKink(blocked.toward)
	default:
		if blocked.kind == kinkLeaves {
			s.foldKink(blocked.id, blocked.toward)
		}
		s.replaceConstraint(blocked.id)
		if entering.kind == zeroBound {
			s.shrink(blocked.id)
		}
	}
	s.active = s.active[:len(s.basic)]
}

// solveColumn puts a site's column of the active constraints in the workspace, with the inverse times it.
func (s *Simplex) solveColumn(column int) []float64 {
	w := s.work
	w.column = w.column[:len(s.basic)]
	for slot := range w.column {
		w.column[slot] = s.coefficient(&s.active[slot], column)
	}
	w.solved = s.inverse.times(w.column, w.solved)
	return w.solved
}

func (s *Simplex) replaceSite(leaving, entering int) {
	v := s.place[leaving]
	s.inverse.replaceVariable(int(v), s.work.solved)
	s.release(leaving)
	s.basic[v], s.place[entering], s.reduced[entering] = entering, v, 0
}

// grow takes in both the entering constraint and a site.
func (s *Simplex) grow(column int) {
	w, last := s.work, len(s.basic)
	s.inverse.border(w.solved, w.image, s.coefficient(&s.active[last], column)-vec.Dot(w.image, w.column))
	s.markActive(&s.active[last], true)
	s.basic, s.place[column], s.reduced[column] = append(s.basic, column), int32(last), 0
}

// passKink moves the entering customer's threshold without making its kink active.
func (s *Simplex) passKink(toward side) {
	last, image := len(s.basic), s.work.image
	added := s.moveThreshold(last, toward)[:last]
	s.inverse.subtractOuter(s.inverse.times(added, s.work.solved), image, 1/(1+vec.Dot(image, added)))
}

// foldKink moves the threshold of an active kink, which leaves that kink with a dual of 0.
func (s *Simplex) foldKink(slot int, toward side) {
	last, image := len(s.basic), s.work.image
	added := s.moveThreshold(slot, toward)
	image[slot] += added[last] - vec.Dot(image, added) // an entering row moves with the threshold too
	s.inverse.subtractFromColumn(slot, s.inverse.times(added[:last], s.work.solved))
}

func (s *Simplex) replaceConstraint(slot int) {
	s.inverse.replaceConstraint(slot, s.work.image)
	s.markActive(&s.active[slot], false)
	s.moveSlot(len(s.basic), slot)
	s.markActive(&s.active[slot], true)
}

// shrink removes the bound x_j = 0 in this slot from the basis, and x_j with it.
func (s *Simplex) shrink(slot int) {
	column, last := s.active[slot].id, len(s.basic)-1
	v := s.place[column]
	s.inverse.remove(int(v), slot)
	s.moveSlot(last, slot)
	s.basic[v], s.place[s.basic[last]] = s.basic[last], v
	s.basic = s.basic[:last]
	s.release(column)
}

// release makes a site non-basic.
func (s *Simplex) release(column int) {
	if s.place[column] = 0; s.dropped[column] {
		s.reduced[column] = math.Inf(1)
	}
}
