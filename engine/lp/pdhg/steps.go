package pdhg

import (
	"context"
	"slices"

	"firstmover/engine/internal/vec"
)

func (s *saddle) round(ctx context.Context) {
	s.chooseCore()
	copy(s.before, s.u)
	for period := 0; period < periodsPerRound && ctx.Err() == nil; period++ {
		if period > 0 && len(s.rows) > 1 {
			s.valueCore()
		}
		for k := 0; k < stepsPerPeriod && ctx.Err() == nil; k++ {
			s.step(s.sizes())
		}
		if len(s.rows) > 1 {
			s.reweigh(ctx)
		}
	}
	s.rebalance(s.travel())
	s.moveThresholds()
	for k, site := range s.core.sites {
		s.x[site.site] = s.core.x[k]
	}
}

// step moves x along the scores, as they will be if they keep changing as they just did, and then the multipliers against x.
func (s *saddle) step(primal, dual float64) {
	c := &s.core
	s.scoreCore(c.ahead)
	vec.Axpy(c.x, 2*primal, c.ahead)
	vec.Axpy(c.x, -primal, c.score)
	c.score, c.ahead = c.ahead, c.score
	open := project(c.x, float64(s.Firm.Budget), primal*s.lastIn)
	s.support = max(float64(open), supportFading*s.support)

	for k, mass := range c.x {
		if mass > 0 {
			s.around.Include(c.sites[k].worth, c.sites[k].tiles, s.u, float32(mass))
		}
	}
	s.around.MoveMultipliers(s.u, s.Demand, s.least, float32(dual))
	s.moveBallDuals(primal)
	s.steps++
	s.spent++
}

func (s *saddle) scoreCore(score []float64) {
	for k, site := range s.core.sites {
		score[k] = float64(vec.TileSurplus(site.worth, site.tiles, s.u))
	}
	for b, members := range s.core.balls {
		for _, k := range members {
			score[k] += s.ballDuals[b]
		}
	}
}

// moveBallDuals raises ν for a ball that holds less than a unit.
func (s *saddle) moveBallDuals(primal float64) {
	for b, members := range s.core.balls {
		mass, open := 0.0, 1.0
		for _, k := range members {
			if x := s.core.x[k]; x > 0 {
				mass, open = mass+x, open+1
			}
		}
		s.ballDuals[b] = max(0, s.ballDuals[b]+ballStep*(1-mass)/(primal*open))
	}
}

// project moves x to the nearest point that is not negative and has this total,
// and returns how many entries stay positive. The answer is x − shift, cut off
// at 0; Newton's method finds the shift from a guess.
func project(x []float64, total, shift float64) (positive int) {
	shift = min(shift, slices.Max(x)-total/float64(len(x)))
	for range maxNewtonSteps {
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

// travel measures the round: the squares of how far it moved the multipliers and x,
// and the part of the demand whose multiplier it stopped at least.
func (s *saddle) travel() (dual, primal, stopped float64) {
	for i, demand := range s.Demand {
		if moved := s.u[i] - s.before[i]; demand > noDemand {
			dual += float64(moved * moved / demand)
			if s.u[i] <= s.least[i]+shareMargin*demand && moved < 0 && s.reach[i] > s.Floor[i] {
				stopped += float64(demand)
			}
		}
	}
	for k, site := range s.core.sites {
		moved := s.core.x[k] - s.x[site.site]
		primal += moved * moved
	}
	return dual, primal, stopped / float64(s.Firm.Customers())
}
