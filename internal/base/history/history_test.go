package history

import (
	"reflect"
	"runtime"
	"slices"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

func solveEvents(t *testing.T, threads int) (events []engine.Event) {
	t.Helper()
	spec, _ := sample.Generate(sample.Recipe{Customers: 30, Seed: 1})
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	listen := func(e engine.Event) { events = append(events, e) }
	if _, err := engine.Solve(t.Context(), m, engine.Options{P: 4, R: 2, Method: engine.SF, Threads: threads, Listen: listen}); err != nil {
		t.Fatal(err)
	}
	return events
}

func fold(events []engine.Event) *History {
	var h History
	for _, e := range events {
		h.Add(e)
	}
	return &h
}

type nodeState struct {
	id, below int
	fate      Fate
}

func treeAt(h *History, seq int) (nodes []nodeState) {
	h.Tree.Walk(seq, func(n *Node) bool {
		nodes = append(nodes, nodeState{n.ID, n.Below(seq), n.FateAt(seq)})
		return true
	})
	return nodes
}

func TestThePastIsWhatThePresentWas(t *testing.T) {
	for _, threads := range []int{1, 3} {
		events := solveEvents(t, threads)
		whole, growing := fold(events), new(History)
		if whole.Tree.Len() < 9 {
			t.Fatalf("the tree has only %d nodes; choose a harder market", whole.Tree.Len())
		}
		for seq, e := range events {
			growing.Add(e)
			if then, now := growing.At(seq), whole.At(seq); !reflect.DeepEqual(then, now) {
				t.Fatalf("event %d was\n%+v\nand is now\n%+v", seq, then, now)
			}
			if then, now := treeAt(growing, seq), treeAt(whole, seq); !slices.Equal(then, now) {
				t.Fatalf("at event %d the tree was %v and is now %v", seq, then, now)
			}
		}
	}
}

func TestFoldAgreesWithTheEnginesOwnTotals(t *testing.T) {
	const sites = 30
	h := fold(solveEvents(t, 1))
	for seq := range h.Last() + 1 {
		now := h.At(seq)
		if now.Kind == engine.Fractional && sites-len(now.Out) != now.LiveSites {
			t.Errorf("event %d: %d sites are out, but %d are live", seq, len(now.Out), now.LiveSites)
		}
		if now.Kind == engine.NodeClosed && now.Incumbent.Value != now.Best {
			t.Errorf("event %d: the incumbent is worth %v, but the best is %v", seq, now.Incumbent.Value, now.Best)
		}
	}
	for _, node := range treeAt(h, h.Last()) {
		if node.fate != Split && node.fate != Closed {
			t.Errorf("node %d is %s after the solve", node.id, node.fate)
		}
	}
}

// search feeds the history a full binary tree, depth first.
type search struct {
	History
	seq, nodes int
	point      int // the sites in each LP point
}

func (s *search) emit(e engine.Event) {
	e.Seq, e.Bound, s.seq = s.seq, 1e9-float64(s.seq), s.seq+1
	s.Add(e)
}

func (s *search) visit(id, levels int) {
	s.emit(engine.Event{Kind: engine.Relaxed, Node: id, Point: make([]engine.SiteValue, s.point)})
	if levels == 0 {
		s.emit(engine.Event{Kind: engine.NodeClosed, Node: id, Reason: engine.Pruned})
		return
	}
	with := s.nodes + 2
	s.nodes += 2
	s.emit(engine.Event{Kind: engine.Branched, Node: id, Branch: &engine.Branch{Ball: []int{levels}, With: with, Without: with + 1}})
	s.visit(with, levels-1)
	s.visit(with+1, levels-1)
}

func heapBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestALongSolveStaysWithinTheLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a million events to reach the limits")
	}
	const levels = 18 // half a million nodes
	before, s := heapBytes(), new(search)
	s.visit(1, levels)
	if used := heapBytes() - before; used > MaxEventBytes+MaxTreeBytes {
		t.Errorf("the history takes %d MB", used>>20)
	}
	if kept := s.Last() - s.First() + 1; kept > MaxEvents || kept < MaxEvents*3/4 || len(s.Curve) > maxSamples {
		t.Errorf("%d events and %d samples are kept", kept, len(s.Curve))
	}
	if all := 1<<(levels+1) - 1; s.Tree.Len() >= all || 1+s.Tree.Root().Below(s.Last()) != all {
		t.Errorf("%d nodes are kept and %d counted, of %d", s.Tree.Len(), 1+s.Tree.Root().Below(s.Last()), all)
	}
	for seq := s.First(); seq <= s.Last(); seq++ {
		if s.Tree.Node(s.Event(seq).Node) == nil {
			t.Fatalf("event %d is kept, but its node is not", seq)
		}
	}
	if s.At(0).Seq != s.First() {
		t.Errorf("a forgotten moment is %d, want the oldest kept, %d", s.At(0).Seq, s.First())
	}
}

func TestAHundredThousandNodesAreAllKept(t *testing.T) {
	s := new(search)
	if s.visit(1, 16); s.Tree.Len() != 1<<17-1 {
		t.Errorf("%d nodes are kept, want %d", s.Tree.Len(), 1<<17-1)
	}
}

func TestLargeEventsAreForgottenSooner(t *testing.T) {
	s := &search{point: 2000}
	if s.visit(1, 10); s.First() == 0 || s.bytes > MaxEventBytes {
		t.Errorf("events from %d on are kept, in %d MB", s.First(), s.bytes>>20)
	}
}

func TestCurveKeepsEachChangeAndItsEnd(t *testing.T) {
	var curve Curve
	for x, bound := range []float64{9, 9, 9, 7, 7, 7, 7} {
		curve.Add(float64(x), engine.Event{Bound: bound})
	}
	if want := (Curve{{0, 9, 0}, {3, 7, 0}, {6, 7, 0}}); !slices.Equal(curve, want) {
		t.Errorf("got %v, want %v", curve, want)
	}
	if got, want := curve.UpTo(Sample{2, 9, 0}), (Curve{{0, 9, 0}, {2, 9, 0}}); !slices.Equal(got, want) || curve[1].X != 3 {
		t.Errorf("got %v from %v, want %v", got, curve, want)
	}
}
