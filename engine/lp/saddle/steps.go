package saddle

import (
	"context"
	"slices"

	"firstmover/engine/internal/vec"
)

// A round has several periods of steps. The weights λ move once a period, as the core must then be valued again.
const (
	stepsPerPeriod  = 9
	periodsPerRound = 3
)

func (s *saddle) round(ctx context.Context) {
	s.chooseCore()
	copy(s.before, s.price)
	for period := 0; period < periodsPerRound && ctx.Err() == nil; period++ {
		if period > 0 && len(s.rows) > 1 {
			s.valueCore()
		}
		for k := 0; k < stepsPerPeriod && ctx.Err() == nil; k++ {
			s.step()
		}
		if len(s.rows) > 1 {
			s.reweigh(ctx)
		}
	}
	s.adapt(s.travel())
	s.moveAnchors()
	for k, site := range s.core.sites {
		s.x[site.site] = s.core.x[k]
	}
}

// step moves x along the scores, as they will be if they keep changing as they just did, and then the multipliers against x.
func (s *saddle) step() {
	c, primal := &s.core, s.primalStep()
	s.scoreCore(c.ahead)
	vec.Axpy(c.x, 2*primal, c.ahead)
	vec.Axpy(c.x, -primal, c.score)
	c.score, c.ahead = c.ahead, c.score
	s.countOpen(project(c.x, float64(s.firm.Budget), primal*s.lastIn))

	for k, mass := range c.x {
		if mass > 0 {
			s.around.Include(c.sites[k].worth, c.sites[k].tiles, s.price, float32(mass))
		}
	}
	s.around.MovePrices(s.price, s.demand, s.least, float32(s.priceStep()))
	s.moveBallDuals(primal)
	s.steps++
}

func (s *saddle) scoreCore(score []float64) {
	for k, site := range s.core.sites {
		score[k] = float64(vec.TileSurplus(site.worth, site.tiles, s.price))
	}
	for b, members := range s.core.balls {
		for _, k := range members {
			score[k] += s.ballDuals[b]
		}
	}
}

// moveBallDuals raises ν for a ball that holds less than a unit, by enough to draw in a third of what it lacks.
func (s *saddle) moveBallDuals(primal float64) {
	for b, members := range s.core.balls {
		mass, open := 0.0, 1.0
		for _, k := range members {
			if x := s.core.x[k]; x > 0 {
				mass, open = mass+x, open+1
			}
		}
		s.ballDuals[b] = max(0, s.ballDuals[b]+(1-mass)/(3*primal*open))
	}
}

// project moves x to the nearest point that is not negative and has this total,
// and returns how many entries stay positive. The answer is x − shift, cut off
// at 0; Newton's method finds the shift from a guess.
func project(x []float64, total, shift float64) (positive int) {
	const attempts = 50 // it takes a handful, unless x has run off to where rounding defeats it
	shift = min(shift, slices.Max(x)-total/float64(len(x)))
	for range attempts {
		above, previous := 0.0, positive
		positive = 0
		for _, entry := range x {
			if entry > shift {
				above, positive = above+entry, positive+1
			}
		}
		if positive == previous {
			break
		}
		shift = (above - total) / float64(positive)
	}
	for k := range x {
		x[k] = max(x[k]-shift, 0)
	}
	return positive
}

// travel measures the round: the squares of how far it moved the prices and x,
// and the part of the demand whose price it stopped at least.
func (s *saddle) travel() (prices, sites, stopped float64) {
	for i, demand := range s.demand {
		if moved := s.price[i] - s.before[i]; demand > noDemand {
			prices += float64(moved * moved / demand)
			if s.price[i] <= s.least[i]+1e-6*demand && moved < 0 && s.reach[i] > s.floor[i] {
				stopped += float64(demand)
			}
		}
	}
	for k, site := range s.core.sites {
		moved := s.core.x[k] - s.x[site.site]
		sites += moved * moved
	}
	return prices, sites, stopped / float64(s.firm.Customers())
}
