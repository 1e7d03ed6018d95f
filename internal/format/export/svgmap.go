package export

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/mattn/go-runewidth"

	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
)

const (
	markerRadius = 14
	labelSize    = 17
	labelCells   = 22  // the longest label, in narrow characters
	maxLabels    = 30  // more would hide the map
	maxCrosses   = 300 // and so would more candidates
)

var mapBox = box{margin, bodyTop, panelLeft - 44, bodyBottom}

// rankedFacility is numbered within its firm, from the one that captures most.
type rankedFacility struct {
	market.Capture
	rank, label string
}

func (p Plan) ranked(firm market.Firm) []rankedFacility {
	var facilities []rankedFacility
	for _, capture := range p.outcome.Facilities {
		if capture.Firm == firm {
			label := runewidth.Truncate(plaintext.Line(p.market.Sites[capture.Site].Label()), labelCells, "…")
			facilities = append(facilities, rankedFacility{Capture: capture, label: label})
		}
	}
	slices.SortStableFunc(facilities, func(a, b rankedFacility) int { return cmp.Compare(b.Demand, a.Demand) })
	for k := range facilities {
		facilities[k].rank = strconv.Itoa(k + 1)
	}
	return facilities
}

func (p Plan) drawMap(c *canvas) {
	view := fit(p.market, mapBox.inset(44))
	c.rect(mapBox, paper, 1)
	p.drawCustomers(c, view)
	if p.showsCandidates() {
		for _, site := range p.market.Sites {
			if site.Role.OpenTo(market.Leader) || site.Role.OpenTo(market.Follower) {
				c.cross(view.place(site.X, site.Y))
			}
		}
	}
	p.drawFacilities(c, view)
	p.drawScale(c, view)
}

// showsCandidates is false where they are too many, or are just the customers' places.
func (p Plan) showsCandidates() bool {
	samePlace := func(s market.Site, c market.Customer) bool { return s.X == c.X && s.Y == c.Y }
	return len(p.market.Sites) <= maxCrosses && !slices.EqualFunc(p.market.Sites, p.market.Customers, samePlace)
}

// drawCustomers gives each a disc with an area in proportion to its demand.
func (p Plan) drawCustomers(c *canvas, view projection) {
	const inkedArea, smallest, largest = 45_000, 1.2, 22 // in pixels
	most := p.part(slices.Max(p.market.Demand()))
	areaOfAll := min(inkedArea, math.Pi*largest*largest/most)
	for i, customer := range p.market.Customers {
		split := p.outcome.Customers[i]
		radius := max(smallest, math.Sqrt(areaOfAll*p.part(customer.Demand)/math.Pi))
		c.disc(view.place(customer.X, customer.Y), radius, shareColour(split.LeaderShare, split.FollowerShare))
	}
}

func shareColour(leader, follower float64) colour {
	// Most shares are near a half. The root spreads them over the colours.
	strength := 0.9 * math.Sqrt(math.Abs(leader-follower))
	if leader > follower {
		return evenColour.toward(leaderColour, strength)
	}
	return evenColour.toward(followerColour, strength)
}

func (p Plan) drawFacilities(c *canvas, view projection) {
	facilities := append(p.ranked(market.Leader), p.ranked(market.Follower)...)
	taken, named := p.markerBoxes(facilities, view), map[int]bool{}
	for k, facility := range facilities {
		if len(facilities) <= maxLabels && !named[facility.Site] {
			if label, fits := drawLabel(c, facility, taken[k], taken); fits {
				taken, named[facility.Site] = append(taken, label), true
			}
		}
		c.marker(taken[k].centre(), facility.Capture, facility.rank)
	}
}

// markerBoxes sets the two firms' markers side by side where one would hide the other.
func (p Plan) markerBoxes(facilities []rankedFacility, view projection) []box {
	boxes := make([]box, len(facilities))
	for k, facility := range facilities {
		site := p.market.Sites[facility.Site]
		boxes[k] = around(view.place(site.X, site.Y), markerRadius, markerRadius)
		for earlier := range k {
			if facilities[earlier].Firm != facility.Firm && boxes[k].inset(markerRadius/2).overlaps(boxes[earlier].inset(markerRadius/2)) {
				boxes[earlier], boxes[k] = boxes[earlier].shift(-markerRadius), boxes[k].shift(markerRadius)
				break
			}
		}
	}
	return boxes
}

// drawLabel names a facility on the first free side of its marker. Where none
// is free, the marker's number leads to the name in the panel.
func drawLabel(c *canvas, facility rankedFacility, marker box, taken []box) (label box, fits bool) {
	halfWidth, halfHeight := textWidth(facility.label, labelSize)/2+4, labelSize*0.7
	dx, dy, at := markerRadius+halfWidth+3, markerRadius+halfHeight+3, marker.centre()
	for _, centre := range []xy{{at.x + dx, at.y}, {at.x - dx, at.y}, {at.x, at.y - dy}, {at.x, at.y + dy}} {
		label = around(centre, halfWidth, halfHeight)
		if mapBox.holds(label) && !slices.ContainsFunc(taken, label.overlaps) {
			c.rect(label, white, 0.85)
			c.text(xy{centre.x, centre.y + 6}, textStyle{size: labelSize, colour: colourOf(facility.Firm), anchor: "middle"}, facility.label)
			return label, true
		}
	}
	return box{}, false
}

// textWidth is an estimate, as the viewer chooses the font.
func textWidth(text string, size float64) float64 {
	return 0.54 * size * float64(runewidth.StringWidth(text))
}

// drawScale draws a bar of a round length, or says that the map has no scale.
func (p Plan) drawScale(c *canvas, view projection) {
	const longest = 160 // pixels
	at, style := xy{mapBox.left + 16, mapBox.bottom - 14}, textStyle{size: 16, colour: faintInk}
	if p.market.Geometry == market.Sketch {
		c.text(at, style, "Approximate map, laid out from the table")
		return
	}
	length := roundDown(longest / view.scale)
	caption := number(length)
	switch {
	case p.market.Geometry == market.Globe:
		caption += " km"
	case p.market.Distances == nil:
		caption += " " + p.market.Unit
	}
	c.rect(box{at.x, at.y - 7, at.x + length*view.scale, at.y - 4}, faintInk, 1)
	c.text(xy{at.x + length*view.scale + 8, at.y}, style, caption)
}

// roundDown gives the nearest 1, 2 or 5 times a power of ten that is not above x.
func roundDown(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, step := range []float64{5, 2} {
		if step*power <= x {
			return step * power
		}
	}
	return power
}
