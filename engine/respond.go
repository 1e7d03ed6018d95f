package engine

import (
	"cmp"
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/market"
	"firstmover/engine/rmedian"
	"firstmover/engine/rule"
)

// spareRunnersUp is how many more replies are valued than were asked for, as the swap table ranks them in float32.
const spareRunnersUp = 16

// duel is the follower, facing one plan.
type duel struct {
	follower rule.Player
	leader   rule.Player
	plan     []float64 // the plan's attraction, by customer
}

func newDuel(ctx context.Context, m *market.Market, leader []int, r int) (duel, error) {
	err := cmp.Or(checkSites(m, market.Leader, leader), checkBudget("r", r, len(m.Candidates(market.Follower)), market.Follower))
	if err != nil {
		return duel{}, err
	}
	field := firm.NewField(ctx, m, threadsFor(0))
	own := rule.NewPlayer(field, ruleOf(m), market.Leader, len(leader), nil, nil)
	return duel{rule.NewPlayer(field, ruleOf(m), market.Follower, r, nil, nil), own, own.AttractionOf(leader)}, nil
}

// guess values a reply. Its floor is that of a follower who is everywhere.
func (d duel) guess(sites []int) Reply {
	f := d.follower
	return Reply{Follower: sites, Objective: d.leader.Captured(d.plan, f.AttractionOf(sites)), Floor: d.leader.Captured(d.plan, f.Everywhere())}
}

// Respond finds the reply of r sites that is proven to leave the leader least. That is
// also the follower's own best, unless some customers are out of the leader's reach: see [OwnBestReply].
// If the context ends first, the reply is the best so far, and its status says so.
func Respond(ctx context.Context, m *market.Market, leader []int, r int) (Reply, error) {
	d, err := newDuel(ctx, m, leader, r)
	if err != nil {
		return Reply{}, err
	}
	// One worker breaks ties between replies the same way each time.
	answer := rmedian.Solve(ctx, d.follower, rmedian.Request{Leader: d.plan, Workers: 1})
	reply := d.guess(answer.Sites)
	if answer.Proven {
		reply.Status, reply.Floor = Optimal, reply.Objective
	} else {
		reply.Status, reply.Floor = statusAfter(context.Cause(ctx)), min(answer.Floor, reply.Objective)
	}
	return reply, nil
}

// OwnBestReply finds the reply of r sites that earns the follower most. It is
// Respond's reply wherever that earns as much, as it does when the leader reaches
// every customer. Objective and Floor are the leader's demand, as in Respond.
func OwnBestReply(ctx context.Context, m *market.Market, leader []int, r int) (Reply, error) {
	damaging, err := Respond(ctx, m, leader, r)
	if err != nil || !slices.Contains(m.Reach(market.Leader, leader), 0) {
		return damaging, err
	}
	d, err := newDuel(ctx, m, leader, r)
	if err != nil {
		return Reply{}, err
	}
	answer := rmedian.Solve(ctx, d.follower, rmedian.Request{Leader: d.plan, Start: damaging.Follower, Selfish: true, Workers: 1})
	reply := damaging
	if m.Play(leader, answer.Sites).Follower > m.Play(leader, damaging.Follower).Follower+m.Tolerance() {
		reply.Follower, reply.Objective = answer.Sites, d.guess(answer.Sites).Objective
	}
	if !answer.Proven {
		reply.Status = statusAfter(context.Cause(ctx))
	}
	return reply, nil
}

// Guess finds a good reply quickly, by swap search.
func Guess(ctx context.Context, m *market.Market, leader []int, r int) (Reply, error) {
	d, err := newDuel(ctx, m, leader, r)
	if err != nil {
		return Reply{}, err
	}
	return d.guess(rmedian.Guess(ctx, d.follower, d.follower.AllAt(d.plan), nil)), ctx.Err()
}

// RunnersUp lists the best replies that differ from the given one by one site, best first.
func RunnersUp(ctx context.Context, m *market.Market, leader, follower []int, count int) ([]Reply, error) {
	if err := checkSites(m, market.Follower, follower); err != nil {
		return nil, err
	}
	d, err := newDuel(ctx, m, leader, len(follower))
	if err != nil {
		return nil, err
	}
	var replies []Reply
	for _, sites := range rmedian.Neighbours(ctx, d.follower, d.plan, follower, count+spareRunnersUp) {
		replies = append(replies, d.guess(sites))
	}
	slices.SortStableFunc(replies, func(a, b Reply) int { return cmp.Compare(a.Objective, b.Objective) })
	return replies[:max(0, min(count, len(replies)))], ctx.Err()
}
