package saddle

import (
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

const (
	noise      = 3e-7 // float32's error in a bound, for each customer
	patience   = 850  // the steps in one node after which the simplex takes over
	pauseEvery = 100  // steps
)

// solve works in rounds: a survey of all live sites, then steps on the core of
// the best ones. It returns Failed where only the simplex can go further.
func (s *saddle) solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	s.follow(domain)
	for s.steps = 0; ; s.round(ctx) {
		if s.survey(ctx); ctx.Err() != nil {
			return lp.Interrupted
		}
		if s.steps > 0 || s.history == nil {
			s.history = append(s.history, s.best.value)
		}
		if status, done := s.assess(goal); done {
			return status
		}
	}
}

func (s *saddle) assess(goal lp.Goal) (status lp.Status, done bool) {
	cutoff, unsure := goal.Cutoff*s.scale, noise*float64(s.firm.Customers())
	switch gap := s.best.value - cutoff; {
	case gap < -unsure:
		return lp.CutOff, true
	case s.steps > 0 && s.manySitesHopeless(cutoff-unsure):
		return lp.Droppable, true
	case !(gap > 3*unsure) || s.spent > patience || s.lost():
		return lp.Failed, true
	case s.steps > 0 && s.hasSettled(goal.Slack*gap):
		status = lp.Near
	case goal.Pause && s.steps >= pauseEvery:
		status = lp.Paused
	default:
		return status, false
	}
	s.history = nil
	s.retireIdleRows()
	return status, true
}

// hasSettled reports whether the last two rounds gained little, and did not just go astray.
// Rounds gain ever less, so what is left is about what they gained.
func (s *saddle) hasSettled(slack float64) bool {
	const little, astray = 1.4, 2.5 // times the slack
	last := len(s.history) - 1
	return last >= 2 && s.history[last-2]-s.best.value < little*slack && s.latest-s.best.value < astray*slack
}

// onlySlowed reports whether the point is worth far less than the bound. The steps
// have then not arrived: λ moves very slowly between replies that are far apart.
func (s *saddle) onlySlowed(cutoff float64) bool {
	const ofGap, ofDemand = 0.5, 5e-4
	short := s.Objective() - lp.Worth(s.firm, s.Cuts(), s.Point())
	return short > ofGap*(s.Objective()-cutoff) && short > ofDemand*s.firm.TotalDemand()
}

// survey scores every live site, which gives the bound.
func (s *saddle) survey(ctx context.Context) {
	s.setReach()
	s.scoreSites(ctx)
	value := sum(s.price)
	for b, dual := range s.ballDuals {
		value -= dual
		for _, j := range s.domain.Balls[b] {
			s.score[j] += dual
		}
	}
	var top float64
	top, s.lastIn = firm.SumLargest(s.score, s.domain.Sites, s.firm.Budget)
	if s.observe(value+top, s.best.value); s.latest < s.best.value {
		s.best = estimate{s.latest, slices.Clone(s.price), slices.Clone(s.rows), slices.Clone(s.ballDuals)}
	}
}

func (s *saddle) scoreSites(ctx context.Context) {
	sites := s.domain.Sites
	s.firm.Split(len(sites), s.tiling.Size()/4, func(from, to int) {
		room, worth := make([]int32, len(s.tiling.All)), make([]float32, s.tiling.Size())
		for k := from; k < to && ctx.Err() == nil; k++ {
			level := s.tiling.Levels[sites[k]]
			tiles := vec.PickTiles(room, level, s.reach)
			s.score[sites[k]] = float64(vec.TileSurplus(s.worth(worth, tiles, level), tiles, s.price))
		}
	})
}

func sum(values []float32) (total float64) {
	for _, value := range values {
		total += float64(value)
	}
	return total
}

// manySitesHopeless reports whether so many sites could go that a safe bound would pay for itself.
func (s *saddle) manySitesHopeless(cutoff float64) bool {
	live, hopeless := len(s.domain.Sites), 0
	for _, j := range s.domain.Sites {
		if s.latest-(s.lastIn-s.score[j]) < cutoff {
			hopeless++
		}
	}
	return s.latest == s.best.value && hopeless > 0 && (3*hopeless > live || live-hopeless <= s.firm.Budget)
}

func (s *saddle) retireIdleRows() {
	for y := range s.rows {
		if s.rows[y].idle++; s.rows[y].weight > 0 {
			s.rows[y].idle = 0
		}
	}
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return r.idle > lp.RowPatience })
}
