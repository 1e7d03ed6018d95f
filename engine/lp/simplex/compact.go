package simplex

// compact removes the columns that are fixed and not basic, once they are many.
func (s *extended) compact() {
	newColumn, count := make([]int32, len(s.sites)), int32(0)
	for column := range newColumn {
		newColumn[column] = -1
		if !s.fixed[column] || s.place[column] > 0 {
			newColumn[column] = count
			count++
		}
	}
	if float64(count) >= compactBelow*float64(len(s.sites)) {
		return
	}
	s.renumber(newColumn)
	for slot := range s.active {
		if c := &s.active[slot]; c.kind == breakpoint {
			s.setBreak(c, countKept(c.columns, newColumn))
			s.measureSteps(slot)
		}
	}
}

func countKept(columns, newColumn []int32) (count int) {
	for _, column := range columns {
		if newColumn[column] >= 0 {
			count++
		}
	}
	return count
}

func (s *extended) renumber(newColumn []int32) {
	s.ranking = s.ranking.Keep(newColumn)
	s.sites = s.ranking.Sites
	s.fixed = squeeze(s.fixed, newColumn)
	s.reduced = squeeze(s.reduced, newColumn)
	s.place = squeeze(s.place, newColumn)
	s.work.fall = s.work.fall[:len(s.sites)]
	for y := range s.rows {
		s.rows[y].gain = squeeze(s.rows[y].gain, newColumn)
	}
	for b := range s.balls {
		s.balls[b].member = squeeze(s.balls[b].member, newColumn)
	}
	for v := 1; v < len(s.basic); v++ {
		s.basic[v] = int(newColumn[s.basic[v]])
	}
}

// squeeze copies the entries of the columns that stay.
func squeeze[T bool | int32 | float64](byColumn []T, newColumn []int32) []T {
	kept := make([]T, 0, len(byColumn))
	for column, entry := range byColumn {
		if newColumn[column] >= 0 {
			kept = append(kept, entry)
		}
	}
	return kept
}
