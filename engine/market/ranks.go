package market

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Under the binary rule only a customer's order of the sites matters, so a level is a rank: 1 for the
// least attractive site in reach, and one more for each step up. Sites that tie have the same rank.
//
// Ties are those of the input's own numbers. Sites at 0.1 and 0.3 are equally far from 0.2, though
// their distances differ in floating point; so two values tie if rounding alone can explain the difference.
const (
	// roundingSteps is the units in the last place that reading and computing a value may cost.
	roundingSteps = 8 * 0x1p-53
	// rankBand is the number of customers ranked together, so that they share cache lines.
	rankBand = 16
)

// preference says how much a customer likes a site, by a value that rises with v, and bounds its rounding error.
type preference struct{ value, err float64 }

func (m *Market) computeRanks(ctx context.Context) {
	sized := slices.ContainsFunc(m.Sites, func(s Site) bool { return m.weight(s) != m.weight(m.Sites[0]) })
	m.each(ctx, (len(m.Customers)+rankBand-1)/rankBand, func(band int) {
		preferences, order := make([]preference, len(m.Sites)), make([]uint64, len(m.Sites))
		for i := band * rankBand; i < min((band+1)*rankBand, len(m.Customers)); i++ {
			for j := range preferences {
				preferences[j] = m.preference(i, j, sized)
			}
			m.rank(i, preferences, order)
		}
	})
}

// preference leaves the decay out where all sites have one size, as it then plays no part.
func (m *Market) preference(i, j int, sized bool) preference {
	var p preference
	if m.Attraction != nil {
		v := m.Attraction[j][i]
		if v > 0 && !sized {
			return preference{value: v}
		}
		p.value = math.Log(v)
	} else {
		distance, err := m.Distance(i, j), m.distanceError(i, j)
		if !sized {
			return preference{-distance, err}
		}
		p.value = m.Decay.logAt(distance)
		p.err = p.value - m.Decay.logAt(distance+err)
	}
	logSize := math.Log(m.weight(m.Sites[j]))
	return preference{p.value + logSize, p.err + roundingSteps*(math.Abs(p.value)+math.Abs(logSize)+1)}
}

// distanceError bounds what the rounding of the coordinates does to a distance. A table's entries are taken as they are.
func (s *Spec) distanceError(customer, site int) float64 {
	if s.Distances != nil {
		return 0
	}
	from, to := &s.Customers[customer], &s.Sites[site]
	size := max(math.Abs(from.X), math.Abs(from.Y), math.Abs(to.X), math.Abs(to.Y))
	if s.Geometry == Globe {
		size *= earthRadiusKM * math.Pi / 180
	}
	return roundingSteps * size
}

func (m *Market) rank(i int, preferences []preference, order []uint64) {
	rank, below := 0.0, preference{value: math.Inf(-1)}
	for _, j := range sortSites(preferences, order) {
		p := preferences[j]
		if math.IsInf(p.value, -1) {
			continue
		}
		if p.value-below.value > p.err+below.err {
			rank++
			below = p
		}
		m.levels[j][i] = rank
	}
}

// sortSites lists the sites by rising preference. Integers sort several times faster
// than records, so it sorts each value's leading bits with the site in the rest, and then mends the order.
func sortSites(preferences []preference, order []uint64) []uint64 {
	const siteMask = 1<<28 - 1 // holds MaxPairs
	for j, p := range preferences {
		bits := math.Float64bits(p.value)
		order[j] = (bits^(uint64(int64(bits)>>63)|1<<63))&^siteMask | uint64(j)
	}
	slices.Sort(order)
	for from, to := 0, 0; from < len(order); from = to {
		for leading := order[from] &^ siteMask; to < len(order) && order[to]&^siteMask == leading; to++ {
			order[to] &= siteMask
		}
		if to-from > 1 {
			slices.SortFunc(order[from:to], func(a, b uint64) int { return cmp.Compare(preferences[a].value, preferences[b].value) })
		}
	}
	return order
}
