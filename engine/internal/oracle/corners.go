package oracle

import (
	"math"
	"strconv"

	"firstmover/engine/market"
)

// side is the width of every layout.
const side = 60

func (g *generator) market(customers, sites int) *market.Market {
	g.begin(customers, sites)
	g.anyOf(g.scatter, g.scatter, g.grid, g.line, g.coincident, g.globe, g.distanceTable, g.attractionTable)
	g.anyOf(g.evenDemand, g.evenDemand, g.unitDemand, g.sparseDemand, g.wideDemand)
	g.decay()
	if g.oneIn(4) {
		g.sizes()
	}
	if g.oneIn(3) {
		g.roles()
	}
	return Build(g.spec)
}

func (g *generator) anyOf(steps ...func()) { steps[g.IntN(len(steps))]() }

func (g *generator) begin(customers, sites int) {
	for i := range customers {
		g.spec.Customers = append(g.spec.Customers, market.Customer{ID: "c" + strconv.Itoa(i), Demand: 1})
	}
	for j := range sites {
		g.spec.Sites = append(g.spec.Sites, market.Site{ID: "s" + strconv.Itoa(j)})
	}
}

// place puts the k-th customer, and then the k-th site, where at says.
func (g *generator) place(layout string, at func(k int) (x, y float64)) {
	g.note(layout)
	for i := range g.spec.Customers {
		g.spec.Customers[i].X, g.spec.Customers[i].Y = at(i)
	}
	for j := range g.spec.Sites {
		g.spec.Sites[j].X, g.spec.Sites[j].Y = at(j)
	}
}

func (g *generator) scatter() {
	g.place("scatter", func(int) (x, y float64) { return side * g.Float64(), side * g.Float64() })
}

func (g *generator) grid() {
	columns := int(math.Ceil(math.Sqrt(float64(len(g.spec.Sites)))))
	step := side / columns
	g.place("grid", func(k int) (x, y float64) { return float64(k % columns * step), float64(k / columns % columns * step) })
}

func (g *generator) line() {
	count := len(g.spec.Sites)
	g.place("line", func(k int) (x, y float64) { return float64(k % count * max(1, side/count)), 0 })
}

func (g *generator) coincident() {
	spots := 1 + g.IntN(len(g.spec.Sites)/2+1)
	g.place("coincident", func(int) (x, y float64) {
		spot := g.IntN(spots)
		return float64(spot * 37 % side), float64(spot * spot * 11 % side)
	})
}

func (g *generator) globe() {
	g.spec.Geometry = market.Globe
	g.place("globe", func(int) (x, y float64) { return 10 + g.Float64()*0.8, 50 + g.Float64()*0.5 })
}

func (g *generator) distanceTable() {
	g.spec.Distances = g.table("distances", math.Inf(1), func() float64 { return float64(g.IntN(side)) })
}

func (g *generator) attractionTable() {
	g.spec.Attraction = g.table("attraction", 0, func() float64 { return float64(1 + g.IntN(4)) })
}

// table leaves none, some or most of its pairs unreachable.
func (g *generator) table(name string, unreachable float64, entry func() float64) [][]float64 {
	g.note(name)
	gaps := []float64{0, 0.3, 0.8}[g.IntN(3)]
	table := make([][]float64, len(g.spec.Sites))
	for j := range table {
		table[j] = make([]float64, len(g.spec.Customers))
		for i := range table[j] {
			if table[j][i] = entry(); g.Float64() < gaps {
				table[j][i] = unreachable
			}
		}
	}
	return table
}

func (g *generator) setDemand(name string, demand func() float64) {
	g.note(name)
	for i := range g.spec.Customers {
		g.spec.Customers[i].Demand = demand()
	}
}

func (g *generator) unitDemand() { g.setDemand("unit-demand", func() float64 { return 1 }) }

func (g *generator) evenDemand() {
	g.setDemand("even-demand", func() float64 { return float64(1 + g.IntN(10)) })
}

func (g *generator) sparseDemand() {
	g.setDemand("sparse-demand", func() float64 { return float64(g.IntN(2) * g.IntN(5)) })
}

func (g *generator) wideDemand() {
	g.setDemand("wide-demand", func() float64 { return math.Pow(10, 12*g.Float64()-6) })
}

// decay runs from nearly flat to so steep that v underflows at a thousandth of the layout's width.
func (g *generator) decay() {
	laws := []string{
		"exp:1e-9", "exp:0.001", "exp:0.05", "exp:0.1", "exp:0.1", "exp:0.3", "exp:1", "exp:30", "exp:20000",
		"inverse", "inverse", "power:2", "power:400",
	}
	law := laws[g.IntN(len(laws))]
	g.note(law)
	g.spec.Decay, _ = market.ParseDecay(law) // a law misspelt above fails in Build
}

func (g *generator) sizes() {
	g.note("sizes")
	for j := range g.spec.Sites {
		g.spec.Sites[j].Size = []float64{0.5, 1, 1, 2, 10}[g.IntN(5)]
	}
}

// roles leaves each firm at least one candidate.
func (g *generator) roles() {
	g.note("roles")
	all := []market.Role{market.LeaderOnly, market.FollowerOnly, market.LeaderOwned, market.FollowerOwned, market.Closed}
	used := pick(all, g.Perm(len(all)))[:1+g.IntN(len(all))]
	sites := g.spec.Sites
	order := g.Perm(len(sites))
	if len(sites) > 1 && g.oneIn(4) {
		for k, j := range order {
			sites[j].Role = all[k%2]
		}
	}
	for _, j := range order[min(2, len(order)):] {
		if g.oneIn(3) {
			sites[j].Role = used[g.IntN(len(used))]
		}
	}
}
