package pdhg

import (
	"context"
	"math"

	"firstmover/engine/lp"
	"firstmover/engine/lp/tiled"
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
			s.history = append(s.history, s.best.Bound)
		}
		if status, done := s.assess(goal); done {
			s.endSolve(status)
			return status
		}
		s.round(ctx)
	}
}

func (s *saddle) assess(goal lp.Goal) (status lp.Status, done bool) {
	cutoff, unsure := goal.Cutoff*s.Scale, tiled.Noise*float64(s.Firm.Customers())
	switch gap := s.best.Bound - cutoff; {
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
	return last >= 2 && s.history[last-2]-s.best.Bound < settledGain*slack && s.latest-s.best.Bound < strayGap*slack
}

// onlySlowed reports whether the point is worth far less than the bound.
func (s *saddle) onlySlowed(cutoff float64) bool {
	short := s.Objective() - s.Firm.ValueAt(s.Point(), s.Cuts())
	return short > slowedOfGap*(s.Objective()-cutoff) && short > slowedOfDemand*s.Firm.TotalDemand()
}

// priceAll scores every live site, which gives the bound.
func (s *saddle) priceAll(ctx context.Context) {
	s.setReach()
	duals := tiled.Duals{Rows: s.rows, U: s.u, Reach: s.reach, Balls: s.ballDuals}
	s.Score(ctx, s.score, &duals, s.domain.Balls, s.domain.Sites)
	duals.Bound, s.lastIn = s.Bound(s.score, &duals, s.domain.Sites)
	s.observe(duals.Bound, s.best.Bound)
	if duals.Bound < s.best.Bound {
		s.best = duals.Clone()
	}
}

// manyFixable reports whether reduced-cost fixing would pay for itself now.
func (s *saddle) manyFixable(cutoff float64) bool {
	live, fixable := len(s.domain.Sites), 0
	for _, j := range s.domain.Sites {
		if s.latest-(s.lastIn-s.score[j]) < cutoff {
			fixable++
		}
	}
	return s.latest == s.best.Bound && fixable > 0 && (3*fixable > live || live-fixable <= s.Firm.Budget)
}

// endSolve lets go of the cuts that have long had no weight, once a solve has given a point.
func (s *saddle) endSolve(status lp.Status) {
	if status != lp.NearOptimal && status != lp.Paused {
		return
	}
	s.history = nil
	s.rows = s.rows.Retire(rowPatience)
}
