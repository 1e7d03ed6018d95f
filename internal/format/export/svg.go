package export

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
	"firstmover/internal/base/plaintext"
)

// The picture is a 16:9 slide: a title, the map on the left and a panel on the right.
const (
	slideWidth, slideHeight = 1600, 900
	margin                  = 56
	bodyTop, bodyBottom     = 150, 800
	panelLeft               = 1130
	panelRight              = slideWidth - margin
	rowHeight               = 34
)

// Blue and orange stay apart under every common colour blindness.
var (
	leaderColour   = colour{0, 98, 170}
	followerColour = colour{213, 94, 0}
	evenColour     = colour{190, 186, 180}
	ink            = colour{30, 34, 40}
	faintInk       = colour{104, 110, 120}
	paper          = colour{246, 247, 249}
	white          = colour{255, 255, 255}
)

type colour [3]uint8

func (c colour) String() string { return fmt.Sprintf("#%02x%02x%02x", c[0], c[1], c[2]) }

func (c colour) toward(other colour, part float64) colour {
	for k := range c {
		c[k] = uint8(math.Round(float64(c[k])*(1-part) + float64(other[k])*part))
	}
	return c
}

func colourOf(firm market.Firm) colour {
	if firm == market.Leader {
		return leaderColour
	}
	return followerColour
}

// canvas collects SVG elements. Text enters only through its text method, which escapes it.
type canvas struct{ strings.Builder }

type textStyle struct {
	size   float64
	colour colour
	anchor string // start where empty
	bold   bool
}

func (c *canvas) text(at xy, style textStyle, text string) {
	weight := "normal"
	if style.bold {
		weight = "bold"
	}
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" font-size="%g" fill="%s" text-anchor="%s" font-weight="%s">%s</text>`+"\n",
		at.x, at.y, style.size, style.colour, cmp.Or(style.anchor, "start"), weight, html.EscapeString(plaintext.Line(text)))
}

func (c *canvas) rect(b box, fill colour, opacity float64) {
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" fill-opacity="%g"/>`+"\n",
		b.left, b.top, b.right-b.left, b.bottom-b.top, fill, opacity)
}

func (c *canvas) disc(at xy, radius float64, fill colour) {
	fmt.Fprintf(c, `<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" fill-opacity="0.8"/>`+"\n", at.x, at.y, radius, fill)
}

func (c *canvas) cross(at xy) {
	fmt.Fprintf(c, `<path d="M%.1f %.1fh8m-4 -4v8" stroke="%s" stroke-width="1.2" fill="none"/>`+"\n", at.x-4, at.y, faintInk)
}

// path draws polylines, or the outlines of areas.
func (c *canvas) path(data string, stroke colour, width, opacity float64) {
	if data != "" {
		fmt.Fprintf(c, `<path d="%s" stroke="%s" stroke-width="%.1f" stroke-opacity="%g" fill="none"/>`+"\n", data, stroke, width, opacity)
	}
}

// marker draws a facility: a square for the leader and a circle for the
// follower, hollow where it already exists.
func (c *canvas) marker(at xy, facility market.Capture, number string) {
	fill, line, corner := colourOf(facility.Firm), white, 3.0
	if facility.Existing {
		fill, line = line, fill
	}
	if facility.Firm == market.Follower {
		corner = markerRadius
	}
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%d" height="%[3]d" rx="%g" fill="%s" stroke="%s" stroke-width="2.5"/>`+"\n",
		at.x-markerRadius, at.y-markerRadius, 2*markerRadius, corner, fill, line)
	c.text(xy{at.x, at.y + 5}, textStyle{size: 15, colour: line, anchor: "middle", bold: true}, number)
}

// pin is a small marker, for one of many existing facilities.
func (c *canvas) pin(at xy, firm market.Firm) {
	const radius = 5
	corner := map[market.Firm]int{market.Follower: radius}[firm]
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%d" height="%[3]d" rx="%d" fill="%s" stroke="%s" stroke-width="2"/>`+"\n",
		at.x-radius, at.y-radius, 2*radius, corner, white, colourOf(firm))
}

func (p Plan) writeSVG(w io.Writer) error {
	var c canvas
	fmt.Fprintf(&c, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Helvetica, Arial, sans-serif">`+"\n",
		slideWidth, slideHeight)
	c.rect(box{0, 0, slideWidth, slideHeight}, white, 1)
	c.text(xy{margin, 76}, textStyle{size: 40, colour: ink, bold: true}, p.headline())
	c.text(xy{margin, 118}, textStyle{size: min(22, math.Floor((slideWidth-2*margin)/textWidth(p.subtitle(), 1))), colour: faintInk}, p.subtitle())
	p.drawMap(&c)
	p.drawShares(&c)
	p.drawFacilityList(&c, p.drawFigures(&c))
	p.drawLegend(&c)
	if p.ownBest != nil {
		c.text(xy{margin, slideHeight - 16}, textStyle{size: 18, colour: ink}, p.ownBestNote())
	}
	c.WriteString("</svg>\n")
	_, err := io.WriteString(w, c.String())
	return err
}

func (p Plan) headline() string {
	qualifier := map[string]string{lowerBound: "at least "}[p.objectiveKind]
	return "The leader captures " + qualifier + p.percent(p.objective) + " of the demand"
}

func (p Plan) subtitle() string {
	parts := []string{fmt.Sprintf("leader opens %d, follower %d", p.p, p.r), p.standing()}
	if p.Market.Name != "" {
		parts = append([]string{plaintext.Excerpt(p.Market.Name, 32)}, parts...)
	}
	return strings.Join(append(parts, plaintext.Excerpt(strings.Join(Model(p.Market), ", "), 70)), " · ")
}

// standing says what is proven of the plan.
func (p Plan) standing() string {
	switch {
	case p.search != nil && p.status == engine.Optimal && len(p.search.Open)+len(p.search.Ban) > 0:
		return "proven optimal, given its pinned and banned sites"
	case p.search != nil && p.status == engine.Optimal:
		return "proven optimal"
	case p.search != nil:
		return "best plan found; none captures over " + p.percent(p.search.Bound)
	case p.status == engine.Optimal && p.repliesMayDiffer:
		return "a chosen plan against its most damaging reply"
	case p.status == engine.Optimal:
		return "a chosen plan against its proven best reply"
	}
	return "a chosen plan against a reply not proven best"
}

// ownBestNote says that the map shows the most damaging reply, and what the follower would rather do.
func (p Plan) ownBestNote() string {
	const shown = "The map shows the most damaging reply. "
	own := p.ownBest
	if own.Outcome.Follower <= p.After.Follower {
		return shown + "Another may earn the follower more: the search for its own best was cut short."
	}
	var labels []string
	for _, site := range own.Follower {
		labels = append(labels, p.Market.Sites[site].Label())
	}
	name := "own best"
	if own.Status != engine.Optimal {
		name = "own best so far"
	}
	return fmt.Sprintf("%sThe follower's %s (%s) earns it %s, and leaves the leader %s.",
		shown, name, plaintext.Excerpt(strings.Join(labels, ", "), 40), p.percent(own.Outcome.Follower), p.percent(own.Outcome.Leader))
}

func (p Plan) part(demand float64) float64 {
	if p.Market.TotalDemand() == 0 {
		return 0
	}
	return demand / p.Market.TotalDemand()
}

func (p Plan) percent(demand float64) string { return fmt.Sprintf("%.1f%%", 100*p.part(demand)) }

func (p Plan) amount(demand float64) string { return impact.ScaleOf(p.Market).Amount(demand) }

func (p Plan) drawShares(c *canvas) {
	const top, bottom, width = bodyTop + 66, bodyTop + 90, panelRight - panelLeft
	leader, follower := p.After.Leader, p.After.Follower
	c.text(xy{panelLeft, bodyTop + 22}, textStyle{size: 24, colour: leaderColour, bold: true}, "Leader "+p.percent(leader))
	c.text(xy{panelRight, bodyTop + 22}, textStyle{size: 24, colour: followerColour, anchor: "end", bold: true}, "Follower "+p.percent(follower))
	c.text(xy{panelLeft, bodyTop + 52}, textStyle{size: 20, colour: faintInk}, p.amount(leader))
	c.text(xy{panelRight, bodyTop + 52}, textStyle{size: 20, colour: faintInk, anchor: "end"}, p.amount(follower))
	c.rect(box{panelLeft, top, panelRight, bottom}, evenColour, 1)
	c.rect(box{panelLeft, top, panelLeft + width*p.part(leader), bottom}, leaderColour, 1)
	c.rect(box{panelRight - width*p.part(follower), top, panelRight, bottom}, followerColour, 1)
	if p.After.Unserved > 0 {
		c.text(xy{panelLeft, bottom + 24}, textStyle{size: 18, colour: faintInk}, "Neither firm reaches "+p.percent(p.After.Unserved))
	}
}

// drawFigures sets the leader's share beside the other states of the market, and returns where the list may begin.
func (p Plan) drawFigures(c *canvas) (below float64) {
	const lineHeight = 27
	y, figures := float64(bodyTop+146), p.Figures()
	if len(figures) == 0 {
		return y
	}
	for _, figure := range figures[:len(figures)-1] {
		c.text(xy{panelLeft, y}, textStyle{size: 20, colour: faintInk}, figure.Name)
		c.text(xy{panelRight, y}, textStyle{size: 20, colour: leaderColour, anchor: "end"}, figure.Bound+p.percent(figure.Demand))
		y += lineHeight
	}
	return y + 14
}

// drawFacilityList names every new store, in smaller type and more columns if it must. The old ones get the rows that are left.
func (p Plan) drawFacilityList(c *canvas, top float64) {
	facilities := p.ranked()
	opened, rows := facilities[:len(p.New())], int((bodyBottom-top)/rowHeight)+1
	sums := min(len(p.Old()), 2) // a row for each firm, at the least
	if len(opened)+sums > rows {
		p.drawSmallPrint(c, top-markerRadius, opened)
		return
	}
	p.drawRows(c, top, opened, len(opened))
	old := facilities[len(opened):]
	leaders := slices.DeleteFunc(slices.Clone(old), func(f rankedFacility) bool { return f.Firm != market.Leader })
	followers, left := old[len(leaders):], rows-len(opened)
	leaderRows := min(len(leaders), max(left/2, left-len(followers)))
	p.drawRows(c, top+float64(len(opened)*rowHeight), leaders, leaderRows)
	p.drawRows(c, top+float64((len(opened)+leaderRows)*rowHeight), followers, left-leaderRows)
}

// drawRows gives the last row to the sum of those that do not fit.
func (p Plan) drawRows(c *canvas, y float64, facilities []rankedFacility, rows int) {
	for k, facility := range facilities[:min(rows, len(facilities))] {
		if rest := facilities[k:]; k == rows-1 && len(rest) > 1 {
			facility.rank, facility.label = "", phrase.Counted(len(rest), "more existing store")
			for _, other := range rest[1:] {
				facility.Demand += other.Demand
			}
		}
		c.marker(xy{panelLeft + markerRadius, y}, facility.Capture, facility.rank)
		c.text(xy{panelLeft + 42, y + 7}, textStyle{size: 20, colour: ink}, facility.label)
		c.text(xy{panelRight, y + 7}, textStyle{size: 20, colour: ink, anchor: "end"}, p.amount(facility.Demand))
		y += rowHeight
	}
}

// drawSmallPrint fits any number of names into the panel.
func (p Plan) drawSmallPrint(c *canvas, top float64, facilities []rankedFacility) {
	const width, leading = panelRight - panelLeft, 1.3
	size, columns, rows := 0.0, 1, 1
	for count := 1; count <= len(facilities); count++ {
		each := (len(facilities) + count - 1) / count
		fits := min(20, (bodyBottom-top)/(leading*float64(each)), width/float64(count)/textWidth(strings.Repeat("n", labelCells+4), 1))
		if fits > size {
			size, columns, rows = fits, count, each
		}
	}
	for k, facility := range facilities {
		at := xy{panelLeft + float64(k/rows*width/columns), top + leading*size*float64(k%rows+1)}
		c.text(at, textStyle{size: math.Round(10*size) / 10, colour: colourOf(facility.Firm)}, facility.rank+" "+facility.label)
	}
}

func (p Plan) drawLegend(c *canvas) {
	at := xy{margin + markerRadius, bodyBottom + 46}
	caption := func(text string) {
		c.text(xy{at.x + 24, at.y + 6}, textStyle{size: 18, colour: faintInk}, text)
		at.x += 70 + textWidth(text, 18)
	}
	for _, firm := range []market.Firm{market.Leader, market.Follower} {
		c.marker(at, market.Capture{Firm: firm}, "")
		caption(firm.String() + " opens")
		if len(p.Market.Existing(firm)) > 0 {
			c.marker(at, market.Capture{Firm: firm, Existing: true}, "")
			caption(firm.String() + " has")
		}
	}
	if p.showsCandidates() {
		c.cross(at)
		caption("candidate")
	}
	for _, share := range []float64{1, 0.5, 0} {
		c.disc(at, 9, shareColour(share, 1-share))
		at.x += 22
	}
	at.x -= 22
	caption("customer, by demand and by the firm it favours")
}
