package views

import (
	"cmp"
	"image/color"
	"regexp"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// String is the canvas as lines for the terminal, with its styles.
func (c Canvas) String() string {
	var out strings.Builder
	out.Grow(4 * c.W * c.H)
	codes := map[Style]string{{}: c.Theme.code(Style{})}
	for y := range c.H {
		var pen Style
		out.WriteString(codes[pen])
		for _, cell := range c.grid.cells[(c.Y+y)*c.grid.width+c.X:][:c.W] {
			if cell.style != pen && !looksAlike(cell, pen) {
				pen = cell.style
				if codes[pen] == "" {
					codes[pen] = c.Theme.code(pen)
				}
				out.WriteString(codes[pen])
			}
			c.grid.writeGlyph(&out, cell.glyph)
		}
		out.WriteString(ansi.ResetStyle + "\n")
	}
	return strings.TrimSuffix(out.String(), "\n")
}

var trailingSpace = regexp.MustCompile(`(?m) +$`)

// Plain is the canvas as text alone.
func (c Canvas) Plain() string { return trailingSpace.ReplaceAllString(ansi.Strip(c.String()), "") }

// looksAlike spares a change of pen for a cell that shows only its background.
func looksAlike(cell cell, pen Style) bool {
	return (cell.glyph == blank || cell.glyph == ' ') && cell.style.Bg == pen.Bg && !cell.style.Reverse && !pen.Reverse
}

func (g *grid) writeGlyph(out *strings.Builder, glyph rune) {
	switch {
	case glyph == blank:
		out.WriteByte(' ')
	case glyph < 0:
		out.WriteString(g.clusters[^glyph])
	case glyph != rightHalf:
		out.WriteRune(glyph)
	}
}

// code is the escape sequence that sets a style, in the colours that the terminal has.
func (t *Theme) code(s Style) string {
	code := ansi.Style{}.Reset()
	if s.Bold {
		code = code.Bold()
	}
	if s.Reverse {
		code = code.Reverse(true)
	}
	if ink := cmp.Or(s.Fg, t.base.Fg); ink != 0 && t.hasColour() {
		code = code.ForegroundColor(t.convert(ink))
	}
	if paper := cmp.Or(s.Bg, t.base.Bg); paper != 0 && t.hasColour() {
		code = code.BackgroundColor(t.convert(paper))
	}
	return code.String()
}

func (t *Theme) convert(c Color) color.Color {
	r, g, b := c.parts()
	return t.Profile.Convert(color.RGBA{R: r, G: g, B: b, A: 0xff})
}
