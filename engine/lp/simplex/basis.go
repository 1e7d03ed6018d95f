package simplex

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// basis is the state that both forms share.
type basis struct {
	firm  *firm.Firm
	scale float64 // demand × scale has mean 1

	sites   []int     // by column
	fixed   []bool    // by column: the site is no longer live
	reduced []float64 // by column; +Inf for a site that is fixed and not basic
	place   []int32   // by column: its index in basic, or 0

	basic   []int        // columns; basic[0] stands for η
	value   []float64    // of the basic variables
	active  []constraint // by slot; during a pivot, the entering one is last
	inverse inverse

	rows        []row
	added       []*lp.Cut // not yet written as rows
	rowPatience int
	balls       []ball
	held        []bool // in EF, by customer: its breakpoint constraint is active; otherwise by column: x_j ≤ 1 is

	sinceFactor, pivots int
	stale               bool      // the basis is missing or unusable, so the next Solve starts a new one
	ray                 []float64 // the duals that prove infeasibility, by slot
	work                *workspace
}

// eta is the column number of η.
const eta = -1

func newBasis(f *firm.Firm, domain *lp.Domain, ownConstraints, rowPatience int) basis {
	n := len(domain.Sites)
	return basis{
		firm: f, scale: f.DemandScale(), sites: domain.Sites, stale: true, rowPatience: rowPatience,
		fixed: make([]bool, n), reduced: make([]float64, n), place: make([]int32, n), held: make([]bool, ownConstraints),
	}
}

// copyTo makes twin a copy of the basis, in the memory that twin already has. The two share the rows' coefficients.
func (s *basis) copyTo(twin *basis) {
	room := *twin
	*twin = *s
	twin.fixed = copyInto(room.fixed, s.fixed)
	twin.reduced = copyInto(room.reduced, s.reduced)
	twin.place = copyInto(room.place, s.place)
	twin.basic = copyInto(room.basic, s.basic)
	twin.value = copyInto(room.value, s.value)
	twin.active = copyInto(room.active, s.active)
	twin.inverse.cells = copyInto(room.inverse.cells, s.inverse.cells)
	twin.rows = copyInto(room.rows, s.rows)
	twin.added = copyInto(room.added, s.added)
	twin.balls = copyInto(room.balls, s.balls)
	twin.held = copyInto(room.held, s.held)
	twin.work = room.work
}

func copyInto[T any](room, items []T) []T { return append(room[:0], items...) }

// follow brings the LP up to date with the sites that the domain has fixed, and the balls that it has gained.
func (s *basis) follow(domain *lp.Domain) {
	if s.work == nil {
		s.work = &workspace{}
	}
	s.work.fall = vec.Zeros(s.work.fall, len(s.sites))
	s.work.widen(s.inverse.stride)
	if s.stale {
		s.discard()
	}
	for column, j := range s.sites {
		s.fixed[column] = !domain.Live[j]
		if s.place[column] == 0 {
			s.release(column)
		}
	}
	for _, sites := range domain.Balls[len(s.balls):] {
		member := make([]float64, len(s.sites))
		for column, j := range s.sites {
			_, inBall := slices.BinarySearch(sites, j)
			member[column] = indicator(inBall)
		}
		s.balls = append(s.balls, ball{member: member})
	}
}

// discard makes every constraint inactive. The rows are written again, which also clears their drift.
func (s *basis) discard() {
	for slot := range s.active {
		s.markActive(&s.active[slot], false)
	}
	s.added, s.rows = s.Cuts(), nil
	clear(s.place)
	s.active, s.basic = s.active[:0], s.basic[:0]
	s.ray = nil
	s.inverse.size = 0
}

// writeRows writes the new cuts, and makes a first basis where there is none.
func (s *basis) writeRows(ctx context.Context, write func(context.Context, *row)) {
	for _, cut := range s.added {
		r := row{cut: cut, gain: make([]float64, len(s.sites))}
		write(ctx, &r)
		s.rows = append(s.rows, r)
	}
	s.added = nil
	if ctx.Err() != nil {
		s.stale = true // a row may be half written
	} else if s.stale {
		s.startAtTightestRow()
	}
}

// startAtTightestRow puts the whole budget on the best site of one row, which is dual feasible.
func (s *basis) startAtTightestRow() {
	tightest, lowest := 0, math.Inf(1)
	for y := range s.rows {
		r := &s.rows[y]
		if bound := r.constant + float64(s.firm.Budget)*r.gain[s.bestColumn(r)]; bound < lowest {
			tightest, lowest = y, bound
		}
	}
	column := s.bestColumn(&s.rows[tightest])
	s.basic = append(s.basic, eta, column)
	s.place[column] = 1
	s.active = append(s.active, constraint{kind: budgetRow}, constraint{kind: cutRow, id: tightest})
	s.markActive(&s.active[1], true)
	s.makeRoom(len(s.basic))
	s.stale = false
	s.factor()
}

func (s *basis) bestColumn(r *row) int {
	best := slices.Index(s.fixed, false)
	for column, gain := range r.gain {
		if !s.fixed[column] && gain > r.gain[best] {
			best = column
		}
	}
	return best
}

// factor computes the inverse, the reduced costs and x afresh, before rounding errors add up.
func (s *basis) factor() {
	s.inverse.size, s.sinceFactor = len(s.basic), 0
	for slot := range s.basic {
		entries := s.inverse.row(slot)
		for v, column := range s.basic {
			entries[v] = s.coefficient(&s.active[slot], column)
		}
	}
	regular := s.inverse.invert(s.work.swaps)
	s.stale = s.stale || !regular
	s.combine(s.reduced, s.inverse.row(0), 1)
	for column, place := range s.place {
		if place == 0 {
			s.release(column)
		}
	}
	s.findPoint()
}

// findPoint solves the active constraints for η and x.
func (s *basis) findPoint() {
	sides := s.work.column[:len(s.basic)]
	for slot := range sides {
		sides[slot] = s.rightSide(&s.active[slot])
	}
	s.value = s.inverse.times(sides, slices.Grow(s.value[:0], len(sides)))
}

// release makes a site non-basic.
func (s *basis) release(column int) {
	s.place[column] = 0
	if s.fixed[column] {
		s.reduced[column] = math.Inf(1)
	}
}

// makeRoom readies the inverse and the workspace for this many slots.
func (s *basis) makeRoom(slots int) {
	if slots > s.inverse.stride {
		s.inverse.widen((slots*5/4 + 16) &^ 7)
		s.work.widen(s.inverse.stride)
	}
}
