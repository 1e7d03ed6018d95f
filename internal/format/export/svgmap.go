package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/mattn/go-runewidth"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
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

type rankedFacility struct {
	market.Capture
	rank, label string
}

// ranked has the stores in their usual groups, and in each the one that captures most first.
// They are numbered within their firm, so the new ones count from 1. A crowd of old ones has no numbers.
func (p Plan) ranked() []rankedFacility {
	var facilities []rankedFacility
	for _, store := range p.Stores {
		label := runewidth.Truncate(plaintext.Line(p.Market.Sites[store.Site].Label()), labelCells, "…")
		facilities = append(facilities, rankedFacility{Capture: store.Capture, label: label})
	}
	for _, group := range [][]rankedFacility{facilities[:len(p.New())], facilities[len(p.New()):]} {
		slices.SortStableFunc(group, func(a, b rankedFacility) int {
			return cmp.Or(cmp.Compare(a.Firm, b.Firm), cmp.Compare(b.Demand, a.Demand))
		})
	}
	counts := map[market.Firm]int{}
	for k := range facilities {
		counts[facilities[k].Firm]++
		if !facilities[k].Existing || len(p.Old()) <= maxLabels {
			facilities[k].rank = strconv.Itoa(counts[facilities[k].Firm])
		}
	}
	return facilities
}

func (p Plan) drawMap(c *canvas) {
	places := customerPlaces(p.Market)
	for _, site := range p.Market.Sites {
		places = append(places, backdrop.Point{site.X, site.Y})
	}
	view := fit(p.Market, places, mapBox.inset(44))
	c.rect(mapBox, paper, 1)
	p.drawBackdrop(c, view)
	p.drawLines(c, view)
	p.drawCustomers(c, view)
	if p.showsCandidates() {
		for _, site := range p.Market.Sites {
			if site.Role.OpenTo(market.Leader) || site.Role.OpenTo(market.Follower) {
				c.cross(view.place(site.X, site.Y))
			}
		}
	}
	p.drawFacilities(c, view)
	p.drawScale(c, view)
}

// drawBackdrop clips the areas and roads to the map, as they may run past the market.
func (p Plan) drawBackdrop(c *canvas, view projection) {
	ground := p.backdrop()
	if ground.Areas == nil && ground.Roads == nil {
		return
	}
	fmt.Fprintf(c, `<clipPath id="map"><rect x="%g" y="%g" width="%g" height="%g"/></clipPath><g clip-path="url(#map)">`+"\n",
		mapBox.left, mapBox.top, mapBox.right-mapBox.left, mapBox.bottom-mapBox.top)
	c.path(view.trace(slices.Concat(ground.Areas...)), evenColour, 0.7, 0.7)
	c.path(view.trace(ground.Roads), faintInk, 1, 0.45)
	c.WriteString("</g>\n")
}

// drawLines joins customers to their stores, more boldly for a larger share.
func (p Plan) drawLines(c *canvas, view projection) {
	for _, flow := range p.flows() {
		from, to := p.Market.Customers[flow.customer], p.Market.Sites[flow.store.Site]
		c.path(view.trace([]backdrop.Line{{{from.X, from.Y}, {to.X, to.Y}}}), colourOf(flow.store.Firm), 0.3+1.5*flow.share, 0.4)
	}
}

// showsCandidates is false where they are too many, or are just the customers' places.
func (p Plan) showsCandidates() bool {
	samePlace := func(s market.Site, c market.Customer) bool { return s.X == c.X && s.Y == c.Y }
	return len(p.Market.Sites) <= maxCrosses && !slices.EqualFunc(p.Market.Sites, p.Market.Customers, samePlace)
}

// radii gives each customer a disc with an area in proportion to its demand. Together they cover at most the inked area.
func (p Plan) radii(inkedArea, smallest, largest float64) []float64 {
	most := p.part(slices.Max(p.Market.Demand()))
	areaOfAll := min(inkedArea, math.Pi*largest*largest/most)
	radii := make([]float64, len(p.Market.Customers))
	for i, demand := range p.Market.Demand() {
		radii[i] = max(smallest, math.Sqrt(areaOfAll*p.part(demand)/math.Pi))
	}
	return radii
}

func (p Plan) drawCustomers(c *canvas, view projection) {
	const inkedArea, smallest, largest = 45_000, 1.2, 22 // in pixels
	for i, radius := range p.radii(inkedArea, smallest, largest) {
		customer, split := p.Market.Customers[i], p.After.Customers[i]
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

// drawFacilities gives the new stores the first choice of room for a label, and draws them over the old.
func (p Plan) drawFacilities(c *canvas, view projection) {
	facilities, opened := p.ranked(), len(p.New())
	markers := p.markerBoxes(facilities, view)
	for k, facility := range slices.Backward(facilities[opened:]) {
		if facility.rank == "" {
			c.pin(markers[opened+k].centre(), facility.Firm)
		} else {
			c.marker(markers[opened+k].centre(), facility.Capture, facility.rank)
		}
	}
	taken, labelled, named := slices.Clone(markers), facilities, map[int]bool{}
	if len(facilities) > maxLabels {
		taken, labelled = taken[:opened], facilities[:min(opened, maxLabels)] // a new store's name may cover an old store
	}
	for k, facility := range labelled {
		if named[facility.Site] {
			continue
		}
		if label, fits := drawLabel(c, facility, markers[k], taken); fits {
			taken, named[facility.Site] = append(taken, label), true
		}
	}
	for k, facility := range slices.Backward(facilities[:opened]) {
		c.marker(markers[k].centre(), facility.Capture, facility.rank)
	}
}

// markerBoxes sets the two firms' markers side by side where one would hide the other.
func (p Plan) markerBoxes(facilities []rankedFacility, view projection) []box {
	boxes := make([]box, len(facilities))
	for k, facility := range facilities {
		site := p.Market.Sites[facility.Site]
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
	if p.Market.Geometry == market.Sketch {
		c.text(at, style, "Approximate map, laid out from the table")
		return
	}
	length := roundDown(longest / view.scale)
	caption := Number(length) + " " + lengthName(p.Market)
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
