package oracle

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"firstmover/engine/market"
)

// Case is a market with a legal question about it.
type Case struct {
	Market    *market.Market
	P, R      int
	Open, Ban []int
}

// String tells the case apart in a test's failure.
func (c Case) String() string {
	return fmt.Sprintf("%s, %d customers, %d sites, p=%d r=%d open=%v ban=%v",
		c.Market.Name, len(c.Market.Customers), len(c.Market.Sites), c.P, c.R, c.Open, c.Ban)
}

// Optimum is the case's best plan and its worth.
func (c Case) Optimum() ([]int, float64) { return New(c.Market).Optimum(c.P, c.R, c.Open, c.Ban) }

// Random is a case of 1 to 10 sites, with any budgets. It mixes every hard corner
// of the layout, the demand, the decay and the sites' roles.
func Random(seed int) Case {
	g := newGenerator(seed, "Random")
	m := g.market(1+g.IntN(14), max(1+g.IntN(10), 1+g.IntN(10)))
	return g.question(m, g.anyBudget)
}

// Medium is a case of 12 to 18 sites with budgets of up to 4 and 3. The search often branches, and brute force still ends.
func Medium(seed int) Case {
	g := newGenerator(seed, "Medium")
	return g.contest(g.market(15+g.IntN(25), 12+g.IntN(7)), 4, 3)
}

// Large is a case of 30 to 80 sites, too many for brute force.
func Large(seed int) Case {
	g := newGenerator(seed, "Large")
	return g.contest(g.market(30+g.IntN(70), 30+g.IntN(51)), 8, 4)
}

// Crowded is a case of few enough sites for brute force, and so many customers that the LP starts with rough steps.
func Crowded(seed int) Case {
	g := newGenerator(seed, "Crowded")
	return g.contest(g.market(2600+g.IntN(400), 12+g.IntN(3)), 3, 2)
}

// Plain is an everyday market: scattered points, each site open to both firms, and moderate demand and decay.
func Plain(seed, customers, sites int) *market.Market {
	g := newGenerator(seed, "Plain")
	g.begin(customers, sites)
	g.scatter()
	g.evenDemand()
	g.spec.Decay = market.Decay{Law: market.Exponential, Rate: 0.1}
	return Build(g.spec)
}

// Under is the same case under another choice rule.
func (c Case) Under(choice market.Choice) Case {
	spec := c.Market.Spec
	spec.Choice, spec.Name = choice, spec.Name+" "+choice.String()
	c.Market = Build(spec)
	return c
}

// Shuffled is the same case with its customers and sites in another order.
func (c Case) Shuffled(seed int) Case {
	g, spec := newGenerator(seed, ""), c.Market.Spec
	customers, sites := g.Perm(len(spec.Customers)), g.Perm(len(spec.Sites))
	spec.Customers, spec.Sites = pick(spec.Customers, customers), pick(spec.Sites, sites)
	for _, table := range []*[][]float64{&spec.Distances, &spec.Attraction} {
		if *table != nil {
			*table = pick(*table, sites)
		}
		for j, column := range *table {
			(*table)[j] = pick(column, customers)
		}
	}
	moved := func(old []int) (now []int) {
		for _, j := range old {
			now = append(now, slices.Index(sites, j))
		}
		return now
	}
	return Case{Build(spec), c.P, c.R, moved(c.Open), moved(c.Ban)}
}

func pick[T any](items []T, order []int) []T {
	picked := make([]T, len(order))
	for k, from := range order {
		picked[k] = items[from]
	}
	return picked
}

// Build makes the market of a spec that a test knows to be valid.
func Build(spec market.Spec) *market.Market {
	m, err := market.New(context.Background(), spec)
	if err != nil {
		panic(fmt.Sprintf("%s: %v", spec.Name, err))
	}
	return m
}

// FromAttraction is the market in which customer i has demand 1 and finds site j attractive by v[j][i].
func FromAttraction(v [][]float64) *market.Market {
	g := newGenerator(0, "FromAttraction")
	g.begin(len(v[0]), len(v))
	g.spec.Attraction = v
	return Build(g.spec)
}

type generator struct {
	*rand.Rand
	spec market.Spec
}

func newGenerator(seed int, family string) *generator {
	return &generator{rand.New(rand.NewPCG(uint64(seed), uint64(len(family)))), market.Spec{Name: fmt.Sprintf("%s(%d)", family, seed)}}
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// note names a corner that the market has.
func (g *generator) note(corner string) { g.spec.Name += " " + corner }

// anyBudget favours the ends of the range.
func (g *generator) anyBudget(_ market.Firm, candidates int) int {
	switch g.IntN(10) {
	case 0:
		return 1
	case 1:
		return candidates
	}
	return 1 + g.IntN((2*candidates+2)/3)
}

// contest mostly gives the leader more sites than the follower, where no shortcut ends the search.
func (g *generator) contest(m *market.Market, maxP, maxR int) Case {
	return g.question(m, func(firm market.Firm, candidates int) int {
		if firm == market.Leader {
			return min(candidates, 2+g.IntN(maxP-1))
		}
		return min(candidates, 1+g.IntN(maxR))
	})
}

func (g *generator) question(m *market.Market, budget func(market.Firm, int) int) Case {
	sites := m.Candidates(market.Leader)
	c := Case{Market: m, P: budget(market.Leader, len(sites)), R: budget(market.Follower, len(m.Candidates(market.Follower)))}
	sites = pick(sites, g.Perm(len(sites)))
	if g.oneIn(5) {
		c.Open = slices.Clone(sites[:1+g.IntN(c.P)])
	}
	if spare := len(sites) - c.P; spare > 0 && g.oneIn(5) {
		c.Ban = slices.Clone(sites[len(sites)-1-g.IntN(spare):])
	}
	return c
}
