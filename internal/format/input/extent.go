package input

// The checks here hold the coordinates, as they were read, against the numbers' own range.

import (
	"math"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/format/input/table"
)

// warnIfDegrees notices x and y that fit the range of degrees, and either keep away from the origin, as
// those of one region do, or circle the globe. An invented plane starts near 0, or has whole numbers.
func (p *places) warnIfDegrees() {
	if p.sheet == nil || p.geometry != market.Plane || p.unit != "" {
		return
	}
	box := extentOf(p.list)
	reachX, reachY := max(-box.low[0], box.high[0]), max(-box.low[1], box.high[1])
	inRange := max(reachX, reachY) <= maxLongitude && min(reachX, reachY) <= maxLatitude
	fractional := slices.ContainsFunc(p.list, func(q place) bool { return q.x != math.Trunc(q.x) || q.y != math.Trunc(q.y) })
	const awayFromOrigin = 0.75 // of the span
	regional := box.span() > 0 && box.gapTo(extent{}) > awayFromOrigin*box.span()
	worldwide := box.high[0]-box.low[0] > maxLongitude && reachY < maxLatitude
	if inRange && fractional && (regional || worldwide) {
		p.Warnf(table.Spot{}, "x and y look like longitude and latitude, but were read as a plane; pass --coordinates degrees or --coordinates plane")
	}
}

// warnIfApart notices a table of sites that does not lie among the customers.
func (p *places) warnIfApart(customers *places) {
	const timesTheSpread, fewest = 5, 3
	if len(customers.list) < fewest {
		return
	}
	home, sites := extentOf(customers.withoutOrigin()), extentOf(p.withoutOrigin())
	switch gap := home.gapTo(sites); {
	case gap > home.span()/2 && home.gapTo(sites.swapped()) <= home.span()/10:
		p.Warnf(table.Spot{}, "the sites lie far from all the customers, but among them once x and y are swapped; check the order of the coordinates in both tables")
	case gap > timesTheSpread*max(home.span(), sites.span()):
		p.Warnf(table.Spot{}, "the sites lie far from all the customers; check that both tables have x and y the same way round, in one system")
	}
}

func (q place) atOrigin() bool { return q.x == 0 && q.y == 0 }

// withoutOrigin leaves out the places at 0,0, which may be failed geocodes, unless there are no others.
func (p *places) withoutOrigin() []place {
	others := slices.DeleteFunc(slices.Clone(p.list), place.atOrigin)
	if len(others) == 0 {
		return p.list
	}
	return others
}

// warnOfStrays notices places far from the rest of their table: at 0,0, where
// geocoders put their failures, or where a sign was lost or a row's coordinates were swapped.
func (p *places) warnOfStrays() {
	// No land is within 5 degrees of 0,0. On a plane, only the spread of the rest can say what is far.
	const farDegrees, timesTheSpread = 5, 30
	const fewest = 4 // of three places, any one may lie apart
	if p.sheet == nil {
		return
	}
	others := p.withoutOrigin()
	var xs, ys []float64
	for _, q := range others {
		xs, ys = append(xs, q.x), append(ys, q.y)
	}
	centre := place{x: median(xs), y: median(ys)}
	radii := make([]float64, len(others))
	for k, q := range others {
		radii[k] = p.offset(centre, q)
	}
	slices.Sort(radii)
	far := timesTheSpread * radii[(len(radii)-1)*9/10]
	if len(others) < fewest || far == 0 {
		far = math.Inf(1)
	}
	originIsFar := p.offset(centre, place{}) > far
	if p.geometry == market.Globe {
		far = max(far, farDegrees)
		originIsFar = !slices.ContainsFunc(others, func(q place) bool { return p.offset(q, place{}) < farDegrees })
	}
	p.warnOfEach(func(q place) bool { return originIsFar && q.atOrigin() },
		"is at 0,0, far from the rest, which is how a failed geocode looks")
	p.warnOfEach(func(q place) bool { return !q.atOrigin() && p.offset(centre, q) > far },
		"lies far from the rest, as after a lost sign or swapped coordinates")
}

// offset is a rough distance in the coordinates' own unit.
func (p *places) offset(a, b place) float64 {
	across := a.x - b.x
	if p.geometry == market.Globe {
		across = math.Remainder(across, fullCircle)
	}
	return math.Hypot(across, a.y-b.y)
}

func (p *places) warnOfEach(suspect func(place) bool, symptom string) {
	found := slices.DeleteFunc(slices.Clone(p.list), func(q place) bool { return !suspect(q) })
	if len(found) == 0 {
		return
	}
	more := ""
	if len(found) > 1 {
		more = " (and " + grouped(len(found)-1) + " more)"
	}
	p.Warnf(table.Spot{Line: found[0].line}, "%s%s %s; correct it, or remove the row", table.Quote(found[0].id), more, symptom)
}

// extent is the box around some points.
type extent struct{ low, high [2]float64 }

func extentOf(list []place) extent {
	first := [2]float64{list[0].x, list[0].y}
	e := extent{first, first}
	for _, q := range list {
		e.low = [2]float64{min(e.low[0], q.x), min(e.low[1], q.y)}
		e.high = [2]float64{max(e.high[0], q.x), max(e.high[1], q.y)}
	}
	return e
}

func (e extent) swapped() extent {
	return extent{[2]float64{e.low[1], e.low[0]}, [2]float64{e.high[1], e.high[0]}}
}

func (e extent) span() float64 { return max(e.high[0]-e.low[0], e.high[1]-e.low[1]) }

// gapTo is negative where the boxes overlap.
func (e extent) gapTo(other extent) float64 {
	return max(e.low[0]-other.high[0], other.low[0]-e.high[0], e.low[1]-other.high[1], other.low[1]-e.high[1])
}
