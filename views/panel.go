package views

import "github.com/charmbracelet/lipgloss"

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
	return c.Inside()
}

// Inside is the canvas that a panel's frame encloses.
func (c Canvas) Inside() Canvas { return c.Inset(1, 1) }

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
