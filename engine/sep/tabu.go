package sep

import (
	"context"
	"math/rand/v2"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// tabuSearch looks for a plan that no reply holds to the cutoff. It treats each reply of the working pool
// as a constraint, and swaps sites to lower the total violation. Where none is left, the follower's swap search
// adds a constraint, or else the plan is a candidate. Unlike climb, it goes on through worse plans.
type tabuSearch struct {
	*Follower
	list   firm.Shortlist
	plan   []int
	target float64     // what the plan must keep against each reply
	freeAt map[int]int // by site: the step from which it may be opened or closed again
	dice   *rand.Rand
}

// searchFrom takes so many steps from a plan, and returns the best candidate with its estimate, or nil.
func (s *Follower) searchFrom(ctx context.Context, list firm.Shortlist, plan []int, cutoff float64, steps int) (best []int, estimate float64) {
	t := tabuSearch{Follower: s, list: list, plan: slices.Clone(plan), freeAt: map[int]int{}, dice: rand.New(rand.NewPCG(uint64(s.Pool.Size()), 0))}
	// The margin keeps float32's error from hiding a violation, or inventing one.
	margin, unit := roughMargin*s.leader.TotalDemand(), s.leader.Rule.Traits().Granularity
	t.target = cutoff + margin - min(unit/2, 2*margin)
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		moved := t.step(ctx, step)
		if moved {
			continue
		}
		sorted := s.leader.Complete(t.plan)
		value := t.refute(ctx, sorted)
		if value > t.target {
			best, estimate = sorted, value
			t.target = value + max(margin, unit-margin)
		}
	}
	return best, estimate
}

// refute is the plan's value against swap search from several starts, which stops at a reply that holds it below the target.
func (t *tabuSearch) refute(ctx context.Context, plan []int) float64 {
	leader := t.assignmentOf(plan)
	known := t.Pool.strongest(leader, refuteStarts, false)
	value := known[0].value
	for _, start := range known {
		if value <= t.target {
			break
		}
		value = min(value, t.guess(ctx, leader, start.Sites).value)
	}
	return value
}

// step mends one violated constraint, by the one of its best swaps that does least harm to the others.
// It reports false where none is violated.
func (t *tabuSearch) step(ctx context.Context, step int) bool {
	f, pool := t.leader, t.Pool
	pool.mu.RLock()
	defer pool.mu.RUnlock()
	attraction := f.AttractionOf(t.plan)
	taken, allowed := pool.taken(f.AllAt(attraction)), t.allowed(attraction)
	var violated []int
	for slot := range pool.working {
		if taken[slot] > allowed {
			violated = append(violated, slot)
		}
	}
	if len(violated) == 0 {
		return false
	}
	reply := pool.working[violated[t.dice.IntN(len(violated))]]
	pool.touch(reply)
	table := f.Swaps().NewTable(ctx, t.list, f.AllAt(reply.Attraction), t.plan)
	moves := table.BestMoves(tabuMoves, func(site int) bool { return t.freeAt[site] <= step })
	least, after := vec.NewTopK(1), make([]float32, len(taken))
	for k, move := range moves {
		copy(after, taken)
		changed := f.AttractionOf(move.On(t.plan))
		pool.retake(after, attraction, changed)
		least.Offer(k, -violation(after[:len(pool.working)], t.allowed(changed)))
	}
	for _, k := range least.Items {
		move := moves[k]
		t.freeAt[t.plan[move.Place]] = step + 2 + t.dice.IntN(closedTenure)
		t.freeAt[move.Site] = step + 1 + t.dice.IntN(openTenure)
		t.plan[move.Place] = move.Site
	}
	return true
}

// allowed is the most that a reply may take of the demand in the leader's reach, in the unit of Pool.taken.
func (t *tabuSearch) allowed(attraction []float64) float32 {
	reached := 0.0
	for i, demand := range t.leader.Demand {
		if attraction[i] > 0 {
			reached += demand
		}
	}
	return float32((reached - t.target) * t.Pool.scale)
}

func violation(taken []float32, allowed float32) float64 {
	var sum float32
	for _, value := range taken {
		if value > allowed {
			sum += value - allowed
		}
	}
	return float64(sum)
}
