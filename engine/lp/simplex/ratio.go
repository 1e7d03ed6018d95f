package simplex

import "firstmover/engine/internal/vec"

type blockerKind uint8

const (
	siteEnters       blockerKind = iota // a reduced cost reaches 0; id is the column
	constraintLeaves                    // a dual reaches 0; id is the slot
	thresholdMoves                      // a customer's multiplier reaches the value of a basic site; id is the slot
)

// blocker is a candidate of the ratio test: it reaches its limit at θ = slack/rate. Its rate would be the pivot element.
type blocker struct {
	kind        blockerKind
	toward      side // where the threshold moves
	id          int
	slack, rate float64
	crossings   int // how many of a long step's crossings come before it
}

// unblocked is the limit of a step that nothing has blocked yet. It is finite so that 0·unblocked is 0.
const unblocked = 1e30

// findBlockers is the first pass of Harris's ratio test: it finds how far θ can
// go if every dual may be wrong by the tolerance, and lists what blocks by then.
func (s *basis) findBlockers() {
	w := s.work
	w.limit, w.blockers = unblocked, w.blockers[:0]
	for slot, dual := range s.inverse.row(0) {
		switch s.active[slot].kind {
		case cutRow:
			w.offer(blocker{kind: constraintLeaves, id: slot, slack: rowDualWeight * dual, rate: -rowDualWeight * w.rate[slot]})
		case ballRow, upperBound:
			w.offer(blocker{kind: constraintLeaves, id: slot, slack: dual, rate: -w.rate[slot]})
		default: // the others are equations
		}
	}
	next := func(from int) int { return vec.NextBelow(s.reduced, w.fall, w.limit, from) }
	for column := next(0); column < len(s.reduced); column = next(column + 1) {
		if s.place[column] == 0 {
			w.offer(blocker{kind: siteEnters, id: column, slack: s.reduced[column], rate: w.fall[column]})
		}
	}
}

func (w *workspace) offer(b blocker) {
	if b.rate > minPivot && b.slack <= w.limit*b.rate {
		w.limit = min(w.limit, (max(b.slack, 0)+dualTolerance)/b.rate)
		w.blockers = append(w.blockers, b)
	}
}

// chooseBlocker is the second pass: of all that block within the limit, it takes the largest pivot.
// In a stall many things block at once, and to take in one site after another can go on for ever. So a site then comes last.
func (w *workspace) chooseBlocker() (chosen blocker, found bool) {
	largest := 0.0
	for _, b := range w.blockers {
		size := b.rate
		if w.stalled && b.kind == siteEnters {
			size *= stalledSiteWeight
		}
		if b.slack <= w.limit*b.rate && size > largest {
			chosen, found, largest = b, true, size
		}
	}
	return chosen, found
}
