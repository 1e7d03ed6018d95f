package export

import (
	"fmt"
	"math"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/base/plaintext"
)

const kilometresPerDegree = 111.195

type xy struct{ x, y float64 }

type box struct{ left, top, right, bottom float64 }

func around(centre xy, halfWidth, halfHeight float64) box {
	return box{centre.x - halfWidth, centre.y - halfHeight, centre.x + halfWidth, centre.y + halfHeight}
}

func (b box) centre() xy { return xy{(b.left + b.right) / 2, (b.top + b.bottom) / 2} }

func (b box) inset(by float64) box { return box{b.left + by, b.top + by, b.right - by, b.bottom - by} }

func (b box) shift(dx float64) box { return box{b.left + dx, b.top, b.right + dx, b.bottom} }

func (b box) overlaps(other box) bool {
	return b.left < other.right && other.left < b.right && b.top < other.bottom && other.top < b.bottom
}

func (b box) holds(other box) bool { return b.join(other) == b }

func (b box) join(other box) box {
	return box{min(b.left, other.left), min(b.top, other.top), max(b.right, other.right), max(b.bottom, other.bottom)}
}

// projection takes a market's coordinates to pixels, at one scale on both axes.
type projection struct {
	globe    bool
	origin   xy      // a place's longitude, and the customers' mean latitude
	from, to xy      // the middle of the flattened market, and of the frame
	scale    float64 // pixels per kilometre, or per unit
	height   float64 // of the places, in pixels
}

func customerPlaces(m *market.Market) (places []backdrop.Point) {
	for _, customer := range m.Customers {
		places = append(places, backdrop.Point{customer.X, customer.Y})
	}
	return places
}

// fit makes the projection that fills the frame with these places of the market.
func fit(m *market.Market, places []backdrop.Point, frame box) projection {
	view := projection{globe: m.Geometry == market.Globe, origin: xy{places[0].X(), 0}, to: frame.centre()}
	for _, customer := range m.Customers {
		view.origin.y += customer.Y / float64(len(m.Customers))
	}
	extent := around(view.flatten(places[0].X(), places[0].Y()), 0, 0)
	for _, place := range places {
		extent = extent.join(around(view.flatten(place.X(), place.Y()), 0, 0))
	}
	view.from = extent.centre()
	view.scale = min((frame.right-frame.left)/(extent.right-extent.left), (frame.bottom-frame.top)/(extent.bottom-extent.top))
	if math.IsInf(view.scale, 0) { // all in one place
		view.scale = 1
	}
	view.height = view.scale * (extent.bottom - extent.top)
	return view
}

// lengthName is the unit that a projection's scale counts, where that is known.
func lengthName(m *market.Market) string {
	switch {
	case m.Geometry == market.Globe:
		return "km"
	case m.Distances == nil:
		return plaintext.Line(m.Unit)
	}
	return "" // the market's unit is that of its table
}

// flatten turns degrees into kilometres. Longitudes count from the origin, so
// that a market astride the 180th meridian stays in one piece.
func (v projection) flatten(x, y float64) xy {
	if !v.globe {
		return xy{x, y}
	}
	east := math.Remainder(x-v.origin.x, 360) * math.Cos(v.origin.y*math.Pi/180)
	return xy{east * kilometresPerDegree, y * kilometresPerDegree}
}

func (v projection) place(x, y float64) xy {
	flat := v.flatten(x, y)
	return xy{v.to.x + (flat.x-v.from.x)*v.scale, v.to.y - (flat.y-v.from.y)*v.scale}
}

// trace is the lines as the data of an SVG path. Steps from point to point, in tenths of a pixel, keep it short.
func (v projection) trace(lines []backdrop.Line) string {
	var data strings.Builder
	for _, line := range lines {
		var last xy
		for k, point := range line {
			at := v.place(point.X(), point.Y())
			at = xy{math.Round(10 * at.x), math.Round(10 * at.y)}
			if k == 0 {
				fmt.Fprintf(&data, "M%g %gl0 0", at.x/10, at.y/10)
			} else if at != last {
				fmt.Fprintf(&data, " %g %g", (at.x-last.x)/10, (at.y-last.y)/10)
			}
			last = at
		}
	}
	return data.String()
}
