package bnc_test

import (
	"context"
	"fmt"
	"iter"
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

// scripted starts from one plan, and rounds every point to another where that beats what it is asked to beat.
type scripted struct {
	first, second []int
	secondWorth   float64
}

func (h scripted) Initial(context.Context) iter.Seq[[]int] { return slices.Values([][]int{h.first}) }

func (h scripted) Round(_ context.Context, _ bnc.Solution, _ bnc.Effort, cutoff float64) []int {
	if h.secondWorth > cutoff {
		return h.second
	}
	return nil
}

func TestAPlanThatGainsLessThanTheAllowedGapBecomesTheIncumbent(t *testing.T) {
	const gap = 0.005
	tried := 0
	for seed := range 40 {
		spec := oracle.Plain(seed, 30, 14).Spec
		spec.Decay.Rate = 0.3
		c := oracle.Case{Market: oracle.Build(spec), P: 3, R: 2}
		best, optimum := c.Optimum()
		c.Ban = best[:1]
		runnerUp, worth := c.Optimum()
		c.Ban = nil
		leader, follower := players.Of(t, c)
		problem := sep.New(leader, follower, sep.Settings{Family: sep.Families()[2]}).Problem(leader.Rule.NewRelaxation)
		problem.Heuristic = scripted{runnerUp, best, optimum}
		search := bnc.New(problem, bnc.Settings{Gap: gap})
		search.Run(t.Context(), 1)
		if got := search.Outcome(); optimum < worth*(1+gap) && got.Nodes > 1 {
			tried++
			if got.PrimalBound < optimum-c.Market.Tolerance() {
				t.Errorf("seed %d: the incumbent is worth %v, and the heuristic had a plan worth %v", seed, got.PrimalBound, optimum)
			}
		}
	}
	if tried == 0 {
		t.Error("no search branched with a better plan within the gap")
	}
}
