package bench

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/testkit/testenv"
)

var towns = Job{
	Case{Problem{"towns.csv", "exp:0.1", "partially-binary", 1, 3, 2}, 30, 20, 100},
	Settings{Method: engine.EF, LP: engine.Builtin, Threads: 1},
}

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTheKnownOptimaAreThePapers180(t *testing.T) {
	var runs []Run
	for _, c := range Known() {
		runs = append(runs, Run{Job: Job{Case: c}, Check: Proven, Seconds: 1})
	}
	if ours, paper := BesidePaper(runs); len(runs) != 180 || ours != (Tally{173, 173, 173}) || paper.Proven != 173 {
		t.Errorf("of %d cases, got %+v beside %+v", len(runs), ours, paper)
	}
}

func TestTheKnownOptimaAgreeWithThePublishedRuns(t *testing.T) {
	runs, err := ReadPublished(filepath.Dir(testenv.Data(t, PublishedFile)))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range knownCases() {
		if c.Rule != market.PartiallyBinary.String() {
			continue
		}
		fastest := 0.0
		for _, method := range engine.Methods() {
			run := runs[Attempt{c.Problem, method}]
			if run == nil && method != engine.EF {
				continue
			}
			if run == nil || run.Objective > c.Optimum+Tolerance(c.Optimum) || run.Bound < c.Optimum-Tolerance(c.Optimum) {
				t.Fatalf("%+v has the %s run %+v", c, method, run)
			}
			if run.Status == engine.Optimal && (fastest == 0 || run.Seconds < fastest) {
				fastest = run.Seconds
			}
		}
		if c.paperSeconds != fastest {
			t.Errorf("%+v: the fastest published run takes %v s", c, fastest)
		}
	}
}

func TestLocate(t *testing.T) {
	dir := t.TempDir()
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"listed/a": "1", "other/a": "2", "deep/down/b": "1", ".git/b": "2", "one/copy": "1", "two/copy": "1", "one/clash": "1", "two/clash": "2",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	want := map[string]string{"listed/a": filepath.Join(dir, "listed/a"), "listed/b": filepath.Join(dir, "deep/down/b"), "copy": filepath.Join(dir, "one/copy")}
	if got, err := Locate(dir, []string{"listed/a", "listed/b", "copy", "absent"}); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := Locate(dir, []string{"clash"}); err == nil || !strings.Contains(err.Error(), "one name but differ") {
		t.Errorf("two files of one name give %v", err)
	}
}

func TestFilters(t *testing.T) {
	cases := Known()
	for want, filter := range map[int]Filter{
		180: {},
		36:  {Files: []string{"biesinger"}},
		32:  {Sizes: []string{"500x800", "800x500"}},
		18:  {Files: []string{"guo"}, P: []int{10, 50}, R: []int{2}},
		0:   {Files: []string{"guo"}, Sizes: []string{"100x100"}},
	} {
		if got := len(filter.Select(cases)); got != want {
			t.Errorf("%+v selects %d cases, want %d", filter, got, want)
		}
	}
}

func TestShardsSplitTheCasesAndTheirBudgetsEvenly(t *testing.T) {
	cases := Filter{Files: []string{"guo"}}.Select(Known())
	for count := 1; count <= 10; count++ {
		seen, total := map[Case]bool{}, 0
		for index := 1; index <= count; index++ {
			part := Shard(cases, index, count)
			hard := len(Filter{R: []int{2}}.Select(part)) // a quarter of all
			if extra := len(part) - len(cases)/count; extra < 0 || extra > 1 || hard == 0 || 2*hard > len(part) {
				t.Errorf("shard %d/%d has %d cases, %d of them with r = 2", index, count, len(part), hard)
			}
			total += len(part)
			for _, c := range part {
				seen[c] = true
			}
		}
		if len(seen) != len(cases) || total != len(cases) {
			t.Errorf("%d shards hold %d cases, %d of them distinct", count, total, len(seen))
		}
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		status           engine.Status
		objective, bound float64
		want             Check
	}{
		{engine.Optimal, 100.00005, 100.00005, Proven},
		{engine.Optimal, 99.999, 99.999, Wrong},
		{engine.Optimal, 99, 101, Wrong},
		{engine.Optimal, 100.001, 100.001, Wrong},
		{engine.TimeLimit, 100, 101, Open},
		{engine.TimeLimit, 101, 102, Wrong},
		{engine.TimeLimit, 98, 99, Wrong},
	} {
		if got := towns.Finished(engine.Result{Status: c.status, Objective: c.objective, Bound: c.bound}).Check; got != c.want {
			t.Errorf("%+v is %s", c, got)
		}
	}
}

func TestBadListsNameTheLineAndColumn(t *testing.T) {
	const header = "file,decay,m,n,p,r,optimum\n"
	for text, want := range map[string]string{
		header + "a,exp,1,1,1,1,2\na,exp,1,1,x,1,2\n":  `line 3: column p holds "x"`,
		header + "a,exp,1,1,1,1,NaN\n":                 `line 2: column optimum holds "NaN"`,
		header + "a,exp,1,1\n":                         "line 2",
		header + "a,,1,1,1,1,2\n":                      "line 2: column decay",
		header + "a,exp,1,1,1,1,2,5\n":                 "more cells",
		"rule," + header + "nearest,a,exp,1,1,1,1,2\n": "line 2: column rule",
		"file,p,r\na,1,1\n":                            `no column "decay"`,
	} {
		if _, err := ReadCases(filepath.Dir(write(t, CasesFile, text))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func TestAListMayComeFromASpreadsheet(t *testing.T) {
	const text = "\ufeffFile;Decay;M;N;P;R;Optimum\r\n;;;;;;\r\ntowns.csv;exp;30;20;3;2;100\r\n"
	if got, err := ReadCases(filepath.Dir(write(t, CasesFile, text))); err != nil || !slices.Equal(got, []Case{towns.Case}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestALogFindsOnlyTheSameJobAgain(t *testing.T) {
	path := filepath.Join(t.TempDir(), "results.csv")
	job := towns
	job.File = "=cmd.csv"
	run := job.Finished(engine.Result{Status: engine.Optimal, Objective: 100, Bound: 100, RootBound: 101, Seconds: 1.0 / 3})
	log, _ := OpenLog(path)
	if err := log.Add(run); err != nil {
		t.Fatal(err)
	}
	log, err := OpenLog(path)
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := log.Find(job); got != run {
		t.Errorf("got %+v, want %+v", got, run)
	}
	job.TimeLimit = 60
	if _, found := log.Find(job); found {
		t.Error("a run with another limit was taken for this one")
	}
	if text, _ := os.ReadFile(path); strings.Contains(string(text), ",=cmd") {
		t.Errorf("a formula reached the file:\n%s", text)
	}
}

func TestVersion1LogsOpen(t *testing.T) {
	log, err := OpenLog("testdata/results-v1.csv")
	if err != nil {
		t.Fatal(err)
	}
	want := Run{
		Job: towns, Status: engine.Optimal, Objective: 100, Bound: 100, RootGap: 0.02,
		Nodes: 7, Cuts: 12, CutSeconds: 0.25, Seconds: 1.5, Check: Proven,
	}
	if got, _ := log.Find(towns); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	totals := []Total{{Method: engine.SF, Ours: Tally{1, 0, 60}}, {Method: engine.EF, Ours: Tally{1, 1, 1.5}}}
	if got := Totals(log.runs); !slices.Equal(got, totals) {
		t.Errorf("the totals are %+v", got)
	}
}

func TestVersion2LogsTellRulesAndSizeExponentsApart(t *testing.T) {
	log, err := OpenLog("testdata/results-v2.csv")
	if err != nil {
		t.Fatal(err)
	}
	binary, huff := towns, towns
	binary.Rule, binary.Decay = "binary", ""
	huff.Rule, huff.SizeExponent = "huff", 0.5
	for job, wantNodes := range map[Job]int{towns: 0, binary: 7, huff: 9} {
		if got, _ := log.Find(job); got.Nodes != wantNodes {
			t.Errorf("%+v finds %+v", job, got)
		}
	}
}

func TestALogNeverReplacesWhatItCannotKeep(t *testing.T) {
	v1, _ := os.ReadFile("testdata/results-v1.csv")
	for text, want := range map[string]string{
		strings.Replace(string(v1), "\n1,", "\n3,", 1):  "newer firstmover",
		strings.ReplaceAll(string(v1), "\n", ",note\n"): "added columns",
		"id,x,y\n1,2,3\n": "not the results",
		"my notes\n":      "holds no results",
	} {
		if _, err := OpenLog(write(t, "results.csv", text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func FuzzTables(f *testing.F) {
	v1, _ := os.ReadFile("testdata/results-v1.csv")
	f.Add(string(v1))
	f.Add("\ufefffile,decay\n\"a\n")
	f.Fuzz(func(t *testing.T, text string) {
		runs, err := readTable(write(t, "in.csv", text), readRun)
		if err != nil {
			return
		}
		var rewritten strings.Builder
		if err := (&Log{runs: runs}).write(&rewritten); err != nil {
			t.Fatal(err)
		}
		if again, err := readTable(write(t, "out.csv", rewritten.String()), readRun); err != nil || len(again) != len(runs) {
			t.Errorf("%d runs came back as %d: %v", len(runs), len(again), err)
		}
	})
}
