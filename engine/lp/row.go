package lp

import (
	"context"
	"slices"
	"sync"

	"firstmover/engine/internal/vec"
)

// row is a cut as the simplex holds it: η ≤ constant + gain·x, in scaled demand.
// An EF cut's row is its explicit cut at the current thresholds, and moves with them.
type row struct {
	cut      *Cut
	constant float64
	gain     []float64 // by column
	// step[side][slot] is, for a kink, c_i(the next level on that side) − c_i(t_i).
	step   [2][]float64
	active bool
	idle   int // the solves since it was last active
}

func (r *row) clone() row {
	twin := *r
	if r.cut.Gain == nil { // an explicit row never changes, and is shared
		twin.gain = slices.Clone(r.gain)
		twin.step = [2][]float64{slices.Clone(r.step[up]), slices.Clone(r.step[down])}
	}
	return twin
}

// Add implements Relaxation.
func (s *Simplex) Add(cut *Cut) { s.added = append(s.added, cut) }

// Cuts implements Relaxation.
func (s *Simplex) Cuts() []*Cut {
	cuts := make([]*Cut, len(s.rows))
	for y := range s.rows {
		cuts[y] = s.rows[y].cut
	}
	return append(cuts, s.added...)
}

func (s *Simplex) writeNewRows(ctx context.Context) {
	for _, cut := range s.added {
		r := row{cut: cut, gain: make([]float64, len(s.sites))}
		if s.form == Explicit {
			s.writeExplicit(&r)
		} else {
			s.writeExtended(ctx, &r)
		}
		s.rows = append(s.rows, r)
	}
	s.added = nil
	s.stale = s.stale || ctx.Err() != nil // a row may be half written
}

func (s *Simplex) writeExplicit(r *row) {
	r.constant = s.scale * r.cut.Constant
	for column, j := range s.sites {
		r.gain[column] = s.scale * r.cut.Gain[j]
	}
}

func (s *Simplex) writeExtended(ctx context.Context, r *row) {
	f := s.firm
	r.constant = s.scale * f.Captured(s.threshold, r.cut.Rival.Level)
	var merging sync.Mutex
	f.Split(f.Customers(), 3*len(s.sites)/f.Budget, func(from, to int) {
		gain, room := make([]float64, len(s.sites)), make([]float64, len(s.sites))
		for i := from; i < to && ctx.Err() == nil; i++ {
			if !s.kinked[i] {
				s.addGains(gain, room, r, i, s.ranking.Through(i, s.threshold[i]).CountAbove(s.threshold[i]))
			}
		}
		merging.Lock()
		defer merging.Unlock()
		vec.Axpy(r.gain, 1, gain)
	})
	r.step = [2][]float64{make([]float64, s.inverse.stride), make([]float64, s.inverse.stride)}
	for slot := range s.active {
		if c := &s.active[slot]; c.kind == kink {
			s.addGains(r.gain, s.work.fall, r, c.id, c.count)
			r.step[up][slot] = s.stepTo(r, c.id, s.nextLevel(c, up))
			r.step[down][slot] = s.stepTo(r, c.id, s.nextLevel(c, down))
		}
	}
}

// addGains adds c_i(v) − c_i(t_i) to the gain of each of the customer's first count sites.
func (s *Simplex) addGains(gain, room []float64, r *row, i, count int) {
	list, worth := s.ranking.First(i, count), room[:count]
	demand, rival := s.scale*s.firm.Demand[i], r.cut.Rival.Level[i]
	clear(worth)
	vec.AddSharesAgainst(s.firm.Rule, worth, demand, list.Levels, rival)
	base := demand * s.firm.Rule.Share(s.threshold[i], rival)
	for rank, column := range list.Positions[:count] {
		gain[column] += worth[rank] - base
	}
}

// stepTo is c_i(level) − c_i(t_i) in this row.
func (s *Simplex) stepTo(r *row, i int, level float64) float64 {
	rule, rival := s.firm.Rule, r.cut.Rival.Level[i]
	return s.scale * s.firm.Demand[i] * (rule.Share(level, rival) - rule.Share(s.threshold[i], rival))
}

// RowPatience is the number of solves that a slack EF row is kept for.
const RowPatience = 4

// retireIdleRows lets go of rows that have stayed slack. Every row slows each
// pivot, and the pool can bring one back.
func (s *Simplex) retireIdleRows() {
	patience := RowPatience
	if s.form == Explicit {
		patience = 40 // these rows cost little, and the pool keeps only their replies
	}
	kept := 0
	for y := range s.rows {
		if s.rows[y].idle++; !s.rows[y].active && s.rows[y].idle > patience {
			continue
		}
		if s.rows[kept] = s.rows[y]; kept != y && s.rows[y].active {
			s.active[slices.Index(s.active, constraint{kind: cutRow, id: y})].id = kept
		}
		kept++
	}
	s.rows = slices.Delete(s.rows, kept, len(s.rows))
}
