package simplex

import (
	"slices"

	"firstmover/engine/lp"
)

// row is a cut as the simplex holds it: η ≤ constant + gain·x, in scaled demand.
type row struct {
	cut      *lp.Cut
	constant float64
	gain     []float64 // by column
	// step[side][slot] is, for a breakpoint constraint, c_i(the next site on that side) − c_i(t_i).
	step   [2][]float64
	active bool
	idle   int // the solves since it was last active
}

// Add implements lp.Relaxation.
func (s *basis) Add(cut *lp.Cut) { s.added = append(s.added, cut) }

// Cuts implements lp.Relaxation.
func (s *basis) Cuts() []*lp.Cut {
	cuts := make([]*lp.Cut, len(s.rows))
	for y := range s.rows {
		cuts[y] = s.rows[y].cut
	}
	return append(cuts, s.added...)
}

// retireIdleRows lets go of rows that have stayed slack.
func (s *basis) retireIdleRows() {
	kept := 0
	for y, r := range s.rows {
		r.idle++
		if !r.active && r.idle > s.rowPatience {
			continue
		}
		if r.active && kept != y {
			slot := slices.IndexFunc(s.active, func(c constraint) bool { return c.kind == cutRow && c.id == y })
			s.active[slot].id = kept
		}
		s.rows[kept] = r
		kept++
	}
	s.rows = slices.Delete(s.rows, kept, len(s.rows))
}
