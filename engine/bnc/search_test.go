package bnc_test

import (
	"fmt"
	"slices"
	"testing"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
	"firstmover/engine/market"
	"firstmover/engine/sep"
)

// newSearch writes each note of a leader's search as a line of the transcript.
func newSearch(t *testing.T, m *market.Market, family sep.Family, transcript *[]string) *bnc.Search {
	leader, follower := players.Of(t, oracle.Case{Market: m, P: 2, R: 4})
	problem := sep.New(leader, follower, sep.Settings{Family: family}).Problem(leader.Rule.NewRelaxation)
	return bnc.New(problem, bnc.Settings{
		Observe: func(n bnc.Note) {
			*transcript = append(*transcript, fmt.Sprint(n.Kind, n.Node, n.Point, n.Fixed, n.Totals))
		},
	})
}

// Two searches take turns, a step each, so any state that they shared would show.
func TestStepsGiveTheTranscriptOfARun(t *testing.T) {
	markets := []*market.Market{oracle.Plain(1, 40, 25), oracle.Plain(2, 60, 40), oracle.Plain(5, 250, 200)}
	for k, family := range sep.Families() {
		var run, first, second []string
		newSearch(t, markets[k], family, &run).Run(t.Context(), 1)
		a, b := newSearch(t, markets[k], family, &first), newSearch(t, markets[k], family, &second)
		for one, other := a.NewWorker(), b.NewWorker(); one.Step(t.Context()); other.Step(t.Context()) {
			if outcome := a.Outcome(); outcome.DualBound < outcome.Incumbent.Value {
				t.Fatalf("%s: the bound %v is below the best plan's %v", family.Name, outcome.DualBound, outcome.Incumbent.Value)
			}
		}
		if !a.Outcome().Complete || len(run) < 10 || !slices.Equal(first, run) || !slices.Equal(second, run) {
			t.Errorf("%s: a run has %d notes, and the stepped searches %d and %d, or they differ", family.Name, len(run), len(first), len(second))
		}
	}
}
