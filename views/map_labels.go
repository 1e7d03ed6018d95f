package views

import (
	"slices"
	"strconv"

	"github.com/charmbracelet/x/ansi"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

// label is a name on the map. It covers no site and no customer, and a line or an arrow leads from it to its own place.
type label struct {
	site, customer int // the other is -1
	name           Span
	spot
}

// spot is where a name starts, and the strokes that lead from there to its place.
type spot struct {
	x, y    int
	strokes []stroke
}

type stroke struct {
	x, y  int
	glyph rune
}

// What a cell holds, as far as labels care.
const (
	vacant uint8 = iota
	margin       // the space at the end of a name
	occupied
)

// labeller finds room for the labels of one frame.
type labeller struct {
	*Map
	canvas Canvas
	cells  []uint8
	glyphs map[int]rune // of the marks, by cell
	cursor []stroke     // its brackets
	room   int          // the cells that the labels of sites that are not open may still cover
	placed []label
}

// placeLabels names the facilities first, then what is pointed out, and the other sites while there is room.
func (v *Map) placeLabels(c Canvas, customers []int) []label {
	l := v.newLabeller(c)
	if v.ruled {
		return l.numberStreet()
	}
	for _, i := range customers {
		l.add(label{site: -1, customer: i, name: c.Theme.Key.Of(v.market.Customers[i].Label())}, true)
	}
	facilities, marked, others := l.wanted()
	l.addAll(facilities, true)
	if v.Cursor >= 0 {
		l.add(l.ofSite(v.Cursor, c.Theme.Key), true)
	}
	l.addAll(marked, false)
	l.addAll(others, false)
	return l.placed
}

func (v *Map) newLabeller(c Canvas) *labeller {
	l := &labeller{Map: v, canvas: c, cursor: v.brackets(), cells: make([]uint8, c.W*c.H), glyphs: map[int]rune{}, room: int(labelShare * float64(c.W*c.H))}
	for cell := range l.cells {
		if v.ground.weight[cell] > 0 || v.ground.hasSite[cell] {
			l.cells[cell] = occupied
		}
	}
	for _, mark := range slices.Backward(v.marks) {
		for _, j := range mark.sites {
			if mark.naming == always {
				l.glyphs[v.view.indexOf(v.sites[j])] = mark.glyph
			}
		}
	}
	for _, bracket := range l.cursor {
		l.cells[bracket.y*c.W+bracket.x] = occupied
	}
	return l
}

// wanted lists the labels by their rank. The unmarked sites count only if there is room for all that are in view.
func (l *labeller) wanted() (facilities, marked, others []label) {
	const typicalLabel = 7
	if l.HideLabels {
		return nil, nil, nil
	}
	for _, mark := range l.marks {
		for _, j := range mark.sites {
			switch wish := l.ofSite(j, mark.ink()); mark.naming {
			case always:
				facilities = append(facilities, wish)
			case ifRoom:
				marked = append(marked, wish)
			case never:
			}
		}
	}
	if l.names == nil && len(l.ground.sites)*typicalLabel > 2*l.room {
		return facilities, marked, nil
	}
	l.room = len(l.cells)
	for _, j := range l.ground.sites {
		others = append(others, l.ofSite(j, l.canvas.Theme.Dim))
	}
	return facilities, marked, others
}

func (l *labeller) ofSite(site int, style Style) label {
	if site == l.Cursor {
		style = l.canvas.Theme.Key
	}
	return label{site: site, customer: -1, name: style.Of(l.nameOf(site))}
}

// addAll tries again a few times if some find no spot, with those first.
func (l *labeller) addAll(wishes []label, needed bool) {
	const attempts = 4
	before := *l
	for range attempts {
		l.cells, l.placed, l.room = slices.Clone(before.cells), slices.Clone(before.placed), before.room
		var failed, served []label
		for _, wish := range wishes {
			if l.add(wish, needed) {
				served = append(served, wish)
			} else {
				failed = append(failed, wish)
			}
		}
		if len(failed) == 0 || len(failed) > attempts {
			return
		}
		wishes = append(failed, served...)
	}
}

// add gives a label the nearest spot, and reports false if there is none. Only one that is needed may lie far off, or past the room for labels.
func (l *labeller) add(wish label, needed bool) bool {
	cell := l.cellOf(wish)
	repeats := func(other label) bool {
		return other.site == wish.site && other.customer == wish.customer || !needed && l.names == nil && l.cellOf(other) == cell
	}
	if cell < 0 || !needed && l.room <= 0 || slices.ContainsFunc(l.placed, repeats) {
		return true
	}
	if slices.ContainsFunc(l.cursor, func(b stroke) bool { return b.y*l.canvas.W+b.x == cell }) {
		return true
	}
	wish.name = l.canvas.shortened(wish.name)
	width := l.canvas.Width(wish.name)
	at, found := l.tiedSpot(cell, width, nearRows)
	if !found && needed {
		at, found = l.tiedSpot(cell, width, farRows)
	}
	if !found && needed {
		at, found = l.distantSpot(cell, width)
	}
	if found {
		l.take(wish, at)
	}
	return found
}

func (c Canvas) shortened(name Span) Span {
	return name.Style.Of(ansi.Truncate(c.drawable(name.Text), maxLabelWidth, c.drawable("…")))
}

func (l *labeller) cellOf(wish label) int {
	if wish.site < 0 {
		return l.view.indexOf(l.customers[wish.customer])
	}
	return l.view.indexOf(l.sites[wish.site])
}

func (l *labeller) take(wish label, at spot) {
	wish.spot = at
	row, width := l.cells[at.y*l.canvas.W:][:l.canvas.W], l.canvas.Width(wish.name)
	for x := max(0, at.x-1); x < min(at.x+width+1, len(row)); x++ {
		row[x] = max(row[x], margin+uint8(oneIf(at.x <= x && x < at.x+width)))
	}
	for _, s := range at.strokes {
		l.cells[s.y*l.canvas.W+s.x] = occupied
	}
	l.placed, l.room = append(l.placed, wish), l.room-width
}

// numberStreet writes each site's id below it.
func (l *labeller) numberStreet() []label {
	for j := 0; j < len(l.sites) && !l.HideLabels; j++ {
		x, y := l.view.cellOf(l.sites[j])
		id, at := l.canvas.Theme.Dim.Of(l.market.Sites[j].ID), spot{x: x, y: y + 1}
		if l.fits(at, l.canvas.Width(id)) {
			l.take(label{site: j, customer: -1, name: id}, at)
		}
	}
	return l.placed
}

func (v *Map) drawLabels(c Canvas) {
	for _, l := range v.labels {
		end := c.Text(l.x, l.y, l.name)
		for _, x := range []int{l.x - 1, end} {
			if at := c.at(x, l.y); at != nil && isDots(at.glyph) {
				at.glyph = ' ' // a road beside a name would read as a part of it
			}
		}
		for _, s := range l.strokes {
			c.Set(s.x, s.y, Style{Fg: l.name.Style.Fg}, s.glyph)
		}
	}
}

// labelAt is the label whose name or line lies at a cell of the window.
func (v *Map) labelAt(x, y int) (label, bool) {
	x, y = x-v.view.area.X, y-v.view.area.Y
	for _, l := range v.labels {
		onLine := slices.ContainsFunc(l.strokes, func(s stroke) bool { return s.x == x && s.y == y })
		if onLine || y == l.y && l.x <= x && x < l.x+ansi.StringWidth(l.name.Text) {
			return l, true
		}
	}
	return label{}, false
}

// NewNamedMap is a map to plan on by eye. It names every site of a small market whose
// demand varies, and writes the demand of the customer there after the name. A street is numbered instead.
func NewNamedMap(m *market.Market) *Map {
	v := NewMap(m)
	v.ruled = len(m.Sites) <= mostNamed && v.view.size.y == 0
	if len(m.Sites) > mostNamed || slices.Min(m.Demand()) == slices.Max(m.Demand()) {
		return v
	}
	for j, site := range m.Sites {
		name := site.Label()
		if i, found := v.CustomerAtSite(j); found {
			name += " " + strconv.FormatFloat(m.Customers[i].Demand, 'g', phrase.BriefDigits, 64)
		}
		v.names = append(v.names, name)
	}
	return v
}

func (v *Map) nameOf(site int) string {
	if v.names != nil {
		return v.names[site]
	}
	return v.market.Sites[site].Label()
}
