package views

import (
	"fmt"
	"math"
	"slices"

	"firstmover/engine"
	"firstmover/internal/base/history"
)

// racePlot maps the logarithm of the seconds, and a gap, to dots.
// The formulations differ by orders of magnitude in both, so both axes are logarithmic.
type racePlot struct {
	*dots
	left, right float64
}

func (r Race) drawChart(c Canvas) {
	const scaleWidth = len("0.01%") + 1
	axis, c := c.CutBottom(1)
	scale, area := c.CutLeft(scaleWidth)
	p := racePlot{newDots(area), math.Inf(1), math.Inf(-1)}
	for _, lane := range r.Lanes {
		if curve := lane.Curve; len(curve) > 0 {
			end := curve[len(curve)-1].X
			p.left, p.right = min(p.left, end), max(p.right, end)
		}
		if first := slices.IndexFunc(lane.Curve, func(s history.Sample) bool { return s.Best > 0 }); first >= 0 {
			p.left = min(p.left, lane.Curve[first].X) // before the first plan there is no gap to see
		}
	}
	if p.right < p.left || area.W == 0 {
		c.Notice("starting" + pending)
		return
	}
	// Whole powers of ten hold the axis still while the race goes on.
	p.left, p.right = math.Floor(p.left), max(math.Ceil(p.right), math.Floor(p.left)+1)
	p.drawGaps(scale)
	_, axis = axis.CutLeft(scaleWidth)
	p.drawTimes(axis)
	for k, lane := range r.Lanes {
		p.drawCurve(lane.Curve, c.Theme.ofLane(k))
	}
	for k, lane := range r.Lanes {
		p.drawName(lane.Curve, c.Theme.ofLane(k).Strong().Of(lane.Name()))
	}
}

func (p racePlot) column(x float64) int {
	return int(math.Round(max(0, x-p.left) / (p.right - p.left) * float64(p.width-1)))
}

// row keeps the last row of cells for a gap of 0, so that no open gap looks closed.
func (p racePlot) row(gap float64) int {
	if gap <= 0 {
		return p.height - 1
	}
	return int(math.Round(clamp(-math.Log10(gap)/gapDecades, 0, 1) * float64(p.height-1-dotsDown)))
}

func (p racePlot) rowOf(sample history.Sample) int {
	return p.row(engine.Event{Best: sample.Best, Bound: sample.Bound}.Gap())
}

func (p racePlot) drawGaps(c Canvas) {
	c.rule()
	for decade := gapDecades; decade >= 0; decade-- {
		gap := math.Pow(10, -float64(decade))
		c.tick(p.row(gap)/dotsDown, fmt.Sprintf("%.3g%%", 100*gap))
	}
	c.tick(c.H-1, "0")
}

func (p racePlot) drawTimes(c Canvas) {
	free := 0 // the first column that a label may take
	for x := p.left; x <= p.right; x++ {
		label := c.Theme.Dim.Of(fmt.Sprintf("%.4g s", math.Pow(10, x)))
		if x < 0 {
			label.Text = fmt.Sprintf("%.4g ms", math.Pow(10, x+3))
		}
		width := c.Width(label)
		if at := clamp(p.column(x)/dotsAcross-width/2, 0, c.W-width); at >= free {
			free = c.Text(at, 0, label) + 1
		}
	}
}

// drawCurve draws steps: a gap holds until the next sample.
func (p racePlot) drawCurve(curve history.Curve, style Style) {
	if len(curve) == 0 {
		return
	}
	x, y := p.column(curve[0].X), p.rowOf(curve[0])
	for _, sample := range curve {
		for to := p.column(sample.X); x < to; x++ {
			p.line(x, y, y, style)
		}
		next := p.rowOf(sample)
		p.line(x, y, next, style)
		y = next
	}
}

// drawName writes the name in the free cells nearest to the end of its line, so that no line is known by its colour alone.
func (p racePlot) drawName(curve history.Curve, name Span) {
	if len(curve) == 0 {
		return
	}
	c, end := p.canvas, curve[len(curve)-1]
	x, y := p.column(end.X)/dotsAcross, p.rowOf(end)/dotsDown
	width := c.Width(name)
	for away := range c.H {
		for _, at := range [][2]int{{x + 1, y - away}, {x - width, y - away}, {x + 1, y + away}, {x - width, y + away}} {
			if c.isBlank(at[0], at[1], width) {
				c.Text(at[0], at[1], name)
				return
			}
		}
	}
}
