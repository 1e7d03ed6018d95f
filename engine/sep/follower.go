// Package sep is the follower as the leader's search meets it: a pool of known
// replies, the ways to find new ones, and the families of cuts that a reply can give.
//
// The package is not public.
package sep

import (
	"context"
	"sync/atomic"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/rmedian"
	"firstmover/engine/rule"
)

// Settings says how the follower is to be found.
type Settings struct {
	Family Family
	// Textbook is the paper's loop: the pool and then the exact r-median, with no heuristic, and branching on one site.
	Textbook bool
	// Shortcut allows the half-market bound, where it holds.
	Shortcut bool
	// PlainCuts does without lifting, so that the replies' sites alone prove the bound.
	PlainCuts      bool
	KeepProof      bool
	Plans, Replies [][]int // hints
}

// Follower answers the leader's search.
type Follower struct {
	Settings
	Pool             *Pool
	leader, follower rule.Player
	challenged       swap.Visited
	exactSolves      atomic.Int64
}

// New readies the follower of this leader.
func New(leader, follower rule.Player, settings Settings) *Follower {
	s := &Follower{Settings: settings, leader: leader, follower: follower, Pool: newPool(leader, follower)}
	for _, sites := range settings.Replies {
		s.Pool.add(s.Pool.plain(sites), bnc.FromPool)
	}
	return s
}

// Problem is the leader's search, on the LP solver that newRelaxation starts.
func (s *Follower) Problem(newRelaxation firm.NewRelaxation) bnc.Problem {
	problem := s.leader.Problem(s.Family.Form, newRelaxation)
	problem.Objective = objective{s.leader, s}
	problem.Separator = s
	problem.Heuristic = &heuristic{rule.Rounding{Player: s.leader, Improve: s.improveOrExplore}, s}
	if s.Textbook {
		problem.Heuristic, problem.Branching = nil, nil
	}
	if s.HalfMarket() {
		problem.Ceiling /= 2
	}
	return problem
}

// HalfMarket reports whether the search uses the bound that a follower who can copy any plan allows the leader at most half.
func (s *Follower) HalfMarket() bool {
	return s.Shortcut && s.leader.Rule.Traits().CopyTakesHalf && s.leader.Market.FollowerCanCopy() && s.leader.Budget+s.leader.Pinned <= s.follower.Budget
}

// mirrors reports whether the two firms have the same choices, so that a plan that is its own best reply is optimal.
func (s *Follower) mirrors() bool { return s.HalfMarket() && s.leader.Budget == s.follower.Budget }

// ExactSolves counts the r-median problems solved so far.
func (s *Follower) ExactSolves() int { return int(s.exactSolves.Load()) }

func (s *Follower) guess(ctx context.Context, leader firm.Assignment, start []int) scored {
	return s.Pool.value(leader, s.Pool.add(s.Pool.plain(rmedian.Guess(ctx, s.follower, leader, start)), bnc.FromSwap))
}
