package engine_test

import (
	"bytes"
	"errors"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
	"firstmover/internal/format/bench"
	"firstmover/internal/format/input"
)

func binary(family func(int) oracle.Case) func(int) oracle.Case {
	return func(seed int) oracle.Case { return family(seed).Under(market.Binary) }
}

func TestTheBinaryRuleAgreesWithBruteForceInEverySetting(t *testing.T) {
	property := func(c oracle.Case, options engine.Options) error {
		return agreesWithBruteForce(t.Context(), c, options)
	}
	t.Run("small", func(t *testing.T) { eachSetting(t, binary(oracle.Random), 300, property) })
	t.Run("medium", func(t *testing.T) { eachSetting(t, binary(oracle.Medium), 20, property) })
	t.Run("crowded", func(t *testing.T) {
		eachCase(t, binary(oracle.Crowded), 10, func(c oracle.Case) error { return property(c, engine.Options{}) })
	})
}

func TestFallbackSitesLowerTheRootBound(t *testing.T) {
	c := oracle.Case{Market: oracle.Plain(1, 40, 1), P: 3, R: 3}
	spec := c.Market.Spec
	spec.Sites = nil
	for _, customer := range spec.Customers {
		spec.Sites = append(spec.Sites, market.Site{ID: customer.ID, X: customer.X, Y: customer.Y})
	}
	c.Market = oracle.Build(spec)
	c = c.Under(market.Binary)
	lifted, liftedErr := solve(t.Context(), c, engine.Options{Threads: 1})
	plain, plainErr := solve(t.Context(), c, engine.Options{Threads: 1, Textbook: true})
	if err := errors.Join(liftedErr, plainErr, lifted.checkOptimal(t.Context(), plain.result.Objective)); err != nil {
		t.Fatal(err)
	}
	if a, b := lifted.result, plain.result; a.Work.Cuts.Fallback == 0 || b.Work.Cuts.Fallback != 0 || a.RootBound >= b.RootBound {
		t.Errorf("%d cuts with fallback sites give the root bound %v, and the textbook's %d give %v", a.Work.Cuts.Fallback, a.RootBound, b.Work.Cuts.Fallback, b.RootBound)
	}
}

// Trees this large turn on strong branching and the tabu search, which brute force is too slow to meet.
func TestLargeBinaryTreesProveTheirOwnOptimumInAnyOrder(t *testing.T) {
	large := 0
	eachCase(t, binary(oracle.Large), 30, func(c oracle.Case) error {
		first, firstErr := solve(t.Context(), c, engine.Options{Threads: 1})
		shuffled, shuffledErr := solve(t.Context(), c.Shuffled(1), engine.Options{Threads: 3})
		if err := errors.Join(firstErr, shuffledErr); err != nil {
			return err
		}
		if first.result.Work.Nodes > 20 {
			large++
		}
		return errors.Join(first.checkOptimal(t.Context(), shuffled.result.Objective), shuffled.checkOptimal(t.Context(), first.result.Objective))
	})
	if large == 0 && !testing.Short() {
		t.Error("no tree was large")
	}
}

func TestTheLibrarysCentroidCasesAreProvenAtTheirValues(t *testing.T) {
	for k, known := range bench.KnownUnder(market.Binary) {
		if known.P > 10 || k > 1 && testing.Short() {
			continue // `firstmover bench --rule binary` runs these
		}
		c := oracle.Case{Market: loadPublic(t, input.Request{File: known.File}), P: known.P, R: known.R}.Under(market.Binary)
		var certificate bytes.Buffer
		result, err := engine.Solve(t.Context(), c.Market, ask(c, engine.Options{Certificate: &certificate}))
		verdict, verifyErr := proof.Verify(t.Context(), c.Market, &certificate)
		if err != nil || verifyErr != nil || result.Status != engine.Optimal || !verdict.Optimal || result.Objective != known.Optimum {
			t.Errorf("%v: %s at %v, want %v (errors: %v, %v)", c, result.Status, result.Objective, known.Optimum, err, verifyErr)
		}
	}
}
