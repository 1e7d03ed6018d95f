package export

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// street has shares that can be worked out by hand. With the leader at A and the
// follower at B, customer 01 splits 3:1 and customer 02 splits 1:3. No site reaches 03.
func street() market.Spec {
	inf := math.Inf(1)
	return market.Spec{
		Name: "street", Decay: market.Decay{Law: market.Power, Rate: 1}, Unit: "min",
		Customers: []market.Customer{{ID: "01", Name: "Ash", X: -1, Demand: 80}, {ID: "02", X: 2, Y: 1, Demand: 40}, {ID: "03", X: 9, Y: 3, Demand: 5}},
		Sites:     []market.Site{{ID: "A", Name: "Mill"}, {ID: "B", X: 2}, {ID: "C", X: 5, Y: 2, Role: market.FollowerOwned}},
		Distances: [][]float64{{0, 2, inf}, {2, 0, inf}, {9, 9, inf}},
	}
}

var streetResult = engine.Result{
	Status: engine.Optimal, Leader: []int{0}, Follower: []int{1}, Objective: 70, Exact: true, Bound: 70, RootBound: 77, Seconds: 2,
	Work: engine.Work{Nodes: 3, Pivots: 9, Cuts: engine.CutCounts{Family: engine.GSF, Pool: 1, Swap: 2, Exact: 4, Seconds: 0.5}},
}

func build(t *testing.T, spec market.Spec) *market.Market {
	t.Helper()
	m, err := market.New(t.Context(), spec)
	must(t, err)
	return m
}

func solved(t *testing.T, spec market.Spec) Plan {
	t.Helper()
	return Solved(build(t, spec), engine.Options{P: 1, R: 1, Method: engine.GSF}, streetResult)
}

func saved(t *testing.T, plan Plan, extension string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plan"+extension)
	must(t, Check(path))
	must(t, plan.Save(path))
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func printed(t *testing.T, plan Plan) string {
	t.Helper()
	var text strings.Builder
	must(t, plan.WriteJSON(&text))
	return text.String()
}

func wantJSON(t *testing.T, got, want string) {
	t.Helper()
	var gotValue, wantValue any
	must(t, json.Unmarshal([]byte(got), &gotValue))
	must(t, json.Unmarshal([]byte(want), &wantValue))
	if !reflect.DeepEqual(gotValue, wantValue) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Scripts depend on these fields, so a change here breaks them.
const (
	summaryFields = `"objective": 70, "total_demand": 125, "unserved_demand": 5, "leader": ["A"], "follower": ["B"],
		"market": "street", "p": 1, "r": 1, "rule": "partially-binary", "decay": "inverse", "size_exponent": 1, "unit": "min",
		"today": 0, "before_reply": 103.4965034965035`
	facilitiesField = `"facilities": [
		{"id": "A", "name": "Mill", "firm": "leader", "existing": false, "demand": 70, "from_rival": 70, "from_own": 0, "from_unserved": 0},
		{"id": "B", "name": "", "firm": "follower", "existing": false, "demand": 50, "from_rival": 0, "from_own": 50, "from_unserved": 0},
		{"id": "C", "name": "", "firm": "follower", "existing": true, "demand": 0, "today": 120, "change": -120}]`
)

func TestJSONOfASolve(t *testing.T) {
	wantJSON(t, printed(t, solved(t, street())), `{"status": "optimal", "objective_kind": "exact", `+summaryFields+`,
		"bound": 70, "gap": 0, "root_bound": 77, "root_gap": 0.1, "method": "gsf", "lp": "builtin", "textbook": false, "open": [], "ban": [],
		"nodes": 3, "pivots": 9, "cut_count": 7, "cuts": {"sf": 0, "gsf": 7, "ef": 0},
		"cuts_by_origin": {"pool": 1, "swap": 2, "exact": 4, "user": 0}, "cut_seconds": 0.5, "seconds": 2, `+facilitiesField+`}`)
}

func TestJSONOfAReply(t *testing.T) {
	m := build(t, street())
	wantJSON(t, printed(t, Answered(m, []int{0}, engine.Reply{Status: engine.Optimal, Follower: []int{1}})),
		`{"status": "optimal", "objective_kind": "exact", `+summaryFields+`, `+facilitiesField+`}`)
	wantJSON(t, saved(t, Answered(m, []int{0}, engine.Reply{Follower: []int{1}}), ".JSON"),
		`{"status": "unproven", "objective_kind": "upper_bound", `+summaryFields+`, `+facilitiesField+`, "customers": [
		{"id": "01", "name": "Ash", "demand": 80, "leader_share": 0.75, "follower_share": 0.25, "leader_site": "A", "follower_site": "B", "leader_share_today": 0},
		{"id": "02", "name": "", "demand": 40, "leader_share": 0.25, "follower_share": 0.75, "leader_site": "A", "follower_site": "B", "leader_share_today": 0},
		{"id": "03", "name": "", "demand": 5, "leader_share": 0, "follower_share": 0, "leader_site": "", "follower_site": "", "leader_share_today": 0}]}`)
}

func TestCSV(t *testing.T) {
	const want = `kind,id,name,x,y,demand,firm,existing,leader_share,follower_share,leader_site,follower_site,status,decay,unit,rule,today,change,from_rival,from_own,from_unserved,leader_share_today
facility,A,Mill,0,0,70,leader,false,,,,,optimal,inverse,min,partially-binary,,,70,0,0,
facility,B,,2,0,50,follower,false,,,,,optimal,inverse,min,partially-binary,,,0,50,0,
facility,C,,5,2,0,follower,true,,,,,optimal,inverse,min,partially-binary,120,-120,,,,
customer,01,Ash,-1,0,80,,,0.75,0.25,A,B,optimal,inverse,min,partially-binary,,,,,,0
customer,02,,2,1,40,,,0.25,0.75,A,B,optimal,inverse,min,partially-binary,,,,,,0
customer,03,,9,3,5,,,0,0,,,optimal,inverse,min,partially-binary,,,,,,0
`
	spec := street()
	if got := saved(t, solved(t, spec), ".csv"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	spec.Sites[0].Name, spec.Geometry = "Mühle", market.Globe
	if got := saved(t, solved(t, spec), ".csv"); !strings.HasPrefix(got, "\ufeffkind,id,name,longitude,latitude,") {
		t.Errorf("accents need a byte-order mark, and degrees their names, in:\n%s", got)
	}
	spec.Geometry = market.Sketch
	if got := saved(t, solved(t, spec), ".csv"); !strings.Contains(got, "customer,02,,,,40") {
		t.Errorf("a sketch has no coordinates to give, in:\n%s", got)
	}
}

func TestGeoJSON(t *testing.T) {
	spec := street()
	spec.CRS = "EPSG:27700"
	var layer struct {
		Type     string
		CRS      json.RawMessage
		Features []json.RawMessage
	}
	must(t, json.Unmarshal([]byte(saved(t, solved(t, spec), ".geojson")), &layer))
	if layer.Type != "FeatureCollection" || len(layer.Features) != 6 {
		t.Fatalf("got a %s of %d features", layer.Type, len(layer.Features))
	}
	wantJSON(t, string(layer.CRS), `{"type": "name", "properties": {"name": "EPSG:27700"}}`)
	wantJSON(t, string(layer.Features[1]), `{"type": "Feature", "geometry": {"type": "Point", "coordinates": [2, 1]}, "properties":
		{"kind": "customer", "id": "02", "name": "", "demand": 40, "leader_share": 0.25, "follower_share": 0.75, "leader_site": "A", "follower_site": "B", "leader_share_today": 0}}`)
	wantJSON(t, string(layer.Features[4]), `{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}, "properties":
		{"kind": "facility", "id": "A", "name": "Mill", "demand": 70, "firm": "leader", "existing": false, "from_rival": 70, "from_own": 0, "from_unserved": 0}}`)
}

func TestHostileNamesStayText(t *testing.T) {
	for _, name := range []string{"=1+1", "<b>&amp;", "\x1b[2J\u009b\u202e", `"],@x;=1`, "]]></text><script>"} {
		spec := street()
		spec.Name, spec.Unit, spec.CRS = name, name, name
		spec.Sites[0].ID, spec.Sites[0].Name, spec.Customers[0].ID, spec.Customers[0].Name = name, name, name, name
		plan := solved(t, spec)
		for _, extension := range []string{".csv", ".json", ".geojson", ".svg"} {
			text := saved(t, plan, extension)
			if strings.ContainsAny(text, "\x1b\u009b\u202e") || extension != ".csv" && (strings.Contains(text, "<b>") || strings.Contains(text, "<script")) {
				t.Errorf("%q is live in the %s file", name, extension)
			}
		}
		rows, err := csv.NewReader(strings.NewReader(saved(t, plan, ".csv"))).ReadAll()
		must(t, err)
		if slices.ContainsFunc(slices.Concat(rows...), func(cell string) bool { return strings.HasPrefix(cell, "=") || strings.Contains(cell, ";=") }) {
			t.Errorf("%q starts a formula in %q", name, rows)
		}
		if texts := parseSVG(t, saved(t, plan, ".svg")).Texts; name[0] != '\x1b' && !slices.Contains(texts, name) {
			t.Errorf("%q is not among the map's texts %q", name, texts)
		}
	}
}

func TestCheck(t *testing.T) {
	input := filepath.Join(t.TempDir(), "towns.csv")
	must(t, os.WriteFile(input, nil, 0o644))
	for path, want := range map[string]string{"plan.png": ".csv, .geojson, .json or .svg", input: "is an input"} {
		if err := Check(path, input); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Check(%q) = %v, want %q", path, err, want)
		}
	}
}

func TestGeoJSONInventsNoPlaces(t *testing.T) {
	spec := street()
	spec.Geometry = market.Sketch
	text := saved(t, solved(t, spec), ".geojson")
	if strings.Count(text, `"geometry":null`) != 6 || strings.Contains(text, "coordinates") {
		t.Errorf("each of the six features needs a null geometry, in:\n%s", text)
	}
}
