package views

import (
	"math"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
)

// Map draws one market. It keeps the user's zoom and pan.
type Map struct {
	Cursor     int // the site under the cursor, or -1
	HideLabels bool

	market           *market.Market
	backdrop         backdrop.Backdrop
	flat             func(point) point // from the market's coordinates
	customers, sites []point
	names            []string // by site, where every site is to be named; else nil
	ruled            bool     // ids below the sites take the place of all labels
	view             viewport
	ground           ground
	marks            []mark // from the topmost down
	frame            Rect   // with the key and the legend
	keyRows          int
	unnamed          int // the facilities that not even the key has room for
	labels           []label
	heat             []float64
}

// NewMap is a map of the whole market, with no cursor.
func NewMap(m *market.Market) *Map {
	v := &Map{Cursor: -1, market: m}
	v.customers, v.sites = placesOf(m)
	v.flat = projectionFor(m.Geometry, slices.Concat(v.customers, v.sites))
	for _, places := range [][]point{v.customers, v.sites} {
		for k, p := range places {
			places[k] = v.flat(p)
		}
	}
	v.view.middle, v.view.size = extent(v.customers, v.sites)
	v.Fit()
	return v
}

// Fit shows the whole market.
func (v *Map) Fit() {
	v.view.centre, v.view.zoom = v.view.middle, 1
	v.view.fit(v.view.area)
}

// Zoom magnifies the map by a factor, about the cursor if that is in view.
func (v *Map) Zoom(factor float64) {
	anchor := v.view.centre
	if v.Cursor >= 0 && v.view.indexOf(v.sites[v.Cursor]) >= 0 {
		anchor = v.sites[v.Cursor]
	}
	v.view.zoomAbout(anchor, factor)
}

// ZoomAt magnifies the map about a cell of the window.
func (v *Map) ZoomAt(x, y int, factor float64) { v.view.zoomAbout(v.pointUnder(x, y), factor) }

// Pan moves the view by cells, to the right and down.
func (v *Map) Pan(dx, dy int) {
	view := &v.view
	view.moveTo(point{view.centre.x + float64(dx)*view.unit, view.centre.y - float64(dy)*view.unit*cellAspect})
}

// Area is the part of the window that the map was arranged for, with its key and its legend.
func (v *Map) Area() Rect { return v.frame }

// WidthFor is the width of the panel of this height that the whole market just fills.
func (v *Map) WidthFor(height int) int {
	const frameRows, frameColumns, widest = 5, 7, 1000 // with the legend and the margins
	if v.view.size.y == 0 {
		return widest
	}
	return frameColumns + int(min(widest, float64(height-frameRows)*cellAspect*v.view.size.x/v.view.size.y))
}

// PointTo puts the cursor on a site, and brings it into view.
func (v *Map) PointTo(site int) {
	v.Cursor = site
	v.reveal(v.sites[site])
}

// RevealCustomer brings a customer into view.
func (v *Map) RevealCustomer(customer int) { v.reveal(v.customers[customer]) }

func (v *Map) reveal(p point) {
	if v.view.area.W > 0 && v.view.indexOf(p) < 0 {
		v.view.moveTo(p)
	}
}

// MoveCursor goes to the nearest site to the right (dx 1), the left (dx -1), below (dy 1) or
// above (dy -1). With no cursor yet, it goes to the site in the middle of the view.
func (v *Map) MoveCursor(dx, dy int) {
	if v.Cursor < 0 {
		v.Cursor, _ = nearest(v.sites, v.view.centre)
		return
	}
	from := v.sites[v.Cursor]
	best, bestCost := v.Cursor, math.Inf(1)
	for j, p := range v.sites {
		right, down := p.x-from.x, from.y-p.y
		ahead, aside := right*float64(dx)+down*float64(dy), math.Abs(right*float64(dy)-down*float64(dx))
		if cost := ahead + sidewaysCost*aside; ahead > 0 && cost < bestCost {
			best, bestCost = j, cost
		}
	}
	v.PointTo(best)
}

// SiteAt is the site whose label lies at a cell of the window, or else the site at or close to it.
// Of the sites in that very cell, a marked one comes first, and then one that is named.
func (v *Map) SiteAt(x, y int) (site int, found bool) {
	if l, isLabel := v.labelAt(x, y); isLabel {
		return l.site, l.site >= 0
	}
	area := v.view.area
	if !area.Contains(x, y) {
		return 0, false
	}
	cell := (y-area.Y)*area.W + x - area.X
	for _, mark := range v.marks {
		for _, j := range slices.Backward(mark.sites) {
			if v.view.indexOf(v.sites[j]) == cell {
				return j, true
			}
		}
	}
	if j, isHot := v.hottestByCell()[cell]; isHot {
		return j, true
	}
	for _, l := range v.labels {
		if l.site >= 0 && v.view.indexOf(v.sites[l.site]) == cell {
			return l.site, true
		}
	}
	return v.closeTo(v.sites, x, y)
}

// PlaceAt is the site or the customer that is closest to a cell of the window. The other is -1, and both are where nothing is close.
func (v *Map) PlaceAt(x, y int) (site, customer int) {
	if l, isLabel := v.labelAt(x, y); isLabel {
		return l.site, l.customer
	}
	site, isSite := v.SiteAt(x, y)
	customer, isCustomer := v.closeTo(v.customers, x, y)
	under := v.pointUnder(x, y)
	switch {
	case isSite && (!isCustomer || v.view.indexOf(v.sites[site]) == v.view.indexOf(under) ||
		v.sites[site].distance(under) <= v.customers[customer].distance(under)):
		return site, -1
	case isCustomer:
		return -1, customer
	}
	return -1, -1
}

// CustomerAtSite is the customer in the very place of a site, if there is one.
func (v *Map) CustomerAtSite(site int) (customer int, found bool) {
	customer, distance := nearest(v.customers, v.sites[site])
	return customer, distance == 0
}

func (v *Map) closeTo(points []point, x, y int) (index int, found bool) {
	index, distance := nearest(points, v.pointUnder(x, y))
	return index, v.view.area.Contains(x, y) && distance <= clickReach*v.view.unit
}

func (v *Map) pointUnder(x, y int) point { return v.view.pointAt(x-v.view.area.X, y-v.view.area.Y) }

func nearest(points []point, to point) (index int, distance float64) {
	distance = math.Inf(1)
	for k, p := range points {
		if d := p.distance(to); d < distance {
			index, distance = k, d
		}
	}
	return index, distance
}
