package engine_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/lp/highs"
	"firstmover/engine/proof"
	"firstmover/internal/testkit/testenv"
)

func needHiGHS(t *testing.T) {
	t.Helper()
	if err := highs.Available(); err != nil {
		testenv.Missing(t, fmt.Sprintf("HiGHS (%v)", err))
	}
}

// casesForHiGHS mixes tiny cases of every corner with some that branch.
func casesForHiGHS(tiny, branching int) (cases []oracle.Case) {
	for seed := range testenv.Rounds(tiny) {
		cases = append(cases, oracle.Random(seed))
	}
	for seed := range testenv.Rounds(branching) {
		cases = append(cases, oracle.Medium(seed))
	}
	return cases
}

func onHiGHS(c oracle.Case, method engine.Method) engine.Options {
	return engine.Options{P: c.P, R: c.R, Open: c.Open, Ban: c.Ban, Method: method, LP: engine.HiGHS}
}

func TestHiGHSAgreesWithBruteForce(t *testing.T) {
	needHiGHS(t)
	for _, c := range casesForHiGHS(200, 40) {
		best, worth := c.Optimum()
		for _, method := range engine.Methods() {
			for _, textbook := range []bool{false, true} {
				options := onHiGHS(c, method)
				options.Textbook, options.Audit = textbook, best
				if err := proveOnHiGHS(t, c, options, worth); err != nil {
					t.Errorf("%v, %s, textbook %v: %v", c, method, textbook, err)
				}
			}
		}
	}
}

// proveOnHiGHS returns an error unless the solve finds a plan of this worth, with a certificate that passes.
func proveOnHiGHS(t *testing.T, c oracle.Case, options engine.Options, worth float64) error {
	var certificate bytes.Buffer
	options.Certificate = &certificate
	result, err := engine.Solve(t.Context(), c.Market, options)
	if err != nil {
		return err
	}
	actual, tolerance := oracle.New(c.Market).Worth(result.Leader, c.R), c.Market.Tolerance()
	if result.Status != engine.Optimal || math.Abs(result.Objective-worth) > tolerance || math.Abs(actual-worth) > tolerance {
		return fmt.Errorf("the plan is %s at %v and worth %v, but the optimum is %v", result.Status, result.Objective, actual, worth)
	}
	verdict, err := proof.Verify(t.Context(), c.Market, &certificate)
	if err == nil && !verdict.Optimal {
		return errors.New("the certificate does not prove the optimum")
	}
	return err
}

func TestHiGHSGivesTheBoundsOfThePapersAppendix(t *testing.T) {
	needHiGHS(t)
	c := oracle.Case{Market: oracle.FromAttraction([][]float64{{1, 2, 1}, {2, 1, 1}, {1, 1, 2}}), P: 2, R: 3}
	for method, want := range map[engine.Method]float64{engine.SF: 25.0 / 18, engine.GSF: 4.0 / 3, engine.EF: 4.0 / 3} {
		if bound, _, err := engine.Relax(t.Context(), c.Market, onHiGHS(c, method)); err != nil || math.Abs(bound-want) > 1e-9 {
			t.Errorf("%s has the bound %v (error %v), want %v", method, bound, err, want)
		}
	}
}

func TestHiGHSAndTheBuiltinLPAgreeOnFullBounds(t *testing.T) {
	needHiGHS(t)
	weaker := 0
	illConditioned := oracle.Medium(141) // its duals are right only from fresh factors
	for _, c := range append(casesForHiGHS(150, 40), illConditioned) {
		bound := func(method engine.Method, solver engine.Backend) float64 {
			options := onHiGHS(c, method)
			options.LP = solver
			value, _, err := engine.Relax(t.Context(), c.Market, options)
			if err != nil {
				t.Fatalf("%v, %s on %s: %v", c, method, solver, err)
			}
			return value
		}
		// Each bound stops within a tolerance of its cuts, and another of the follower's optimum.
		want, slack := bound(engine.EF, engine.HiGHS), 2*c.Market.Tolerance()
		for _, got := range []float64{bound(engine.GSF, engine.HiGHS), bound(engine.EF, engine.Builtin), bound(engine.GSF, engine.Builtin)} {
			if !(math.Abs(got-want) <= slack) {
				t.Errorf("%v: a full bound is %v, but EF's on HiGHS is %v", c, got, want)
			}
		}
		for _, solver := range []engine.Backend{engine.HiGHS, engine.Builtin} {
			if got := bound(engine.SF, solver); got < want-slack {
				t.Errorf("%v: SF's bound on %s is %v, below EF's %v", c, solver, got, want)
			} else if got > want+slack {
				weaker++
			}
		}
	}
	if weaker == 0 {
		t.Error("SF's bound was never the weaker, so the cases tell nothing apart")
	}
}

func TestHiGHSAtATimeLimitKeepsAValidBound(t *testing.T) {
	needHiGHS(t)
	m := oracle.Plain(1, 200, 200)
	want, err := engine.Solve(t.Context(), m, engine.Options{P: 10, R: 2})
	if err != nil {
		t.Fatal(err)
	}
	// The limit comes at a fixed step of the search, however quick HiGHS is.
	ctx, expire := context.WithCancelCause(t.Context())
	defer expire(nil)
	got, err := engine.Solve(ctx, m, engine.Options{P: 10, R: 2, LP: engine.HiGHS, Textbook: true, Listen: func(event engine.Event) {
		if event.Kind == engine.Relaxed {
			expire(context.DeadlineExceeded)
		}
	}})
	if err != nil || got.Status != engine.TimeLimit || len(got.Leader) != 10 {
		t.Fatalf("status %q, plan %v, error %v", got.Status, got.Leader, err)
	}
	if got.Objective > want.Objective+m.Tolerance() || got.Bound < want.Objective-m.Tolerance() {
		t.Errorf("the optimum %v is not between %v and %v", want.Objective, got.Objective, got.Bound)
	}
}

func TestHiGHSServesSeveralRunsAtOnce(t *testing.T) {
	needHiGHS(t)
	for seed := range 4 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			c := oracle.Medium(seed)
			run, err := engine.Start(t.Context(), c.Market, onHiGHS(c, engine.SF))
			if err != nil {
				t.Fatal(err)
			}
			for range run.Events() {
				continue
			}
			result, err := run.Wait()
			if _, worth := c.Optimum(); err != nil || math.Abs(result.Objective-worth) > c.Market.Tolerance() {
				t.Errorf("%v: got %v (error %v), want %v", c, result.Objective, err, worth)
			}
		})
	}
}

func TestHiGHSThatIsAbsentIsAnInputError(t *testing.T) {
	t.Setenv(highs.PathVariable, filepath.Join(t.TempDir(), "nothing"))
	options := engine.Options{P: 2, R: 1, LP: engine.HiGHS, Listen: func(engine.Event) { t.Error("an event was sent") }}
	_, err := engine.Solve(t.Context(), oracle.Plain(1, 5, 5), options)
	if !errors.As(err, new(*engine.InputError)) || !strings.Contains(err.Error(), "pip install") {
		t.Errorf("got %v, want an input error that says how to get HiGHS", err)
	}
}

func TestHiGHSRefusesAnExtendedFormulationThatIsTooLarge(t *testing.T) {
	needHiGHS(t)
	m, options := oracle.Plain(1, 1500, 1500), engine.Options{P: 2, R: 1, LP: engine.HiGHS}
	if err := options.Check(m); !errors.As(err, new(*engine.InputError)) || !strings.Contains(err.Error(), "2250000 pairs") {
		t.Errorf("got %v, want an input error that gives the size", err)
	}
	options.Method = engine.GSF
	if err := options.Check(m); err != nil {
		t.Errorf("GSF has no z, but was refused: %v", err)
	}
}
