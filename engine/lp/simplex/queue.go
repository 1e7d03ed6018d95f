package simplex

import (
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// queue is the partial pricing of breakpoint constraints: the customers whose thresholds overstated most at the last full pass.
type queue struct {
	customers  vec.TopK
	next       int
	filledAt   int      // the count of pivots
	point      lp.Point // of that pass, which may have negative x
	bracket    vec.Bracket
	correction float64 // of its estimate of the overstated value
}

func newQueue(f *firm.Firm) *queue {
	return &queue{customers: vec.NewTopK(max(minQueue, f.Customers()/customersPerQueued)), bracket: f.NewBracket(), correction: 1}
}

func (q *queue) reset(pivots int) {
	q.customers.Reset()
	q.next, q.filledAt = 0, pivots
}

// nextQueued takes customers off the queue until one is violated by more than least.
func (s *extended) nextQueued(least float64) violation {
	for q := s.queue; q.next < len(q.customers.Items); {
		entering := s.priceCustomer(q.customers.Items[q.next])
		q.next++
		if entering.amount > least {
			return entering
		}
	}
	return violation{}
}

// refillQueue fills a queue that is empty, unless that has only just been done.
func (s *extended) refillQueue() {
	if q := s.queue; q.next >= len(q.customers.Items) && s.pivots >= q.filledAt+minRefillPivots {
		s.fillQueue()
	}
}

// priceBreakpoints takes the next customer of the queue that is still overvalued, and fills the queue when it is empty.
func (s *extended) priceBreakpoints(goal lp.Goal) (entering violation, status lp.Status, found bool) {
	q := s.queue
	for {
		entering = s.nextQueued(0)
		if entering.sign != 0 {
			return entering, status, true
		}
		overstated := s.fillQueue()
		switch {
		case len(q.customers.Items) == 0:
			return entering, lp.Optimal, false
		case s.overstatesLessThan(goal.Slack*(s.Objective()-goal.Cutoff), overstated):
			return entering, lp.NearOptimal, false
		case goal.Pause && s.pivots >= pausePivots+len(s.threshold)/customersPerPausePivot:
			return entering, lp.Paused, false
		}
	}
}

// overstatesLessThan compares η with the point's true value. That is costly, so it
// waits until the queue's estimate allows it. The estimate sees only one
// site of each customer, and under steep decay falls far short; so it is corrected.
func (s *extended) overstatesLessThan(allowed, estimate float64) bool {
	q := s.queue
	if !(estimate*q.correction < allowed) {
		return false
	}
	overstated := s.Objective() - s.firm.ValueAt(q.point, s.Cuts())
	if overstated >= allowed {
		q.correction = min(correctionMargin*overstated/estimate, maxCorrection)
	}
	return overstated < allowed
}

// priceCustomer is a little stricter than fillQueue, so a fresh queue always yields a pivot.
func (s *extended) priceCustomer(i int) violation {
	threshold := s.threshold[i]
	above, atLeast := 0.0, 0.0
	for v := 1; v < len(s.basic); v++ {
		if column := s.basic[v]; math.Abs(s.value[v]) > primalTolerance {
			attraction := s.firm.Attraction[s.sites[column]][i]
			above += s.value[v] * indicator(attraction > threshold)
			atLeast += s.value[v] * indicator(attraction >= threshold)
		}
	}
	switch {
	case above > 1+breakpointTolerance/2:
		return violation{s.newBreakpoint(i, up), 1, above - 1}
	case atLeast < 1-breakpointTolerance/2 && threshold > s.firm.Floor[i]:
		return violation{s.newBreakpoint(i, down), -1, 1 - atLeast}
	}
	return violation{}
}

// fillQueue queues the customers whose threshold overstates their value most, and estimates the total overstated.
func (s *extended) fillQueue() (overstated float64) {
	f, q := s.firm, s.queue
	q.point.Sites, q.point.Mass = q.point.Sites[:0], q.point.Mass[:0]
	for v := 1; v < len(s.basic); v++ {
		if math.Abs(s.value[v]) > primalTolerance {
			q.point.Add(s.sites[s.basic[v]], s.value[v])
		}
	}
	f.Bracket(q.bracket, q.point, s.threshold)
	// The bracket's memory is reused, by customer: the x too much or too little, the site that the threshold should move to, and the step in C_i.
	excess, next, step := q.bracket.Above, q.bracket.Up, q.bracket.AtLeast
	for i := range s.threshold {
		excess[i]--
		if excess[i] <= breakpointTolerance {
			excess[i], next[i] = 1-q.bracket.AtLeast[i], q.bracket.Down[i]
		}
	}
	clear(step)
	for slot, dual := range s.inverse.row(0) {
		if c := &s.active[slot]; c.kind == cutRow && dual > minPricedDual {
			rival := s.rows[c.id].cut.Rival.Attraction
			f.AddShares(step, dual, f.Demand, next, rival)
			f.AddShares(step, -dual, f.Demand, s.threshold, rival)
		}
	}
	q.reset(s.pivots)
	for i, threshold := range s.threshold {
		if excess[i] > breakpointTolerance && !s.held[i] && next[i] != threshold && f.Demand[i] > 0 {
			loss := excess[i] * math.Abs(step[i])
			overstated += loss
			q.customers.Offer(i, loss+tieLoss*excess[i]*f.Demand[i])
		}
	}
	return overstated
}
