package engine_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
)

// limited checks solves that may end early, and counts those that did.
type limited struct {
	t      *testing.T
	status engine.Status
	early  int
}

func (l *limited) check(tr *trial, err error) error {
	if err != nil {
		return err
	}
	check := tr.checkOptimal
	if tr.result.Status == l.status {
		check = tr.checkSound
		l.early++
	}
	_, optimum := tr.Optimum()
	return errors.Join(check(l.t.Context(), optimum), tr.checkWorth())
}

func (l *limited) wantSomeEarly() {
	if l.early == 0 {
		l.t.Errorf("no solve ended %s", l.status)
	}
}

func TestAnInterruptAtAnyEventLeavesAProvenInterval(t *testing.T) {
	l, turn := &limited{t: t, status: engine.Interrupted}, 0
	eachSetting(t, oracle.Medium, 20, func(c oracle.Case, options engine.Options) error {
		turn++
		return l.check(solveUntil(t.Context(), c, options, turn*turn%61))
	})
	l.wantSomeEarly()
}

func TestAContextThatHasEndedStillGivesAPlan(t *testing.T) {
	l := &limited{t: t, status: engine.Interrupted}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	eachSetting(t, oracle.Random, 30, func(c oracle.Case, options engine.Options) error {
		return l.check(solve(ctx, c, options))
	})
	l.wantSomeEarly()
}

func TestATimeLimitLeavesAProvenInterval(t *testing.T) {
	l, turn := &limited{t: t, status: engine.TimeLimit}, 0
	eachSetting(t, oracle.Medium, 15, func(c oracle.Case, options engine.Options) error {
		options.TimeLimit = time.Nanosecond << (turn % 8 * 3) // up to 2 ms
		turn++
		return l.check(solve(t.Context(), c, options))
	})
	l.wantSomeEarly()
}

func TestAGapLimitIsMetAndProven(t *testing.T) {
	l, turn := &limited{t: t, status: engine.GapLimit}, 0
	eachSetting(t, oracle.Medium, 15, func(c oracle.Case, options engine.Options) error {
		options.Gap = []float64{0.5, 0.05, 0.005}[turn%3]
		turn++
		tr, err := solve(t.Context(), c, options)
		if err == nil && !atMost(c.Market, tr.result.Bound, tr.result.Objective*(1+options.Gap)) {
			return fmt.Errorf("ended at a gap of %v, above the limit %v", tr.result.Gap(), options.Gap)
		}
		return l.check(tr, err)
	})
	l.wantSomeEarly()
}

// fullDisk fails once it has taken so many bytes.
type fullDisk struct{ room int }

var errDiskFull = errors.New("no space left")

func (d *fullDisk) Write(data []byte) (int, error) {
	if d.room -= len(data); d.room < 0 {
		return 0, errDiskFull
	}
	return len(data), nil
}

func TestACertificateThatCannotBeWrittenIsAnError(t *testing.T) {
	c, _ := branching(t)
	for _, room := range []int{0, 200} {
		tr, options := observe(c, engine.Options{Threads: 1})
		options.Certificate = &fullDisk{room}
		if _, err := engine.Solve(t.Context(), c.Market, options); !errors.Is(err, errDiskFull) {
			t.Errorf("with room for %d bytes, got the error %v", room, err)
		}
		if room == 0 && slices.ContainsFunc(tr.events, is(engine.Branched)) {
			t.Error("the search went on although not one byte could be written")
		}
	}
}
