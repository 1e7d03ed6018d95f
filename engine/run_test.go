package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/goleak"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

// Most of these tests run in a synctest bubble. There a sleep ends as soon as the
// solver can go no further, and a goroutine left behind is a failure.

func is(kind engine.Kind) func(engine.Event) bool {
	return func(event engine.Event) bool { return event.Kind == kind }
}

// branching is the first of the plain markets whose search branches, with that search on one thread.
func branching(t *testing.T) (oracle.Case, *trial) {
	t.Helper()
	for seed := range 100 {
		c := oracle.Case{Market: oracle.Plain(seed, 40, 20), P: 3, R: 2}
		tr, err := solve(t.Context(), c, engine.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if tr.result.Work.Nodes >= 5 {
			return c, tr
		}
	}
	t.Fatal("no plain market branches")
	return oracle.Case{}, nil
}

// sameEvents compares all but the times.
func sameEvents(got, want []engine.Event) error {
	for k := range min(len(got), len(want)) {
		if a, b := timeless(got[k]), timeless(want[k]); !reflect.DeepEqual(a, b) {
			return fmt.Errorf("event %d is\n%+v, want\n%+v", k, a, b)
		}
	}
	if len(got) != len(want) {
		return fmt.Errorf("got %d events, want %d", len(got), len(want))
	}
	return nil
}

func timeless(event engine.Event) engine.Event {
	event.Seconds, event.Work.Cuts.Seconds = 0, 0
	if event.Result != nil {
		result := *event.Result
		result.Seconds, result.Work.Cuts.Seconds = 0, 0
		event.Result = &result
	}
	return event
}

// watched is a run whose events are read into a trial.
type watched struct {
	*engine.Run
	*trial
}

func start(ctx context.Context, t *testing.T, c oracle.Case, options engine.Options) watched {
	t.Helper()
	tr, options := observe(c, options)
	options.Listen = nil
	run, err := engine.Start(ctx, c.Market, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Stop)
	return watched{run, tr}
}

// settle reads until the solve pauses or ends, and returns the new events.
func (w watched) settle() []engine.Event {
	before := len(w.events)
	for {
		if len(w.Events()) == 0 {
			time.Sleep(time.Second)
		}
		select {
		case event, open := <-w.Events():
			if open {
				w.events = append(w.events, event)
				continue
			}
		default:
		}
		return w.events[before:]
	}
}

func (w watched) finish() (err error) {
	for event := range w.Events() {
		w.events = append(w.events, event)
	}
	w.result, err = w.Wait()
	return err
}

func TestSteppingGivesTheEventsOfABatchSolve(t *testing.T) {
	c, batch := branching(t)
	synctest.Test(t, func(t *testing.T) {
		w := start(t.Context(), t, c, engine.Options{Threads: 1, Paused: true})
		if early := w.settle(); len(early) > 0 {
			t.Fatalf("a paused solve sent %d events", len(early))
		}
		for count := 1; len(w.events) < len(batch.events); count = count%3 + 1 {
			want := min(count+1, len(batch.events)-len(w.events))
			w.Step(count)
			w.Step(1)
			if got := len(w.settle()); got != want {
				t.Fatalf("Step(%d) and Step(1) sent %d events, want %d", count, got, want)
			}
		}
		if err := errors.Join(w.finish(), sameEvents(w.events, batch.events)); err != nil {
			t.Error(err)
		}
	})
}

func TestRunUntilPausesRightAfterItsEvent(t *testing.T) {
	c, batch := branching(t)
	synctest.Test(t, func(t *testing.T) {
		w := start(t.Context(), t, c, engine.Options{Threads: 1, Paused: true})
		w.RunUntil(is(engine.Branched))
		first := slices.IndexFunc(batch.events, is(engine.Branched))
		if err := sameEvents(w.settle(), batch.events[:first+1]); err != nil {
			t.Error(err)
		}
		w.Resume()
		if err := errors.Join(w.finish(), sameEvents(w.events, batch.events)); err != nil {
			t.Error(err)
		}
	})
}

func TestASlowListenerLosesNothingAndCostsNoSolverTime(t *testing.T) {
	c, batch := branching(t)
	synctest.Test(t, func(t *testing.T) {
		w := start(t.Context(), t, c, engine.Options{Threads: 1, TimeLimit: time.Second})
		for event := range w.Events() {
			w.events = append(w.events, event)
			w.Pause()
			time.Sleep(time.Minute)
			w.Resume()
			time.Sleep(time.Minute)
		}
		if err := errors.Join(w.finish(), sameEvents(w.events, batch.events)); err != nil || w.result.Seconds != 0 {
			t.Errorf("the solve counted %v s of waiting, with the error %v", w.result.Seconds, err)
		}
	})
}

// long is a solve of many thousands of events.
func long() (oracle.Case, engine.Options) {
	return oracle.Case{Market: oracle.Plain(1, 60, 60), P: 6, R: 2}, engine.Options{Method: engine.SF, Textbook: true}
}

func TestAnUnreadRunWaitsAndDoesNotPileUpEvents(t *testing.T) {
	const modest = 2000
	c, options := long()
	synctest.Test(t, func(t *testing.T) {
		var sent atomic.Int64
		options.Threads, options.Listen = 1, func(engine.Event) { sent.Add(1) }
		run, err := engine.Start(t.Context(), c.Market, ask(c, options))
		if err != nil {
			t.Fatal(err)
		}
		time.Sleep(time.Second)
		if sent.Load() > modest {
			t.Errorf("%d events wait for a reader", sent.Load())
		}
		run.Stop()
		if result, err := run.Wait(); err != nil || result.Status != engine.Interrupted {
			t.Errorf("ended %q with the error %v, want it held until the stop", result.Status, err)
		}
	})
}

// This test has no bubble, which would wait for ever on threads that wait for a lock.
func TestEveryWayToEndARunLeavesNoGoroutine(t *testing.T) {
	c, options := long()
	for _, options.Threads = range []int{1, 3} {
		for state, steps := range map[string]int{"not begun": 0, "paused": 300, "running unread": math.MaxInt32} {
			for _, way := range []string{"Stop", "cancel"} {
				t.Run(fmt.Sprintf("%s,%s,threads=%d", way, state, options.Threads), func(t *testing.T) {
					defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
					ctx, cancel := context.WithCancel(t.Context())
					defer cancel()
					options.Paused = true
					w := start(ctx, t, c, options)
					w.Step(steps)
					for range min(steps, 300) {
						<-w.Events()
					}
					map[string]func(){"Stop": w.Stop, "cancel": cancel}[way]()
					if result, err := w.Wait(); err != nil || result.Status != engine.Interrupted || len(result.Leader) != c.P {
						t.Errorf("got %+v with the error %v, want an interrupted plan", result, err)
					}
				})
			}
		}
	}
}

func TestAPanicInTheSolveComesBackAsAnError(t *testing.T) {
	c, options := long()
	options.Listen = func(event engine.Event) {
		if event.Seq == 50 {
			panic("a listener's bug")
		}
	}
	for _, options.Threads = range []int{1, 3} {
		run, err := engine.Start(t.Context(), c.Market, ask(c, options))
		if err != nil {
			t.Fatal(err)
		}
		if err := (watched{run, &trial{}}).finish(); err == nil {
			t.Errorf("on %d threads the panic was lost", options.Threads)
		}
	}
}

// meddle answers the first few Fractional events with a ball or a reply of its own, and counts those taken.
func (w watched) meddle() (taken int) {
	for turn := range 6 {
		w.RunUntil(is(engine.Fractional))
		events := w.settle()
		last := events[len(events)-1]
		if last.Kind != engine.Fractional {
			return taken
		}
		var err error
		if turn%2 == 0 {
			sites := w.Market.Candidates(market.Leader)
			err = w.Branch(slices.Compact([]int{last.Point[turn%len(last.Point)].Site, sites[turn%len(sites)]}))
		} else {
			sites := w.Market.Candidates(market.Follower)
			err = w.AddReply(sites[min(turn, len(sites)-w.R):][:w.R])
		}
		if err == nil {
			taken++
		}
	}
	w.Resume()
	return taken
}

func TestAUsersBranchesAndRepliesKeepTheSolveExact(t *testing.T) {
	taken, byUser := 0, false
	for _, method := range engine.Methods() {
		eachCase(t, oracle.Medium, 60, func(c oracle.Case) (err error) {
			plan, optimum := c.Optimum()
			synctest.Test(t, func(t *testing.T) {
				w := start(t.Context(), t, c, engine.Options{Method: method, Threads: 1, Paused: true, Audit: plan})
				taken += w.meddle()
				if err = w.finish(); err == nil {
					err = w.checkOptimal(t.Context(), optimum)
				}
				byUser = byUser || slices.ContainsFunc(w.events, func(e engine.Event) bool { return e.Branch != nil && e.Branch.ByUser })
			})
			return err
		})
	}
	if taken == 0 || !byUser {
		t.Errorf("the solver took %d commands, and branched on a user's ball: %v", taken, byUser)
	}
}

func TestCommandsOutOfPlaceAreRefusedAndChangeNothing(t *testing.T) {
	c, batch := branching(t)
	synctest.Test(t, func(t *testing.T) {
		w := start(t.Context(), t, c, engine.Options{Threads: 1, Paused: true})
		refused := func(when string, errs ...error) {
			if k := slices.Index(errs, nil); k >= 0 {
				t.Errorf("command %d was taken %s", k, when)
			}
		}
		refused("before the start", w.Branch([]int{0}), w.AddReply([]int{0, 1}))
		w.RunUntil(is(engine.Fractional))
		w.settle()
		refused("with bad sites", w.Branch(nil), w.Branch([]int{-1}), w.Branch([]int{99}),
			w.AddReply(nil), w.AddReply([]int{0, 99}), w.AddReply([]int{0, 1, 2}))
		w.Resume()
		if err := errors.Join(w.finish(), sameEvents(w.events, batch.events)); err != nil {
			t.Error(err)
		}
		refused("after the end", w.Branch([]int{0}), w.AddReply([]int{0, 1}))
	})
}
