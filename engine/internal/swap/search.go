package swap

import (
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
	width := len(t.list.Sites)
	top := firm.NewLeaders(max(1, min(count, width*len(t.Plan))))
	for place := range t.Plan {
		for k := range width {
			if worth := t.after(place, k); top.Admits(worth) && t.mayEnter(k) {
				top.Offer(place*width+k, worth)
			}
		}
	}
	for _, move := range top.Items {
		plan := slices.Clone(t.Plan)
		plan[move/width] = t.list.Sites[move%width]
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

// Scout is a quicker Climb over all sites, which may stop short of a local optimum.
// With a small plan, every swap touches most customers; so it looks at all sites
// only now and then, to choose the few that it climbs on.
func Scout(ctx context.Context, f *firm.Firm, rival firm.Spread, plan []int) []int {
	const smallPlan, shortlisted, looks = 10, 120, 2
	if len(plan) > smallPlan || len(f.Candidates) < 3*shortlisted {
		return Climb(ctx, f, f.EverySite(), rival, plan)
	}
	for range looks {
		t := NewTable(ctx, f, f.EverySite(), rival, plan)
		if _, _, found := Best([]*Table{t}, t.value); !found {
			break
		}
		plan = Climb(ctx, f, f.Shortlist(ctx, t.standIns(shortlisted/len(plan))), rival, plan)
	}
	return slices.Sorted(slices.Values(plan))
}

// standIns lists, for each place of the plan, the sites that would fill it best.
func (t *Table) standIns(count int) []int {
	sites, top := slices.Clone(t.Plan), firm.NewLeaders(count)
	for place := range t.Plan {
		top.Reset()
		for k, j := range t.list.Sites {
			if worth := t.after(place, k); top.Admits(worth) && t.mayEnter(k) {
				top.Offer(j, worth)
			}
		}
		sites = append(sites, top.Items...)
	}
	slices.Sort(sites)
	return slices.Compact(sites)
}

// Sample is an even choice of the candidates, large enough for Greedy to make a start that swaps can finish.
func Sample(f *firm.Firm) []int {
	stride := max(1, len(f.Candidates)/(100+3*f.Budget))
	var sites []int
	for k := 0; k < len(f.Candidates); k += stride {
		sites = append(sites, f.Candidates[k])
	}
	return sites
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
