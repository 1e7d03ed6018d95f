package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"firstmover/internal/base/plaintext"
	"firstmover/internal/base/safefile"
	"firstmover/internal/testkit/testenv"
	"firstmover/sample"
)

func factsOf(report Report) string {
	var text strings.Builder
	for _, fact := range report.Facts() {
		fmt.Fprintf(&text, "%s: %s\n", fact.Label, fact.Text)
	}
	return text.String()
}

func TestFacts(t *testing.T) {
	files := given{file: "Survey\n" + tracts, sites: before(stores, "role", "", "follower", ""), distances: headed("from,to,minutes", longTable)}
	const want = `Customers: towns (CSV, UTF-8, 4 rows)
: id = id, name = name, demand = demand
: skipped 1 line above the table
Sites: sites (CSV, UTF-8, 3 rows)
: id = id, role = role
Distances: distances (CSV, long table, UTF-8, 12 rows)
: customers = from (matched to id), sites = to (matched to id), distance = minutes
Market: 4 customers with a total demand of 65; 3 sites (1 the follower's already)
Distance: from the table, in min; a typical site is 12.5 min away
Decay: exp:0.1 (the default; set it with --decay): attraction halves at 6.93 min
: a typical site is 28.7% as attractive as one next door
Unreachable: 1 of 12 pairs
Map: approximate: laid out from the table, as coordinates are lacking
Memory: about `
	report := files.mustLoad(t).Report
	if got := factsOf(report); !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if choices := report.Choices(); len(choices) != 3 || !strings.HasSuffix(choices[2], "distance = minutes; 1 pair unreachable") {
		t.Errorf("the choices are %q", choices)
	}
}

func TestDegenerateDecayGetsASuggestionThatWorks(t *testing.T) {
	for symptom, text := range map[string]string{
		"wholly to the nearest":     "x,y\n0,0\n5000,1000\n9000,7000\n2000,12000\n",
		"almost equally attractive": "x,y\n0,0\n0.05,0.01\n0.09,0.07\n0.02,0.12\n",
	} {
		loaded := given{file: text}.mustLoad(t)
		wantWarning(t, loaded, symptom)
		wantWarning(t, loaded, "try --decay "+loaded.Report.SuggestedDecay)
		wantWarning(t, given{file: text, flags: Request{Decay: loaded.Report.SuggestedDecay}}.mustLoad(t), "")
	}
}

func TestHopelessMarketsAreNamed(t *testing.T) {
	wantWarning(t, given{file: "x,y,demand\n1,2,0\n5,6,0\n"}.mustLoad(t), "all demand is 0")
	wantWarning(t, given{file: "x,y,role\n1,2,leader\n5,6,follower-only\n"}.mustLoad(t), "no site is open to the leader")
}

func TestSamplesLoadAsTheyAre(t *testing.T) {
	for _, s := range sample.All() {
		loaded, err := Load(t.Context(), Request{File: "sample:" + s.Name})
		must(t, err)
		wantWarning(t, loaded, "")
		spec := s.Spec()
		if m := loaded.Market; m.Fingerprint() != spec.Fingerprint() || m.Unit != spec.Unit || m.Sites[0] != spec.Sites[0] || m.Customers[0] != spec.Customers[0] {
			t.Errorf("%s differs from its spec", s.Name)
		}
		if loaded.P != s.P || loaded.R != s.R || !loaded.Sample || loaded.Paths != nil || loaded.Report.Choices() != nil {
			t.Errorf("%s gives %+v", s.Name, loaded)
		}
	}
}

func TestFileOnStandardInputCountsAsAnInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "towns.csv")
	writeFile(t, path, towns)
	stdin, err := os.Open(path)
	must(t, err)
	loaded, err := Load(t.Context(), Request{File: "-", Stdin: stdin})
	must(t, errors.Join(err, stdin.Close()))
	if safefile.Check(path, loaded.Paths...) == nil {
		t.Errorf("an output may replace the input, as the paths are %q", loaded.Paths)
	}
}

func TestEscapesStayText(t *testing.T) {
	const red = "\x1b[31m"
	files := given{
		file:      replace(tracts, "Ash", red+"Ash", "name", "name"+"\u202e", "01", red),
		distances: replace(headed("a\a,b,distance", longTable), "01", red, "Store 1", red+"\x9b"),
		flags:     Request{Unit: red},
	}
	loaded := files.mustLoad(t)
	if c := loaded.Market.Customers[0]; c.ID != `\x1b[31m` || c.Name != `\x1b[31mAsh` {
		t.Errorf("the first customer is %q, %q", c.ID, c.Name)
	}
	wantHarmless(t, loaded)

	_, err := given{file: replace(towns, "850", red)}.load(t)
	wantError(t, err, `"\x1b[31m"`)
}

func wantHarmless(t *testing.T, loaded *Loaded) {
	t.Helper()
	m := loaded.Market
	texts := append(idsOf(m), m.Name, m.Unit, m.CRS)
	for _, c := range m.Customers {
		texts = append(texts, c.Name)
	}
	for _, fact := range loaded.Report.Facts() {
		texts = append(texts, fact.Text)
	}
	for _, text := range append(texts, loaded.Report.Warnings...) {
		if plaintext.Line(text) != text {
			t.Errorf("%q is not safe for a terminal", text)
		}
	}
	_, err := json.Marshal(loaded.Report)
	must(t, err)
}

func TestSteepDecayIsDoubtedOnlyForItsUnit(t *testing.T) {
	const far = "\n0,0\n150,30\n270,210\n60,360\n"
	for _, c := range []struct{ file, decay, warning string }{
		{"x_km,y_km" + far, "exp:0.3", ""},
		{"x,y" + far, "exp:0.3", ""},
		{"x,y" + far, "power:200", ""},
		{"x_m,y_m" + far, "exp:0.3", "wholly to the nearest"},
		{"x_km,y_km" + far, "exp:300", "wholly to the nearest"},
	} {
		wantWarning(t, given{file: c.file, flags: Request{Decay: c.decay}}.mustLoad(t), c.warning)
	}
}

func TestHardMarketsGetNoWarning(t *testing.T) {
	text, err := os.ReadFile(testenv.Data(t, "hard.csv"))
	must(t, err)
	for _, line := range append(strings.Fields(string(text))[1:], "places/texas.csv,") {
		cells := strings.Split(line, ",")
		draft, err := Check(t.Context(), Request{File: testenv.Data(t, cells[0]), Decay: cells[1]}, nil)
		report := draft.Report
		if err != nil || len(report.Warnings) > 0 {
			t.Errorf("%s gives the error %v and the warnings %q", line, err, report.Warnings)
		}
	}
}
