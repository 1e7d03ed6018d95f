package simplex

import (
	"context"
	"math"
	"slices"
	"sync"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/rank"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// extended is the dual simplex for EF, with a threshold for each customer in place of its z.
// It adds the breakpoint constraints to the basis. A row is its cut at the current thresholds, and changes with them.
type extended struct {
	basis
	ranking   *rank.Ranking // of the columns
	threshold []float64     // by customer
	rowRoom   []float64     // the memory of the rows that it was copied with

	// These are the memory of one solve, and a fork starts without them.
	longStep longStep
	queue    *queue
	scratch  *extended // for Probe
}

// NewExtended starts EF from a guess at each customer's threshold, which it keeps.
func NewExtended(ctx context.Context, f *firm.Firm, domain *lp.Domain, thresholds []float64) lp.Relaxation {
	vec.Raise(thresholds, f.Floor)
	return &extended{
		basis:   newBasis(f, domain, f.Customers(), extendedRowPatience),
		ranking: f.Rank(ctx, domain.Sites, thresholds), threshold: thresholds,
	}
}

// Solve implements lp.Relaxation.
func (s *extended) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	if s.queue == nil {
		s.queue = newQueue(s.firm)
	}
	s.queue.reset(0)
	s.follow(domain)
	s.compact()
	s.writeRows(ctx, s.writeRow)
	return s.iterate(ctx, s, goal)
}

// Fork implements lp.Relaxation.
func (s *extended) Fork() lp.Relaxation {
	twin := &extended{}
	s.copyTo(twin)
	s.scratch = nil // an open node should hold no more than it needs
	return twin
}

func (s *extended) copyTo(twin *extended) {
	s.basis.copyTo(&twin.basis)
	twin.ranking, twin.threshold = s.ranking, copyInto(twin.threshold, s.threshold)
	room := slices.Grow(twin.rowRoom[:0], len(s.rows)*(len(s.sites)+2*s.inverse.stride))
	keep := func(values []float64) []float64 {
		room = append(room, values...)
		return slices.Clip(room[len(room)-len(values):])
	}
	for y := range twin.rows {
		r := &twin.rows[y]
		r.gain, r.step = keep(r.gain), [2][]float64{keep(r.step[up]), keep(r.step[down])}
	}
	twin.rowRoom = room
}

// Probe implements lp.Prober, by a few pivots on a copy. The duals stay feasible, so η only falls.
func (s *extended) Probe(_ context.Context, domain *lp.Domain, cutoff float64) float64 {
	if s.scratch == nil {
		s.scratch = &extended{queue: newQueue(s.firm)}
	}
	child := s.scratch
	s.copyTo(child)
	child.queue.reset(0)
	child.follow(domain)
	for child.pivots = 0; child.pivots < probePivots && child.Objective() > cutoff && !child.stale; child.pivots++ {
		entering, _, found := child.price(lp.Goal{Cutoff: cutoff})
		if !found {
			break
		}
		feasible := child.pivot(entering)
		if !feasible {
			return math.Inf(1)
		}
	}
	return s.Objective() - child.Objective()
}

// Multipliers implements lp.Relaxation: u_i = C_i(t_i) + μ_i.
func (s *extended) Multipliers() lp.Multipliers {
	m, duals := s.basis.Multipliers(), s.duals()
	m.Customers, m.Ranking = s.firm.Earnings(s.threshold, m.Mixture()), s.ranking
	for slot, c := range s.active {
		if c.kind == breakpoint {
			m.Customers[c.id] += duals[slot] / s.scale
		}
	}
	return m
}

// price tries the kinds of constraint that are cheapest to check first: the domain, the cuts, then the
// breakpoints. Pivots that mend a negative x are wasted if the thresholds are about to change, so
// a queued customer with a comparable violation goes before it.
func (s *extended) price(goal lp.Goal) (entering violation, status lp.Status, found bool) {
	entering = s.priceDomain()
	if entering.kind == zeroBound {
		s.refillQueue()
		queued := s.nextQueued(interleaveRatio * entering.amount)
		if queued.sign != 0 {
			return queued, status, true
		}
	}
	if entering.sign == 0 {
		entering = s.priceRows()
	}
	if entering.sign == 0 {
		return s.priceBreakpoints(goal)
	}
	return entering, status, true
}

// pivot does steps 2 to 4 of the package's documentation. It reports false if nothing blocks the step.
func (s *extended) pivot(entering violation) bool {
	s.admit(entering)
	last := len(s.basic) // the entering constraint's slot
	s.widenSteps()
	if entering.kind == breakpoint {
		s.measureSteps(last)
	}
	s.findBlockers()
	s.sweepBreakpoints()
	blocked, found := s.work.chooseBlocker()
	if !found {
		s.keepRay(entering)
		return false
	}
	s.settleCrossings(blocked)
	s.takeStep(blocked)
	switch {
	case blocked.kind != thresholdMoves: // an ordinary pivot
		s.exchange(blocked)
	case blocked.id == last: // the entering customer's threshold moves, so its constraint is not needed
		s.passBreakpoint(blocked.toward)
	default: // another customer's threshold moves, which frees its slot
		s.releaseBreakpoint(blocked.id, blocked.toward)
		s.exchange(blocked)
	}
	s.finishPivot()
	return true
}

func (s *extended) manyFixable(cutoff float64) bool {
	fixable, live := 0, 0
	for column, cost := range s.reduced {
		if !s.fixed[column] {
			live++
			if cost >= s.value[0]-cutoff {
				fixable++
			}
		}
	}
	return fixable > minFixable && float64(fixable) > (1-compactBelow)*float64(live)
}

// writeRow adds each customer's gain at the sites above its threshold, or above its break where it has one.
func (s *extended) writeRow(ctx context.Context, r *row) {
	f := s.firm
	r.constant = s.scale * f.Captured(s.threshold, r.cut.Rival.Attraction)
	var merging sync.Mutex
	f.Threads.For(f.Customers(), 3*len(s.sites)/f.Budget, func(from, to int) {
		gain, room := make([]float64, len(s.sites)), make([]float64, len(s.sites))
		for i := from; i < to && ctx.Err() == nil; i++ {
			if !s.held[i] {
				s.addGains(gain, room, r, i, s.ranking.Through(i, s.threshold[i]).CountAbove(s.threshold[i]))
			}
		}
		merging.Lock()
		defer merging.Unlock()
		vec.Axpy(r.gain, 1, gain)
	})
	r.step = [2][]float64{make([]float64, s.inverse.stride), make([]float64, s.inverse.stride)}
	for slot := range s.active {
		if c := &s.active[slot]; c.kind == breakpoint {
			s.addGains(r.gain, s.work.fall, r, c.id, len(c.columns))
			r.step[up][slot] = s.stepTo(r, c.id, s.nextAttraction(c, up))
			r.step[down][slot] = s.stepTo(r, c.id, s.nextAttraction(c, down))
		}
	}
}

// addGains adds c_i(v) − c_i(t_i) to the gain of each of the customer's first count sites.
func (s *extended) addGains(gain, room []float64, r *row, i, count int) {
	list, earned := s.ranking.First(i, count), room[:count]
	demand, rival := s.scale*s.firm.Demand[i], r.cut.Rival.Attraction[i]
	clear(earned)
	s.firm.AddSharesAgainst(earned, demand, list.Attraction, rival)
	base := demand * s.firm.Share(s.threshold[i], rival)
	for k, column := range list.Positions[:count] {
		gain[column] += earned[k] - base
	}
}

// widenSteps gives each row.step an entry for every slot that the inverse has room for.
func (s *extended) widenSteps() {
	missing := s.inverse.stride - len(s.rows[0].step[up])
	for y := 0; y < len(s.rows) && missing > 0; y++ {
		for toward, steps := range s.rows[y].step {
			s.rows[y].step[toward] = append(steps, make([]float64, missing)...)
		}
	}
}
