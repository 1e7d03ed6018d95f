package views

import (
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
)

func TestTheGapChartNamesEachLine(t *testing.T) {
	c := NewCanvas(32, 8, NewTheme(Look{ASCII: true}))
	drawGapChart(c, history.Curve{{X: 0, Bound: 20, Best: 10}, {X: 2, Bound: 18, Best: 10}, {X: 4, Bound: 18, Best: 10}})
	wantPlain(t, c,
		"18.480+            -------------", // the trivial bound of 20 is out of view
		"      |                    bound",
		"      |",
		"      |",
		"      |",
		"      |                best plan",
		"9.5200+-------------------------",
		"       step 1             step 5",
	)
}

// fullTree has 2^(levels+1) − 1 nodes, numbered as in a heap.
func fullTree(levels int) *history.History {
	var h history.History
	var visit func(id, levels int)
	visit = func(id, levels int) {
		if levels == 0 {
			h.Add(engine.Event{Seq: h.Last() + 1, Kind: engine.NodeClosed, Node: id, NodeBound: 1, Reason: engine.Pruned})
			return
		}
		branch := &engine.Branch{Ball: []int{levels % 2}, Customer: -1, With: 2 * id, Without: 2*id + 1}
		h.Add(engine.Event{Seq: h.Last() + 1, Kind: engine.Branched, Node: id, NodeBound: 2, Branch: branch})
		visit(2*id, levels-1)
		visit(2*id+1, levels-1)
	}
	visit(1, levels)
	return &h
}

func TestOutlineFoldsAndShowsThePast(t *testing.T) {
	h, m, c := fullTree(2), marketAt(t, market.Plane, point{}, point{1, 0}), plainCanvas(60, 4)
	outline := Outline{Seq: 3, Folded: map[int]bool{2: true}}
	outline.Select(h.Tree.Node(5))
	outline.Draw(c, m)
	wantPlain(t, c,
		"  ● 1 every plan  ≤ 2.0000",
		"▸ ├─▲ 2 open at site A  ≤ 2.0000 +2 nodes",
		"  ╰─○ 3 none at site A  waiting",
		"",
	)
}

func TestOutlineWalksTheTreeInOrderBothWays(t *testing.T) {
	h := fullTree(4)
	outline := Outline{Seq: h.Last(), Folded: map[int]bool{5: true, 12: true}, Selected: h.Tree.Root()}
	var listed []*history.Node
	h.Tree.Walk(h.Last(), func(n *history.Node) bool { listed = append(listed, n); return outline.IsOpen(n) })
	for k, want := range listed {
		if outline.Move(k); outline.Selected != want {
			t.Fatalf("row %d is node %d, want %d", k, outline.Selected.ID, want.ID)
		}
		if outline.Move(-k); outline.Selected.ID != 1 {
			t.Fatalf("%d rows up from row %d is node %d", k, k, outline.Selected.ID)
		}
	}
}

func TestEveryViewOfAHugeTreeShowsTheSelectedNode(t *testing.T) {
	h, m := fullTree(16), marketAt(t, market.Plane, point{}, point{1, 0})
	for _, id := range []int{1, 77, 65_536, 100_000, 131_071} {
		outline, list, picture := Outline{Seq: h.Last(), Selected: h.Tree.Node(id)}, plainCanvas(46, 8), plainCanvas(46, 8)
		var diagram Diagram
		outline.Draw(list, m)
		diagram.Arrange(NewLayout(picture.W, picture.H, picture.Theme), &outline)
		diagram.Draw(picture, &outline)
		for y := range picture.H {
			if before, _, found := strings.Cut(picture.Row(y).Plain(), "["); found && diagram.NodeAt(len([]rune(before))+1, y).ID != id {
				t.Errorf("a click on node %d finds another", id)
			}
		}
		if !strings.Contains(list.Plain(), "▸") || !strings.Contains(picture.Plain(), "]") {
			t.Errorf("node %d is out of view:\n%s\n%s", id, list.Plain(), picture.Plain())
		}
	}
}

// BenchmarkTree draws both views of the tree. The time must not grow with it.
func BenchmarkTree(b *testing.B) {
	for _, levels := range []int{9, 16} {
		h, m := fullTree(levels), marketAt(b, market.Plane, point{}, point{1, 0})
		b.Run(phrase.Count(h.Tree.Len())+" nodes", func(b *testing.B) {
			outline := Outline{Seq: h.Last(), Selected: h.Tree.Node(h.Tree.Len() * 3 / 4)}
			for b.Loop() {
				c := plainCanvas(120, 22)
				outline.Draw(c, m)
				new(Diagram).Draw(c, &outline)
			}
		})
	}
}
