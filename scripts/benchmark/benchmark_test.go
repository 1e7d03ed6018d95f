package main

import (
	"strings"
	"testing"
	"time"

	"firstmover/engine"
	"firstmover/internal/testkit/testenv"
)

func proven(value float64, wall time.Duration) measurement {
	return measurement{Status: engine.Optimal, Objective: value, Bound: value, wall: wall, cpu: wall}
}

func TestAgree(t *testing.T) {
	open := measurement{Status: engine.TimeLimit, Objective: 99, Bound: 101}
	for _, c := range []struct {
		optimum float64
		runs    []measurement
		want    bool
	}{
		{0, []measurement{proven(100, 1), proven(100.00001, 1), open}, true},
		{0, []measurement{proven(100, 1), proven(100.001, 1)}, false},
		{0, []measurement{proven(98, 1), open}, false},
		{0, []measurement{proven(102, 1), open}, false},
		{100, []measurement{open}, true},
		{100, []measurement{proven(99, 1), proven(99, 1)}, false},
	} {
		if got := agree(testCase{optimum: c.optimum}, c.runs); got != c.want {
			t.Errorf("%+v gives %v", c, got)
		}
	}
}

func TestReportHoldsRunsToTheTargets(t *testing.T) {
	var out strings.Builder
	small, large := testCase{market: "small"}, testCase{market: "large"}
	r := newReport(&out, []solver{{name: "baseline"}, {name: "one", threads: 1}, {name: "two", threads: 2}}, nil)
	r.add(small, []measurement{proven(1, 100*time.Millisecond), proven(1, 300*time.Millisecond), proven(1, 100*time.Millisecond)})
	r.add(large, []measurement{proven(2, 900*time.Millisecond), proven(2, 300*time.Millisecond), proven(2, 400*time.Millisecond)})
	if err := r.finish(); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"0.600× its time", "0.7×, met", "0.45×, MISSED", "50ms: 1; the worst takes 150% of that, at small"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing from:\n%s", want, out.String())
		}
	}
	r.add(small, []measurement{proven(1, 1), proven(2, 1), proven(1, 1)})
	if r.finish() == nil {
		t.Error("a wrong value is no error")
	}
}

func TestARaceRunsTheRealBinaryOnAGeneratedMarket(t *testing.T) {
	track, err := newTrack(t.Context(), settings{binary: testenv.Binary(t), threads: []int{1, 2}, repeat: 2}, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	c := uniform(1, "", 40, 30, 3, 2)
	runs, err := track.race(t.Context(), c)
	if err != nil || len(runs) != 2 || !agree(c, runs) {
		t.Fatalf("got %+v, %v", runs, err)
	}
	for _, run := range runs {
		if run.Status != engine.Optimal || run.Objective <= 0 || run.wall <= 0 {
			t.Errorf("got %+v", run)
		}
	}
}

func TestFreshRunsEveryPairOfBudgetsEquallyOften(t *testing.T) {
	pairs := map[[2]int]int{}
	for _, c := range fresh(1) {
		pairs[[2]int{c.p, c.r}]++
	}
	for pair, count := range pairs {
		if count != 5 || len(pairs) != 16 {
			t.Errorf("%v comes %d times among %d pairs", pair, count, len(pairs))
		}
	}
}
