package views

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
)

// Span is text in one style.
type Span struct {
	Style Style
	Text  string
}

// Line is a line of text in several styles.
type Line []Span

// Of is the text in this style.
func (s Style) Of(text string) Span { return Span{s, text} }

// Width is the number of cells that the spans take.
func (c Canvas) Width(spans ...Span) int {
	width := 0
	for _, span := range spans {
		width += ansi.StringWidth(c.drawable(span.Text))
	}
	return width
}

// Text draws the spans from (x, y) and returns the column after them. Text that does not fit ends in an ellipsis.
func (c Canvas) Text(x, y int, spans ...Span) int {
	for _, span := range spans {
		for text := c.drawable(span.Text); text != ""; {
			glyph, width := firstGlyph(text)
			if x+width > c.W {
				c.Set(c.W-1, y, span.Style, '…')
				return c.W
			}
			c.putGlyph(x, y, span.Style, glyph, width)
			x, text = x+width, text[len(glyph):]
		}
	}
	return x
}

// TextRight draws the spans so that they end before column x, and returns the column where they start.
func (c Canvas) TextRight(x, y int, spans ...Span) int {
	x -= c.Width(spans...)
	c.Text(x, y, spans...)
	return x
}

// textCentred draws the spans in the middle of row y.
func (c Canvas) textCentred(y int, spans ...Span) {
	c.Text(max(0, (c.W-c.Width(spans...))/2), y, spans...)
}

// Paragraph draws the lines from row y, wrapped to the canvas, and returns the row after them.
func (c Canvas) Paragraph(y int, lines ...Line) int {
	for _, line := range c.Wrap(lines...) {
		c.Text(0, y, line...)
		y++
	}
	return y
}

// Notice draws a short message in the middle of the canvas.
func (c Canvas) Notice(text string) {
	lines := c.Wrap(Line{c.Theme.Dim.Of(text)})
	for k, line := range lines {
		c.textCentred(max(0, (c.H-len(lines))/2)+k, line...)
	}
}

// Wrap breaks the lines between words, so that each fits the canvas.
func (c Canvas) Wrap(lines ...Line) (wrapped []Line) {
	const hardHyphen = "\u2011" // lipgloss would break at a plain one, even within --flag or -1
	for _, line := range lines {
		if c.Width(line...) <= c.W {
			wrapped = append(wrapped, line)
			continue
		}
		rendered := lipgloss.NewStyle().Width(max(1, c.W)).Render(strings.ReplaceAll(c.Markup(line), "-", hardHyphen))
		wrapped = append(wrapped, parse(strings.ReplaceAll(rendered, hardHyphen, "-"))...)
	}
	return wrapped
}

// drawable is the text with no control character, and in ASCII if the theme asks for it.
func (c Canvas) drawable(text string) string {
	if isPrintableASCII(text) {
		return text
	}
	text = strings.Map(func(r rune) rune {
		if isControl(r) {
			return ' '
		}
		return r
	}, text)
	if c.Theme.ASCII {
		return asciiText(text)
	}
	return text
}

func isPrintableASCII(text string) bool {
	for k := range len(text) {
		if text[k] < ' ' || text[k] > '~' {
			return false
		}
	}
	return true
}

func isControl(r rune) bool {
	const firstBidiControl, lastBidiControl = '\u061c', '\u2069'
	return unicode.IsControl(r) || r >= firstBidiControl && r <= lastBidiControl && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

func firstGlyph(text string) (glyph string, width int) {
	if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return text[:1], 1
	}
	return ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
}

func (c Canvas) putGlyph(x, y int, style Style, glyph string, width int) {
	if width == 0 || x < 0 {
		return
	}
	r, size := utf8.DecodeRuneInString(glyph)
	if size < len(glyph) {
		r = ^rune(len(c.grid.clusters))
		c.grid.clusters = append(c.grid.clusters, glyph)
	}
	if width > 1 {
		c.put(x+1, y, style, blank)
	}
	c.put(x, y, style, r)
	if at := c.at(x+1, y); width > 1 && at != nil {
		*at = cell{rightHalf, c.at(x, y).style}
	}
}
