package sample_test

import (
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

// The default sample is the first solve that anyone watches. It must show every part of the
// search, and end in about half a minute at a few events a second.
func TestTheDefaultSampleMakesAGoodShow(t *testing.T) {
	s, _ := sample.Find(sample.Default)
	m, err := market.New(t.Context(), s.Spec())
	if err != nil {
		t.Fatal(err)
	}
	events, kinds := 0, map[engine.Kind]int{}
	count := func(event engine.Event) {
		events++
		kinds[event.Kind]++
	}
	result, err := engine.Solve(t.Context(), m, engine.Options{P: s.P, R: s.R, Threads: 1, Listen: count})
	if err != nil || result.Status != engine.Optimal {
		t.Fatalf("got %+v, %v", result, err)
	}
	// The sample is tuned to about 150 events. The range allows for processors that round differently.
	if events < 80 || events > 250 || kinds[engine.Branched] < 3 || kinds[engine.Improved] < 3 || kinds[engine.CutAdded] < 3 || result.RootGap() < 0.005 {
		t.Errorf("%d events, %v, and a root gap of %.2f%%", events, kinds, 100*result.RootGap())
	}
}
