package pdhg

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// solve works in rounds: a full pricing of the live sites, then steps on the core of
// the best ones. It returns Failed where only the simplex can go further.
func (s *saddle) solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.follow(domain)
	s.steps = 0
	for {
		s.priceAll(ctx)
		if ctx.Err() != nil {
			return lp.Interrupted
		}
		if s.steps > 0 || s.history == nil {
			s.history = append(s.history, s.best.value)
		}
		if status, done := s.assess(goal); done {
			s.endSolve(status)
			return status
		}
		s.round(ctx)
	}
}

func (s *saddle) assess(goal lp.Goal) (status lp.Status, done bool) {
	cutoff, unsure := goal.Cutoff*s.scale, boundNoise*float64(s.firm.Customers())
	switch gap := s.best.value - cutoff; {
	case gap < -unsure:
		return lp.CutOff, true
	case s.steps > 0 && s.manyFixable(cutoff-unsure):
		return lp.Fixable, true
	case !(gap > 3*unsure) || s.spent > maxStepsPerNode || math.IsNaN(s.latest):
		return lp.Failed, true
	case s.steps > 0 && s.hasSettled(goal.Slack*gap):
		return lp.NearOptimal, true
	case goal.Pause && s.steps >= pauseSteps:
		return lp.Paused, true
	}
	return status, false
}

// hasSettled reports whether the last two rounds gained little, and did not just go astray.
func (s *saddle) hasSettled(slack float64) bool {
	last := len(s.history) - 1
	return last >= 2 && s.history[last-2]-s.best.value < settledGain*slack && s.latest-s.best.value < strayGap*slack
}

// onlySlowed reports whether the point is worth far less than the bound.
func (s *saddle) onlySlowed(cutoff float64) bool {
	short := s.Objective() - s.firm.ValueAt(s.Point(), s.Cuts())
	return short > slowedOfGap*(s.Objective()-cutoff) && short > slowedOfDemand*s.firm.TotalDemand()
}

// priceAll scores every live site, which gives the bound.
func (s *saddle) priceAll(ctx context.Context) {
	s.setReach()
	s.scoreSites(ctx)
	value := sum(s.u)
	for b, dual := range s.ballDuals {
		value -= dual
		for _, j := range s.domain.Balls[b] {
			s.score[j] += dual
		}
	}
	var top float64
	top, s.lastIn = vec.SumLargest(s.score, s.domain.Sites, s.firm.Budget)
	s.observe(value+top, s.best.value)
	if s.latest < s.best.value {
		s.best = estimate{s.latest, slices.Clone(s.u), slices.Clone(s.reach), slices.Clone(s.rows), slices.Clone(s.ballDuals)}
	}
}

func (s *saddle) scoreSites(ctx context.Context) {
	sites := s.domain.Sites
	s.firm.Threads.For(len(sites), s.tiling.Size()/4, func(from, to int) {
		room, worth := make([]int32, len(s.tiling.All)), make([]float32, s.tiling.Size())
		for k := from; k < to && ctx.Err() == nil; k++ {
			attraction := s.tiling.Attraction[sites[k]]
			tiles := vec.PickTiles(room, attraction, s.reach)
			s.score[sites[k]] = float64(vec.TileSurplus(s.worth(worth, tiles, attraction), tiles, s.u))
		}
	})
}

func sum(values []float32) (total float64) {
	for _, value := range values {
		total += float64(value)
	}
	return total
}

// manyFixable reports whether reduced-cost fixing would pay for itself now.
func (s *saddle) manyFixable(cutoff float64) bool {
	live, fixable := len(s.domain.Sites), 0
	for _, j := range s.domain.Sites {
		if s.latest-(s.lastIn-s.score[j]) < cutoff {
			fixable++
		}
	}
	return s.latest == s.best.value && fixable > 0 && (3*fixable > live || live-fixable <= s.firm.Budget)
}

// endSolve lets go of the cuts that have long had no weight, once a solve has given a point.
func (s *saddle) endSolve(status lp.Status) {
	if status != lp.NearOptimal && status != lp.Paused {
		return
	}
	s.history = nil
	for y := range s.rows {
		s.rows[y].idle++
		if s.rows[y].weight > 0 {
			s.rows[y].idle = 0
		}
	}
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return r.idle > rowPatience })
}
