package engine_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// eachSetting runs a subtest for every method, textbook or not, on one thread and on
// several. Each gets seeds of its own, so that together they see more markets.
func eachSetting(t *testing.T, family func(int) oracle.Case, count int, property func(oracle.Case, engine.Options) error) {
	t.Helper()
	const seedsApart = 1_000_000
	first := 0
	for _, method := range engine.Methods() {
		for _, textbook := range []bool{false, true} {
			for _, threads := range []int{1, 3} {
				options := engine.Options{Method: method, Textbook: textbook, Threads: threads}
				first += seedsApart
				t.Run(fmt.Sprintf("%s,textbook=%v,threads=%d", method, textbook, threads), func(t *testing.T) {
					own := func(seed int) oracle.Case { return family(first + seed) }
					eachCase(t, own, count, func(c oracle.Case) error { return property(c, options) })
				})
			}
		}
	}
}

func TestEverySettingAgreesWithBruteForce(t *testing.T) {
	property := func(c oracle.Case, options engine.Options) error {
		return agreesWithBruteForce(t.Context(), c, options)
	}
	t.Run("small", func(t *testing.T) { eachSetting(t, oracle.Random, 400, property) })
	t.Run("medium", func(t *testing.T) { eachSetting(t, oracle.Medium, 25, property) })
}

func TestTheDefaultsAgreeWithBruteForce(t *testing.T) {
	property := func(c oracle.Case) error { return agreesWithBruteForce(t.Context(), c, engine.Options{}) }
	t.Run("small", func(t *testing.T) { eachCase(t, oracle.Random, 3000, property) })
	t.Run("medium", func(t *testing.T) { eachCase(t, oracle.Medium, 200, property) })
	t.Run("crowded", func(t *testing.T) { eachCase(t, oracle.Crowded, 20, property) })
}

// These markets have so many customers, and so wide a gap, that their nodes take Newton steps.
func TestSteepMarketsOfManyCustomersAgreeWithBruteForce(t *testing.T) {
	branched := 0
	eachSeed(t, 20, func(seed int) error {
		spec := oracle.Plain(seed, 2000, 16).Spec
		spec.Decay.Rate = 0.3
		c := oracle.Case{Market: oracle.Build(spec), P: 3, R: 2}
		count := func(event engine.Event) {
			if event.Kind == engine.Branched {
				branched++
			}
		}
		return agreesWithBruteForce(t.Context(), c, engine.Options{Threads: 1 + seed%2, Listen: count})
	})
	if branched == 0 {
		t.Error("no search branched")
	}
}

// Each market is solved twice, in different ways and with its rows in different
// orders. Both certificates must hold, and neither may refute the other's plan.
func TestLargerMarketsProveTheirOwnOptimumInAnyOrder(t *testing.T) {
	// Under steep decay a few of these markets take minutes. Their intervals are checked instead.
	const patience = 800
	others := []engine.Options{{Threads: 1}, {Threads: 3}, {Threads: 1, NoShortcut: true}, {Threads: 1, Textbook: true}}
	solves, optimal := 0, 0
	eachCase(t, oracle.Large, 40, func(c oracle.Case) error {
		first, firstErr := solveUntil(t.Context(), c, engine.Options{Threads: 1}, patience)
		shuffled, shuffledErr := solveUntil(t.Context(), c.Shuffled(solves), others[solves/2%len(others)], patience)
		if err := errors.Join(firstErr, shuffledErr); err != nil {
			return err
		}
		for _, tr := range []*trial{first, shuffled} {
			check := tr.checkSound
			if solves++; tr.result.Status == engine.Optimal {
				check = tr.checkOptimal
				optimal++
			}
			if err := check(t.Context(), max(first.result.Objective, shuffled.result.Objective)); err != nil {
				return err
			}
		}
		return nil
	})
	if 2*optimal < solves {
		t.Errorf("only %d of %d solves ended within %d events", optimal, solves, patience)
	}
}

func TestAFirmMayStandStill(t *testing.T) {
	choices := market.Choices()
	eachSetting(t, func(seed int) oracle.Case {
		c := []func(int) oracle.Case{oracle.Random, oracle.Random, oracle.Random, oracle.Medium, oracle.Random}[seed%5](seed)
		if seed%4 == 0 {
			c.P, c.Open = 0, nil
		}
		if seed%8 != 0 {
			c.R = 0
		}
		return c.Under(choices[seed%len(choices)])
	}, 60, func(c oracle.Case, options engine.Options) error {
		return agreesWithBruteForce(t.Context(), c, options)
	})
}

func TestHintsNeverChangeTheOptimum(t *testing.T) {
	eachCase(t, oracle.Random, 400, func(c oracle.Case) error {
		// Too short, too long, repeated, and blind to roles, pins and bans.
		every := make([]int, len(c.Market.Sites))
		for j := range every {
			every[j] = len(every) - 1 - j
		}
		hints := [][]int{{}, {0}, {0, 0}, every, every[:c.P], c.Ban}
		return agreesWithBruteForce(t.Context(), c, engine.Options{Threads: 1, Hints: engine.Hints{Plans: hints, Replies: hints}})
	})
}

func TestWithoutTheShortcutTheRepliesAloneProveTheBound(t *testing.T) {
	eachCase(t, oracle.Random, 400, func(c oracle.Case) error {
		tr, err := solve(t.Context(), c, engine.Options{Threads: 1, NoShortcut: true})
		if err != nil {
			return err
		}
		truth := oracle.New(c.Market)
		for plan := range oracle.Plans(c.Market, c.P, c.Open, c.Ban) {
			kept := math.Inf(1)
			for _, reply := range tr.result.Replies {
				kept = min(kept, truth.Value(plan, reply))
			}
			if !atMost(c.Market, kept, tr.result.Bound) {
				return fmt.Errorf("%v keeps %v against the replies %v, above the bound %v", plan, kept, tr.result.Replies, tr.result.Bound)
			}
		}
		_, optimum := c.Optimum()
		return tr.checkOptimal(t.Context(), optimum)
	})
}

func TestOneThreadAlwaysTellsTheSameStory(t *testing.T) {
	eachCase(t, oracle.Medium, 40, func(c oracle.Case) error {
		first, err := solve(t.Context(), c, engine.Options{Threads: 1})
		if err != nil {
			return err
		}
		second, err := solve(t.Context(), c, engine.Options{Threads: 1})
		if err != nil {
			return err
		}
		if first.certificate.String() != second.certificate.String() {
			return errors.New("two solves wrote different certificates")
		}
		return sameEvents(first.events, second.events)
	})
}

func TestBadOptionsAreInputErrors(t *testing.T) {
	spec := oracle.Plain(1, 5, 6).Spec
	spec.Sites[5].Role = market.FollowerOwned
	m := oracle.Build(spec)
	for name, options := range map[string]engine.Options{
		"a negative p":           {P: -1, R: 1},
		"a negative r":           {P: 1, R: -1},
		"p past the candidates":  {P: 6, R: 1},
		"r past the candidates":  {P: 1, R: 6},
		"more pins than p":       {P: 1, R: 1, Open: []int{0, 1}},
		"a pin out of range":     {P: 1, R: 1, Open: []int{6}},
		"a pin on a rival":       {P: 1, R: 1, Open: []int{5}},
		"a ban out of range":     {P: 1, R: 1, Ban: []int{-1}},
		"pinned and banned":      {P: 2, R: 1, Open: []int{0}, Ban: []int{0}},
		"too few left by bans":   {P: 4, R: 1, Ban: []int{0, 1}},
		"an unknown method":      {P: 1, R: 1, Method: "simplex"},
		"an unknown LP solver":   {P: 1, R: 1, LP: "cplex"},
		"a negative gap":         {P: 1, R: 1, Gap: -1},
		"a gap that is NaN":      {P: 1, R: 1, Gap: math.NaN()},
		"a negative time limit":  {P: 1, R: 1, TimeLimit: -1},
		"a negative thread pool": {P: 1, R: 1, Threads: -1},
	} {
		_, solveErr := engine.Solve(t.Context(), m, options)
		_, startErr := engine.Start(t.Context(), m, options)
		for _, err := range []error{options.Check(m), solveErr, startErr} {
			if _, ok := errors.AsType[*engine.InputError](err); !ok {
				t.Errorf("%s: got %v, want an InputError", name, err)
			}
		}
	}
}
