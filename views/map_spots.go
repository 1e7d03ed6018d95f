package views

import "slices"

// elbows turn a line that goes [down, up] to the [right, left]: in lines, and in ASCII, where a plus is a mark.
var elbows = [2][2][2]rune{{{'╰', '╯'}, {'╭', '╮'}}, {{'\\', '/'}, {'/', '\\'}}}

// The rows that a line may go down, or up. A tall line is still easier to follow than an arrow from afar.
var (
	nearRows = []int{0, -1, 1, -2, 2}
	farRows  = []int{-3, 3, -4, 4, -5, 5}
)

// tiedSpot is the free spot that the shortest unbroken line joins to the cell.
func (l *labeller) tiedSpot(cell, width int, offsets []int) (at spot, found bool) {
	for length := 1; length <= longestTie; length++ {
		for _, rows := range offsets {
			for _, side := range []int{1, -1} {
				if at, exists := l.tie(cell, width, length, rows, side); exists && l.fits(at, width) {
					return at, true
				}
			}
		}
	}
	return spot{}, false
}

// tie is the spot at the end of a line of this length, which goes so many rows down and then to the right (side 1) or the left (-1).
func (l *labeller) tie(cell, width, length, rows, side int) (at spot, exists bool) {
	x, y := cell%l.canvas.W, cell/l.canvas.W
	steps := max(rows, -rows)
	for k := 1; k <= steps; k++ {
		y += rows / steps
		at.strokes = append(at.strokes, stroke{x, y, '│'})
	}
	if steps > 0 {
		at.strokes[steps-1].glyph = elbows[oneIf(l.canvas.Theme.ASCII)][oneIf(rows < 0)][oneIf(side < 0)]
	} else if slices.ContainsFunc(l.cursor, func(b stroke) bool { return b.x == x+side && b.y == y }) && l.view.indexOf(l.sites[l.Cursor]) == cell {
		x += side
	}
	for range length - steps {
		x += side
		at.strokes = append(at.strokes, stroke{x, y, '─'})
	}
	at.x, at.y = x+1-oneIf(side < 0)*(width+1), y
	return at, length >= steps
}

// distantSpot serves a facility in a crowd. The name goes to the nearest room in its row, with an arrow
// and the facility's own mark, as in "◂L Ashmere". No other such mark lies between the two.
func (l *labeller) distantSpot(cell, width int) (best spot, found bool) {
	glyph, isMarked := l.glyphs[cell]
	x, y := cell%l.canvas.W, cell/l.canvas.W
	nearest := l.canvas.W
	for _, side := range []int{1, -1} {
		for away := 2; isMarked && away < nearest && l.glyphs[cell+side*(away-1)] != glyph; away++ {
			tip := x + side*away
			at := spot{tip + 3 - oneIf(side < 0)*(width+5), y, []stroke{{tip - side, y, ' '}, {tip, y, [...]rune{'◂', '▸'}[oneIf(side < 0)]}, {tip + side, y, glyph}, {tip + 2*side, y, ' '}}}
			if l.fits(at, width) {
				best, nearest = at, away
			}
		}
	}
	return best, nearest < l.canvas.W
}

// fits also asks for a space at each end of the name, so that it is never read as a neighbour's.
func (l *labeller) fits(at spot, width int) bool {
	c := l.canvas
	if at.x < 0 || at.y < 0 || at.x+width > c.W || at.y >= c.H {
		return false
	}
	for x := max(at.x-1, 0); x < min(at.x+width+1, c.W); x++ {
		if isEnd := x < at.x || x == at.x+width; l.cells[at.y*c.W+x] > uint8(oneIf(isEnd)) {
			return false
		}
	}
	return !slices.ContainsFunc(at.strokes, func(s stroke) bool { return l.cells[s.y*c.W+s.x] != vacant })
}
