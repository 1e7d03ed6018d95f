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
	stepper
	tiles
	outline views.Outline
	diagram views.Diagram
	atlas   *mapControl
	synced  int // the event that the selection last followed
}

func newTreeScreen(s services) screen { return &treeScreen{stepper: stepper{services: s}} }

func (v *treeScreen) title() string { return "Tree" }

func (v *treeScreen) update(message tea.Msg) {
	switch message := message.(type) {
	case problemChanged:
		*v = treeScreen{stepper: stepper{v.services, message.problem}, tiles: v.tiles, atlas: message.newMap(), synced: none}
		v.outline.Folded = map[int]bool{}
	case tea.MouseMsg:
		v.mouse(message)
	}
}

// sync selects the solve's own node whenever the cursor has moved.
func (v *treeScreen) sync() {
	p, o := v.player, &v.outline
	tree, selected := &p.history.Tree, o.Selected
	o.Seq = p.cursor
	if p.cursor != v.synced && p.cursor >= 0 {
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
	o := &v.outline
	own := keyGroup{"Tree", []binding{
		arrows("choose a node; left folds it or goes up, and right unfolds it", v.move).hinted("choose"),
		onPair("pgup pgdown", "a page up, or down", func(direction int) { v.move(0, direction*o.PageRows()) }),
		on("enter", "inspect the node", func() { v.showSheet(v.sheet()) }).hinted("inspect"),
		on("V", "view the node's last step on the Solve screen", v.visitNode).formerly("v").hinted("view step"),
		on("z", "fold every finished subtree that found no plan", v.foldDead).hinted("fold dead"),
		on("Z", "unfold everything", func() { clear(o.Folded) }),
		on("/", "find a node by its number", v.askNode).hinted("find"),
	}}.needs(o.Selected != nil, "The tree has no node yet. n steps on.")
	own.bindings = append(own.bindings, on("tab", "in projector mode, show the next view", func() { v.focus = (v.focus + 1) % treeViewCount }))
	return []keyGroup{own, v.steppingKeys(), v.atlas.keys()}
}

// move pauses the solve, which would otherwise take the selection away at its next step.
func (v *treeScreen) move(dx, dy int) {
	v.player.pause()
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
		v.say(fmt.Sprintf("Node %d has not opened yet. G runs until it does.", node.ID))
	} else if err := v.goToStep(min(node.Latest, v.outline.Seq)); err != nil {
		v.warn(err)
	} else {
		v.send(showScreen(solveTitle))
	}
}

func (v *treeScreen) foldDead() {
	o := &v.outline
	var isDead func(n *history.Node) bool
	isDead = func(n *history.Node) bool {
		dead := n.Ended <= o.Seq && !n.Improved
		if n.HasChildren(o.Seq) {
			with, without := isDead(n.With), isDead(n.Without)
			dead = dead && with && without
			if dead {
				delete(o.Folded, n.With.ID)
				delete(o.Folded, n.Without.ID)
				o.Folded[n.ID] = true
			}
		}
		return dead
	}
	isDead(v.player.history.Tree.Root())
}

func (v *treeScreen) askNode() {
	v.player.pause()
	v.askNumber("Find a node", "its number", func(id int) error {
		node := v.player.history.Tree.Node(id)
		if node == nil || node.Parent != nil && !node.Parent.HasChildren(v.player.cursor) {
			return fmt.Errorf("the tree has no node %d at this step; G runs until a node opens", id)
		}
		for above := node.Parent; above != nil; above = above.Parent {
			delete(v.outline.Folded, above.ID)
		}
		v.outline.Select(node)
		return nil
	})
}

func (v *treeScreen) mouse(event tea.MouseMsg) {
	var node *history.Node
	switch {
	case v.under(event) == outlineView && wheel(event) != 0:
		v.move(0, wheel(event))
	case v.under(event) == outlineView:
		node = v.outline.NodeAt(event.X, event.Y)
	case v.under(event) == diagramView:
		node = v.diagram.NodeAt(event.X, event.Y)
	}
	v.atlas.mouse(event)
	if node == nil || !isClick(event) {
		return
	}
	v.player.pause()
	if node == v.outline.Selected && node.HasChildren(v.outline.Seq) {
		v.outline.Folded[node.ID] = !v.outline.Folded[node.ID]
	}
	v.outline.Select(node)
}

func (v *treeScreen) arrange(c views.Canvas) {
	v.sync()
	c, areas := aboveCaption(c, v.caption()...), v.clear()
	if v.showsOneView() {
		areas[v.focus] = c
	} else {
		right, left := c.CutRight(max(32, c.W*40/100))
		areas[diagramView], areas[outlineView] = left.CutTop(c.H * 48 / 100)
		areas[nodeMapView], areas[nodeSheetView] = right.CutTop(c.H * 55 / 100)
	}
	v.outline.Arrange(areas[outlineView].Inside())
	v.diagram.Arrange(areas[diagramView].Inside(), &v.outline)
	v.atlas.arrange(areas[nodeMapView], v.layers())
}

func (v *treeScreen) draw(c views.Canvas) {
	v.drawEach(c, v.drawView)
	if v.focus != diagramView {
		v.drawNextViewNote(aboveCaption(c, v.caption()...))
	}
	v.drawSentence(c)
}

func (v *treeScreen) drawView(which int, c views.Canvas) {
	switch which {
	case outlineView:
		v.outline.Draw(c.Panel("Nodes", true), v.market)
		if root := v.player.history.Tree.Root(); v.outline.Selected != nil {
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
	if v.outline.Selected == nil {
		return v.inspector().Event()
	}
	return v.inspector().Node(v.outline.Selected)
}

// layers shows the node's LP solution, what it has lost, and its own ball or else the one that it must open a site of.
func (v *treeScreen) layers() views.Layers {
	node, seq := v.outline.Selected, v.outline.Seq
	layers := views.Layers{Banned: v.options.Ban}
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
	if last := v.player.history.At(min(seq, node.Latest)); last.Node == node.ID {
		layers.Point = last.LP
		if node.Improved && last.Incumbent != nil {
			layers.Leader, layers.Follower = last.Incumbent.Leader, last.Incumbent.Follower
		}
	}
	return layers
}
