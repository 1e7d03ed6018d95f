package phrase

import (
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
)

func TestNumbers(t *testing.T) {
	first, second := Apart(403.90001, 403.9)
	for _, c := range [][2]string{
		{Amount(4019.329407), "4019.3"}, {Amount(0), "0"}, {Amount(1.5e-9), "1.500e-09"}, {Amount(1234567), "1234567"},
		{Precise(4019.3294071), "4019.329407"}, {first, "403.90001"}, {second, "403.90000"},
		{Percent(0.0142), "1.42%"}, {Percent(1e-9), "<0.001%"}, {Percent(0), "0%"},
		{Count(1234567), "1,234,567"}, {Count(-123), "-123"}, {Counted(2, "reply"), "2 replies"}, {Counted(1, "node"), "1 node"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestEachEventIsToldWithItsNumbers(t *testing.T) {
	var spec market.Spec
	for k, id := range strings.Fields("A B C D") {
		spec.Customers = append(spec.Customers, market.Customer{ID: id, X: float64(k), Demand: 1})
		spec.Sites = append(spec.Sites, market.Site{ID: id, X: float64(k)})
	}
	spec.Decay.Rate = 0.1
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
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
		"promises 3.5000 against the best plan's 3.0000":         {Kind: engine.Fractional, NodeBound: 3.5, Best: 3},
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
