package swap

import (
	"cmp"
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// noise is the part of the demand that float32 cannot tell from no gain.
const noise = 2e-8

// Best finds the swap that leaves most against the worst of several rivals, if
// any leaves more than least. The tables all hold the same plan and list.
func Best(tables []*Table, least float64) (place, site int, found bool) {
	first := tables[0]
	least += noise * first.unit
	for at := range first.Plan {
		extra := first.extra[at*len(first.gain):][:len(first.list.Sites)]
		needed := float32((least - first.value + first.loss[at]) / first.unit)
		for k := vec.NextSumAbove(extra, first.gain, needed, 0); k < len(extra); k = vec.NextSumAbove(extra, first.gain, needed, k+1) {
			if worth := worstAfter(tables, at, k, least); worth > least && first.mayEnter(k) {
				place, site, found, least = at, first.list.Sites[k], true, worth
			}
		}
	}
	return place, site, found
}

func (t *Table) mayEnter(k int) bool {
	return t.firm.MayOpen(t.list.Sites[k]) && !slices.Contains(t.Plan, t.list.Sites[k])
}

// worstAfter stops as soon as it knows that the answer is at most least.
func worstAfter(tables []*Table, place, k int, least float64) float64 {
	worst := tables[0].after(place, k)
	for _, t := range tables[1:] {
		if worst <= least {
			break
		}
		worst = min(worst, t.after(place, k))
	}
	return worst
}

// Neighbours lists the plans that the best swaps lead to, best first.
func (t *Table) Neighbours(count int) (plans [][]int) {
	type move struct{ place, k int }
	var moves []move
	for k := range t.list.Sites {
		if t.mayEnter(k) {
			for place := range t.Plan {
				moves = append(moves, move{place, k})
			}
		}
	}
	slices.SortFunc(moves, func(a, b move) int { return cmp.Compare(t.after(b.place, b.k), t.after(a.place, a.k)) })
	for _, best := range moves[:max(0, min(count, len(moves)))] {
		plan := slices.Clone(t.Plan)
		plan[best.place] = t.list.Sites[best.k]
		slices.Sort(plan)
		plans = append(plans, plan)
	}
	return plans
}

// Climb makes the best swap for a site of the list until none gains, and returns the plan in ascending order.
func Climb(ctx context.Context, f *firm.Firm, list firm.Shortlist, rival firm.Spread, plan []int) []int {
	t := NewTable(ctx, f, list, rival, plan)
	for ctx.Err() == nil {
		place, site, found := Best([]*Table{t}, t.value)
		if !found {
			break
		}
		closed, before := t.Plan[place], t.value
		if t.Apply(ctx, place, site); t.value <= before+noise*t.unit/2 {
			t.Plan[place] = closed // float32 saw a gain that is not there
			break
		}
	}
	slices.Sort(t.Plan)
	return t.Plan
}

// Greedy fills the plan up to the budget, each time with the site of the choice
// that gains most. Gains only fall as the plan grows, so a stale gain is a bound
// and few need a second look.
func Greedy(ctx context.Context, f *firm.Firm, rival []float64, plan, choice []int) []int {
	plan = slices.Clone(plan)
	choice = slices.DeleteFunc(slices.Clone(choice), func(j int) bool { return slices.Contains(plan, j) })
	gains := slices.Repeat([]float64{2 * f.TotalDemand()}, len(choice))
	reach, room := f.Reach(plan), make([]float64, f.Customers())
	for len(plan) < f.Budget && len(choice) > 0 && ctx.Err() == nil {
		have := f.Captured(reach, rival)
		gainOf := func(k int) float64 {
			copy(room, reach)
			vec.Raise(room, f.Levels[choice[k]])
			return f.Captured(room, rival) - have
		}
		best := slices.Index(gains, slices.Max(gains))
		gains[best] = gainOf(best)
		for k := 0; k < len(choice) && ctx.Err() == nil; k++ {
			if gains[k] > gains[best] {
				if gains[k] = gainOf(k); gains[k] > gains[best] {
					best = k
				}
			}
		}
		plan = append(plan, choice[best])
		vec.Raise(reach, f.Levels[choice[best]])
		choice, gains = slices.Delete(choice, best, best+1), slices.Delete(gains, best, best+1)
	}
	return plan
}
