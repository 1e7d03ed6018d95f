package views

import (
	"math"
	"strconv"
	"strings"

	"firstmover/engine/market"
)

// legendRows depends on the size alone, so that the map holds still as its marks change.
func legendRows(c Canvas) int { return oneIf(c.H >= 6) + oneIf(c.H >= 14) }

// drawLegend explains the marks in their order, and leaves out what does not fit.
func (v *Map) drawLegend(c Canvas, marks []mark) {
	t := c.Theme
	var entries []Line
	for _, mark := range marks {
		entries = append(entries, Line{mark.style.Of(string(mark.glyph)), t.Dim.Of(" " + mark.meaning)})
	}
	if v.heat != nil {
		entries = append([]Line{heatEntry(t)}, entries...)
	}
	entries = append(entries, v.demandEntries(t, v.heat == nil)...)
	entries = append(entries, v.scaleEntry(t))
	x, y := 1, 0
	for _, entry := range entries {
		width := c.Width(entry...)
		if x+width > c.W && y+1 < c.H {
			x, y = 1, y+1
		}
		if x+width <= c.W {
			x = c.Text(x, y, entry...) + 2
		}
	}
}

func heatEntry(t *Theme) Line {
	var entry Line
	for level := range heatGlyphs {
		style, glyph := t.heat(level)
		entry = append(entry, style.Of(string(glyph)))
	}
	return append(entry, t.Dim.Of(" gain"))
}

func (v *Map) demandEntries(t *Theme, tinted bool) []Line {
	entry := func(lead float64, meaning string) Line {
		var line Line
		for weight := range uint8(3) {
			style, glyph := t.customer(weight+1, lead)
			style.Bg = t.tint(lead)
			line = append(line, style.Of(string(glyph)))
		}
		return append(line, t.Dim.Of(meaning))
	}
	if v.ground.lead == nil || !tinted {
		return []Line{entry(0, " demand")}
	}
	return []Line{entry(0.5, " demand, mostly L's"), entry(-0.5, " mostly F's")}
}

// scaleEntry is a bar of a round length, where the map's distances mean something.
func (v *Map) scaleEntry(t *Theme) Line {
	const leastCells = 4
	unit := v.market.Unit
	if v.market.Geometry == market.Globe {
		unit = "km"
	} else if v.market.Geometry == market.Sketch || v.market.Distances != nil || v.market.Attraction != nil {
		return nil
	}
	length := roundUp(leastCells * v.view.unit)
	cells := clamp(int(math.Round(length/v.view.unit)), leastCells, 3*leastCells)
	if length == 1 && len(unit) > len("ms") {
		unit = strings.TrimSuffix(unit, "s")
	}
	text := strings.TrimSpace(strconv.FormatFloat(length, 'g', 6, 64) + " " + unit)
	return Line{t.Dim.Of("├" + strings.Repeat("─", cells-2) + "┤ " + text)}
}

// roundUp is the next number of the form 1, 2 or 5 times a power of ten.
func roundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, step := range []float64{1, 2, 5} {
		if step*power >= x {
			return step * power
		}
	}
	return 10 * power
}
