package views

import (
	"slices"
	"strconv"

	"github.com/charmbracelet/x/ansi"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

// labeller writes names beside marks, where they cover no other mark or name.
type labeller struct {
	*Map
	canvas Canvas
	taken  []bool
	named  map[int]bool // by cell
	room   int          // the cells that labels may still cover
}

func (v *Map) newLabeller(c Canvas) *labeller {
	l := &labeller{v, c, make([]bool, c.W*c.H), map[int]bool{}, int(labelShare * float64(c.W*c.H))}
	if v.names != nil {
		l.room = c.W * c.H
	}
	for _, mark := range v.marks {
		for _, j := range mark.sites {
			if cell := v.view.indexOf(v.sites[j]); cell >= 0 && !mark.faint() {
				l.taken[cell] = true
			}
		}
	}
	return l
}

// faint reports whether a label may cover the mark.
func (m mark) faint() bool { return m.glyph == '×' || m.glyph == '◇' }

func (l *labeller) pointOut(customers []int) {
	style := l.canvas.Theme.Key
	for _, i := range customers {
		if cell := l.view.indexOf(l.customers[i]); cell >= 0 {
			if !l.taken[cell] {
				l.canvas.Set(cell%l.canvas.W, cell/l.canvas.W, style, '@')
			}
			l.taken[cell] = true
			l.label(cell, style.Of(l.market.Customers[i].Label()), 2)
		}
	}
}

// drawCursor puts brackets around the cursor's site, so that it shows without colour.
func (l *labeller) drawCursor() {
	if l.Cursor < 0 {
		return
	}
	cell := l.view.indexOf(l.sites[l.Cursor])
	if cell < 0 {
		return
	}
	c, style := l.canvas, l.canvas.Theme.Key
	x, y := cell%c.W, cell/c.W
	if c.isBlank(x, y, 1) {
		c.Set(x, y, style, '◇')
	}
	c.Set(x-1, y, style, '[')
	c.Set(x+1, y, style, ']')
	l.take(x-1, y, 3)
	l.label(cell, style.Of(l.nameOf(l.Cursor)), 3)
}

func (l *labeller) drawAll() {
	l.drawRuler()
	others := l.fewPlaces()
	for _, mark := range l.marks {
		style := Style{Fg: mark.style.Fg}
		if mark.style.Bg != 0 {
			style.Fg = mark.style.Bg
		}
		for _, j := range mark.sites {
			if cell := l.view.indexOf(l.sites[j]); cell >= 0 && mark.labelled && l.room > 0 {
				l.label(cell, style.Of(l.nameOf(j)), 2)
			}
		}
	}
	for _, j := range others {
		l.label(l.view.indexOf(l.sites[j]), l.canvas.Theme.Dim.Of(l.nameOf(j)), 2)
	}
}

// fewPlaces lists the sites in view if there is room to name them all, and keeps labels off them.
func (l *labeller) fewPlaces() []int {
	const typicalLabel = 7
	var inView []int
	for j, p := range l.sites {
		if l.view.indexOf(p) >= 0 {
			inView = append(inView, j)
		}
	}
	if len(inView)*typicalLabel > 2*l.room {
		return nil
	}
	for _, j := range inView {
		l.taken[l.view.indexOf(l.sites[j])] = true
	}
	return inView
}

// label tries the right of the cell at this distance, then its left, then below and above it.
func (l *labeller) label(cell int, name Span, distance int) {
	if l.named[cell] || l.ruled {
		return
	}
	c := l.canvas
	name.Text = ansi.Truncate(c.drawable(name.Text), maxLabelWidth, "…")
	x, y := cell%c.W, cell/c.W
	width := c.Width(name)
	centred := clamp(x-width/2, 0, c.W-width)
	for _, at := range [][2]int{{x + distance, y}, {x - distance - width + 1, y}, {centred, y + 1}, {centred, y - 1}} {
		if l.isFree(at[0], at[1], width) {
			c.Text(at[0], at[1], name)
			c.Set(at[0]-1, at[1], name.Style, ' ') // a dot beside a name would read as a part of it
			c.Set(at[0]+width, at[1], name.Style, ' ')
			l.take(at[0]-1, at[1], width+2)
			l.named[cell], l.room = true, l.room-width
			return
		}
	}
}

// isFree also asks for a free cell at each end, so that a label is never read as a neighbour's.
func (l *labeller) isFree(x, y, width int) bool {
	c := l.canvas
	if x < 0 || y < 0 || x+width > c.W || y >= c.H {
		return false
	}
	for k := max(x-1, 0); k < min(x+width+1, c.W); k++ {
		if l.taken[y*c.W+k] {
			return false
		}
	}
	return true
}

func (l *labeller) take(x, y, width int) {
	for k := max(x, 0); k < min(x+width, l.canvas.W); k++ {
		l.taken[y*l.canvas.W+k] = true
	}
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

func (l *labeller) drawRuler() {
	c := l.canvas
	for j := 0; l.ruled && j < len(l.sites); j++ {
		x, y := l.view.cellOf(l.sites[j])
		if id := c.Theme.Dim.Of(l.market.Sites[j].ID); l.isFree(x, y+1, c.Width(id)) {
			l.take(x, y+1, c.Text(x, y+1, id)-x)
		}
	}
}

func (v *Map) nameOf(site int) string {
	if v.names != nil {
		return v.names[site]
	}
	return v.market.Sites[site].Label()
}
