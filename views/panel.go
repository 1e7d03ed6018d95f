package views

import (
	"strings"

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
	return c.Inside()
}

// Inside is the canvas that a panel's frame encloses.
func (c Canvas) Inside() Canvas { return c.Inset(1, 1) }

func (c Canvas) frame(style Style) {
	border := [...]lipgloss.Border{lipgloss.RoundedBorder(), lipgloss.ASCIIBorder()}[oneIf(c.Theme.ASCII)]
	across, down := strings.Repeat(border.Top, max(0, c.W-2)), []rune(border.Left)[0]
	for y := range c.H {
		c.Set(0, y, style, down)
		c.Set(c.W-1, y, style, down)
	}
	c.Text(0, 0, style.Of(border.TopLeft+across+border.TopRight))
	c.Text(0, c.H-1, style.Of(border.BottomLeft+across+border.BottomRight))
}

// Note writes on the right of a panel's top edge, where the title leaves room. Call it on the canvas that Panel was called on.
func (c Canvas) Note(spans ...Span) {
	spans = append(append(Line{{Text: " "}}, spans...), Span{Text: " "})
	start, edge := c.W-2-c.Width(spans...), c.at(c.W-2, 0)
	if before := c.at(start-1, 0); before != nil && edge != nil && *before == *edge {
		c.Text(start, 0, spans...)
	}
}
