package lp

// In the Extended form, each customer i has a threshold t_i in place of its z.
// The rows value the customer exactly while
//
//	mass{v > t_i} ≤ 1 ≤ mass{v ≥ t_i},
//
// where mass sums x. When that fails, the customer's kink enters the basis: its
// best sites, down to a break, hold exactly 1. With the kink's dual μ, the
// customer's price is u_i = C_i(t_i) + μ, and it must lie between the worth of
// the sites on the two sides of the break.
//
// As the duals move, u_i may pass a site that is not basic. The break then
// slides over that site, which changes neither x nor the basis. Only at a basic
// site, or at the floor, does the kink leave, and t_i moves there.

// side is a direction from a kink's break.
type side uint8

const (
	up   side = iota // toward the better sites
	down             // toward the worse
)

// wall is the column of what ends a customer's list.
const wall = -1

// newKink is the kink of a customer whose threshold should move to that side.
func (s *Simplex) newKink(i int, toward side) constraint {
	c, threshold := constraint{kind: kink, id: i}, s.threshold[i]
	list := s.ranking.Through(i, threshold)
	count := list.CountAbove(threshold)
	for toward == down && count < len(list.Levels) && list.Levels[count] == threshold {
		count++
	}
	s.setBreak(&c, count)
	return c
}

func (s *Simplex) setBreak(c *constraint, count int) {
	c.count, c.lastLevel, c.lastColumn = count, s.threshold[c.id], wall
	if count > 0 {
		list := s.ranking.First(c.id, count)
		c.lastLevel, c.lastColumn = list.Levels[count-1], int(list.Positions[count-1])
	}
}

func (s *Simplex) summedColumns(c *constraint) []int32 {
	return s.ranking.First(c.id, c.count).Positions[:c.count]
}

// beside is the site on one side of a break after count sites.
func (s *Simplex) beside(i, count int, toward side) (column int, level float64) {
	rank := count - 1 + int(toward)
	if rank < 0 {
		return wall, s.threshold[i]
	}
	list := s.ranking.First(i, rank+1)
	if rank >= len(list.Levels) {
		return wall, s.firm.Floor[i]
	}
	return int(list.Positions[rank]), list.Levels[rank]
}

func (s *Simplex) nextLevel(c *constraint, toward side) float64 {
	_, level := s.beside(c.id, c.count, toward)
	return level
}

// measureStep sets each row's step from the kink's threshold to the next site on one side.
func (s *Simplex) measureStep(slot int, toward side) {
	c := &s.active[slot]
	level := s.nextLevel(c, toward)
	for y := range s.rows {
		s.rows[y].step[toward][slot] = s.stepTo(&s.rows[y], c.id, level)
	}
}

// slide moves a kink's break over the next site, which is not basic.
func (s *Simplex) slide(slot int, toward side) {
	c := &s.active[slot]
	column, _ := s.beside(c.id, c.count, toward)
	joins := 2*int(toward) - 1
	for y := range s.rows {
		r := &s.rows[y]
		r.gain[column] += float64(joins) * r.step[toward][slot]
		r.step[1-toward][slot] = r.step[toward][slot]
	}
	s.setBreak(c, c.count+joins)
	s.measureStep(slot, toward)
}

// moveThreshold moves a kink's threshold to the next site on one side. That adds
// a multiple of the kink to every row; the result holds those multiples, by slot.
func (s *Simplex) moveThreshold(slot int, toward side) []float64 {
	c := &s.active[slot]
	columns := s.summedColumns(c)
	for y := range s.rows {
		if r := &s.rows[y]; r.step[toward][slot] != 0 {
			r.constant += r.step[toward][slot]
			addAt(r.gain, columns, -r.step[toward][slot])
		}
	}
	added := s.work.column[:len(s.active)]
	clear(added)
	for _, at := range s.work.rowSlots {
		added[at] = s.rows[s.active[at].id].step[toward][slot]
	}
	s.threshold[c.id] = s.nextLevel(c, toward)
	return added
}
