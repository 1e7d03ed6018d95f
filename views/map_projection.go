package views

import (
	"math"

	"firstmover/engine/market"
)

const kilometresPerDegree = 111.195

// point is a place on the flat map, in the market's unit of distance.
type point struct{ x, y float64 }

func (p point) distance(q point) float64 {
	dx, dy := p.x-q.x, p.y-q.y
	return math.Sqrt(dx*dx + dy*dy)
}

// placesOf gives the customers and the sites in the market's own coordinates.
func placesOf(m *market.Market) (customers, sites []point) {
	for _, c := range m.Customers {
		customers = append(customers, point{c.X, c.Y})
	}
	for _, s := range m.Sites {
		sites = append(sites, point{s.X, s.Y})
	}
	return customers, sites
}

// projectionFor lays a market on a plane. Degrees become kilometres that are true
// at the middle latitude, and a market across the date line stays in one piece.
func projectionFor(geometry market.Geometry, places []point) func(point) point {
	const radians = math.Pi / 180
	if geometry != market.Globe {
		return func(p point) point { return p }
	}
	var east, north float64
	for _, p := range places {
		east, north = east+math.Cos(p.x*radians), north+math.Sin(p.x*radians)
	}
	meanLongitude := math.Atan2(north, east) / radians
	middle, _ := extent(places)
	squeeze := math.Cos(middle.y * radians)
	return func(p point) point {
		return point{math.Remainder(p.x-meanLongitude, 360) * squeeze * kilometresPerDegree, p.y * kilometresPerDegree}
	}
}

// extent is the middle and the size of the smallest box around the points.
func extent(groups ...[]point) (middle, size point) {
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for _, points := range groups {
		for _, p := range points {
			low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
		}
	}
	return point{(low.x + high.x) / 2, (low.y + high.y) / 2}, point{high.x - low.x, high.y - low.y}
}

// viewport is the part of the plane that a rectangle of the window shows.
type viewport struct {
	area         Rect
	middle, size point // of the whole market
	centre       point
	zoom         float64
	unit         float64 // the distance across one cell
}

// fit sets the scale at which, without zoom, the whole market fills the area.
func (v *viewport) fit(area Rect) {
	v.area = area
	whole := max(v.size.x/float64(max(area.W-3, 1)), v.size.y/cellAspect/float64(max(area.H-1, 1)))
	if whole < math.SmallestNonzeroFloat32 {
		whole = 1
	}
	const slack = 1.0001 // keeps the outermost points from rounding out of the area
	v.unit = slack * whole / v.zoom
}

// positionOf is where p lies in the area, in cells from its top left corner.
func (v *viewport) positionOf(p point) (x, y float64) {
	return (p.x-v.centre.x)/v.unit + float64(v.area.W)/2, (v.centre.y-p.y)/(v.unit*cellAspect) + float64(v.area.H)/2
}

// cellOf is the cell of the area that shows p. It may lie outside.
func (v *viewport) cellOf(p point) (x, y int) {
	across, down := v.positionOf(p)
	return int(math.Floor(across)), int(math.Floor(down))
}

// indexOf numbers the cells row by row. It is -1 for a point that is out of view.
func (v *viewport) indexOf(p point) int {
	x, y := v.cellOf(p)
	if x < 0 || y < 0 || x >= v.area.W || y >= v.area.H {
		return -1
	}
	return y*v.area.W + x
}

// pointAt is the middle of a cell of the area.
func (v *viewport) pointAt(x, y int) point { return v.pointAtPosition(float64(x)+0.5, float64(y)+0.5) }

func (v *viewport) pointAtPosition(x, y float64) point {
	return point{v.centre.x + (x-float64(v.area.W)/2)*v.unit, v.centre.y - (y-float64(v.area.H)/2)*v.unit*cellAspect}
}

// isNearMarket reports whether a cell lies in the box around the market, or just outside it.
func (v *viewport) isNearMarket(x, y int) bool {
	p, margin := v.pointAt(x, y), max(0.03*max(v.size.x, v.size.y), cellAspect*v.unit)
	return math.Abs(p.x-v.middle.x) <= v.size.x/2+margin && math.Abs(p.y-v.middle.y) <= v.size.y/2+margin
}

// zoomAbout changes the scale, and keeps the anchor where it is in the window.
func (v *viewport) zoomAbout(anchor point, factor float64) {
	zoom := clamp(v.zoom*factor, 1, maxZoom)
	shrink := v.zoom / zoom
	v.zoom = zoom
	v.fit(v.area)
	v.moveTo(point{anchor.x + (v.centre.x-anchor.x)*shrink, anchor.y + (v.centre.y-anchor.y)*shrink})
	if zoom == 1 {
		v.centre = v.middle
	}
}

// moveTo keeps the centre within the market, so that the user cannot get lost.
func (v *viewport) moveTo(centre point) {
	v.centre = point{
		clamp(centre.x, v.middle.x-v.size.x/2, v.middle.x+v.size.x/2),
		clamp(centre.y, v.middle.y-v.size.y/2, v.middle.y+v.size.y/2),
	}
}
