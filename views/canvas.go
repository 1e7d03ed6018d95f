// Package views draws the explorer's views: the map, the gap chart, the node
// log, the cuts, the tree and the inspector. Each draws state onto a Canvas of
// any size, and none knows of keys, clocks or a running solve.
//
// Drawing changes nothing but the canvas. A view that scrolls or takes clicks has an
// Arrange method, which settles what is where. The package is not public.
package views

// Rect is a rectangle of cells, in the coordinates of the whole window.
type Rect struct{ X, Y, W, H int }

// Contains reports whether the window's cell (x, y) is inside.
func (r Rect) Contains(x, y int) bool {
	return r.X <= x && x < r.X+r.W && r.Y <= y && y < r.Y+r.H
}

// Canvas is a rectangle of the window to draw on, with (0, 0) at its top left.
// What falls outside it is cut off, and control characters never reach it.
type Canvas struct {
	Rect
	Theme *Theme
	grid  *grid
}

type grid struct {
	width    int
	cells    []cell
	clusters []string // the glyphs that take several runes
}

// cell holds a rune, or one of the values below. A negative glyph is ^index into the grid's clusters.
type cell struct {
	glyph rune
	style Style
}

const (
	blank     = 0
	rightHalf = 1 // of the wide glyph in the cell before
)

// NewCanvas is a blank window.
func NewCanvas(width, height int, theme *Theme) Canvas {
	width, height = max(width, 0), max(height, 0)
	return Canvas{Rect{0, 0, width, height}, theme, &grid{width: width, cells: make([]cell, width*height)}}
}

// NewLayout is a window without cells. It can be divided and can measure text, but what is drawn on it is lost.
func NewLayout(width, height int, theme *Theme) Canvas {
	return Canvas{Rect{0, 0, width, height}, theme, &grid{}}
}

// At is the part of the canvas that lies in a rectangle of the window.
func (c Canvas) At(r Rect) Canvas { return c.Sub(r.X-c.X, r.Y-c.Y, r.W, r.H) }

// Sub is a part of the canvas.
func (c Canvas) Sub(x, y, width, height int) Canvas {
	left, top := clamp(x, 0, c.W), clamp(y, 0, c.H)
	right, bottom := clamp(x+width, left, c.W), clamp(y+height, top, c.H)
	c.Rect = Rect{c.X + left, c.Y + top, right - left, bottom - top}
	return c
}

// Row is one line of the canvas.
func (c Canvas) Row(y int) Canvas { return c.Sub(0, y, c.W, 1) }

// Inset is the canvas less a margin on each side.
func (c Canvas) Inset(x, y int) Canvas { return c.Sub(x, y, c.W-2*x, c.H-2*y) }

// Centre is a part of this size in the middle of the canvas.
func (c Canvas) Centre(width, height int) Canvas {
	return c.Sub((c.W-width)/2, (c.H-height)/2, width, height)
}

// CutTop divides the canvas into its top rows and the rest.
func (c Canvas) CutTop(rows int) (top, rest Canvas) {
	return c.Sub(0, 0, c.W, rows), c.Sub(0, rows, c.W, c.H-rows)
}

// CutBottom divides the canvas into its bottom rows and the rest.
func (c Canvas) CutBottom(rows int) (bottom, rest Canvas) {
	rest, bottom = c.CutTop(c.H - rows)
	return bottom, rest
}

// CutLeft divides the canvas into its left columns and the rest.
func (c Canvas) CutLeft(columns int) (left, rest Canvas) {
	return c.Sub(0, 0, columns, c.H), c.Sub(columns, 0, c.W-columns, c.H)
}

// CutRight divides the canvas into its right columns and the rest.
func (c Canvas) CutRight(columns int) (right, rest Canvas) {
	rest, right = c.CutLeft(c.W - columns)
	return right, rest
}

// Set draws one glyph that is one cell wide.
func (c Canvas) Set(x, y int, style Style, glyph rune) {
	if c.Theme.ASCII {
		glyph = asciiRune(glyph)
	}
	if !isControl(glyph) {
		c.put(x, y, style, glyph)
	}
}

// fill draws a glyph in the first row, from column left up to column right.
func (c Canvas) fill(left, right int, style Style, glyph rune) {
	for x := left; x < right; x++ {
		c.Set(x, 0, style, glyph)
	}
}

// shade sets a cell's background and keeps its glyph.
func (c Canvas) shade(x, y int, background Color) {
	if at := c.at(x, y); at != nil {
		at.style.Bg = background
	}
}

// Clear blanks the canvas, so that it can lie over what was drawn.
func (c Canvas) Clear() {
	for y := range c.H {
		for x := range c.W {
			c.put(x, y, Style{}, blank)
			c.shade(x, y, 0)
		}
	}
}

// Fade greys out what is on the canvas, so that an overlay stands out.
func (c Canvas) Fade() {
	for y := range c.H {
		for x := range c.W {
			c.at(x, y).style = c.Theme.Faint
		}
	}
}

// Select marks a row as the chosen one: with a glyph in its first cell, which needs no colour, and a background.
func (c Canvas) Select(y int) {
	background := c.Theme.highlight()
	for x := range c.W {
		c.shade(x, y, background)
	}
	c.Set(0, y, c.Theme.Key, '▸')
}

func (c Canvas) at(x, y int) *cell {
	if x < 0 || y < 0 || x >= c.W || y >= c.H || c.grid.cells == nil {
		return nil
	}
	return &c.grid.cells[(c.Y+y)*c.grid.width+c.X+x]
}

func (c Canvas) put(x, y int, style Style, glyph rune) {
	at := c.at(x, y)
	if at == nil {
		return
	}
	c.grid.breakWide((c.Y+y)*c.grid.width + c.X + x)
	if style.Bg == 0 {
		style.Bg = at.style.Bg
	}
	*at = cell{glyph, style}
}

// breakWide blanks the other half of a wide glyph whose cell is about to be drawn over.
func (g *grid) breakWide(index int) {
	if g.cells[index].glyph == rightHalf {
		g.cells[index-1].glyph = blank
	}
	if next := index + 1; next < len(g.cells) && g.cells[next].glyph == rightHalf {
		g.cells[next].glyph = blank
	}
}

func clamp[T int | float64](x, low, high T) T { return max(low, min(x, high)) }

// isBlank reports whether a run of cells is on the canvas and holds nothing.
func (c Canvas) isBlank(x, y, width int) bool {
	for k := range width {
		if at := c.at(x+k, y); at == nil || at.glyph != blank {
			return false
		}
	}
	return true
}
