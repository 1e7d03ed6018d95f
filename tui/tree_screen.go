package tui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// The views of the Tree screen, in the order in which tab reaches them.
const (
	outlineView = iota
	diagramView
	nodeMapView
	nodeSheetView
	treeViewCount
)

// treeScreen shows the search tree as it stands at the cursor. Its selection follows the solve until the user moves it.
type treeScreen struct {
	s       *session
	outline views.Outline
	diagram views.Diagram
	atlas   *mapControl
	focus   int
	areas   [treeViewCount]views.Rect
	synced  int // the event that the selection last followed
}

func newTreeScreen(s *session) screen { return &treeScreen{s: s} }

func (v *treeScreen) title() string { return "Tree" }

func (v *treeScreen) reset() {
	*v = treeScreen{s: v.s, focus: v.focus, outline: views.Outline{Folded: map[int]bool{}}, atlas: newMapControl(v.s.market), synced: -1}
}

// sync selects the solve's own node whenever the cursor has moved.
func (v *treeScreen) sync() {
	p, o := v.s.player, &v.outline
	tree, selected := &p.history.Tree, o.Selected
	if o.Seq = p.cursor; p.cursor != v.synced && p.cursor >= 0 {
		if node := tree.Node(p.history.Event(p.cursor).Node); node != nil {
			selected = node
		}
	}
	v.synced = p.cursor
	if root := tree.Root(); root == nil || root.Opened > p.cursor {
		selected = nil
	} else if selected == nil {
		selected = root
	}
	o.Select(selected)
}

func (v *treeScreen) keys() []keyGroup {
	v.sync()
	o := &v.outline
	own := keyGroup{"Tree", []binding{
		arrows("choose a node; left folds it or goes up, and right unfolds it", v.move),
		{keys: keys("pgup", "pgdown"), help: "a page up, or down", each: func(index int) { v.move(0, (2*index-1)*o.PageRows()) }},
		{keys: keys("enter"), help: "inspect the node", hint: "inspect", do: func() { v.s.showSheet(v.sheet()) }},
		{keys: keys("v"), help: "view the node's last step on the Solve screen", hint: "view step", do: v.visitNode},
		{keys: keys("z"), help: "fold every finished subtree that found no plan", hint: "fold dead", do: v.foldDead},
		{keys: keys("Z"), help: "unfold everything", do: func() { clear(o.Folded) }},
		{keys: keys("/"), help: "find a node by its number", hint: "find", do: v.askNode},
		{keys: keys("tab"), help: "in projector mode, show the next view", do: func() { v.focus = (v.focus + 1) % treeViewCount }},
	}}
	own.bindings[0].hint = "choose"
	for k := range own.bindings[:len(own.bindings)-1] {
		own.bindings[k].unavailable = v.whyNoNode
	}
	return []keyGroup{own, v.s.steppingKeys(), v.atlas.keys()}
}

func (v *treeScreen) whyNoNode() string {
	if v.outline.Selected == nil {
		return "The tree has no node yet. n steps on."
	}
	return ""
}

// move pauses the solve, which would otherwise take the selection away at its next step.
func (v *treeScreen) move(dx, dy int) {
	v.s.player.pause()
	switch o, node := &v.outline, v.outline.Selected; {
	case dy != 0:
		o.Move(dy)
	case dx > 0 && o.IsOpen(node):
		o.Move(1)
	case dx > 0:
		delete(o.Folded, node.ID)
	case o.IsOpen(node):
		o.Folded[node.ID] = true
	case node.Parent != nil:
		o.Select(node.Parent)
	}
}

func (v *treeScreen) visitNode() {
	node := v.outline.Selected
	if node.FateAt(v.outline.Seq) == history.Waiting {
		v.s.say(fmt.Sprintf("Node %d has not opened yet. u runs until it does.", node.ID))
	} else if err := v.s.goToStep(min(node.Latest, v.outline.Seq)); err != nil {
		v.s.warn(err)
	} else {
		v.s.showNumber(0)
	}
}

func (v *treeScreen) foldDead() {
	o := &v.outline
	var isDead func(n *history.Node) bool
	isDead = func(n *history.Node) bool {
		dead := n.Ended <= o.Seq && !n.Improved
		if n.HasChildren(o.Seq) {
			with, without := isDead(n.With), isDead(n.Without)
			if dead = dead && with && without; dead {
				delete(o.Folded, n.With.ID)
				delete(o.Folded, n.Without.ID)
				o.Folded[n.ID] = true
			}
		}
		return dead
	}
	isDead(v.s.player.history.Tree.Root())
}

func (v *treeScreen) askNode() {
	v.s.player.pause()
	v.s.askNumber("Find a node", "its number", func(id int) error {
		node := v.s.player.history.Tree.Node(id)
		if node == nil || node.Parent != nil && !node.Parent.HasChildren(v.s.player.cursor) {
			return fmt.Errorf("the tree has no node %d at this step; u runs until a node opens", id)
		}
		for above := node.Parent; above != nil; above = above.Parent {
			delete(v.outline.Folded, above.ID)
		}
		v.outline.Select(node)
		return nil
	})
}

func (v *treeScreen) mouse(event tea.MouseEvent) {
	v.sync()
	var node *history.Node
	switch {
	case v.areas[outlineView].Contains(event.X, event.Y) && wheel(event) != 0:
		v.move(0, wheel(event))
	case v.areas[outlineView].Contains(event.X, event.Y):
		node = v.outline.NodeAt(event.X, event.Y)
	case v.areas[diagramView].Contains(event.X, event.Y):
		node = v.diagram.NodeAt(event.X, event.Y)
	}
	if v.areas[nodeMapView].W > 0 {
		v.atlas.mouse(event)
	}
	if node == nil || !isClick(event) {
		return
	}
	if v.s.player.pause(); node == v.outline.Selected && node.HasChildren(v.outline.Seq) {
		v.outline.Folded[node.ID] = !v.outline.Folded[node.ID]
	}
	v.outline.Select(node)
}

func (v *treeScreen) draw(c views.Canvas) {
	v.sync()
	_, body := c.CutBottom(sentenceRows(c))
	for which, area := range v.layout(body) {
		if v.areas[which] = area.Rect; area.W > 0 {
			v.drawView(which, area)
		}
	}
	if v.focus != diagramView {
		v.s.drawNextViewNote(body)
	}
	v.s.drawSentence(c)
}

func (v *treeScreen) layout(c views.Canvas) (areas [treeViewCount]views.Canvas) {
	if v.s.showsOneView() {
		areas[v.focus] = c
		return areas
	}
	right, left := c.CutRight(max(32, c.W*40/100))
	areas[diagramView], areas[outlineView] = left.CutTop(c.H * 48 / 100)
	areas[nodeMapView], areas[nodeSheetView] = right.CutTop(c.H * 55 / 100)
	return areas
}

func (v *treeScreen) drawView(which int, c views.Canvas) {
	switch which {
	case outlineView:
		v.outline.Draw(c.Panel("Nodes", true), v.s.market)
		if root := v.s.player.history.Tree.Root(); v.outline.Selected != nil {
			c.Note(c.Theme.Dim.Of(phrase.Counted(1+root.Below(v.outline.Seq), "node")))
		}
	case diagramView:
		v.diagram.Draw(c.Panel("Tree", false), &v.outline)
		c.Row(c.H - 1).Note(views.TreeLegend(c.Theme)...)
	case nodeMapView:
		v.atlas.Panel(c, "Map", false, v.layers())
	default:
		v.sheet().Panel(c, false, "enter shows all")
	}
}

func (v *treeScreen) sheet() views.Sheet {
	inspector := v.s.inspector(v.s.player.now())
	if v.outline.Selected == nil {
		return inspector.Event()
	}
	return inspector.Node(v.outline.Selected)
}

// layers shows the node's LP point, what it has lost, and its own ball or else the one that it must open a site of.
func (v *treeScreen) layers() views.Layers {
	node, seq := v.outline.Selected, v.outline.Seq
	layers := views.Layers{Banned: v.s.options.Ban}
	if node == nil {
		return layers
	}
	layers.Out = node.Out(seq)
	if ball, opens := node.Ball(); node.FateAt(seq) == history.Split {
		layers.Ball = node.Branch.Ball
	} else if opens {
		layers.Ball = ball
	} else {
		layers.Dropped = ball
	}
	if last := v.s.player.history.At(min(seq, node.Latest)); last.Node == node.ID {
		if layers.Point = last.LP; node.Improved && last.Incumbent != nil {
			layers.Leader, layers.Follower = last.Incumbent.Leader, last.Incumbent.Follower
		}
	}
	return layers
}
