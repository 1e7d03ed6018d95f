package views

import (
	"math"

	"github.com/charmbracelet/lipgloss"
)

// Panel draws a frame with a title, and returns the canvas inside it.
func (c Canvas) Panel(title string, focused bool) Canvas {
	edge, name := c.Theme.Faint, c.Theme.Title.Of(" "+title+" ")
	if focused {
		edge, name = c.Theme.Accent, c.Theme.Key.Of(" ▸ "+title+" ")
	}
	c.frame(edge)
	if title != "" {
		c.Inset(1, 0).Text(0, 0, name)
	}
	return c.Inset(1, 1)
}

func (c Canvas) frame(style Style) {
	border := lipgloss.RoundedBorder()
	if c.Theme.ASCII {
		border = lipgloss.ASCIIBorder()
	}
	glyph := func(part string) rune { return []rune(part)[0] }
	right, bottom, across, down := c.W-1, c.H-1, glyph(border.Top), glyph(border.Left)
	for x := range c.W {
		c.Set(x, 0, style, across)
		c.Set(x, bottom, style, across)
	}
	for y := range c.H {
		c.Set(0, y, style, down)
		c.Set(right, y, style, down)
	}
	c.Set(0, 0, style, glyph(border.TopLeft))
	c.Set(right, 0, style, glyph(border.TopRight))
	c.Set(0, bottom, style, glyph(border.BottomLeft))
	c.Set(right, bottom, style, glyph(border.BottomRight))
}

// Note writes on the right of a panel's top edge, where the title leaves room. Call it on the canvas that Panel was called on.
func (c Canvas) Note(spans ...Span) {
	spans = append(append(Line{{Text: " "}}, spans...), Span{Text: " "})
	start, edge := c.W-2-c.Width(spans...), c.at(c.W-2, 0)
	if before := c.at(start-1, 0); before != nil && edge != nil && *before == *edge {
		c.Text(start, 0, spans...)
	}
}

// Bar fills this part of a row of the given width, to an eighth of a cell.
func (c Canvas) Bar(x, y, width int, style Style, part float64) {
	if !(part > 0) {
		return
	}
	eighths := max(1, int(math.Round(min(part, 1)*float64(width)*8)))
	for ; eighths > 0 && width > 0; x, eighths = x+1, eighths-8 {
		c.Set(x, y, style, []rune("▏▎▍▌▋▊▉█")[min(eighths, 8)-1])
	}
}

// Scroll is the first row to show of a list, moved from top no more than it takes to show the chosen row.
func Scroll(top, chosen, rows, height int) int {
	top = clamp(top, chosen-height+1, chosen)
	return max(0, min(top, rows-height))
}
