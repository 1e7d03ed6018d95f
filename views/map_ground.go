package views

import (
	"math"
	"slices"

	"github.com/charmbracelet/colorprofile"

	"firstmover/engine/market"
)

// ground is what lies under the marks, cell by cell. It is kept from frame to
// frame, as the view and the facilities change far less often than the marks.
type ground struct {
	view            viewport
	weight          []uint8 // 0 for no customer, and otherwise 1 to 3 by demand
	hasSite         []bool
	sites           []int // those in view
	outlines, roads stencil

	leader, follower []int
	lead             []float64 // the leader's share less the follower's; nil until both firms are there
	borders          stencil   // under the binary rule
}

func (v *Map) updateGround(leader, follower []int) {
	g := &v.ground
	moved := g.weight == nil || g.view != v.view
	if moved {
		g.view, g.weight = v.view, v.weighCells()
		g.sites, g.hasSite = v.sitesInView()
		g.outlines, g.roads = v.trace(v.backdrop.Areas...), v.trace(v.backdrop.Roads)
	}
	if moved || !slices.Equal(leader, g.leader) || !slices.Equal(follower, g.follower) {
		g.leader, g.follower = slices.Clone(leader), slices.Clone(follower)
		g.lead, g.borders = v.leads(leader, follower)
	}
}

func (v *Map) sitesInView() (sites []int, byCell []bool) {
	byCell = make([]bool, v.view.area.W*v.view.area.H)
	for j, p := range v.sites {
		if cell := v.view.indexOf(p); cell >= 0 {
			sites, byCell[cell] = append(sites, j), true
		}
	}
	return sites, byCell
}

// weighCells ranks the cells by demand, so that the heaviest stand out whether there are ten customers or ten thousand.
func (v *Map) weighCells() []uint8 {
	demand := make([]float64, v.view.area.W*v.view.area.H)
	weight := make([]uint8, len(demand))
	for i, p := range v.customers {
		if cell := v.view.indexOf(p); cell >= 0 {
			demand[cell] += v.market.Customers[i].Demand
			weight[cell] = 1
		}
	}
	ranked := slices.DeleteFunc(slices.Clone(demand), func(d float64) bool { return d == 0 })
	slices.Sort(ranked)
	middling, heavy := thresholds(ranked)
	for cell, d := range demand {
		weight[cell] += uint8(oneIf(d > middling) + oneIf(d > heavy))
	}
	return weight
}

// thresholds divides sorted demand into light, middling and heavy. Among a few cells none is light, as each must be seen.
func thresholds(ranked []float64) (middling, heavy float64) {
	quantile := func(part float64) float64 { return ranked[int(part*float64(len(ranked)-1))] }
	switch {
	case len(ranked) == 0:
		return 0, 0
	case len(ranked) <= fewCells:
		return 0, quantile(0.6)
	}
	return quantile(0.55), quantile(0.88)
}

func (v *Map) leads(leader, follower []int) (lead []float64, borders stencil) {
	m := v.market
	ofLeader, ofFollower := append(m.Existing(market.Leader), leader...), append(m.Existing(market.Follower), follower...)
	if len(ofLeader) == 0 || len(ofFollower) == 0 {
		return nil, nil
	}
	area := v.view.area
	lead = make([]float64, area.W*area.H)
	if m.Distances != nil || m.Attraction != nil || m.Geometry == market.Sketch || len(ofLeader)+len(ofFollower) > maxFieldFacilities {
		v.leadCustomers(lead, leader, follower)
		v.spreadLeads(lead)
		return lead, nil
	}
	f := v.newField(ofLeader, ofFollower)
	for cell := range lead {
		lead[cell] = f.lead(v.view.pointAt(cell%area.W, cell/area.W))
	}
	if m.Choice == market.Binary {
		borders = v.traceBorders(f, lead)
	}
	v.leadCustomers(lead, leader, follower)
	return lead, borders
}

// leadCustomers gives each cell that has customers their own split, as its middle may lie across a border from them.
func (v *Map) leadCustomers(lead []float64, leader, follower []int) {
	m := v.market
	a, f := m.Reach(market.Leader, leader), m.Reach(market.Follower, follower)
	ahead, demand := make([]float64, len(lead)), make([]float64, len(lead))
	for i, p := range v.customers {
		if cell := v.view.indexOf(p); cell >= 0 {
			ofLeader, ofFollower := m.Rule().Split(a[i], f[i])
			ahead[cell] += m.Customers[i].Demand * (ofLeader - ofFollower)
			demand[cell] += m.Customers[i].Demand
		}
	}
	for cell := range lead {
		if demand[cell] > 0 {
			lead[cell] = ahead[cell] / demand[cell]
		}
	}
}

// spreadLeads serves where the map's distances are not the market's: each cell takes after the customers nearest to it.
func (v *Map) spreadLeads(lead []float64) {
	known := make([]bool, len(lead))
	var frontier []int
	for cell, weight := range v.ground.weight {
		if weight > 0 {
			frontier, known[cell] = append(frontier, cell), true
		}
	}
	for range spreadRounds {
		frontier = spread(lead, known, frontier, v.view.area)
	}
}

// spread gives the frontier's values to the unknown cells around it, and returns those.
func spread(values []float64, known []bool, frontier []int, area Rect) (next []int) {
	for _, step := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}, {-2, 0}, {2, 0}} {
		for _, cell := range frontier {
			x, y := cell%area.W+step[0], cell/area.W+step[1]
			if to := y*area.W + x; x >= 0 && y >= 0 && x < area.W && y < area.H && !known[to] {
				values[to], known[to] = values[cell], true
				next = append(next, to)
			}
		}
	}
	return next
}

func (v *Map) drawGround(c Canvas, tinted bool) {
	v.drawLines(c, tinted)
	for cell, weight := range v.ground.weight {
		x, y := cell%c.W, cell/c.W
		lead := 0.0
		if v.ground.lead != nil && tinted && v.view.isNearMarket(x, y) {
			lead = v.ground.lead[cell]
			c.shade(x, y, c.Theme.tint(lead))
		}
		if weight > 0 {
			style, glyph := c.Theme.customer(weight, lead)
			c.Set(x, y, style, glyph)
		}
	}
}

func (t *Theme) holder(lead float64) Style {
	switch {
	case lead > evenLead:
		return t.Leader
	case lead < -evenLead:
		return t.Follower
	}
	return t.Dim
}

// tint is the background of a place where the leader is this far ahead.
func (t *Theme) tint(lead float64) Color {
	if !(math.Abs(lead) > evenLead) {
		return t.Wash(t.Dim, strongestTint/tintShades)
	}
	if t.Profile == colorprofile.ANSI256 {
		return t.coarseTint(lead)
	}
	return t.Wash(t.holder(lead), strongestTint*math.Ceil(math.Sqrt(math.Abs(lead))*tintShades-1)/tintShades)
}

// coarseTint has one shade for each firm: of the 256 colours, the one in its hue that is nearest to the background.
func (t *Theme) coarseTint(lead float64) Color {
	const darkBlue, darkRed, darkYellow, paleBlue, paleRed, paleOrange = 0x00005f, 0x5f0000, 0x5f5f00, 0xd7d7ff, 0xffd7d7, 0xffd7af
	shades := [2][3]uint32{{darkBlue, darkRed, darkYellow}, {paleBlue, paleRed, paleOrange}}[oneIf(t.Light)]
	if lead > 0 {
		return RGB(shades[0])
	}
	return RGB(shades[1+oneIf(t.ColourBlind)])
}

// customer is how a cell of customers is drawn. Without colour, the follower's have glyphs of their own.
func (t *Theme) customer(weight uint8, lead float64) (Style, rune) {
	glyphs := [...]rune{'·', '•', '●'}
	switch {
	case t.hasColour() || lead >= -evenLead:
	case t.ASCII:
		glyphs = [...]rune{',', ';', '%'}
	default:
		glyphs = [...]rune{'˙', '∘', '○'}
	}
	style := t.holder(lead)
	if t.Profile >= colorprofile.ANSI256 {
		style.Fg = t.ground.mix(style.Fg, 0.62) // paler than the marks that lie over them
	}
	return style, glyphs[weight-1]
}
