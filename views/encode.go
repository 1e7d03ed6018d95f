package views

import (
	"cmp"
	"image/color"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// String is the canvas as lines for the terminal, with its styles.
func (c Canvas) String() string {
	var out strings.Builder
	out.Grow(4 * c.W * c.H)
	codes := map[Style]string{{}: c.Theme.code(Style{})}
	c.eachRow(&out, func(row []cell) {
		var pen Style
		out.WriteString(codes[pen])
		for _, cell := range row {
			if cell.style != pen && !looksAlike(cell, pen) {
				pen = cell.style
				if codes[pen] == "" {
					codes[pen] = c.Theme.code(pen)
				}
				out.WriteString(codes[pen])
			}
			c.grid.writeGlyph(&out, cell.glyph)
		}
		out.WriteString(ansi.ResetStyle)
	})
	return out.String()
}

// Plain is the canvas as text alone.
func (c Canvas) Plain() string {
	var out strings.Builder
	c.eachRow(&out, func(row []cell) {
		for len(row) > 0 && isSpace(row[len(row)-1].glyph) {
			row = row[:len(row)-1]
		}
		for _, cell := range row {
			c.grid.writeGlyph(&out, cell.glyph)
		}
	})
	return out.String()
}

func (c Canvas) eachRow(out *strings.Builder, write func(row []cell)) {
	for y := range c.H {
		if y > 0 {
			out.WriteByte('\n')
		}
		start := (c.Y+y)*c.grid.width + c.X
		write(c.grid.cells[start : start+c.W])
	}
}

// looksAlike spares a change of pen for a cell that shows only its background.
func looksAlike(cell cell, pen Style) bool {
	return isSpace(cell.glyph) && cell.style.Bg == pen.Bg && !cell.style.Reverse && !pen.Reverse
}

func isSpace(glyph rune) bool { return glyph == blank || glyph == ' ' }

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
