package views

import (
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
)

func TestEachEventIsToldWithItsNumbers(t *testing.T) {
	m := marketAt(t, market.Plane, point{0, 0}, point{1, 0}, point{2, 0}, point{3, 0})
	plan, half := &engine.Plan{Leader: []int{0}, Follower: []int{1}, Value: 3}, []engine.SiteValue{{Site: 0, Value: 0.5}, {Site: 1, Value: 0.5}}
	told := map[engine.Kind]bool{}
	for want, e := range map[string]engine.Event{
		"demand of 4.0000, no plan can keep more than 3.5000":    {Kind: engine.Started, Bound: 3.5},
		"Node 3 opens on one side of node 1's split":             {Kind: engine.NodeOpened, Node: 3, Parent: 1},
		"keeps more than 3.2500":                                 {Kind: engine.Bounded, NodeBound: 3.25},
		"promises 3.2500, by opening 2 sites in part":            {Kind: engine.Relaxed, NodeBound: 3.25, Point: half},
		"3.000001, but the reply {B, C} from the pool holds it":  {Kind: engine.CutAdded, Cut: &engine.Cut{Origin: engine.FromPool, Reply: []int{1, 2}, Promised: 3.000001, Held: 3}},
		"that you gave allows 3.5000":                            {Kind: engine.CutAdded, Cut: &engine.Cut{Origin: engine.FromUser, Promised: 3, Held: 3.5}},
		"reply to {A} is {B}, which leaves the leader 3.0000":    {Kind: engine.Replied, Plan: plan},
		"{A} keeps 3.0000, or 75.0% of the demand":               {Kind: engine.Improved, Plan: plan},
		"{A, B, C and 2 more} can beat 3.0000":                   {Kind: engine.Dropped, Sites: []int{0, 1, 2, 3, 0}, Best: 3},
		"still promises 3.5000 against the best plan's 3.0000":   {Kind: engine.Fractional, NodeBound: 3.5, Best: 3},
		"0.40 of a site in the ball of 2 sites near customer C.": {Kind: engine.Branched, Branch: &engine.Branch{Ball: []int{1, 2}, Customer: 2, Mass: 0.4}},
		"0.40 of site B. By your choice, node 2 must open it":    {Kind: engine.Branched, Branch: &engine.Branch{Ball: []int{1}, Customer: -1, Mass: 0.4, With: 2, ByUser: true}},
		"bound of 2.5000 cannot beat the best plan's 3.0000":     {Kind: engine.NodeClosed, Reason: engine.Pruned, NodeBound: 2.5, Best: 3},
		"Proven optimal: {A} keeps 3,":                           {Kind: engine.Finished, Result: &engine.Result{Status: engine.Optimal, Leader: []int{0}, Objective: 3}},
		"stopped at the time limit. Its best plan keeps at":      {Kind: engine.Finished, Result: &engine.Result{Status: engine.TimeLimit}},
	} {
		if told[e.Kind] = true; !strings.Contains(Tell(m, e).Sentence, want) {
			t.Errorf("%q lacks %q", Tell(m, e).Sentence, want)
		}
	}
	if len(told) != len(tellers) {
		t.Errorf("%d of the %d kinds of event are tested", len(told), len(tellers))
	}
}

func TestChartNamesEachSeriesBesideItsLine(t *testing.T) {
	c := NewCanvas(26, 6, NewTheme(Look{ASCII: true}))
	Chart{Axis: Seconds, Series: []Series{
		{Name: "SF", Curve: history.Curve{{X: 0, Bound: 20, Best: 10}, {X: 4, Bound: 20, Best: 10}}},
		{Name: "EF", Curve: history.Curve{{X: 0, Bound: 15, Best: 10}, {X: 2, Bound: 10, Best: 10}}},
	}}.Draw(c)
	wantPlain(t, c,
		"20.600+-------------------",
		"      |       EF        SF",
		"      |----------",
		"      |         |",
		"9.4000+-------------------",
		"       0.0 ms        4.0 s",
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
		b.Run(Count(h.Tree.Len())+" nodes", func(b *testing.B) {
			outline := Outline{Seq: h.Last(), Selected: h.Tree.Node(h.Tree.Len() * 3 / 4)}
			for b.Loop() {
				c := plainCanvas(120, 22)
				outline.Draw(c, m)
				new(Diagram).Draw(c, &outline)
			}
		})
	}
}
