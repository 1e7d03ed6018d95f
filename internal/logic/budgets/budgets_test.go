package budgets

import (
	"context"
	"math"
	"slices"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

func generated(t *testing.T, sites int) *market.Market {
	spec, _ := sample.Generate(sample.Recipe{Customers: sites, Seed: 1})
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestAGridHoldsItsOwnBudgetsAndOnlyLegalOnes(t *testing.T) {
	for _, c := range []struct {
		sites   int
		options engine.Options
		p, r    Span
	}{
		{30, engine.Options{P: 3, R: 2}, Span{1, 8}, Span{1, 4}},
		{30, engine.Options{P: 20, R: 30}, Span{14, 21}, Span{27, 30}},
		{6, engine.Options{P: 2, R: 1, Open: []int{0, 1}, Ban: []int{2}}, Span{2, 5}, Span{1, 4}},
		{1, engine.Options{P: 1, R: 1}, Span{1, 1}, Span{1, 1}},
	} {
		m := generated(t, c.sites)
		g := NewGrid(m, c.options, nil)
		if g.P != c.p || g.R != c.r {
			t.Errorf("%+v: p is %v and r %v", c.options, g.P, g.R)
		}
		for _, corner := range []Pair{{-1, -1}, {99, 99}} {
			if at := g.Reach(corner); g.Options(at).Check(m) != nil || !slices.Contains(g.Unfinished(), at) {
				t.Errorf("%+v: reached %v, in %v by %v", c.options, at, g.P, g.R)
			}
		}
	}
}

func TestEveryCellEndsAsItsOwnSolveWould(t *testing.T) {
	m, chosen := generated(t, 10), Pair{3, 2}
	options := engine.Options{P: 3, R: 2, Ban: []int{4}, Method: engine.SF}
	g := NewGrid(m, options, nil)
	all := g.Unfinished()
	for batch, found := g.Next(chosen); found; batch, found = g.Next(chosen) {
		if err := batch.Solve(t.Context(), func(cell engine.Cell) { g.Put(batch, cell) }); err != nil {
			t.Fatal(err)
		}
	}
	for _, at := range all {
		want, err := engine.Solve(t.Context(), m, engine.Options{P: at.P, R: at.R, Ban: options.Ban})
		if got, _ := g.At(at); err != nil || got.Status != engine.Optimal || math.Abs(got.Objective-want.Objective) > m.Tolerance() {
			t.Errorf("%v is %+v, want %v, %v", at, got, want.Objective, err)
		}
	}
	if left := NewGrid(m, options, g).Unfinished(); len(left) > 0 {
		t.Errorf("the same problem lost the cells %v", left)
	}
	if NewGrid(m, engine.Options{P: 3, R: 2}, g).IsFinal(chosen) || NewGrid(generated(t, 10), options, g).IsFinal(chosen) {
		t.Error("another problem kept the cells")
	}
}

func TestEveryCellGetsAGlanceBeforeAnyGetsLonger(t *testing.T) {
	g, chosen := NewGrid(generated(t, 2), engine.Options{P: 1, R: 1}, nil), Pair{2, 2}
	var order []Pair
	for batch, found := g.Next(chosen); found; batch, found = g.Next(chosen) {
		for _, p := range batch.Ps {
			if isGlance := len(order) < 4; isGlance != (batch.options.TimeLimit == glance) {
				t.Errorf("solve %d has %v", len(order), batch.options.TimeLimit)
			}
			order = append(order, Pair{p, batch.R})
			g.Put(batch, engine.Cell{P: p, R: batch.R, Result: engine.Result{Status: engine.TimeLimit}})
		}
	}
	if round := []Pair{chosen, {1, 1}, {2, 1}, {1, 2}}; !slices.Equal(order, slices.Repeat(round, 2)) {
		t.Errorf("the order is %v", order)
	}
}

func TestACellThatWasCutShortIsNotReported(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	batch, _ := NewGrid(generated(t, 10), engine.Options{P: 3, R: 2}, nil).Next(Pair{3, 2})
	if err := batch.Solve(ctx, func(cell engine.Cell) { t.Errorf("got %+v", cell) }); err != nil {
		t.Error(err)
	}
}
