package cli

import (
	"encoding/csv"
	"math"
	"path/filepath"
	"strings"
	"testing"
)

// layers has customers, who are also the candidates, and a store of each firm, each file with columns of its own.
func layers(t *testing.T, flags ...string) (args []string) {
	t.Chdir(t.TempDir())
	putFile(t, ".", "towns.csv", "id,x,y,demand,Status,memo\n007,0,0,60,rural,=1+1\n008,4,0,40,urban,<b>\n")
	putFile(t, ".", "own.csv", "id,x,y,manager\nO,1,1,Ann\n")
	putFile(t, ".", "rival.csv", "id,x,y,kind\nR,3,1,outlet\n")
	return append([]string{"respond", "towns.csv", "--own", "own.csv", "--rival", "rival.csv", "--decay", "exp:0.5", "--leader", "007", "-r", "0"}, flags...)
}

type layer struct {
	Features []struct {
		Geometry struct {
			Type        string
			Coordinates []any
		}
		Properties map[string]any
	}
}

func TestExportsCarryTheInputsOwnColumns(t *testing.T) {
	outputOf(t, layers(t, "--keep-columns", "--out", "plan.csv", "--out", "plan.geojson", "--out", "plan.json")...)
	rows, err := csv.NewReader(strings.NewReader(textOf(t, "plan.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	cells := map[string]string{}
	for _, row := range rows[1:] {
		for k, name := range rows[0] {
			cells[row[0]+" "+row[1]+" "+name] = row[k]
		}
	}
	for cell, want := range map[string]string{
		"customer 007 memo": "'=1+1", "customer 008 input_Status": "urban", "customer 008 status": "optimal",
		"facility 007 input_Status": "rural", "facility O manager": "Ann", "facility R input_kind": "outlet",
	} {
		if cells[cell] != want {
			t.Errorf("%s is %q, want %q, in %q", cell, cells[cell], want, rows)
		}
	}
	if first := decodeAs[layer](t, textOf(t, "plan.geojson")).Features[0].Properties; first["memo"] != "=1+1" || first["demand"] != 60.0 || first["input_demand"] != "60" {
		t.Errorf("the first feature has %v", first)
	}
	wantTexts(t, textOf(t, "plan.json"), `"columns": {`, `"manager": "Ann"`)
	outputOf(t, "solve", "sample:hotelling", "--keep-columns", "--out", filepath.Join(t.TempDir(), "none.csv"))
}

func TestLinesJoinCustomersToTheirLikeliestStores(t *testing.T) {
	pull := func(dx, dy float64) float64 { return math.Exp(-0.5 * math.Hypot(dx, dy)) }
	for rule, want := range map[string]struct {
		lines int
		flow  float64 // from 007 to the new store beside it
	}{
		"binary":           {2, 60},
		"partially-binary": {4, 60 / (1 + pull(3, 1))},
		"huff":             {4, 60 / (1 + pull(1, 1) + pull(3, 1))},
	} {
		outputOf(t, layers(t, "--rule", rule, "--lines", "--out", "plan.geojson", "--out", "plan.svg")...)
		file := textOf(t, "plan.geojson")
		first := decodeAs[layer](t, file).Features[0]
		if strings.Count(file, `"LineString"`) != want.lines || strings.Count(textOf(t, "plan.svg"), "stroke-opacity") != want.lines || first.Properties["site"] != "007" {
			t.Errorf("%s: want %d lines in %s", rule, want.lines, file)
		}
		wantNear(t, rule+": the demand along the first line", first.Properties["demand"].(float64), want.flow)
	}
}

func TestTheReportEndsWithItsCommand(t *testing.T) {
	outputOf(t, layers(t, "--out", "it's done.html")...)
	wantTexts(t, textOf(t, "it's done.html"), `<pre>firstmover respond towns.csv --own own.csv`, `--out &#39;it&#39;\&#39;&#39;s done.html&#39;</pre>`)
}
