package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"firstmover/internal/format/bench"
	"firstmover/internal/testkit/testenv"
)

func wantAllProven(t *testing.T, count int, filters ...string) {
	t.Helper()
	runs := jsonOf[benchJSON](t, append([]string{"bench", testenv.Data(t)}, filters...)...).Runs
	if len(runs) != count {
		t.Errorf("%v ran %d cases, want %d", filters, len(runs), count)
	}
	for _, run := range runs {
		if run.Check != bench.Proven {
			t.Errorf("%+v is not proven", run)
		}
	}
}

func TestThe36SmallPublishedCases(t *testing.T) {
	wantAllProven(t, 36, "--size", "100x100")
}

// Each of the 16 pairs of budgets runs once, on the nine files in turn, in the real binary.
func TestASpreadOfTheLargePublishedCases(t *testing.T) {
	const files, budgets = 9, 16
	large, step := bench.Filter{Files: []string{"guo"}}.Select(bench.Known()), 1
	if testing.Short() {
		step = 9
	}
	for k := 0; k < budgets; k += step {
		c := large[k%files*budgets+k]
		args := []string{"solve", testenv.Data(t, c.File), "-p", strconv.Itoa(c.P), "-r", strconv.Itoa(c.R), "--threads", strconv.Itoa(1 + k%2), "--json"}
		got := decodeAs[printedPlan](t, launch(t, args...).wait().stdout)
		if got.Status != "optimal" || max(got.Objective-c.Optimum, c.Optimum-got.Objective) > bench.Tolerance(c.Optimum) {
			t.Errorf("%+v ends %s at %f", c, got.Status, got.Objective)
		}
	}
}

// benchFolder lists three cases with p ≤ r = n, whose optimum is known without a solver: one
// customer, and a follower who opens every site, split its demand of 10 in half.
func benchFolder(t *testing.T, lastOptimum float64) string {
	dir := t.TempDir()
	putFile(t, dir, "tiny.txt", "1,3, # demand points, # candidate sites\n0,0,10\n1,0\n2,0\n3,0\n")
	list := "file,decay,m,n,p,r,optimum\ntiny.txt,exp,1,3,1,3,5\ntiny.txt,inverse,1,3,2,3,5\n"
	putFile(t, dir, bench.CasesFile, list+fmt.Sprintf("tiny.txt,power:2,1,3,3,3,%v\n", lastOptimum))
	return dir
}

func TestBenchResumesFromItsResults(t *testing.T) {
	dir := benchFolder(t, 5)
	results := filepath.Join(dir, "results.csv")
	wantTexts(t, outputOf(t, "bench", dir, "--shard", "2/3", "--out", results), "1 of 1 run ended: 1 ok")
	first := textOf(t, results)
	wantTexts(t, outputOf(t, "bench", dir, "--method", "ef,gsf", "--out", results), "6 of 6 runs ended: 6 ok", "1 came from the results file")
	if all := textOf(t, results); !strings.HasPrefix(all, first) || strings.Count(all, "\n") != 7 {
		t.Errorf("the results went from\n%s\nto\n%s", first, all)
	}
}

func TestBenchFailsOnAWrongValue(t *testing.T) {
	got := invoke(t, "bench", benchFolder(t, 5.001))
	got.wantFailure(t, exitFailure, "1 of 3 runs contradict")
	wantTexts(t, got.stdout, "5.000000  wrong", "2 ok")
}

func TestBenchRefusesBeforeItSolves(t *testing.T) {
	dir := benchFolder(t, 5)
	invoke(t, "bench", dir, "--size", "9x9").wantFailure(t, exitBadInput, "--size 1x3")
	invoke(t, "bench", dir, "--out", filepath.Join(dir, "tiny.txt")).wantFailure(t, exitBadInput, "it is an input")
	putFile(t, dir, bench.CasesFile, textOf(t, filepath.Join(dir, bench.CasesFile))+"lost.txt,exp,1,3,1,1,5\n")
	got := invoke(t, "bench", dir)
	got.wantFailure(t, exitBadInput, "lists lost.txt")
	if got.stdout != "" {
		t.Errorf("cases ran first:\n%s", got.stdout)
	}
}

func TestBenchPrintsThePublishedRunBesideOurs(t *testing.T) {
	text := outputOf(t, "bench", filepath.Dir(testenv.Data(t, bench.PublishedFile)), "--file", "biesinger", "-p", "2", "-r", "2")
	wantTexts(t, text, "279.000000  ok", "|   0.00   0.00        0     3.09", "other hardware")
}

func TestBenchFindsThePapersInstancesInAnyFolder(t *testing.T) {
	clone := t.TempDir()
	invoke(t, "bench", clone).wantFailure(t, exitBadInput, bench.AuthorsRepository)
	invoke(t, "bench", filepath.Join(clone, "absent")).wantFailure(t, exitBadInput, "is not a folder")

	folder := filepath.Join(clone, "data", "Biesinger")
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	putFile(t, folder, "111_n100_std", textOf(t, testenv.Data(t, "biesinger/111_n100_std")))
	got := invoke(t, "bench", clone, "-p", "2", "-r", "2")
	got.wantFailure(t, exitResult, "9 of 10 cases are left out")
	wantTexts(t, got.stdout, "279.000000  ok", "1 of 1 run ended: 1 ok", "takes 3.09 s for them")
}

func TestTheKnownCasesOfTheOtherRules(t *testing.T) {
	wantAllProven(t, 12, "--rule", "huff", "--size", "20x20,40x40,60x60,100x100")
	wantAllProven(t, 2, "--rule", "binary", "--file", "/211,/111E", "-p", "5")
}

// With one customer and one site for each firm, a tie gives the leader all under the binary rule, and half by default.
func TestAListMayMixRules(t *testing.T) {
	dir := benchFolder(t, 5)
	putFile(t, dir, bench.CasesFile, "file,rule,decay,m,n,p,r,optimum\ntiny.txt,,exp,1,3,1,1,5\ntiny.txt,binary,,1,3,1,1,10\n")
	wantTexts(t, outputOf(t, "bench", dir), "tiny (binary)", "2 ok")
	if runs := jsonOf[benchJSON](t, "bench", dir, "--rule", "binary").Runs; len(runs) != 1 || runs[0].Rule != "binary" {
		t.Errorf("--rule binary ran %+v", runs)
	}
}
