package views

import (
	"fmt"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

// Outline is the search tree as an indented list that folds. It walks from the
// selected node and never lists the whole tree, so its cost does not grow with it.
type Outline struct {
	Selected *history.Node
	Seq      int // the tree is shown as it stood after this event
	Folded   map[int]bool

	rows  Rect
	shown []*history.Node
}

// IsOpen reports whether the node's children are listed.
func (o *Outline) IsOpen(n *history.Node) bool { return n.HasChildren(o.Seq) && !o.Folded[n.ID] }

func (o *Outline) next(n *history.Node) *history.Node {
	if o.IsOpen(n) {
		return n.With
	}
	for ; n.Parent != nil; n = n.Parent {
		if n == n.Parent.With {
			return n.Parent.Without
		}
	}
	return nil
}

func (o *Outline) previous(n *history.Node) *history.Node {
	if n.Parent == nil || n == n.Parent.With {
		return n.Parent
	}
	for n = n.Parent.With; o.IsOpen(n); {
		n = n.Without
	}
	return n
}

// Move selects the node this many rows down, or up if rows is negative.
func (o *Outline) Move(rows int) {
	step, direction := o.next, 1
	if rows < 0 {
		step, direction = o.previous, -1
	}
	for ; rows != 0 && o.Selected != nil && step(o.Selected) != nil; rows -= direction {
		o.Selected = step(o.Selected)
	}
}

// Select chooses a node, or its nearest ancestor that is listed.
func (o *Outline) Select(n *history.Node) {
	o.Selected = n
	for ; n != nil && n.Parent != nil; n = n.Parent {
		if !o.IsOpen(n.Parent) {
			o.Selected = n.Parent
		}
	}
}

// PageRows is the number of rows in view.
func (o *Outline) PageRows() int { return max(1, o.rows.H) }

// NodeAt is the node that a cell of the window shows, or nil.
func (o *Outline) NodeAt(x, y int) *history.Node {
	if row := y - o.rows.Y; o.rows.Contains(x, y) && row < len(o.shown) {
		return o.shown[row]
	}
	return nil
}

// Draw lists the nodes around the selected one.
func (o Outline) Draw(c Canvas, m *market.Market) {
	if o.Selected == nil {
		c.Notice("no node yet")
		return
	}
	o.Arrange(c)
	// Only the guides nearest to the nodes are drawn, so that a deep tree stays in view.
	guides, deepest := max(2, c.W/8), 0
	for _, n := range o.shown {
		deepest = max(deepest, n.Depth)
	}
	for y, n := range o.shown {
		if n == o.Selected {
			c.Select(y)
		}
		x := c.Text(tableMargin, y, c.Theme.Faint.Of(guideOf(n, max(0, min(deepest-guides, o.Selected.Depth-2)))))
		c.Text(x, y, o.describe(c.Theme, m, n)...)
	}
}

// Arrange keeps the selected node on the row where it was, as far as the list allows.
func (o *Outline) Arrange(c Canvas) {
	row := slices.Index(o.shown, o.Selected)
	if row < 0 {
		row = c.H / 2
	}
	var above, below []*history.Node
	for n := o.Selected; n != nil && len(below) < c.H; n = o.next(n) {
		below = append(below, n)
	}
	wanted := max(clamp(row, min(1, c.H-1), c.H-2), c.H-len(below))
	for n := o.Selected; n != nil && o.previous(n) != nil && len(above) < wanted; n = o.previous(n) {
		above = slices.Insert(above, 0, o.previous(n))
	}
	o.rows, o.shown = c.Rect, append(above, below[:min(len(below), c.H-len(above))]...)
}

// guideOf is the lines that lead to a node, from this depth on.
func guideOf(n *history.Node, fromDepth int) string {
	guide := ""
	for at := n; at.Depth > fromDepth; at = at.Parent {
		part := [2][2]string{{"  ", "│ "}, {"╰─", "├─"}}[oneIf(at == n)][oneIf(at == at.Parent.With)]
		guide = part + guide
	}
	if fromDepth > 0 {
		return "…" + guide
	}
	return guide
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (o *Outline) describe(t *Theme, m *market.Market, n *history.Node) Line {
	style, glyph := t.nodeMark(n, o.Seq, o.IsOpen(n))
	line := Line{style.Of(string(glyph)), t.Title.Of(fmt.Sprintf(" %d ", n.ID)), t.Text.Of(Side(m, n))}
	switch n.FateAt(o.Seq) {
	case history.Waiting:
		return append(line, t.Faint.Of("  waiting"))
	case history.Running:
		return append(line, t.Accent.Of("  running"))
	case history.Closed:
		line = append(line, t.Bound.Of("  "+boundOf(n)), t.Dim.Of(phrase.Reasons[n.Reason]))
	case history.Split:
		line = append(line, t.Bound.Of("  "+boundOf(n)))
	}
	if below := n.Below(o.Seq); below > 0 && !o.IsOpen(n) {
		line = append(line, t.Dim.Of("+"+phrase.Counted(below, "node")+strings.Repeat(", forgotten", oneIf(n.Forgotten()))))
	}
	return line
}

func boundOf(n *history.Node) string {
	if n.Reason == engine.Infeasible {
		return ""
	}
	return "≤ " + phrase.Amount(n.Bound) + " "
}

// Side says which side of its parent's branching a node is.
func Side(m *market.Market, n *history.Node) string {
	switch _, opens := n.Ball(); {
	case n.Parent == nil:
		return "every plan"
	case opens:
		return "open " + phrase.BallName(m, n.Parent.Branch)
	}
	return "none " + phrase.BallName(m, n.Parent.Branch)
}

// nodeMark is a node's symbol, in the outline and in the diagram.
func (t *Theme) nodeMark(n *history.Node, seq int, open bool) (Style, rune) {
	switch fate := n.FateAt(seq); {
	case fate == history.Waiting:
		return t.Dim, '○'
	case fate == history.Running:
		return t.Key, '@'
	case fate == history.Split && !open:
		return t.Both, '▲'
	case n.Improved:
		return t.Good.Strong(), '◆'
	case fate == history.Split:
		return t.Leader, '●'
	}
	return t.Bad, '■'
}

// TreeLegend explains the symbols of the nodes.
func TreeLegend(t *Theme) Line {
	return Line{
		t.Leader.Of("●"), t.Dim.Of(" split  "), t.Bad.Of("■"), t.Dim.Of(" closed  "), t.Good.Of("◆"), t.Dim.Of(" plan  "),
		t.Dim.Of("○ waits  "), t.Both.Of("▲"), t.Dim.Of(" more"),
	}
}
