package export

import (
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
)

// smallTree has a root that splits on a hostile id, a closed child, and a child that waits.
func smallTree(t *testing.T, seq int) Tree {
	t.Helper()
	m, err := market.New(t.Context(), market.Spec{
		Name: "m", Decay: market.Decay{Rate: 1}, Customers: []market.Customer{{ID: "c"}},
		Sites: []market.Site{{ID: "a"}, {ID: "<b>\"];\\N\x1b"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	var h history.History
	for k, e := range []engine.Event{
		{Kind: engine.NodeOpened, Node: 1},
		{Kind: engine.Branched, Node: 1, NodeBound: 9.5, Branch: &engine.Branch{Ball: []int{0, 1}, With: 2, Without: 3}},
		{Kind: engine.Improved, Node: 2, Plan: &engine.Plan{}},
		{Kind: engine.NodeClosed, Node: 2, NodeBound: 8, Reason: engine.Whole},
	} {
		e.Seq = k
		h.Add(e)
	}
	return NewTree(m, &h.Tree, seq)
}

func TestTreeAsJSON(t *testing.T) {
	for seq, want := range map[int]string{
		0: `{"market":"m","rule":"partially-binary","step":1,"nodes":[{"id":1,"depth":0,"fate":"running"}]}`,
		3: `{"market":"m","rule":"partially-binary","step":4,"nodes":[{"id":1,"depth":0,"fate":"split","bound":9.5,"cuts":0,"ball":["a","\u003cb\u003e\"];\\N\\x1b"]},` +
			`{"id":2,"parent":1,"side":"with","depth":1,"fate":"closed","reason":"whole","bound":8,"cuts":0,"found_plan":true},` +
			`{"id":3,"parent":1,"side":"without","depth":1,"fate":"waiting"}]}`,
	} {
		var out strings.Builder
		if err := smallTree(t, seq).WriteJSON(&out); err != nil || out.String() != want+"\n" {
			t.Errorf("after event %d got %v and\n%swant\n%s", seq, err, out.String(), want)
		}
	}
}

func TestTreeAsDOTKeepsIdsAsText(t *testing.T) {
	var out strings.Builder
	if err := smallTree(t, 3).WriteDOT(&out); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`n2 [label="node 2\nclosed: whole\nbound 8\nfound a better plan"`,
		`n1 -> n2 [label="one of a, &lt;b&gt;\"];\\N\\x1b"];`,
		`n1 -> n3 [label="none of a, `,
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s is missing from\n%s", want, out.String())
		}
	}
}
