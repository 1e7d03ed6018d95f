package race

import (
	"context"
	"math"
	"testing"
	"time"

	"go.uber.org/goleak"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// endless is budgets at which SF does not finish on 100 customers.
var endless = engine.Options{P: 15, R: 3}

func start(ctx context.Context, t *testing.T, customers int, options engine.Options) (*Race, *market.Market) {
	spec, _ := sample.Generate(sample.Recipe{Customers: customers, Seed: 1})
	m, err := market.New(ctx, spec)
	if err != nil {
		t.Fatal(err)
	}
	r, err := Start(ctx, m, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Stop)
	return r, m
}

func finish(t *testing.T, r *Race) []Lane {
	for more := true; more; {
		var err error
		if more, err = r.Advance(0); err != nil {
			t.Fatal(err)
		}
	}
	return r.Lanes()
}

func TestEachLaneIsThePlainSolveOfItsMethod(t *testing.T) {
	for _, options := range []engine.Options{{P: 3, R: 2}, {P: 2, R: 2}, {P: 3, R: 2, Textbook: true, Open: []int{1}}} {
		r, m := start(t.Context(), t, 24, options)
		lanes := finish(t, r)
		for _, lane := range lanes {
			options.Method, options.NoShortcut, options.Threads = lane.Method, true, 1
			want, err := engine.Solve(t.Context(), m, options)
			work := lane.Latest.Work
			if err != nil || !lane.HasWon() || lane.Latest.Best != want.Objective || work.Nodes != want.Work.Nodes || work.Cuts.Total() != want.Work.Cuts.Total() {
				t.Errorf("%+v: the lane ends on %+v, and the solve on %+v, %v", options, lane.Result(), want, err)
			}
			if got := RootGap(lanes, lane); !lane.IsPast || math.Abs(got-want.RootGap()) > 1e-8 {
				t.Errorf("%+v: the root gap is %v, want %v", options, got, want.RootGap())
			}
			if lane.Curve[0].Bound != m.TotalDemand() {
				t.Errorf("%+v: the bound starts at %v, so the shortcut is on", options, lane.Curve[0].Bound)
			}
		}
	}
}

func TestTheRootBoundIsKnownBeforeTheEnd(t *testing.T) {
	r, m := start(t.Context(), t, 24, engine.Options{P: 3, R: 2})
	r.Stop()
	var lane Lane
	var early float64
	result, err := engine.Solve(t.Context(), m, engine.Options{P: 3, R: 2, Method: engine.SF, Threads: 1, Listen: func(e engine.Event) {
		early = lane.Root
		lane.add(e)
	}})
	if err != nil || result.Work.Nodes < 2 || math.Abs(early-result.RootBound) > m.Tolerance() {
		t.Errorf("it was %v, and ended as %+v, %v", early, result, err)
	}
}

func TestOnlyTheHindmostLaneRuns(t *testing.T) {
	r, _ := start(t.Context(), t, 100, endless)
	for range 12 {
		before := r.Lanes()
		if _, err := r.Advance(0); err != nil {
			t.Fatal(err)
		}
		for k, lane := range r.Lanes() {
			for _, other := range before {
				if ran := lane.Latest.Seconds != before[k].Latest.Seconds; ran && other.Result() == nil && other.Latest.Seconds < before[k].Latest.Seconds {
					t.Fatalf("%s ran ahead of %s", lane.Method, other.Method)
				}
			}
		}
	}
}

func TestALimitOrTheContextEndsALaneWithoutAWin(t *testing.T) {
	limited := endless
	limited.TimeLimit = 30 * time.Millisecond
	r, _ := start(t.Context(), t, 100, limited)
	if sf := finish(t, r)[0]; sf.HasWon() || sf.Result().Status != engine.TimeLimit {
		t.Errorf("SF ended on %+v", sf.Result())
	}
	ctx, cancel := context.WithCancel(t.Context())
	r, _ = start(ctx, t, 100, endless)
	cancel()
	if sf := finish(t, r)[0]; sf.Result().Status != engine.Interrupted {
		t.Errorf("SF ended on %+v", sf.Result())
	}
}
