package rule

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/lp"
)

// spareSites is the number of sites, beyond the point's own and twice the budget, that local search may use.
const spareSites = 40

// Rounding is the half of bnc.Heuristic that both firms share.
type Rounding struct {
	Player Player
	// Improve looks near a plan, among the list's sites, for one that may beat the cutoff. What it finds is worth at most estimate.
	// iterations are those of bnc.Effort.
	Improve func(ctx context.Context, list firm.Shortlist, plan []int, cutoff float64, iterations int) (better []int, estimate float64)

	visited swap.Visited
}

// Round fills up each rounding of the point against the rival that weighs most, and improves it by local search.
func (r *Rounding) Round(ctx context.Context, solution bnc.Solution, effort bnc.Effort, cutoff float64) (best []int) {
	mixture := solution.Bound.Multipliers.Mixture()
	if len(mixture.Rivals) == 0 {
		return nil
	}
	list, rival := r.Player.Shortlist(ctx, r.promisingSites(solution)), mixture.Heaviest()
	for try := range effort.Tries {
		plan := r.Player.Swaps().Greedy(ctx, rival.Attraction, round(solution.Point, try), list.Sites)
		isNew := r.visited.Visit(plan)
		if ctx.Err() != nil || !isNew && effort.Iterations == 0 {
			continue
		}
		better, estimate := r.Improve(ctx, list, plan, cutoff, effort.Iterations)
		if estimate > cutoff {
			best, cutoff = better, estimate
		}
	}
	return best
}

// promisingSites are the point's own, and the others of the lowest reduced cost.
func (r *Rounding) promisingSites(solution bnc.Solution) []int {
	bound, own := solution.Bound, solution.Point.Sites
	sites := slices.SortedStableFunc(slices.Values(solution.Domain.Sites), func(a, b int) int { return cmp.Compare(bound.WithSite(b), bound.WithSite(a)) })
	sites = sites[:min(len(sites), len(own)+2*r.Player.Budget+spareSites)]
	return slices.Compact(slices.Sorted(slices.Values(append(sites, own...))))
}

// round first takes the sites that are more than half open. Later tries take each with its x as the chance, by dice that the point seeds.
func round(x lp.Point, try int) (sites []int) {
	if try == 0 {
		return x.Rounded()
	}
	dice := rand.New(rand.NewPCG(math.Float64bits(x.Mass[0]), uint64(try)))
	for k, j := range x.Sites {
		if dice.Float64() < x.Mass[k] {
			sites = append(sites, j)
		}
	}
	return sites
}
