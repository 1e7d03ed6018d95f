package input

import (
	"os"
	"slices"
	"strings"
	"testing"

	"firstmover/engine/market"
)

// putProjectFiles moves to a new folder with the files that the stored project names.
func putProjectFiles(t *testing.T) {
	t.Helper()
	stored, err := os.ReadFile("../project/testdata/version-1.project")
	must(t, err)
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("job/stores", 0o755))
	writeFile(t, "job/old.project", string(stored))
	writeFile(t, "job/towns.csv", "id,x,y,households,pop\na,0,0,5,50\nb,4,3,7,70\n")
	writeFile(t, "job/stores/old.csv", "id,code,x,y\nA,7,0,1\n")
	writeFile(t, "job/stores/new.csv", "id,code,x,y\nA,B,3,3\n")
}

const projectLine = "job/towns.csv --sites job/stores/old.csv --sites='job/stores/new.csv' --id-column job/stores/new.csv:code " +
	"--demand-column households --decay exp:0.25 --rule binary"

func TestAProjectIsTheLineThatItHolds(t *testing.T) {
	putProjectFiles(t)
	want, err := Open(t.Context(), projectLine, nil)
	must(t, err)
	if m := want.Market; !slices.Equal(idsOf(m), []string{"a", "b", "A", "B"}) || m.Choice != market.Binary || m.Customers[1].Demand != 7 {
		t.Fatalf("the line gave %+v", m.Spec)
	}
	request, err := ParseLine(projectLine)
	must(t, err)
	var text strings.Builder
	must(t, WriteProject(&text, request, "job/stores/new one.project"))
	writeFile(t, "job/stores/new one.project", text.String())
	must(t, os.Rename("job", "moved"))
	for _, path := range []string{"moved/old.project", "moved/stores/new one.project"} {
		got, err := Open(t.Context(), path, nil)
		must(t, err)
		if got.Market.Fingerprint() != want.Market.Fingerprint() || !slices.Equal(idsOf(got.Market), idsOf(want.Market)) || got.Paths[0] != path {
			t.Errorf("%s gave %+v from %q", path, got.Market.Spec, got.Paths)
		}
	}
}

func TestAProjectMovesEveryPath(t *testing.T) {
	putNation(t)
	must(t, os.Mkdir("jobs", 0o755))
	request, err := ParseLine("tracts.csv --within tracts.csv:areas.json --where areas.json:NAME=Near --rival chains.csv --where ./chains.csv:chain=Bolt --skip-bad-rows")
	must(t, err)
	var text strings.Builder
	must(t, WriteProject(&text, request, "jobs/near"))
	t.Chdir("jobs")
	writeFile(t, "near", text.String())
	loaded, err := Open(t.Context(), "near", nil)
	must(t, err)
	if got := idsOf(loaded.Market); !slices.Equal(got, []string{"1", "2", "1", "2", "rival:2"}) {
		t.Errorf("got %q from %s", got, text.String())
	}
}

func TestATypedFlagWinsOverTheProject(t *testing.T) {
	putProjectFiles(t)
	loaded, err := Open(t.Context(), "job/old.project --demand-column pop", nil)
	must(t, err)
	if m := loaded.Market; m.Customers[1].Demand != 70 || m.Decay.Rate != 0.25 {
		t.Errorf("got %+v", m.Spec)
	}
}

func TestBadLinesAndProjects(t *testing.T) {
	putProjectFiles(t)
	const start = `{"format": "firstmover project", "version": 1, `
	writeFile(t, "loop", start+`"market": "loop"}`)
	writeFile(t, "budget", start+`"market": "job/towns.csv", "flags": {"p": 3}}`)
	writeFile(t, "twice", start+`"market": "job/towns.csv", "flags": {"decay": ["inverse", "power:2"]}}`)
	for line, want := range map[string]string{
		"loop":                                     "names another project",
		"budget":                                   `budget: "p" is not a flag of a market`,
		"twice":                                    "takes one value",
		"job/towns.csv -p 3":                       "use the flags of a market",
		"job/towns.csv --sites -":                  "standard input",
		"--decay inverse":                          "no market is named",
		"my towns.csv":                             `no file is named "my towns.csv"`,
		`"my towns.csv`:                            "not closed",
		"a --decay inverse --decay power:2":        `already has "inverse"`,
		"a --id-column x --id-column y":            `already has "x"`,
		"job/towns.csv --rule nearest":             "not a choice rule",
		"job/towns.csv --size-exponent -1":         "from 0 up",
		"job/towns.csv --id-column towns.csv:code": `no column is named "code"`,
	} {
		_, err := Open(t.Context(), line, nil)
		wantError(t, err, want)
	}
}

func TestRuleAndSizeExponent(t *testing.T) {
	const metres = "x (m),y (m),size\n0,0,1\n9000,0,4\n0,20000,9\n30000,7000,1\n"
	load := func(flags Request) *Loaded { return given{file: metres, flags: flags}.mustLoad(t) }
	wantWarning(t, load(Request{Rule: "binary"}), "the decay")
	wantWarning(t, load(Request{Rule: "binary", SizeExponent: "0"}), "")
	for exponent, sizes := range map[string][]string{"0": {"size", "1", "1", "1", "1"}, "0.5": {"size", "1", "2", "3", "1"}} {
		want := given{file: before(reorder(metres, 0, 1), sizes...), flags: Request{Decay: "inverse"}}.mustLoad(t).Market
		got := load(Request{Decay: "inverse", SizeExponent: exponent}).Market
		if a, b := solve(t, got, 1, 2).Objective, solve(t, want, 1, 2).Objective; a != b {
			t.Errorf("at the power %s the optimum is %v, want %v", exponent, a, b)
		}
	}
}
