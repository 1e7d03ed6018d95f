package views

import (
	"math"

	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

// Diagram is the search tree as a picture, with the root on top. A subtree that
// has no room is one triangle, so the cost does not grow with the tree.
type Diagram struct {
	nodes map[[2]int]*history.Node // by cell of the window
}

// drawing is one pass over the tree.
type drawing struct {
	*Outline
	nodes  map[[2]int]*history.Node
	canvas Canvas
	onPath map[*history.Node]bool // from the root to the selected node
	stride int                    // rows to a level
}

// Arrange finds the cell of each node, by drawing the tree on a layout.
func (d *Diagram) Arrange(layout Canvas, outline *Outline) { d.nodes = drawTree(layout, outline) }

// Draw shows the tree with the outline's folds and selection.
func (d *Diagram) Draw(c Canvas, outline *Outline) { drawTree(c, outline) }

// drawTree shows a tree that is too deep from an ancestor of the selected node.
func drawTree(c Canvas, outline *Outline) map[[2]int]*history.Node {
	if outline.Selected == nil || c.W < leafWidth {
		return nil
	}
	pass, top := drawing{outline, map[[2]int]*history.Node{}, c, map[*history.Node]bool{}, 1}, outline.Selected
	for n := outline.Selected; n != nil; n = n.Parent {
		pass.onPath[n] = true
		if levels := outline.Selected.Depth - n.Depth; levels <= min(c.H-2, c.W/leafWidth-2) {
			top = n
		}
	}
	if top.Parent != nil {
		c.Text(0, 0, c.Theme.Dim.Of("from depth "+phrase.Count(top.Depth)))
	} else if 2*pass.levels(top, c.H) <= c.H+1 {
		pass.stride = 2
	}
	width := min(c.W-1, roomyLeaf*pass.leaves(top))
	pass.draw(top, (c.W-width+1)/2, width, 0)
	return pass.nodes
}

// LessonTreeLegend is as much of TreeLegend as the lower edge of a lesson's tree has room for.
func LessonTreeLegend(t *Theme) Line {
	return Line{t.Leader.Of("●"), t.Dim.Of(" split "), t.Bad.Of("■"), t.Dim.Of(" closed "), t.Good.Of("◆"), t.Dim.Of(" found a plan")}
}

// NodeAt is the node at or beside a cell of the window, or nil.
func (d *Diagram) NodeAt(x, y int) *history.Node {
	for _, dx := range []int{0, -1, 1} {
		if n := d.nodes[[2]int{x + dx, y}]; n != nil {
			return n
		}
	}
	return nil
}

// levels counts the levels from n down, or gives the limit for a tree too large to be worth counting.
func (d drawing) levels(n *history.Node, limit int) int {
	switch {
	case !d.IsOpen(n):
		return 1
	case n.Below(d.Seq) > d.canvas.W:
		return limit
	}
	return 1 + max(d.levels(n.With, limit), d.levels(n.Without, limit))
}

func (d drawing) leaves(n *history.Node) int {
	if !d.IsOpen(n) {
		return 1
	}
	return n.Below(d.Seq)/2 + 1
}

// needs is the width that keeps the selected node in view.
func (d drawing) needs(n *history.Node) int {
	if !d.onPath[n] {
		return leafWidth
	}
	return leafWidth * (1 + d.Selected.Depth - n.Depth)
}

// draw places the subtree in the given columns, and returns the column of its top.
func (d drawing) draw(n *history.Node, left, width, y int) int {
	x, open := left+(width-1)/2, d.IsOpen(n) && width >= 2*leafWidth && y+d.stride < d.canvas.H
	if open {
		part := float64(d.leaves(n.With)) / float64(d.leaves(n.With)+d.leaves(n.Without))
		cut := clamp(int(math.Round(part*float64(width))), d.needs(n.With), width-d.needs(n.Without))
		with, without := d.draw(n.With, left, cut, y+d.stride), d.draw(n.Without, left+cut, width-cut, y+d.stride)
		x = (with + without) / 2
		d.edge(n.With, x, with, y, '╭')
		d.edge(n.Without, x, without, y, '╮')
	}
	c := d.canvas
	style, glyph := c.Theme.nodeMark(n, d.Seq, open)
	c.Set(x, y, style, glyph)
	if n == d.Selected {
		c.Set(x-1, y, c.Theme.Key, '[')
		c.Set(x+1, y, c.Theme.Key, ']')
	}
	d.nodes[[2]int{c.X + x, c.Y + y}] = n
	return x
}

func (d drawing) edge(child *history.Node, from, to, y int, corner rune) {
	c, style := d.canvas, d.canvas.Theme.Faint
	if d.onPath[child] {
		style = c.Theme.Accent
	}
	c.Row(y).fill(min(from, to), max(from, to)+1, style, '─')
	c.Set(to, y, style, corner)
	if d.stride > 1 {
		c.Set(to, y+1, style, '│')
	}
}
