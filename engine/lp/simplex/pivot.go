package simplex

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
)

// admit gives the entering constraint the last slot, and finds the direction of the step.
func (s *basis) admit(entering violation) {
	s.active = append(s.active, entering.constraint)
	s.makeRoom(len(s.active))
	s.findDirection(entering.sign)
	if s.sinceFactor > 0 && s.directionHasDrifted() {
		s.factor()
		s.findDirection(entering.sign)
	}
}

// findDirection works out how every dual must move, as the entering one moves
// by sign, to keep the basic variables' reduced costs at 0.
func (s *basis) findDirection(sign float64) {
	w, size := s.work, len(s.basic)
	w.image = w.image[:size]
	clear(w.image)
	for v, column := range s.basic {
		if a := s.coefficient(&s.active[size], column); a != 0 {
			vec.Axpy(w.image, a, s.inverse.row(v))
		}
	}
	w.dual = append(append(w.dual[:0], s.inverse.row(0)...), 0)
	w.rate = w.rate[:0]
	for _, entry := range w.image {
		w.rate = append(w.rate, -sign*entry)
	}
	w.rate = append(w.rate, sign)
	w.rowSlots = w.rowSlots[:0]
	for slot := range s.active {
		if s.active[slot].kind == cutRow {
			w.rowSlots = append(w.rowSlots, slot)
		}
	}
	s.combine(w.fall, w.rate, -1)
}

// directionHasDrifted checks the inverse at no cost: the direction must leave the basic sites' reduced costs alone.
func (s *basis) directionHasDrifted() bool {
	entering := &s.active[len(s.basic)]
	return slices.ContainsFunc(s.basic[1:], func(column int) bool {
		return math.Abs(s.work.fall[column]) > maxDirectionError && (entering.kind != zeroBound || entering.id != column)
	})
}

// keepRay records duals that prove infeasibility. η falls by the violation for each unit of θ, so these take it below zero.
func (s *basis) keepRay(entering violation) {
	s.ray = slices.Clone(s.work.dual)
	vec.Axpy(s.ray, (math.Abs(s.value[0])+1)/entering.amount, s.work.rate)
	s.stale = true
}

// takeStep moves the reduced costs as far as the blocker allows. The duals follow from the update of the inverse.
func (s *basis) takeStep(blocked blocker) {
	slack := blocked.slack
	if blocked.kind == siteEnters {
		// The stored reduced cost has gathered rounding errors, which the step would multiply, so compute it afresh.
		s.solveColumn(blocked.id)
		slack = s.work.solved[0]
	}
	vec.Axpy(s.reduced, -slack/blocked.rate, s.work.fall)
}

// solveColumn puts a site's column of the active constraints in the workspace, with the inverse times it.
func (s *basis) solveColumn(column int) {
	w := s.work
	w.column = w.column[:len(s.basic)]
	for slot := range w.column {
		w.column[slot] = s.coefficient(&s.active[slot], column)
	}
	w.solved = s.inverse.times(w.column, w.solved)
}

// exchange updates the basis for the entering constraint and what blocked it.
func (s *basis) exchange(blocked blocker) {
	entering := &s.active[len(s.basic)]
	switch {
	case blocked.kind == siteEnters && entering.kind == zeroBound:
		s.replaceSite(entering.id, blocked.id)
	case blocked.kind == siteEnters:
		s.grow(blocked.id)
	case entering.kind == zeroBound:
		s.replaceConstraint(blocked.id)
		s.shrink(blocked.id)
	default:
		s.replaceConstraint(blocked.id)
	}
}

// finishPivot finds the new x, and computes the inverse afresh where it is old or x misses the budget.
func (s *basis) finishPivot() {
	s.active = s.active[:len(s.basic)]
	s.findPoint()
	s.sinceFactor++
	spent, size := 0.0, 1.0
	for _, x := range s.value[1:] {
		spent += x
		size += math.Abs(x)
	}
	if s.sinceFactor > refactorInterval+refactorPerSlot*len(s.basic) || math.Abs(spent-float64(s.firm.Budget)) > primalTolerance*size {
		s.factor()
	}
}

func (s *basis) replaceSite(leaving, entering int) {
	v := int(s.place[leaving])
	s.inverse.replaceVariable(v, s.work.solved)
	s.release(leaving)
	s.basic[v] = entering
	s.place[entering], s.reduced[entering] = int32(v), 0
}

// grow takes in both the entering constraint and a site.
func (s *basis) grow(column int) {
	w, last := s.work, len(s.basic)
	s.inverse.border(w.solved, w.image, s.coefficient(&s.active[last], column)-vec.Dot(w.image, w.column))
	s.markActive(&s.active[last], true)
	s.basic = append(s.basic, column)
	s.place[column], s.reduced[column] = int32(last), 0
}

func (s *basis) replaceConstraint(slot int) {
	s.inverse.replaceConstraint(slot, s.work.image)
	s.markActive(&s.active[slot], false)
	s.moveSlot(len(s.basic), slot)
	s.markActive(&s.active[slot], true)
}

// shrink removes the bound x_j = 0 in this slot from the basis, and x_j with it.
func (s *basis) shrink(slot int) {
	column, last := s.active[slot].id, len(s.basic)-1
	v := s.place[column]
	s.inverse.remove(int(v), slot)
	s.moveSlot(last, slot)
	s.basic[v] = s.basic[last]
	s.place[s.basic[v]] = v
	s.basic = s.basic[:last]
	s.release(column)
}
