package views

import (
	"cmp"
	"math"
	"slices"

	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

// gapChart maps the course of one solve to dots: its dual bound falls, and its incumbent rises to meet it.
type gapChart struct {
	*dots
	curve     history.Curve // by step, and not empty
	end       history.Sample
	low, high float64
}

func drawGapChart(c Canvas, curve history.Curve) {
	t, p := c.Theme, gapChart{curve: curve, end: curve[len(curve)-1], low: math.Inf(1), high: math.Inf(-1)}
	p.frame()
	margin := max(chartMargin*cmp.Or(p.high-p.low, math.Abs(p.high)), math.SmallestNonzeroFloat32)
	p.low, p.high = max(p.low-margin, min(p.low, 0)), p.high+margin
	top, bottom := phrase.Apart(p.high, p.low)
	scaleWidth := max(len(top), len(bottom)) + 1
	if c.H >= 6 {
		var axis Canvas
		axis, c = c.CutBottom(1)
		axis.Text(scaleWidth, 0, t.Dim.Of("step 1"))
		axis.TextRight(axis.W, 0, t.Dim.Of("step "+phrase.Count(int(p.end.X)+1)))
	}
	scale, area := c.CutLeft(scaleWidth)
	scale.rule()
	scale.tick(c.H-1, bottom)
	scale.tick(0, top)
	if area.W == 0 || area.H == 0 {
		return
	}
	p.dots = newDots(area)
	p.drawLines()
	p.name(t.Bound.Of("bound"), -1)
	if p.end.Best > 0 {
		p.name(t.Best.Of("best plan"), 1)
	}
}

// rule draws a vertical axis at the right of the canvas.
func (c Canvas) rule() {
	for y := range c.H {
		c.Set(c.W-1, y, c.Theme.Faint, '│')
	}
}

// tick labels a row of that axis.
func (c Canvas) tick(y int, label string) {
	c.Row(y).Clear()
	c.TextRight(c.W, y, c.Theme.Dim.Of(label), c.Theme.Faint.Of("┤"))
}

// frame widens the vertical range to hold the curve once it has settled, without the trivial bound
// that it starts from. It reaches further back while all is flat, so that there is something to see.
func (p *gapChart) frame() {
	for _, sample := range slices.Backward(p.curve) {
		if sample.Bound == p.curve[0].Bound && sample.Bound > p.high && !p.isFlat() {
			return
		}
		p.low, p.high = min(p.low, sample.Bound), max(p.high, sample.Bound)
		if sample.Best > 0 {
			p.low = min(p.low, sample.Best)
		}
		if sample.X <= settled*p.end.X && !p.isFlat() {
			return
		}
	}
}

// isFlat holds for a range that is empty, or no more than rounding error.
func (p *gapChart) isFlat() bool { return !(p.high-p.low > 1e-7*math.Abs(p.high)) }

func (p *gapChart) column(x float64) int {
	return clamp(int(math.Round(phrase.Share(x, p.end.X)*float64(p.width-1))), 0, p.width-1)
}

// row is just outside the plot for a value that is out of range.
func (p *gapChart) row(value float64) int {
	part := (p.high - value) / (p.high - p.low)
	return int(math.Round(clamp(part*float64(p.height-1), -1, float64(p.height))))
}

func (p *gapChart) drawLines() {
	t, curve := p.canvas.Theme, p.curve
	now, next := curve[0], 0
	for x := p.column(now.X); x <= p.column(p.end.X); x++ {
		before := now
		for ; next < len(curve) && p.column(curve[next].X) <= x; next++ {
			now = curve[next]
		}
		for y := p.row(now.Bound) + dotsDown/2; now.Best > 0 && y < p.row(now.Best)-dotsDown/2; y++ {
			p.canvas.shade(x/dotsAcross, y/dotsDown, t.Wash(t.Bound, gapWash))
		}
		p.line(x, p.row(before.Bound), p.row(now.Bound), t.Bound)
		if now.Best > 0 {
			p.line(x, p.row(before.Best), p.row(now.Best), t.Best)
		}
	}
}

// name writes beside the dual bound (side -1) or the incumbent (side 1), so that no line is known by its colour alone.
// It looks for free cells from the line's end back.
func (p *gapChart) name(name Span, side int) {
	curve, width := p.curve, p.canvas.Width(name)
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
