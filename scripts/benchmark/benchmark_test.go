package main

import (
	"os"
	"path/filepath"
	"regexp"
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

func TestReportComparesOnlyTheCasesThatBothProve(t *testing.T) {
	var out strings.Builder
	small, large := testCase{market: "small"}, testCase{market: "large"}
	r := newReport(&out, []solver{{name: "old", isBaseline: true}, {name: "new"}}, nil)
	busy := proven(2, 300*time.Millisecond)
	busy.cpu *= 2
	r.add(small, []measurement{proven(1, 100*time.Millisecond), proven(1, 300*time.Millisecond)})
	r.add(large, []measurement{proven(2, 900*time.Millisecond), busy})
	r.add(large, []measurement{{Status: engine.TimeLimit, Objective: 1, Bound: 3, wall: time.Hour, cpu: time.Hour}, busy})
	if err := r.finish(); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"on the 2 that both prove: 0.600× the wall time of old, and 0.900× its CPU time", "mean 1.414×, and at worst 3.00× at small"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is missing from:\n%s", want, out.String())
		}
	}
	r.add(small, []measurement{proven(1, 1), proven(2, 1)})
	if r.finish() == nil {
		t.Error("a wrong value is no error")
	}
}

func TestARunIsHeldToItsCertificate(t *testing.T) {
	for verdict, want := range map[measurement]bool{
		{Status: engine.Optimal, Lower: 100, Upper: 100}: true,
		{Status: "interval", Lower: 100, Upper: 100}:     false,
		{Status: engine.Optimal, Lower: 99, Upper: 99}:   false,
		{Status: engine.Optimal, Lower: 101, Upper: 101}: false,
	} {
		if err := proven(100, 1).checkVerdict(verdict); (err == nil) != want {
			t.Errorf("%+v gives %v", verdict, err)
		}
	}
}

func TestARaceSolvesAndVerifiesAGeneratedMarket(t *testing.T) {
	s := settings{binary: testenv.Binary(t), baseline: noBaseline, certificates: true, threads: []int{1, 2}, repeat: 2}
	track, err := newTrack(t.Context(), s, t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	c := steep(1)[0]
	c.recipe.Customers = 30
	runs, err := track.race(t.Context(), c)
	if err != nil || len(runs) != 2 || !agree(c, runs) {
		t.Fatalf("got %+v, %v", runs, err)
	}
	for _, run := range runs {
		if run.Status != engine.Optimal || run.Objective <= 0 || run.wall <= 0 || run.verifyCPU <= 0 {
			t.Errorf("got %+v", run)
		}
	}
}

func TestTheSuitesOfPublicDataFindTheirFiles(t *testing.T) {
	testenv.Data(t, "places")
	for suite, want := range map[string]int{"published": 144, "hard": 9, "huff": 28, "huff-places": 32} {
		s := settings{suite: suite, data: testenv.Data(t), match: regexp.MustCompile("")}
		if cases, err := chooseCases(s); err != nil || len(cases) != want {
			t.Errorf("%s has %d cases: %v", suite, len(cases), err)
		}
		s.data = t.TempDir()
		if _, err := chooseCases(s); err == nil || !strings.Contains(err.Error(), "-data") {
			t.Errorf("%s in an empty folder gives %v", suite, err)
		}
	}
}

func TestWriteLargestKeepsTheMostPopulousPlaces(t *testing.T) {
	from, to := filepath.Join(t.TempDir(), "places.csv"), filepath.Join(t.TempDir(), "sites.csv")
	if err := os.WriteFile(from, []byte("id,lon,lat,population\na,1,2,9\nb,3,4,100\nc,5,6,20\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := writeLargest(from, 2, to); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(to); string(got) != "id,lon,lat\nb,3,4\nc,5,6\n" {
		t.Errorf("got %q", got)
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
