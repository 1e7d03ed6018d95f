package worksheet

import (
	"math"
	"slices"
	"strconv"

	"github.com/mattn/go-runewidth"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/logic/lesson"
)

// In the picture's own units, which print at about a point.
const (
	pictureWidth  = 340
	leastHeight   = 250 // that a map may take; more sites get more
	heightPerSite = 22
	margin        = 30
	markRadius    = 8
	largestDisc   = 7
	letterWidth   = 6.2
	lineHeight    = 12
	mostNamed     = 30 // in a larger market, only the marked sites are
	longestLabel  = 18
)

// picture is a map, laid out for the template. Letters tell the firms apart, so it prints in black and white.
type picture struct {
	Width, Height float64
	Discs         []disc
	Sites         []xy    // those with no customer on them
	Ties          [][2]xy // from a site to its label
	Marks, Labels []text
	Legend        []string
}

type xy struct{ X, Y float64 }

type disc struct {
	xy
	Radius float64
}

type text struct {
	xy
	Class, Text string
}

// box is the room that a mark or a label takes.
type box struct {
	xy
	halfWidth, halfHeight float64
}

func (b box) overlaps(other box) bool {
	return math.Abs(b.X-other.X) < b.halfWidth+other.halfWidth && math.Abs(b.Y-other.Y) < b.halfHeight+other.halfHeight
}

// nearest is the point of the box that is closest to another.
func (b box) nearest(to xy) xy {
	return xy{math.Round(min(max(to.X, b.X-b.halfWidth), b.X+b.halfWidth)), min(max(to.Y, b.Y-b.halfHeight), b.Y+b.halfHeight)}
}

// drawing is a picture in the making.
type drawing struct {
	picture
	market           *market.Market
	customers, sites []xy
	isStreet         bool
	taken            []box
}

func draw(m *market.Market, marks lesson.Marks) *picture {
	d := drawing{market: m}
	d.project()
	d.drawPlaces()
	marked := d.drawMarks(marks)
	for j := range m.Sites {
		if len(m.Sites) <= mostNamed || marked[j] != "" {
			d.label(j, marks)
		}
	}
	if m.Geometry == market.Sketch {
		d.Legend = append(d.Legend, "the map is approximate")
	}
	return &d.picture
}

// project fits the market to the picture, at one scale on both axes.
func (d *drawing) project() {
	m := d.market
	var places []xy
	flatten := func(x, y float64) xy {
		if m.Geometry == market.Globe {
			x = math.Remainder(x-m.Sites[0].X, 360) * math.Cos(m.Sites[0].Y*math.Pi/180)
		}
		return xy{x, y}
	}
	for _, c := range m.Customers {
		places = append(places, flatten(c.X, c.Y))
	}
	for _, s := range m.Sites {
		places = append(places, flatten(s.X, s.Y))
	}
	low, high := places[0], places[0]
	for _, p := range places {
		low, high = xy{min(low.X, p.X), min(low.Y, p.Y)}, xy{max(high.X, p.X), max(high.Y, p.Y)}
	}
	tallest := min(pictureWidth, max(leastHeight, heightPerSite*float64(len(m.Sites))))
	scale := min((pictureWidth-2*margin)/(high.X-low.X), (tallest-2*margin)/(high.Y-low.Y))
	if math.IsInf(scale, 0) { // all in one place
		scale = 1
	}
	d.Width, d.Height = pictureWidth, math.Round(2*margin+scale*(high.Y-low.Y))
	for k, p := range places {
		places[k] = xy{math.Round(pictureWidth/2 + scale*(p.X-(low.X+high.X)/2)), math.Round(margin + scale*(high.Y-p.Y))}
	}
	d.customers, d.sites = places[:len(m.Customers)], places[len(m.Customers):]
	d.isStreet = low.Y == high.Y
}

func (d *drawing) drawPlaces() {
	demand := d.market.Demand()
	most, largest := slices.Max(demand), largestDisc*min(1, math.Sqrt(mostNamed/float64(len(demand))))
	hasCustomer := map[xy]bool{}
	for i, at := range d.customers {
		d.Discs = append(d.Discs, disc{at, max(1, math.Round(10*largest*math.Sqrt(phrase.Share(demand[i], most)))/10)})
		hasCustomer[at] = true
	}
	for _, at := range d.sites {
		if !hasCustomer[at] {
			d.Sites = append(d.Sites, at)
		}
		if len(d.sites) <= mostNamed {
			d.taken = append(d.taken, box{at, markRadius, markRadius})
		}
	}
	d.Legend = append(d.Legend, "● customer")
	if d.Sites != nil {
		d.Legend = append(d.Legend, "◇ site")
	}
}

// drawMarks gives each site's letter. Of two marks on one site, the later is shown.
func (d *drawing) drawMarks(marks lesson.Marks) map[int]string {
	m, letters := d.market, map[int]string{}
	for _, x := range marks.Point {
		letters[x.Site] = "#"
		if phrase.IsFractional(x.Value) {
			letters[x.Site] = "+"
		}
	}
	leader := slices.Concat(m.Existing(market.Leader), marks.Leader)
	for _, j := range leader {
		letters[j] = "L"
	}
	for _, j := range slices.Concat(m.Existing(market.Follower), marks.Follower) {
		letters[j] = "F"
		if slices.Contains(leader, j) {
			letters[j] = "B"
		}
	}
	for _, i := range marks.Customers {
		d.mark(d.customers[i], "@")
	}
	for j, at := range d.sites {
		if letters[j] != "" {
			d.mark(at, letters[j])
		}
	}
	return letters
}

// kinds gives the style and the meaning of each letter.
var kinds = map[string]struct{ class, meaning string }{
	"L": {"leader", "leader"}, "F": {"follower", "follower"}, "B": {"both", "both firms"},
	"#": {"lp", "LP, whole"}, "+": {"lp", "LP, in part (this much)"}, "@": {"customer", "the customer in the text"},
}

func (d *drawing) mark(at xy, letter string) {
	kind := kinds[letter]
	d.Marks = append(d.Marks, text{at, kind.class, letter})
	d.taken = append(d.taken, box{at, markRadius, markRadius})
	if entry := letter + " " + kind.meaning; !slices.Contains(d.Legend, entry) {
		d.Legend = append(d.Legend, entry)
	}
}

// nameOf adds the demand at the site where demand varies, and how much of it the LP opens. A street is numbered.
func (d *drawing) nameOf(site int, marks lesson.Marks) string {
	m := d.market
	name := m.Sites[site].Label()
	if d.isStreet && letterWidth*float64(runewidth.StringWidth(name)*len(m.Sites)) > pictureWidth-2*margin {
		name = m.Sites[site].ID
	}
	name = plaintext.Excerpt(name, longestLabel)
	if i := slices.Index(d.customers, d.sites[site]); i >= 0 && slices.Min(m.Demand()) < slices.Max(m.Demand()) {
		name += " " + strconv.FormatFloat(m.Customers[i].Demand, 'g', phrase.BriefDigits, 64)
	}
	for _, x := range marks.Point {
		if x.Site == site && phrase.IsFractional(x.Value) {
			name += " (" + strconv.FormatFloat(x.Value, 'f', 2, 64) + ")"
		}
	}
	return name
}

// label takes the first side of the site that is free. Where none is, a crowded name is better than none.
func (d *drawing) label(site int, marks lesson.Marks) {
	name, at := d.nameOf(site, marks), d.sites[site]
	room := box{halfWidth: letterWidth * float64(runewidth.StringWidth(name)) / 2, halfHeight: lineHeight / 2}
	across, down := markRadius+room.halfWidth+4, markRadius+room.halfHeight+4
	inside := min(max(at.X, room.halfWidth), pictureWidth-room.halfWidth)
	sides := []xy{{inside, at.Y + down}, {inside, at.Y - down}, {at.X + across, at.Y}, {at.X - across, at.Y}}
	free := slices.IndexFunc(sides, func(side xy) bool {
		room.xy = side
		return side.X >= room.halfWidth && side.X <= pictureWidth-room.halfWidth && !slices.ContainsFunc(d.taken, room.overlaps)
	})
	room.xy = sides[max(0, free)]
	d.taken = append(d.taken, room)
	d.Ties = append(d.Ties, [2]xy{at, room.nearest(at)})
	d.Labels = append(d.Labels, text{xy: xy{math.Round(room.X), room.Y}, Text: name})
}
