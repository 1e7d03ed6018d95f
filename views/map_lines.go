package views

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"firstmover/internal/base/backdrop"
)

// SetBackdrop gives the map roads and outlines to draw under everything else.
func (v *Map) SetBackdrop(b backdrop.Backdrop) {
	v.backdrop = b
	v.ground = ground{}
}

// stencil is the dots of some lines, by cell of the view.
type stencil []uint8

func (s stencil) set(area Rect, x, y int) {
	if x >= 0 && y >= 0 && x < area.W*dotsAcross && y < area.H*dotsDown {
		s[y/dotsDown*area.W+x/dotsAcross] |= dotBits[y%dotsDown][x%dotsAcross]
	}
}

func (s stencil) draw(c Canvas, style Style) {
	for cell, bits := range s {
		if bits != 0 {
			c.Set(cell%c.W, cell/c.W, style, c.Theme.dotsGlyph(bits))
		}
	}
}

// trace gives the dots of the lines that are in view.
func (v *Map) trace(groups ...[]backdrop.Line) stencil {
	area := v.view.area
	dots, inView := make(stencil, area.W*area.H), orb.Bound{Max: orb.Point{float64(area.W * dotsAcross), float64(area.H * dotsDown)}}
	for _, lines := range groups {
		for _, line := range lines {
			for _, part := range clip.LineString(inView, v.inDots(line)) {
				dots.addLine(area, part)
			}
		}
	}
	return dots
}

func (v *Map) inDots(line backdrop.Line) orb.LineString {
	dots := make(orb.LineString, len(line))
	for k, p := range line {
		x, y := v.view.positionOf(v.flat(point{p.X(), p.Y()}))
		dots[k] = orb.Point{x * dotsAcross, y * dotsDown}
	}
	return dots
}

func (s stencil) addLine(area Rect, line orb.LineString) {
	for k := 1; k < len(line); k++ {
		from := line[k-1]
		dx, dy := line[k].X()-from.X(), line[k].Y()-from.Y()
		steps := math.Ceil(max(math.Abs(dx), math.Abs(dy), 1))
		for step := 0.0; step <= steps; step++ {
			s.set(area, int(from.X()+dx*step/steps), int(from.Y()+dy*step/steps))
		}
	}
}

// traceBorders gives the dots at which the binary rule passes from one firm to the other.
// It looks closely only at the cells that have a neighbour of the other firm.
func (v *Map) traceBorders(f field, lead []float64) stencil {
	area := v.view.area
	dots := make(stencil, len(lead))
	leadAt := func(x, y int) float64 {
		return f.lead(v.view.pointAtPosition((float64(x)+0.5)/dotsAcross, (float64(y)+0.5)/dotsDown))
	}
	for cell := range lead {
		column, row := cell%area.W, cell/area.W
		if !v.view.isNearMarket(column, row) || !isOnEdge(lead, area, column, row) {
			continue
		}
		for dot := range dotsAcross * dotsDown {
			x, y := column*dotsAcross+dot%dotsAcross, row*dotsDown+dot/dotsAcross
			if here := leadAt(x, y); here != leadAt(x+1, y) || here != leadAt(x, y+1) {
				dots.set(area, x, y)
			}
		}
	}
	return dots
}

func isOnEdge(lead []float64, area Rect, column, row int) bool {
	for y := max(0, row-1); y <= min(area.H-1, row+1); y++ {
		for x := max(0, column-1); x <= min(area.W-1, column+1); x++ {
			if lead[y*area.W+x] != lead[row*area.W+column] {
				return true
			}
		}
	}
	return false
}

// drawLines leaves the backdrop out in ASCII, whose strokes are too coarse to be faint.
func (v *Map) drawLines(c Canvas, withBorders bool) {
	t, g := c.Theme, &v.ground
	if !t.ASCII {
		g.outlines.draw(c, t.faded(t.Faint))
		g.roads.draw(c, t.faded(t.Warn))
	}
	if withBorders {
		g.borders.draw(c, t.Dim)
	}
}

// faded is a style that stays behind every mark.
func (t *Theme) faded(s Style) Style {
	if wash := t.Wash(s, backdropInk); wash != 0 {
		return Style{Fg: wash}
	}
	return t.Faint
}
