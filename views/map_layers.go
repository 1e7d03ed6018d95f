package views

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

// Layers is what a map shows over the customers. Existing facilities are always shown.
type Layers struct {
	Leader, Follower []int
	Guess            bool               // the follower's sites are not proven best
	Point            []engine.SiteValue // the LP solution
	Fallbacks        []int              // where the follower goes if the leader has a site of its reply
	Ball             []int
	Out              []int // sites that were fixed to zero earlier
	Dropped          []int // sites that reduced-cost fixing drops just now
	Pinned, Banned   []int
	Customers        []int     // customers to point out
	Heat             []float64 // by site, in place of the tint; a value that is not above 0 is left out
}

// mark is one kind of symbol on the map, with the sites that have it.
type mark struct {
	glyph   rune
	style   Style
	meaning string
	sites   []int
	naming  naming
}

// naming says when the sites of a mark get a label.
type naming uint8

const (
	never naming = iota
	ifRoom
	always // a facility: if the map has no room for its name, the key below the map gives it
)

func ifRoomAnd(condition bool) naming { return naming(oneIf(condition)) }

// ink is the mark's colour, for text.
func (m mark) ink() Style { return Style{Fg: cmp.Or(m.style.Bg, m.style.Fg)} }

// Arrange fits the market to the canvas, less a legend where there is room, and places the layers' marks and their names.
// The key to the names takes rows as it needs them, and keeps them so that the map holds still.
func (v *Map) Arrange(c Canvas, layers Layers) {
	if c.Rect != v.frame {
		v.frame, v.keyRows = c.Rect, 0
	}
	for {
		_, area := c.CutBottom(legendRows(c) + v.keyRows)
		v.view.fit(area.Rect)
		v.updateGround(layers.Leader, layers.Follower)
		v.marks, v.heat = v.marksOf(area, layers), layers.Heat
		v.labels = v.placeLabels(area, layers.Customers)
		key := v.placeKey(area)
		inView := slices.DeleteFunc(slices.Clone(key), func(l label) bool { return l.y >= area.H+v.keyRows })
		v.unnamed = len(key) - len(inView)
		if v.unnamed == 0 || v.keyRows >= min(c.H/3, mostKeyRows) {
			v.labels = append(v.labels, inView...)
			return
		}
		v.keyRows++
	}
}

// Draw draws the map. It arranges a copy, which costs little if the map was arranged for the same canvas and layers.
func (v Map) Draw(c Canvas, layers Layers) {
	v.Arrange(c, layers)
	legend, withKey := c.CutBottom(legendRows(c))
	c = c.At(v.view.area)
	if c.W == 0 || c.H == 0 {
		return
	}
	v.drawGround(c, layers.Heat == nil)
	v.drawHeat(c)
	for _, mark := range slices.Backward(v.marks) {
		for _, j := range mark.sites {
			x, y := v.view.cellOf(v.sites[j])
			c.Set(x, y, mark.style, mark.glyph)
		}
	}
	v.drawLegend(legend, v.visibleMarks(c))
	v.pointOut(c, layers.Customers)
	v.drawCursor(c)
	v.drawLabels(withKey)
}

func (v *Map) pointOut(c Canvas, customers []int) {
	for _, i := range customers {
		x, y := v.view.cellOf(v.customers[i])
		if at := c.at(x, y); at != nil && !at.style.Bold { // a facility's mark stays
			c.Set(x, y, c.Theme.Key, '@')
		}
	}
}

// brackets lie around the cursor's site, so that it shows without colour. They hide no facility, and among few sites none at all.
func (v *Map) brackets() []stroke {
	if v.Cursor < 0 || v.view.indexOf(v.sites[v.Cursor]) < 0 {
		return nil
	}
	x, y := v.view.cellOf(v.sites[v.Cursor])
	return slices.DeleteFunc([]stroke{{x - 1, y, '['}, {x + 1, y, ']'}}, func(s stroke) bool {
		return s.x < 0 || s.x >= v.view.area.W || v.mustShow(y*v.view.area.W+s.x)
	})
}

func (v *Map) mustShow(cell int) bool {
	isHere := func(j int) bool { return v.view.indexOf(v.sites[j]) == cell }
	isFacility := slices.ContainsFunc(v.marks, func(m mark) bool { return m.naming == always && slices.ContainsFunc(m.sites, isHere) })
	return isFacility || len(v.ground.sites) <= mostNamed && v.ground.hasSite[cell]
}

func (v *Map) drawCursor(c Canvas) {
	if v.Cursor < 0 {
		return
	}
	x, y := v.view.cellOf(v.sites[v.Cursor])
	if at := c.at(x, y); at != nil && (at.glyph == blank || isDots(at.glyph)) {
		c.Set(x, y, c.Theme.Key, '◇')
	}
	for _, bracket := range v.brackets() {
		c.Set(bracket.x, bracket.y, c.Theme.Key, bracket.glyph)
	}
}

// Panel draws the map in a frame whose title tells the zoom, and warns of a layout that is only approximate.
func (v *Map) Panel(c Canvas, title string, focused bool, layers Layers) {
	if v.market.Geometry == market.Sketch {
		title += " (approximate)"
	}
	v.Draw(c.Panel(title, focused), layers)
	var notes []string
	if v.view.zoom > 1 {
		notes = append(notes, fmt.Sprintf("zoom ×%.4g", math.Round(10*v.view.zoom)/10))
	}
	if v.unnamed > 0 && c.Inside().W < roomyLegend {
		notes = append(notes, v.unnamedNote())
	}
	if notes != nil {
		c.Note(c.Theme.Dim.Of(strings.Join(notes, " · ")))
	}
}

// marksOf lists the symbols from the topmost down, which is also their order in the legend.
func (v *Map) marksOf(c Canvas, layers Layers) []mark {
	t := c.Theme
	leader, follower, both := v.divide(layers.Leader, layers.Follower)
	reply := mark{'F', t.Badge(t.Follower), "follower", follower, always}
	if layers.Guess {
		reply = mark{'?', t.Badge(t.Follower), "follower (a guess)", follower, always}
	}
	pinned := slices.DeleteFunc(slices.Clone(layers.Pinned), func(j int) bool { return slices.Contains(both, j) })
	integral, fractional := byIntegrality(layers.Point)
	marks := []mark{
		{'P', t.Badge(t.Leader), "pinned", pinned, always},
		{'L', t.Badge(t.Leader), "leader", leader, always},
		reply,
		{'B', t.Badge(t.Both), "both", both, always},
		// With a badge, l would pass for L in many fonts.
		{'l', t.Leader.Strong(), "existing", v.market.Existing(market.Leader), ifRoom},
		{'f', t.Follower.Strong(), "existing", v.market.Existing(market.Follower), ifRoom},
		{'X', t.Bad.Strong(), "banned", layers.Banned, never},
		{'*', t.Ball.Strong(), "ball", layers.Ball, ifRoomAnd(len(layers.Ball) == 1)},
		{'#', t.LP.Strong(), "LP, whole", integral, ifRoom},
		{'+', t.LP.Strong(), "LP", fractional, ifRoomAnd(len(fractional) <= labelledParts)},
		{'&', t.Follower.Strong(), "fallback", layers.Fallbacks, ifRoom},
		{'x', t.Bad, "dropped", layers.Dropped, never},
	}
	marks = append(marks, v.backgroundMarks(c, layers)...)
	return slices.DeleteFunc(marks, func(m mark) bool { return len(m.sites) == 0 })
}

// backgroundMarks shows the sites that are out and those that are still free, each only while it is sparse.
func (v *Map) backgroundMarks(c Canvas, layers Layers) []mark {
	isOut := make([]bool, len(v.sites))
	for _, j := range layers.Out {
		isOut[j] = true
	}
	var out, free []int
	for j, p := range v.sites {
		switch cell := v.view.indexOf(p); {
		case cell < 0 || v.market.Sites[j].Role == market.Closed || layers.Heat != nil && layers.Heat[j] > 0:
		case isOut[j]:
			out = append(out, j)
		default:
			free = append(free, j)
		}
	}
	limit := int(sparse * float64(c.W*c.H))
	if len(out) > len(free) && len(free) <= limit {
		return []mark{{'◇', c.Theme.Text, "still in play", free, never}}
	}
	free = slices.DeleteFunc(free, func(j int) bool { return v.ground.weight[v.view.indexOf(v.sites[j])] > 0 })
	marks := []mark{{'×', c.Theme.Faint, "out", out, never}, {'◇', c.Theme.Dim, "site", free, never}}
	return slices.DeleteFunc(marks, func(m mark) bool { return len(m.sites) > limit })
}

// divide sets apart the sites where both firms stand, or seem to at this zoom.
func (v *Map) divide(leader, follower []int) (leaderOnly, followerOnly, both []int) {
	firms := map[int]int{}
	for firm, sites := range [][]int{leader, follower} {
		for _, j := range sites {
			firms[v.view.indexOf(v.sites[j])] |= 1 << firm
		}
	}
	isShared := func(j int) bool {
		cell := v.view.indexOf(v.sites[j])
		return cell >= 0 && firms[cell] == 0b11
	}
	followerElsewhere := slices.DeleteFunc(slices.Clone(follower), func(j int) bool { return slices.Contains(leader, j) })
	both = slices.DeleteFunc(append(followerElsewhere, leader...), func(j int) bool { return !isShared(j) })
	return slices.DeleteFunc(slices.Clone(leader), isShared), slices.DeleteFunc(slices.Clone(follower), isShared), both
}

func byIntegrality(point []engine.SiteValue) (integral, fractional []int) {
	for _, x := range point {
		if x.Value >= 1-phrase.IntegralityTolerance {
			integral = append(integral, x.Site)
		} else if x.Value >= faintestPart {
			fractional = append(fractional, x.Site)
		}
	}
	return integral, fractional
}

// visibleMarks leaves out the marks that are all out of view, or under others.
func (v *Map) visibleMarks(c Canvas) []mark {
	return slices.DeleteFunc(slices.Clone(v.marks), func(m mark) bool {
		return !slices.ContainsFunc(m.sites, func(j int) bool {
			at := c.at(v.view.cellOf(v.sites[j]))
			return at != nil && (at.glyph == m.glyph || at.glyph == asciiRune(m.glyph))
		})
	})
}

// MomentLayers shows a moment of a solve: the incumbent and its reply, and over them whatever the event is about.
func MomentLayers(moment history.Moment, options engine.Options) Layers {
	layers := Layers{Point: moment.LP, Out: moment.Out, Pinned: options.Open, Banned: options.Ban}
	if plan := moment.Incumbent; plan != nil {
		layers.Leader, layers.Follower = plan.Leader, plan.Follower
	}
	switch moment.Kind {
	case engine.CutAdded:
		layers.Follower, layers.Fallbacks = moment.Cut.Reply, phrase.FallbackSites(moment.Cut)
	case engine.Replied:
		layers.Leader, layers.Follower = moment.Plan.Leader, moment.Plan.Follower
	case engine.Dropped:
		layers.Dropped = moment.Sites
	case engine.Branched:
		layers.Ball = moment.Branch.Ball
	case engine.Finished:
		layers.Point, layers.Out = nil, nil
		layers.Guess = !moment.Result.Exact
	default:
	}
	return layers
}
