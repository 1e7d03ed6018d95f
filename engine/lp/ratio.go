package lp

import "firstmover/engine/internal/vec"

// The ratio test finds how far the duals can move. After a step of θ, the dual
// of each slot has gained θ·rate and each reduced cost has lost θ·fall.

type blockerKind uint8

const (
	siteEnters       blockerKind = iota // a reduced cost reaches 0; id is the column
	constraintLeaves                    // a dual reaches 0; id is the slot
	kinkLeaves                          // a price reaches a basic site's worth; id is the slot
)

// blocker is something that reaches its limit at θ = slack/rate.
type blocker struct {
	kind        blockerKind
	toward      side
	id          int
	slack, rate float64
	crossings   int // how many crossings it presumes
}

// crossing is a customer's price meeting the next site beside its break, at θ = gap/rate.
type crossing struct {
	slot, count int // the kink, and where its break then lies
	toward      side
	column      int
	gap, rate   float64
}

// unblocked is the limit of a step that nothing has blocked yet. It is finite so that 0·unblocked is 0.
const unblocked = 1e30

// ratioTest chooses what ends the step, and slides the breaks that the step
// passes. It follows Harris: of all that block within the noise, take the steepest.
func (s *Simplex) ratioTest() (chosen blocker, found bool) {
	w := s.work
	w.limit, w.blockers = unblocked, w.blockers[:0]
	s.offerConstraints()
	s.offerSites()
	s.sweepKinks()
	for _, b := range w.blockers {
		if b.slack <= w.limit*b.rate && b.rate > chosen.rate {
			chosen, found = b, true
		}
	}
	if found {
		s.settleCrossings(chosen)
	}
	return chosen, found
}

func (w *workspace) offer(b blocker) {
	if b.rate > leastPivot && b.slack <= w.limit*b.rate {
		w.limit, w.blockers = min(w.limit, (max(b.slack, 0)+dualNoise)/b.rate), append(w.blockers, b)
	}
}

func (s *Simplex) offerConstraints() {
	w := s.work
	for slot, dual := range s.inverse.row(0) {
		switch s.active[slot].kind {
		case cutRow:
			// An error in λ is multiplied by a whole row, so it is held tighter.
			const rowSize = 10
			w.offer(blocker{kind: constraintLeaves, id: slot, slack: rowSize * dual, rate: -rowSize * w.rate[slot]})
		case ballRow, capRow:
			w.offer(blocker{kind: constraintLeaves, id: slot, slack: dual, rate: -w.rate[slot]})
		default:
		}
	}
}

func (s *Simplex) offerSites() {
	w := s.work
	for column := 0; ; column++ {
		if column = vec.NextBelow(s.reduced, w.fall, w.limit, column); column == len(s.reduced) {
			return
		}
		if s.place[column] == 0 {
			w.offer(blocker{kind: siteEnters, id: column, slack: s.reduced[column], rate: w.fall[column]})
		}
	}
}

// sweepKinks follows every kink's price, in the order of θ, over the sites that
// it passes. Each crossing makes that site's reduced cost fall faster from then on.
func (s *Simplex) sweepKinks() {
	w := s.work
	w.pending, w.crossed = w.pending[:0], w.crossed[:0]
	if s.form == Explicit {
		return
	}
	s.firstCrossings()
	for len(w.pending) > 0 {
		c := w.takeEarliest()
		if c.gap > w.limit*c.rate {
			return
		}
		if c.column, _ = s.beside(s.active[c.slot].id, c.count, c.toward); c.column == wall || s.place[c.column] > 0 {
			w.offer(blocker{kinkLeaves, c.toward, c.slot, c.gap, c.rate, len(w.crossed)})
			continue
		}
		w.crossed = append(w.crossed, c)
		s.reduced[c.column] += c.gap
		w.fall[c.column] += c.rate
		w.offer(blocker{siteEnters, c.toward, c.column, s.reduced[c.column], w.fall[c.column], len(w.crossed)})
		w.expect(s.crossingAfter(c))
	}
}

// firstCrossings finds where each kink's price first meets a site, from the steps that the rows keep.
func (s *Simplex) firstCrossings() {
	w, slots := s.work, len(s.active)
	for toward := range w.worth {
		worth, drift := w.worth[toward][:slots], w.drift[toward][:slots]
		clear(worth)
		clear(drift)
		for _, at := range w.rowSlots {
			step := s.rows[s.active[at].id].step[toward]
			vec.Axpy(worth, w.dual[at], step)
			vec.Axpy(drift, w.rate[at], step)
		}
	}
	for slot := range s.active {
		if s.active[slot].kind != kink {
			continue
		}
		rising := crossing{slot: slot, count: s.active[slot].count, toward: up}
		falling := crossing{slot: slot, count: rising.count, toward: down}
		rising.gap, rising.rate = w.worth[up][slot]-w.dual[slot], w.rate[slot]-w.drift[up][slot]
		falling.gap, falling.rate = w.dual[slot]-w.worth[down][slot], w.drift[down][slot]-w.rate[slot]
		if falling.rate > leastPivot && (rising.rate <= leastPivot || falling.before(rising)) {
			w.expect(falling)
		} else {
			w.expect(rising)
		}
	}
}

// crossingAfter is the same kink's meeting with the site beyond.
func (s *Simplex) crossingAfter(c crossing) crossing {
	w, i, joins := s.work, s.active[c.slot].id, 2*int(c.toward)-1
	c.count += joins
	_, level := s.beside(i, c.count, c.toward)
	c.gap, c.rate = w.dual[c.slot], -w.rate[c.slot]
	for _, at := range w.rowSlots {
		step := s.stepTo(&s.rows[s.active[at].id], i, level)
		c.gap -= w.dual[at] * step
		c.rate += w.rate[at] * step
	}
	c.gap, c.rate = float64(joins)*c.gap, float64(joins)*c.rate
	return c
}

func (c crossing) before(other crossing) bool { return c.gap*other.rate < other.gap*c.rate }

func (w *workspace) expect(c crossing) {
	if c.rate > leastPivot && c.gap <= w.limit*c.rate {
		w.pending = append(w.pending, c)
	}
}

// takeEarliest searches the whole list, as few crossings are ever within the limit.
func (w *workspace) takeEarliest() crossing {
	first, last := 0, len(w.pending)-1
	for k := range w.pending {
		if w.pending[k].before(w.pending[first]) {
			first = k
		}
	}
	c := w.pending[first]
	w.pending[first], w.pending = w.pending[last], w.pending[:last]
	return c
}

// settleCrossings keeps the crossings that the chosen step reaches, and takes back the others.
func (s *Simplex) settleCrossings(chosen blocker) {
	w, kept := s.work, chosen.crossings
	for kept < len(w.crossed) && w.crossed[kept].gap*chosen.rate < chosen.slack*w.crossed[kept].rate &&
		(chosen.kind != siteEnters || w.crossed[kept].column != chosen.id) {
		kept++
	}
	for _, c := range w.crossed[kept:] {
		s.reduced[c.column] -= c.gap
		w.fall[c.column] -= c.rate
	}
	for _, c := range w.crossed[:kept] {
		s.slide(c.slot, c.toward)
	}
}
