package simplex

import "firstmover/engine/internal/vec"

// side is a direction from a customer's break.
type side uint8

const (
	up   side = iota // toward the more attractive sites
	down             // toward the less
)

// sitesGained is the change in a breakpoint constraint's number of sites when its break moves one site this way.
func (toward side) sitesGained() int { return 2*int(toward) - 1 }

// endOfList is the column of what lies beyond either end of a customer's ranking.
const endOfList = -1

// newBreakpoint is the constraint of a customer whose threshold should move to that side.
func (s *extended) newBreakpoint(i int, toward side) constraint {
	c, threshold := constraint{kind: breakpoint, id: i}, s.threshold[i]
	list := s.ranking.Through(i, threshold)
	count := list.CountAbove(threshold)
	for toward == down && count < len(list.Attraction) && list.Attraction[count] == threshold {
		count++
	}
	s.setBreak(&c, count)
	return c
}

// setBreak makes the constraint sum the customer's first count sites.
func (s *extended) setBreak(c *constraint, count int) {
	list := s.ranking.First(c.id, count)
	c.columns = list.Positions[:count]
	c.lastAttraction, c.lastColumn = s.threshold[c.id], endOfList
	if count > 0 {
		c.lastAttraction, c.lastColumn = list.Attraction[count-1], int(list.Positions[count-1])
	}
}

// beside is the site on one side of a break after count sites.
func (s *extended) beside(i, count int, toward side) (column int, attraction float64) {
	k := count - 1 + int(toward)
	if k < 0 {
		return endOfList, s.threshold[i]
	}
	list := s.ranking.First(i, k+1)
	if k >= len(list.Attraction) {
		return endOfList, s.firm.Floor[i]
	}
	return int(list.Positions[k]), list.Attraction[k]
}

func (s *extended) nextAttraction(c *constraint, toward side) float64 {
	_, attraction := s.beside(c.id, len(c.columns), toward)
	return attraction
}

// stepTo is c_i(attraction) − c_i(t_i) in this row.
func (s *extended) stepTo(r *row, i int, attraction float64) float64 {
	f, rival := s.firm, r.cut.Rival.Attraction[i]
	return s.scale * f.Demand[i] * (f.Share(attraction, rival) - f.Share(s.threshold[i], rival))
}

// measureStep sets each row's step from the customer's threshold to the next site on one side of its break.
func (s *extended) measureStep(slot int, toward side) {
	c := &s.active[slot]
	attraction := s.nextAttraction(c, toward)
	for y := range s.rows {
		s.rows[y].step[toward][slot] = s.stepTo(&s.rows[y], c.id, attraction)
	}
}

func (s *extended) measureSteps(slot int) {
	s.measureStep(slot, up)
	s.measureStep(slot, down)
}

// moveThreshold moves a customer's threshold to the next site on one side of its break. That adds
// a multiple of the breakpoint constraint to every row; the result holds those multiples, by slot.
func (s *extended) moveThreshold(slot int, toward side) []float64 {
	c := &s.active[slot]
	for y := range s.rows {
		if r := &s.rows[y]; r.step[toward][slot] != 0 {
			r.constant += r.step[toward][slot]
			addAt(r.gain, c.columns, -r.step[toward][slot])
		}
	}
	added := s.work.column[:len(s.active)]
	clear(added)
	for _, at := range s.work.rowSlots {
		added[at] = s.rows[s.active[at].id].step[toward][slot]
	}
	s.threshold[c.id] = s.nextAttraction(c, toward)
	return added
}

// passBreakpoint moves the entering customer's threshold without making its constraint active.
// The update of the inverse is that of Sherman and Morrison.
func (s *extended) passBreakpoint(toward side) {
	last, image := len(s.basic), s.work.image
	added := s.moveThreshold(last, toward)[:last]
	s.inverse.subtractOuter(s.inverse.times(added, s.work.solved), image, 1/(1+vec.Dot(image, added)))
}

// releaseBreakpoint moves the threshold of an active constraint, which leaves that constraint with a dual of 0.
func (s *extended) releaseBreakpoint(slot int, toward side) {
	last, image := len(s.basic), s.work.image
	added := s.moveThreshold(slot, toward)
	image[slot] += added[last] - vec.Dot(image, added) // an entering row moves with the threshold too
	s.inverse.subtractFromColumn(slot, s.inverse.times(added[:last], s.work.solved))
}
