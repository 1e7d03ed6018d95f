package simplex

import (
	"firstmover/engine/internal/vec"
)

// longStep is the memory of the ratio test's sweep over the breakpoint constraints.
type longStep struct {
	pending, crossed []crossing
	// By side and slot: height is C_i(the next site) − C_i(t_i), and drift is its rate of change with θ.
	height, drift [2][]float64
}

// crossing is a customer's multiplier meeting the next site beside its break, at θ = gap/rate.
type crossing struct {
	slot, count int // the constraint, and the number of sites that it sums until then
	toward      side
	column      int
	gap, rate   float64
}

func (c crossing) before(other crossing) bool { return c.gap*other.rate < other.gap*c.rate }

// sweepBreakpoints follows the customers' multipliers, in the order of θ, over the sites that they
// pass. Each crossing changes how fast that site's reduced cost falls from then on, so the site is offered
// to the ratio test again. The crossings are provisional until settleCrossings.
func (s *extended) sweepBreakpoints() {
	w, sweep := s.work, &s.longStep
	sweep.pending, sweep.crossed = sweep.pending[:0], sweep.crossed[:0]
	s.expectFirstCrossings()
	for len(sweep.pending) > 0 {
		c := sweep.takeEarliest()
		if c.gap > w.limit*c.rate {
			return
		}
		c.column, _ = s.beside(s.active[c.slot].id, c.count, c.toward)
		if c.column == endOfList || s.place[c.column] > 0 {
			w.offer(blocker{thresholdMoves, c.toward, c.slot, c.gap, c.rate, len(sweep.crossed)})
			continue
		}
		sweep.crossed = append(sweep.crossed, c)
		// The reduced cost is piecewise linear in θ. Store its new piece, which meets the old one at θ = gap/rate.
		s.reduced[c.column] += c.gap
		w.fall[c.column] += c.rate
		w.offer(blocker{siteEnters, c.toward, c.column, s.reduced[c.column], w.fall[c.column], len(sweep.crossed)})
		s.expect(s.crossingAfter(c))
	}
}

// expectFirstCrossings finds where each multiplier first meets a site, from the steps that the rows keep.
func (s *extended) expectFirstCrossings() {
	w, sweep, slots := s.work, &s.longStep, len(s.active)
	for toward := range sweep.height {
		sweep.height[toward] = vec.Zeros(sweep.height[toward], slots)
		sweep.drift[toward] = vec.Zeros(sweep.drift[toward], slots)
		for _, at := range w.rowSlots {
			step := s.rows[s.active[at].id].step[toward]
			vec.Axpy(sweep.height[toward], w.dual[at], step)
			vec.Axpy(sweep.drift[toward], w.rate[at], step)
		}
	}
	for slot := range s.active {
		if s.active[slot].kind != breakpoint {
			continue
		}
		count, dual, rate := len(s.active[slot].columns), w.dual[slot], w.rate[slot]
		rising := crossing{slot: slot, count: count, toward: up, gap: sweep.height[up][slot] - dual, rate: rate - sweep.drift[up][slot]}
		falling := crossing{slot: slot, count: count, toward: down, gap: dual - sweep.height[down][slot], rate: sweep.drift[down][slot] - rate}
		if falling.rate > minPivot && (rising.rate <= minPivot || falling.before(rising)) {
			s.expect(falling)
		} else {
			s.expect(rising)
		}
	}
}

// crossingAfter is the same customer's meeting with the site beyond.
func (s *extended) crossingAfter(c crossing) crossing {
	w, i, gained := s.work, s.active[c.slot].id, c.toward.sitesGained()
	c.count += gained
	_, attraction := s.beside(i, c.count, c.toward)
	gap, rate := w.dual[c.slot], -w.rate[c.slot]
	for _, at := range w.rowSlots {
		step := s.stepTo(&s.rows[s.active[at].id], i, attraction)
		gap -= w.dual[at] * step
		rate += w.rate[at] * step
	}
	c.gap, c.rate = float64(gained)*gap, float64(gained)*rate
	return c
}

func (s *extended) expect(c crossing) {
	if c.rate > minPivot && c.gap <= s.work.limit*c.rate {
		s.longStep.pending = append(s.longStep.pending, c)
	}
}

// takeEarliest searches the whole list, as few crossings are ever within the limit.
func (l *longStep) takeEarliest() crossing {
	first, last := 0, len(l.pending)-1
	for k := range l.pending {
		if l.pending[k].before(l.pending[first]) {
			first = k
		}
	}
	c := l.pending[first]
	l.pending[first] = l.pending[last]
	l.pending = l.pending[:last]
	return c
}

// settleCrossings keeps the crossings that the chosen step reaches, and takes back the others.
func (s *extended) settleCrossings(chosen blocker) {
	crossed, kept := s.longStep.crossed, chosen.crossings
	for kept < len(crossed) && crossed[kept].gap*chosen.rate < chosen.slack*crossed[kept].rate &&
		(chosen.kind != siteEnters || crossed[kept].column != chosen.id) {
		kept++
	}
	for _, c := range crossed[kept:] {
		s.reduced[c.column] -= c.gap
		s.work.fall[c.column] -= c.rate
	}
	for _, c := range crossed[:kept] {
		s.moveBreak(c.slot, c.toward)
	}
}

// moveBreak moves a customer's break over the next site, which is not basic.
func (s *extended) moveBreak(slot int, toward side) {
	c, gained := &s.active[slot], toward.sitesGained()
	column, _ := s.beside(c.id, len(c.columns), toward)
	for y := range s.rows {
		r := &s.rows[y]
		r.gain[column] += float64(gained) * r.step[toward][slot]
		r.step[1-toward][slot] = r.step[toward][slot]
	}
	s.setBreak(c, len(c.columns)+gained)
	s.measureStep(slot, toward)
}
