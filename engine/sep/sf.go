package sep

import (
	"cmp"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// submodular is the paper's SF. For a reply y and any set S of sites,
//
//	η ≤ g(S, y) + Σ_{j∉S} (g(S+j, y) − g(S, y))·x_j,
//
// which is the explicit cut whose thresholds are the levels of S. The best S is
// hard to find at a fractional x, so S is x rounded, and only the pool is tried.
var submodular = Family{
	Name:     "sf",
	Form:     lp.Explicit,
	Aim:      func(f *firm.Firm, x firm.Point) Aim { return aimAtSet(f, x, x.Rounded()) },
	MoreAims: aimAtLevelSets,
}

// aimAtLevelSets tries as S the k sites of most mass, for every k.
func aimAtLevelSets(f *firm.Firm, x firm.Point) (aims []Aim) {
	massOf := func(j int) float64 { return x.Mass[slices.Index(x.Sites, j)] }
	sites := slices.SortedStableFunc(slices.Values(x.Sites), func(a, b int) int { return cmp.Compare(massOf(b), massOf(a)) })
	for k := range len(sites) + 1 {
		aims = append(aims, aimAtSet(f, x, sites[:k]))
	}
	return aims
}

// aimAtSet values the cut of this set: a site outside it moves its mass of each
// customer that prefers it up from the set's level. A customer may be moved more
// than once over, which is why SF is weak.
func aimAtSet(f *firm.Firm, x firm.Point, set []int) Aim {
	base := firm.Layer{Level: f.Reach(set), Demand: slices.Clone(f.Demand)}
	spread := firm.Spread{base}
	for k, j := range x.Sites {
		if slices.Contains(set, j) {
			continue
		}
		moved := make([]float64, f.Customers())
		for i, level := range f.Levels[j] {
			if level > base.Level[i] {
				moved[i] = x.Mass[k] * f.Demand[i]
				base.Demand[i] -= moved[i]
			}
		}
		spread = append(spread, firm.Layer{Level: f.Levels[j], Demand: moved})
	}
	return Aim{spread, base.Level}
}
