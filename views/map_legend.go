package views

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
)

// roomyLegend is the width that holds both firms and the count of unnamed facilities. A narrower map has that count on its frame.
const roomyLegend = 34

func (v *Map) unnamedNote() string { return strconv.Itoa(v.unnamed) + " unnamed" }

// legendRows depends on the size alone, so that the map holds still as its marks change.
func legendRows(c Canvas) int { return oneIf(c.H >= 6) + oneIf(c.H >= 14) }

// drawLegend explains the marks in their order, and leaves out what does not fit.
func (v *Map) drawLegend(c Canvas, marks []mark) {
	t := c.Theme
	entries := markEntries(t, marks)
	if v.heat != nil {
		entries = slices.Insert(entries, min(len(entries), 2), heatEntry(t))
	}
	if v.unnamed > 0 && c.W >= roomyLegend {
		entries = slices.Insert(entries, min(len(entries), 2), Line{t.Dim.Of(v.unnamedNote())})
	}
	entries = append(entries, v.demandEntry(t, v.heat == nil))
	entries = append(entries, v.lineEntries(t)...)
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

// markEntries starts with both firms, whichever of them is in view. Marks of one meaning share an entry.
func markEntries(t *Theme, marks []mark) (entries []Line) {
	if slices.ContainsFunc(marks, func(m mark) bool { return m.naming == always }) {
		marks = withBothFirms(t, marks)
	}
	var entry Line
	for k, mark := range marks {
		entry = append(entry, mark.style.Of(string(mark.glyph)), t.Dim.Of(" "))
		if k+1 == len(marks) || marks[k+1].meaning != mark.meaning {
			entries = append(entries, append(entry, t.Dim.Of(mark.meaning)))
			entry = nil
		}
	}
	return entries
}

func withBothFirms(t *Theme, marks []mark) []mark {
	firms := []mark{{'L', t.Badge(t.Leader), "leader", nil, always}, {'F', t.Badge(t.Follower), "follower", nil, always}}
	var others []mark
	for _, m := range marks {
		if k := slices.IndexFunc(firms, func(firm mark) bool { return strings.HasPrefix(m.meaning, firm.meaning) }); k >= 0 {
			firms[k] = m
		} else {
			others = append(others, m)
		}
	}
	return append(firms, others...)
}

// placeKey names the facilities that are in view but found no room for a label, in rows below the map.
func (v *Map) placeKey(c Canvas) (key []label) {
	x, y := 1, c.H
	for _, m := range v.marks {
		for _, j := range v.unlabelled(m) {
			name := c.shortened(m.ink().Of(v.nameOf(j)))
			if x > 1 && x+2+c.Width(name) > c.W {
				x, y = 1, y+1
			}
			key = append(key, label{j, -1, name, spot{x + 2, y, []stroke{{x, y, m.glyph}}}})
			x += c.Width(name) + 4
		}
	}
	return key
}

// unlabelled lists them for one mark, from left to right.
func (v *Map) unlabelled(m mark) []int {
	if m.naming != always || v.HideLabels || v.ruled {
		return nil
	}
	sites := slices.DeleteFunc(slices.Clone(m.sites), func(j int) bool {
		return v.view.indexOf(v.sites[j]) < 0 || slices.ContainsFunc(v.labels, func(l label) bool { return l.site == j })
	})
	slices.SortFunc(sites, func(a, b int) int { return cmp.Compare(v.sites[a].x, v.sites[b].x) })
	return sites
}

func (v *Map) lineEntries(t *Theme) (entries []Line) {
	add := func(dots stencil, style Style, meaning string) {
		const level = 0x12 // a stroke across a cell
		if slices.ContainsFunc(dots, func(bits uint8) bool { return bits != 0 }) {
			entries = append(entries, Line{style.Of(strings.Repeat(string(t.dotsGlyph(level)), 2)), t.Dim.Of(" " + meaning)})
		}
	}
	if v.heat == nil {
		add(v.ground.borders, t.Dim, "border")
	}
	if !t.ASCII {
		add(v.ground.roads, t.faded(t.Warn), "road")
		add(v.ground.outlines, t.faded(t.Faint), "area")
	}
	return entries
}

func heatEntry(t *Theme) Line {
	var entry Line
	for level := range heatGlyphs {
		style, glyph := t.heat(level)
		entry = append(entry, style.Of(string(glyph)))
	}
	return append(entry, t.Dim.Of(" gain"))
}

func (v *Map) demandEntry(t *Theme, tinted bool) Line {
	entry := func(lead float64, meaning string) Line {
		var line Line
		for weight := range uint8(3) {
			style, glyph := t.customer(weight+1, lead)
			style.Bg = t.tint(lead)
			line = append(line, style.Of(string(glyph)))
		}
		return append(line, t.Dim.Of(meaning))
	}
	switch {
	case v.ground.lead == nil || !tinted:
		return entry(0, " demand")
	case v.market.Choice == market.Binary:
		return append(entry(1, " L's demand "), entry(-1, " F's")...)
	}
	return append(entry(0.5, " mostly L's "), entry(-0.5, " mostly F's")...)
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
