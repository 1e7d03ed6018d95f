package engine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/market"
	"firstmover/engine/rmedian"
	"firstmover/engine/rule/partial"
)

// Gains is, by site, the demand that the firm would win by opening it too while
// the other firm stands still. It is 0 for a site that the firm has opened, or may not open.
func Gains(ctx context.Context, m *market.Market, who market.Firm, leader, follower []int) ([]float64, error) {
	if err := cmp.Or(checkSites(m, market.Leader, leader), checkSites(m, market.Follower, follower)); err != nil {
		return nil, err
	}
	shares := ruleOf(m).Shares(who)
	own, rival := m.Reach(market.Leader, leader), m.Reach(market.Follower, follower)
	opened := leader
	if who == market.Follower {
		own, rival = rival, own
		opened = follower
	}
	now := shares.SumShares(m.Demand(), own, rival)
	gains, then := make([]float64, len(m.Sites)), make([]float64, len(own))
	for _, j := range m.Candidates(who) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if slices.Contains(opened, j) {
			continue
		}
		copy(then, own)
		shares.Combine(then, m.Levels(j))
		gains[j] = max(0, shares.SumShares(m.Demand(), then, rival)-now)
	}
	return gains, nil
}

// PMedian is the plan that ignores the follower: the options.P sites nearest
// to the demand, in total. It honours Open and Ban, and counts the leader's
// existing facilities. A customer out of reach counts as twice as far as any in reach.
func PMedian(ctx context.Context, m *market.Market, options Options) ([]int, error) {
	if err := options.checkLeader(m); err != nil {
		return nil, err
	}
	leader := firm.NewField(ctx, m, threadsFor(options.Threads)).Firm(market.Leader, ruleOf(m).Shares(market.Leader), options.P, options.Open, options.Ban)
	plan := slices.Clone(options.Open)
	if leader.Budget > 0 {
		nearness, floor := nearnessIn(ctx, m), make([]float64, len(m.Customers))
		for _, j := range slices.Concat(m.Existing(market.Leader), options.Open) {
			vec.Raise(floor, nearness(j))
		}
		median, rival := partial.Median(ctx, leader, nearness, floor)
		plan = append(plan, rmedian.Solve(ctx, median, rmedian.Request{Leader: rival, Workers: 1}).Sites...)
	}
	slices.Sort(plan)
	return plan, ctx.Err()
}

// nearnessIn returns a function that scores a site for each customer, falling in a line from 1 as distance grows.
func nearnessIn(ctx context.Context, m *market.Market) func(site int) []float64 {
	nearest, farthest := 0.0, 0.0
	for j := 0; j < len(m.Sites) && ctx.Err() == nil; j++ {
		for i := range m.Customers {
			if d := m.Distance(i, j); !math.IsInf(d, 1) {
				nearest, farthest = min(nearest, d), max(farthest, d)
			}
		}
	}
	span := max(2*(farthest-nearest), math.SmallestNonzeroFloat64)
	return func(site int) []float64 {
		scores := make([]float64, len(m.Customers))
		for i := range scores {
			scores[i] = max(0, 1-(m.Distance(i, site)-nearest)/span)
		}
		return scores
	}
}
