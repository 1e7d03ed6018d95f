package lp

import (
	"math"

	"firstmover/engine/internal/firm"
)

// violation is a constraint that x breaks. Its dual is to move in the direction of sign.
type violation struct {
	constraint
	sign   float64
	amount float64
}

// price finds the next constraint to enter, the cheapest kinds first. Where none is worth a pivot, the status says why.
func (s *Simplex) price(goal Goal) (entering violation, status Status, found bool) {
	worst := violation{amount: primalNoise}
	s.priceSites(&worst)
	s.priceBalls(&worst)
	if worst.sign == 0 {
		s.priceRows(&worst)
	}
	if worst.sign != 0 || s.form == Explicit {
		return worst, Optimal, worst.sign != 0
	}
	return s.priceKinks(goal)
}

func (v *violation) consider(kind constraintKind, id int, sign, amount float64) {
	if amount > v.amount {
		*v = violation{constraint{kind: kind, id: id}, sign, amount}
	}
}

func (s *Simplex) priceSites(worst *violation) {
	for v := 1; v < len(s.basic); v++ {
		column, x := s.basic[v], s.value[v]
		worst.consider(zeroBound, column, -1, -x)
		if s.dropped[column] {
			worst.consider(zeroBound, column, 1, x)
		} else if s.form == Explicit && !s.capped[column] {
			worst.consider(capRow, column, 1, x-1)
		}
	}
}

func (s *Simplex) priceBalls(worst *violation) {
	for b := range s.balls {
		if !s.balls[b].active {
			worst.consider(ballRow, b, 1, 1-s.atPoint(s.balls[b].member))
		}
	}
}

func (s *Simplex) priceRows(worst *violation) {
	// A row's size is about the number of customers. This is a twentieth of the search's tolerance.
	worst.amount = 2e-11 * float64(s.firm.Customers())
	for y := range s.rows {
		if r := &s.rows[y]; !r.active {
			worst.consider(cutRow, y, 1, s.value[0]-r.constant-s.atPoint(r.gain))
		}
	}
}

// atPoint is coefficients·x.
func (s *Simplex) atPoint(coefficients []float64) (sum float64) {
	for v := 1; v < len(s.basic); v++ {
		sum += coefficients[s.basic[v]] * s.value[v]
	}
	return sum
}

// priceKinks takes the next customer of the queue that is still overvalued. To
// look at every customer costs several pivots, so one look fills the queue.
func (s *Simplex) priceKinks(goal Goal) (entering violation, status Status, found bool) {
	w := s.work
	for {
		for w.next < len(w.queue.Items) {
			w.next++
			if entering, found = s.kinkViolation(w.queue.Items[w.next-1]); found {
				return entering, status, true
			}
		}
		overstated := s.fillQueue()
		switch {
		case len(w.queue.Items) == 0:
			return entering, Optimal, false
		case s.overstatesLessThan(goal.Slack*(s.Objective()-goal.Cutoff), overstated):
			return entering, Near, false
		case goal.Pause && s.pivots >= 300+len(s.threshold)/4:
			return entering, Paused, false
		}
	}
}

// overstatesLessThan compares η with the point's true worth. That is costly, so it
// waits until the queue's estimate allows it. The estimate sees one rival and one
// level of each customer, and under steep decay falls far short; so it is corrected.
func (s *Simplex) overstatesLessThan(allowed, estimate float64) bool {
	w := s.work
	if !(estimate*w.correction < allowed) {
		return false
	}
	overstated := s.Objective() - Worth(s.firm, s.Cuts(), w.point)
	if overstated >= allowed {
		w.correction = min(1.5*overstated/estimate, 1e6)
	}
	return overstated < allowed
}

// kinkViolation checks one customer. It is a little stricter than fillQueue, so a fresh queue always yields a pivot.
func (s *Simplex) kinkViolation(i int) (violation, bool) {
	threshold, above, atLeast := s.threshold[i], 0.0, 0.0
	for v := 1; v < len(s.basic); v++ {
		if column := s.basic[v]; s.value[v] > primalNoise && !s.dropped[column] {
			level := s.firm.Levels[s.sites[column]][i]
			above += s.value[v] * indicator(level > threshold)
			atLeast += s.value[v] * indicator(level >= threshold)
		}
	}
	switch {
	case above > 1+kinkNoise/2:
		return violation{s.newKink(i, up), 1, above - 1}, true
	case atLeast < 1-kinkNoise/2 && threshold > s.firm.Floor[i]:
		return violation{s.newKink(i, down), -1, 1 - atLeast}, true
	}
	return violation{}, false
}

// kinkNoise is wider than primalNoise, as a kink sums the noise of many sites.
const kinkNoise = 2e-8

// fillQueue queues the customers whose threshold overstates their worth most, and estimates the total overstated.
func (s *Simplex) fillQueue() (overstated float64) {
	f, w, rival := s.firm, s.work, s.heaviestRival().Level
	w.point = s.appendPoint(firm.Point{Sites: w.point.Sites[:0], Mass: w.point.Mass[:0]})
	f.Bracket(w.bracket, w.point, s.threshold)
	w.queue.Reset()
	w.next = 0
	for i, threshold := range s.threshold {
		excess, next := w.bracket.Above[i]-1, w.bracket.Up[i]
		if excess <= kinkNoise {
			excess, next = 1-w.bracket.AtLeast[i], w.bracket.Down[i]
		}
		if excess <= kinkNoise || s.kinked[i] || next == threshold {
			continue
		}
		if loss := f.Demand[i] * excess * math.Abs(f.Rule.Share(next, rival[i])-f.Rule.Share(threshold, rival[i])); f.Demand[i] > 0 {
			overstated += loss
			w.queue.Offer(i, loss)
		}
	}
	return overstated
}

func (s *Simplex) heaviestRival() *firm.Rival {
	rival, most := s.rows[0].cut.Rival, 0.0
	for slot, dual := range s.inverse.row(0) {
		if c := &s.active[slot]; c.kind == cutRow && dual > most {
			rival, most = s.rows[c.id].cut.Rival, dual
		}
	}
	return rival
}
