package newton

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// coreSite is one of the few sites that a step may move.
type coreSite struct {
	site int
	mass float64
	idle int // the steps since it was last open
}

func coreOf(x lp.Point) (core []coreSite) {
	for k, j := range x.Sites {
		core = append(core, coreSite{site: j, mass: x.Mass[k]})
	}
	return core
}

func pointOf(core []coreSite) (x lp.Point) {
	for _, c := range core {
		if c.mass > leastMass {
			x.Add(c.site, c.mass)
		}
	}
	return x
}

// inCore marks the core's sites.
func (s *solver) inCore() []bool {
	marked := make([]bool, len(s.score))
	for _, c := range s.core {
		marked[c.site] = true
	}
	return marked
}

// renewCore drops the sites that have long been closed, and adds promising ones. The best scores crowd
// around one place, so it takes only the best near each open site. The windows must be those of the core's point.
func (s *solver) renewCore() {
	x := pointOf(s.core)
	level := s.meanScore(x)
	s.dropIdleSites(level)
	inCore := s.inCore()
	add := func(sites []int) {
		for _, j := range sites {
			if !inCore[j] {
				s.core, inCore[j] = append(s.core, coreSite{site: j, idle: corePatience}), true
			}
		}
	}
	near, least := make([]vec.TopK, len(x.Sites)), (1-coreMargin)*level
	for k := range near {
		near[k] = vec.NewTopK(1)
	}
	for _, j := range s.domain.Sites {
		if !inCore[j] && s.score[j] > least {
			near[s.favourite[s.bestCustomer[j]]].Offer(j, s.score[j])
		}
	}
	for _, best := range near {
		add(best.Items)
	}
	// These let the program spend the budget and meet the balls, whatever the domain has lost.
	add(s.bestOf(slices.DeleteFunc(slices.Clone(s.domain.Sites), func(j int) bool { return inCore[j] }), s.Firm.Budget))
	for _, ball := range s.domain.Balls {
		add(s.bestOf(ball, 1))
	}
}

// dropIdleSites spares the sites that score as the open ones do, and all once the window has
// narrowed. A closed site may be all that holds a ball's dual down, and would otherwise come and go for ever.
func (s *solver) dropIdleSites(level float64) {
	for k := range s.core {
		c := &s.core[k]
		c.idle++
		if c.mass > leastMass {
			c.idle = 0
		} else if s.width <= minWindow || s.score[c.site] > (1-tiedMargin)*level {
			c.idle = min(c.idle, corePatience)
		}
	}
	s.core = slices.DeleteFunc(s.core, func(c coreSite) bool { return c.idle > corePatience || c.idle > 0 && !s.domain.Live[c.site] })
}

// meanScore is that of the point's live sites.
func (s *solver) meanScore(x lp.Point) float64 {
	total, mass := 0.0, math.SmallestNonzeroFloat64
	for k, j := range x.Sites {
		if s.domain.Live[j] {
			total, mass = total+x.Mass[k]*s.score[j], mass+x.Mass[k]
		}
	}
	return total / mass
}

// bestOf lists the few live ones of these sites that score highest.
func (s *solver) bestOf(sites []int, count int) []int {
	best := vec.NewTopK(count)
	for _, j := range sites {
		if s.domain.Live[j] {
			best.Offer(j, s.score[j])
		}
	}
	return best.Items
}
