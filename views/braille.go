package views

// A braille cell has this many dots.
const (
	dotsAcross = 2
	dotsDown   = 4
)

// dotBits is each dot's bit in a braille character, by row and column.
var dotBits = [dotsDown][dotsAcross]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

const brailleBlank = 0x2800

// dots is a canvas at eight dots to the cell.
type dots struct {
	canvas        Canvas
	width, height int
	cells         []uint8
}

func newDots(c Canvas) *dots {
	return &dots{c, c.W * dotsAcross, c.H * dotsDown, make([]uint8, c.W*c.H)}
}

// line sets the dots of column x between two rows, and draws their cells in the style.
func (d *dots) line(x, fromY, toY int, style Style) {
	for y := max(0, min(fromY, toY)); y <= min(d.height-1, max(fromY, toY)); y++ {
		cell := &d.cells[y/dotsDown*d.canvas.W+x/dotsAcross]
		*cell |= dotBits[y%dotsDown][x%dotsAcross]
		d.canvas.Set(x/dotsAcross, y/dotsDown, style, d.canvas.Theme.dotsGlyph(*cell))
	}
}

func isDots(glyph rune) bool { return glyph&^0xff == brailleBlank }

func (t *Theme) dotsGlyph(bits uint8) rune {
	const topRow, middleRows, bottomRow = 0x09, 0x36, 0xc0
	switch {
	case !t.ASCII:
		return brailleBlank + rune(bits)
	case bits&topRow != 0 && bits&bottomRow != 0:
		return '|'
	case bits&(topRow|middleRows) == 0:
		return '_'
	}
	return '-'
}
