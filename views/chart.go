package views

import (
	"cmp"
	"math"

	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

// Series is one solve on a gap chart: its bound falls, and its best plan rises to meet it.
type Series struct {
	Name  string // for a chart of several; a lone series needs none
	Style Style  // of both lines; the zero value gives each the theme's own
	Curve history.Curve
}

// Chart is a gap chart of one solve or several.
type Chart struct {
	Series []Series
	Axis   func(x float64) string // writes a place on the horizontal axis
	LogX   bool                   // for solves that differ by orders of magnitude
}

// settled is the part of the chart's width after which every line is in view.
// The first bounds are far out, and would squeeze the rest into one row.
const settled = 0.15

// plot maps a chart's numbers to dots.
type plot struct {
	*dots
	left, right, low, high float64
	logX                   bool
}

// Draw draws the chart.
func (ch Chart) Draw(c Canvas) {
	p := ch.frame()
	if p.high < p.low || c.H == 0 {
		c.Notice("no bound yet")
		return
	}
	top, bottom := phrase.Apart(p.high, p.low)
	if c.H >= 6 && ch.Axis != nil {
		var axis Canvas
		axis, c = c.CutBottom(1)
		axis.Text(max(len(top), len(bottom))+1, 0, c.Theme.Dim.Of(ch.Axis(p.left)))
		axis.TextRight(axis.W, 0, c.Theme.Dim.Of(ch.Axis(p.right)))
	}
	scale, area := c.CutLeft(max(len(top), len(bottom)) + 1)
	drawScale(scale, top, bottom)
	if p.dots = newDots(area); area.W == 0 {
		return
	}
	for _, series := range ch.Series {
		p.drawSeries(series, len(ch.Series) == 1)
	}
	p.drawNames(ch.Series)
}

func drawScale(c Canvas, top, bottom string) {
	for y := range c.H {
		c.Set(c.W-1, y, c.Theme.Faint, '│')
	}
	c.TextRight(c.W, c.H-1, c.Theme.Dim.Of(bottom), c.Theme.Faint.Of("┤"))
	c.TextRight(c.W, 0, c.Theme.Dim.Of(top), c.Theme.Faint.Of("┤"))
}

// frame chooses the ranges of both axes. High is below low where there is nothing to draw.
func (ch Chart) frame() *plot {
	p := &plot{low: math.Inf(1), high: math.Inf(-1), logX: ch.LogX}
	p.frameX(ch.Series)
	for _, series := range ch.Series {
		if len(series.Curve) > 0 {
			end := series.Curve[len(series.Curve)-1].X
			p.frameY(series.Curve, p.xAt(settled*p.partOf(end)))
		}
	}
	if span := p.high - p.low; span >= 0 {
		margin := max(0.06*cmp.Or(span, math.Abs(p.high)), math.SmallestNonzeroFloat32)
		p.low, p.high = max(p.low-margin, min(p.low, 0)), p.high+margin
	}
	return p
}

func (p *plot) frameX(all []Series) {
	first := math.Inf(1)
	for _, series := range all {
		for _, sample := range series.Curve {
			if p.right = max(p.right, sample.X); sample.X > 0 {
				first = min(first, sample.X)
			}
		}
	}
	if p.logX = p.logX && first < p.right; p.logX {
		p.left = first
	}
}

// frameY widens the vertical range to hold the curve from x on, without the trivial bound that
// it starts from. It reaches further back while all is flat, so that there is something to see.
func (p *plot) frameY(curve history.Curve, x float64) {
	for k := len(curve) - 1; k >= 0; k-- {
		sample := curve[k]
		if sample.Bound == curve[0].Bound && sample.Bound > p.high && !p.isFlat() {
			return
		}
		p.low, p.high = min(p.low, sample.Bound), max(p.high, sample.Bound)
		if sample.Best > 0 {
			p.low = min(p.low, sample.Best)
		}
		if sample.X <= x && !p.isFlat() {
			return
		}
	}
}

// isFlat holds for a range that is empty, or no more than rounding error.
func (p *plot) isFlat() bool { return !(p.high-p.low > 1e-7*math.Abs(p.high)) }

// partOf is how far along the horizontal axis x lies, from 0 to 1.
func (p *plot) partOf(x float64) float64 {
	if p.logX {
		return math.Log(max(x, p.left)/p.left) / math.Log(p.right/p.left)
	}
	return phrase.Share(x, p.right)
}

func (p *plot) xAt(part float64) float64 {
	if p.logX {
		return p.left * math.Pow(p.right/p.left, part)
	}
	return part * p.right
}

func (p *plot) column(x float64) int {
	return clamp(int(math.Round(p.partOf(x)*float64(p.width-1))), 0, p.width-1)
}

// row is just outside the plot for a value that is out of range.
func (p *plot) row(value float64) int {
	part := (p.high - value) / (p.high - p.low)
	return int(math.Round(clamp(part*float64(p.height-1), -1, float64(p.height))))
}

func (p *plot) styles(series Series) (bound, best Style) {
	if series.Style == (Style{}) {
		return p.canvas.Theme.Bound, p.canvas.Theme.Best
	}
	return series.Style, series.Style
}

func (p *plot) drawSeries(series Series, shaded bool) {
	curve := series.Curve
	if len(curve) == 0 {
		return
	}
	boundStyle, bestStyle := p.styles(series)
	wash := p.canvas.Theme.Wash(boundStyle, 0.09)
	before, now, next := curve[0], curve[0], 0
	for x := p.column(curve[0].X); x <= p.column(curve[len(curve)-1].X); x++ {
		for ; next < len(curve) && p.column(curve[next].X) <= x; next++ {
			now = curve[next]
		}
		for y := p.row(now.Bound) + dotsDown/2; shaded && now.Best > 0 && y < p.row(now.Best)-dotsDown/2; y++ {
			p.canvas.shade(x/dotsAcross, y/dotsDown, wash)
		}
		p.line(x, p.row(before.Bound), p.row(now.Bound), boundStyle)
		if now.Best > 0 {
			p.line(x, p.row(before.Best), p.row(now.Best), bestStyle)
		}
		before = now
	}
}

// drawNames writes each line's name beside it, so that no line is known by its colour alone.
func (p *plot) drawNames(all []Series) {
	for _, series := range all {
		if len(series.Curve) == 0 {
			continue
		}
		boundStyle, bestStyle := p.styles(series)
		if series.Name != "" {
			p.name(series.Curve, boundStyle.Strong().Of(series.Name), -1)
			continue
		}
		p.name(series.Curve, boundStyle.Of("bound"), -1)
		if series.Curve[len(series.Curve)-1].Best > 0 {
			p.name(series.Curve, bestStyle.Of("best plan"), 1)
		}
	}
}

// name looks for free cells beside the bound (side -1) or the best plan (side 1), from the line's end back.
func (p *plot) name(curve history.Curve, name Span, side int) {
	width := p.canvas.Width(name)
	for _, offset := range []int{side, -side} {
		k := len(curve) - 1
		for end := max(width, p.column(curve[k].X)/dotsAcross+1); end >= width; end-- {
			for k > 0 && p.column(curve[k].X)/dotsAcross >= end {
				k--
			}
			bound, best := p.row(curve[k].Bound)/dotsDown, p.row(curve[k].Best)/dotsDown
			y := [2]int{bound, best}[oneIf(side > 0)] + offset
			if isAmbiguous := offset != side && best-bound < 3; !isAmbiguous && p.canvas.isBlank(end-width, y, min(width+1, p.canvas.W-end+width)) {
				p.canvas.Text(end-width, y, name)
				return
			}
		}
	}
}

// isBlank reports whether a run of cells is on the canvas and holds nothing.
func (c Canvas) isBlank(x, y, width int) bool {
	for k := range width {
		if at := c.at(x+k, y); at == nil || at.glyph != blank {
			return false
		}
	}
	return true
}
