// Package brute draws small markets and answers questions about them by
// enumeration, from the rules' formulas alone. It is for tests, and is not public.
package brute

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
)

// Market lies on a small grid, so it is full of ties. The seeds take the choice rules in turn,
// and mix in roles, sizes, and customers out of reach. Its first three sites are open to both firms.
func Market(t testing.TB, seed int) *market.Market {
	t.Helper()
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	choices := market.Choices()
	spec := market.Spec{Choice: choices[seed%len(choices)], Decay: market.Decay{Law: market.Law(random.IntN(2)), Rate: 0.3 + 2*random.Float64()}}
	for i := range 3 + random.IntN(8) {
		spec.Customers = append(spec.Customers, market.Customer{ID: strconv.Itoa(i), Demand: float64(1 + random.IntN(9))})
	}
	hasSizes, hasCutOff := random.IntN(2) == 0, random.IntN(3) == 0
	for j := range 5 + random.IntN(4) {
		site := market.Site{ID: strconv.Itoa(j)}
		if j >= 3 {
			site.Role = market.Role(random.IntN(int(market.Closed) + 1))
		}
		if hasSizes {
			site.Size = 0.5 + random.Float64()
		}
		distances := make([]float64, len(spec.Customers))
		for i := range distances {
			distances[i] = float64(random.IntN(6))
			if hasCutOff && distances[i] > 2 {
				distances[i] = math.Inf(1)
			}
		}
		spec.Sites, spec.Distances = append(spec.Sites, site), append(spec.Distances, distances)
	}
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Kept is the leader's demand once both firms have opened these sites.
func Kept(m *market.Market, leader, follower []int) (kept float64) {
	for i, customer := range m.Customers {
		own, rival := pull(m, i, market.Leader, leader), pull(m, i, market.Follower, follower)
		switch {
		case own == 0:
		case m.Choice != market.Binary:
			kept += customer.Demand * own / (own + rival)
		case own >= rival:
			kept += customer.Demand
		}
	}
	return kept
}

func pull(m *market.Market, customer int, firm market.Firm, opened []int) (pull float64) {
	for _, j := range append(m.Existing(firm), opened...) {
		distance := m.Distance(customer, j)
		attraction := cmp.Or(m.Sites[j].Size, 1) * math.Exp(-m.Decay.Rate*distance)
		if m.Decay.Law == market.Power {
			attraction = cmp.Or(m.Sites[j].Size, 1) * math.Pow(1+distance, -m.Decay.Rate)
		}
		if m.Choice == market.Huff {
			pull += attraction
		} else {
			pull = max(pull, attraction)
		}
	}
	return pull
}

// Worth is what the plan keeps against its most damaging reply of r sites.
func Worth(m *market.Market, leader []int, r int) float64 {
	least := math.Inf(1)
	for _, reply := range subsets(m.Candidates(market.Follower), r) {
		least = min(least, Kept(m, leader, reply))
	}
	return least
}

// Optimum honours P, R, Open and Ban. It is −Inf where they allow no plan.
func Optimum(m *market.Market, options engine.Options) float64 {
	free := slices.DeleteFunc(m.Candidates(market.Leader), func(j int) bool {
		return slices.Contains(options.Open, j) || slices.Contains(options.Ban, j)
	})
	best := math.Inf(-1)
	for _, sites := range subsets(free, options.P-len(options.Open)) {
		best = max(best, Worth(m, slices.Concat(options.Open, sites), options.R))
	}
	return best
}

func subsets(of []int, size int) (all [][]int) {
	if size == 0 {
		return [][]int{nil}
	}
	for k, first := range of {
		for _, rest := range subsets(of[k+1:], size-1) {
			all = append(all, append([]int{first}, rest...))
		}
	}
	return all
}
