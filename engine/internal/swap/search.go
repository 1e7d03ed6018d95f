package swap

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"firstmover/engine/internal/firm"
)

const (
	// noise is the part of the demand that float32 cannot tell from no gain.
	noise = 2e-8
	// With at most scoutPlan sites, every swap touches most customers. Scout then looks
	// at all sites only scoutLooks times, to choose the scoutSites that it climbs on.
	scoutPlan, scoutLooks, scoutSites = 10, 2, 120
	// Each layer of a fractional rival costs a pass over all pairs of customer and site. Scout looks with as many as
	// fit in layerPairs, and at least minLayers. It climbs with at least climbLayers, as a better reply makes the tree smaller.
	layerPairs, minLayers, climbLayers = 1_000_000, 2, 10
	// Greedy from a sample of so many sites, and so many more for each of the budget, makes a start that swaps can finish.
	sampleSites, sampleSitesPerPlace = 100, 3
	// maxVisited bounds the memory of a long search.
	maxVisited = 1 << 14
)

// Search is one firm's local search under a choice rule.
type Search struct {
	Firm     *firm.Firm
	NewTally func(*Table) Tally
}

// Climb makes the best swap for a site of the list until none gains, and returns the plan in ascending order.
func (s Search) Climb(ctx context.Context, list firm.Shortlist, rival firm.Assignment, plan []int) []int {
	t := s.NewTable(ctx, list, rival, plan)
	for ctx.Err() == nil {
		move, found := Best([]*Table{t}, t.Value)
		if !found {
			break
		}
		closed, before := t.Plan[move.Place], t.Value
		t.Apply(ctx, move.Place, move.Site)
		if t.Value <= before+noise*t.Unit/2 {
			t.Plan[move.Place] = closed // float32 saw a gain that is not there
			break
		}
	}
	slices.Sort(t.Plan)
	return t.Plan
}

// Scout is a quicker Climb over all sites, which may stop short of a local optimum.
// It merges the layers of a fractional rival, the more so the more sites it looks at.
func (s Search) Scout(ctx context.Context, rival firm.Assignment, plan []int) []int {
	f := s.Firm
	rough := rival.Coarse(max(minLayers, layerPairs/(f.Customers()*f.Sites())))
	if len(plan) > scoutPlan || len(f.Candidates) < 3*scoutSites {
		return s.Climb(ctx, f.EverySite(), rough, plan)
	}
	if len(rough) < min(len(rival), climbLayers) { // a second look through merged layers would add little
		standIns := s.NewTable(ctx, f.EverySite(), rough, plan).standIns(scoutSites / len(plan))
		return s.Climb(ctx, f.Shortlist(ctx, standIns), rival.Coarse(climbLayers), plan)
	}
	for range scoutLooks {
		t := s.NewTable(ctx, f.EverySite(), rough, plan)
		if _, found := Best([]*Table{t}, t.Value); !found {
			break
		}
		plan = s.Climb(ctx, f.Shortlist(ctx, t.standIns(scoutSites/len(plan))), rough, plan)
	}
	return slices.Sorted(slices.Values(plan))
}

// Sample is an even choice of the candidates, for Greedy.
func (s Search) Sample() (sites []int) {
	f := s.Firm
	stride := max(1, len(f.Candidates)/(sampleSites+sampleSitesPerPlace*f.Budget))
	for k := 0; k < len(f.Candidates); k += stride {
		sites = append(sites, f.Candidates[k])
	}
	return sites
}

// Greedy fills the legal part of a plan up to the budget, each time with the site of the choice that
// gains most. It is lazy: gains only fall as the plan grows, so a stale gain is a bound and few need a second look.
func (s Search) Greedy(ctx context.Context, rival []float64, start, choice []int) []int {
	f := s.Firm
	plan := f.Legal(start)
	choice = slices.DeleteFunc(slices.Clone(choice), func(j int) bool { return slices.Contains(plan, j) })
	gains := slices.Repeat([]float64{2 * f.TotalDemand()}, len(choice))
	attraction, room := f.AttractionOf(plan), make([]float64, f.Customers())
	for len(plan) < f.Budget && len(choice) > 0 && ctx.Err() == nil {
		have := f.Captured(attraction, rival)
		refresh := func(k int) {
			copy(room, attraction)
			f.Combine(room, f.Attraction[choice[k]])
			gains[k] = f.Captured(room, rival) - have
		}
		best := slices.Index(gains, slices.Max(gains))
		refresh(best)
		for k := 0; k < len(choice) && ctx.Err() == nil; k++ {
			if gains[k] > gains[best] {
				refresh(k)
			}
			if gains[k] > gains[best] {
				best = k
			}
		}
		plan = append(plan, choice[best])
		f.Combine(attraction, f.Attraction[choice[best]])
		choice, gains = slices.Delete(choice, best, best+1), slices.Delete(gains, best, best+1)
	}
	return f.Complete(plan)
}

// Visited remembers the plans that a search has lately started from. Threads may share it.
type Visited struct {
	mu    sync.Mutex
	plans map[string]bool
}

// Visit records the plan, and reports whether it is new.
func (v *Visited) Visit(plan []int) (isNew bool) {
	key := fmt.Sprint(plan)
	v.mu.Lock()
	defer v.mu.Unlock()
	isNew = !v.plans[key]
	if v.plans == nil || len(v.plans) == maxVisited {
		v.plans = map[string]bool{}
	}
	v.plans[key] = true
	return isNew
}
