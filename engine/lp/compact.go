package lp

// compactBelow is the share of live columns under which to copy the LP without the others.
const compactBelow = 0.7

// follow takes in the sites that the domain has lost, and the balls that it has gained.
func (s *Simplex) follow(domain *Domain) {
	needed := 0
	for column, j := range s.sites {
		s.dropped[column] = !domain.Live[j]
		if s.place[column] == 0 {
			s.release(column)
		}
		if s.needs(column) {
			needed++
		}
	}
	// An explicit row costs more to copy than its dropped columns cost to carry.
	if s.form == Extended && float64(needed) < compactBelow*float64(len(s.sites)) {
		s.compact()
	}
	for _, sites := range domain.Balls[len(s.balls):] {
		s.addBall(sites)
	}
}

func (s *Simplex) needs(column int) bool { return !s.dropped[column] || s.place[column] > 0 }

func (s *Simplex) addBall(sites []int) {
	inBall := make([]bool, len(s.firm.Levels))
	for _, j := range sites {
		inBall[j] = true
	}
	member := make([]float64, len(s.sites))
	for column, j := range s.sites {
		member[column] = indicator(inBall[j])
	}
	s.balls = append(s.balls, ball{member: member})
}

// compact removes the columns that are dropped and not basic.
func (s *Simplex) compact() {
	newColumn, count := make([]int32, len(s.sites)), int32(0)
	for column := range newColumn {
		if newColumn[column] = -1; s.needs(column) {
			newColumn[column], count = count, count+1
		}
	}
	for slot := range s.active {
		if c := &s.active[slot]; c.kind == kink {
			c.count = countKept(s.summedColumns(c), newColumn)
		}
	}
	s.renumber(newColumn)
	for slot := range s.active {
		if c := &s.active[slot]; c.kind == kink {
			s.setBreak(c, c.count)
			s.measureStep(slot, up)
			s.measureStep(slot, down)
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

func (s *Simplex) renumber(newColumn []int32) {
	s.ranking = s.ranking.Keep(newColumn)
	s.sites = s.ranking.Sites
	s.dropped, s.reduced, s.place = squeeze(s.dropped, newColumn), squeeze(s.reduced, newColumn), squeeze(s.place, newColumn)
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
