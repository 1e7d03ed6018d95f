package sep

import (
	"cmp"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/rule"
)

// submodular is the paper's SF. For a reply y and any set S of sites,
//
//	η ≤ g(S, y) + Σ_{j∉S} (g(S+j, y) − g(S, y))·x_j,
//
// which is the explicit cut whose thresholds are the attraction of S. The best S is
// hard to find at a fractional x, so S is x rounded, and only the pool is tried.
var submodular = Family{
	Name:         "sf",
	Form:         lp.Explicit,
	Prepare:      func(leader rule.Player, x lp.Point) SeparationPoint { return atSet(leader, x, x.Rounded()) },
	Alternatives: atLevelSets,
}

// atLevelSets tries as S the k sites of most x, for every k.
func atLevelSets(leader rule.Player, x lp.Point) (points []SeparationPoint) {
	sites := slices.SortedStableFunc(slices.Values(x.Sites), func(a, b int) int { return cmp.Compare(x.MassOf(b), x.MassOf(a)) })
	for k := range len(sites) + 1 {
		points = append(points, atSet(leader, x, sites[:k]))
	}
	return points
}

// atSet values the cut of this set: a site outside it moves its x of each
// customer that prefers it up from the set's attraction. A customer may be moved more
// than once over, which is why SF is weak.
func atSet(f rule.Player, x lp.Point, set []int) SeparationPoint {
	base := firm.Layer{Attraction: f.AttractionOf(set), Demand: slices.Clone(f.Demand)}
	z := firm.Assignment{base}
	for k, j := range x.Sites {
		if slices.Contains(set, j) {
			continue
		}
		moved := make([]float64, f.Customers())
		for i, attraction := range f.Attraction[j] {
			if attraction > base.Attraction[i] {
				moved[i] = x.Mass[k] * f.Demand[i]
				base.Demand[i] -= moved[i]
			}
		}
		z = append(z, firm.Layer{Attraction: f.Attraction[j], Demand: moved})
	}
	return SeparationPoint{Assignment: z, Thresholds: base.Attraction}
}
