package views

import (
	"math"
	"slices"

	"firstmover/internal/base/phrase"
)

// heatGlyphs runs from the coolest to the hottest.
var heatGlyphs = [...]rune{'░', '▒', '▓', '█'}

func (t *Theme) heat(level int) (Style, rune) {
	if t.ASCII {
		return t.Good, [...]rune{'1', '2', '3', '4'}[level]
	}
	return t.Good, heatGlyphs[level]
}

// hottestByCell is the site of the greatest heat in each cell that has any.
func (v *Map) hottestByCell() map[int]int {
	hottest := map[int]int{}
	for j, value := range v.heat {
		cell := v.view.indexOf(v.sites[j])
		if rival, taken := hottest[cell]; value > 0 && cell >= 0 && (!taken || value > v.heat[rival]) {
			hottest[cell] = j
		}
	}
	return hottest
}

// drawHeat marks each cell's hottest site, in a glow where the terminal has the colours for one.
// The scale is steep, as only the best few sites matter.
func (v *Map) drawHeat(c Canvas) {
	hottest := v.hottestByCell()
	if len(hottest) == 0 {
		return
	}
	warm := slices.DeleteFunc(slices.Clone(v.heat), func(value float64) bool { return !(value > 0) })
	low, high := slices.Min(warm), slices.Max(warm)
	glow := newGlow(c, len(hottest))
	isCrowded := float64(len(hottest)) > 2*sparse*float64(c.W*c.H) // so that the coolest would hide the rest
	for cell, j := range hottest {
		part := 1 - phrase.Share(high-v.heat[j], high-low)
		glow.add(cell%c.W, cell/c.W, part*part)
		if level := clamp(int(part*part*float64(len(heatGlyphs))), 0, len(heatGlyphs)-1); level > 0 || !isCrowded {
			style, glyph := c.Theme.heat(level)
			c.Set(cell%c.W, cell/c.W, style, glyph)
		}
	}
	glow.draw()
}

// glow spreads the heat of the sites over the cells around them, so that hot regions show at a glance.
type glow struct {
	canvas Canvas
	radius int       // in rows
	heat   []float64 // by cell, from 0 to 1
}

// newGlow reaches about as far as the next site, so it takes the same time for ten sites as for ten thousand.
func newGlow(c Canvas, sites int) glow {
	spacing := math.Sqrt(float64(c.W*c.H) / cellAspect / float64(sites))
	return glow{c, clamp(int(math.Ceil(spacing)), 1, mostGlowRadius), make([]float64, c.W*c.H)}
}

func (g glow) add(x, y int, heat float64) {
	c, across := g.canvas, int(cellAspect*float64(g.radius))
	for row := max(0, y-g.radius); row <= min(c.H-1, y+g.radius); row++ {
		for column := max(0, x-across); column <= min(c.W-1, x+across); column++ {
			dx, dy := float64(column-x)/float64(across+1), float64(row-y)/float64(g.radius+1)
			g.heat[row*c.W+column] = max(g.heat[row*c.W+column], heat*(1-dx*dx-dy*dy))
		}
	}
}

func (g glow) draw() {
	c := g.canvas
	for cell, heat := range g.heat {
		c.shade(cell%c.W, cell/c.W, c.Theme.Wash(c.Theme.Good, strongestGlow*math.Round(heat*glowShades)/glowShades))
	}
}
