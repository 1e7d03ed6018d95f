package input

import (
	"slices"
	"strings"
	"testing"

	"firstmover/engine/market"
)

// putNation moves to a new folder with national files.
func putNation(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	const square = `{"type":"Feature","properties":{"NAME":"%"},"geometry":{"type":"Polygon","coordinates":[[[W,49],[E,49],[E,51],[W,51]]]}}`
	for name, text := range map[string]string{
		"tracts.csv": "state,county,lon,lat,pop\n01,1,10,50,100\n01,12,10.1,50,200\n02,1,12,50,300\n02,12,179.5,50,NA\n03,1,-179.5,50,5\n",
		"chains.csv": "Store No.,chain,state,X_LON,X_LAT\n1,Acme,1,10.05,50\n2,Bolt,1,10.02,50\n3,\"Bolt, Inc\",2,12.1,50\n",
		"ours.csv":   "id,e,n\n2,10.07,50\n",
		"holes.csv":  "id,lon,lat,pop\na,10,50,1\nb,,,2\nc,10,95,3\nd,10.1,50,many\n,10.2,50,5\nf,10,50,1,200\ng,10.3,50,7\nh,x,50,1\n",
		"areas.json": `{"type":"FeatureCollection","features":[` +
			replace(square, "%", "Near", "[W", "[9", "[E", "[11") + "," + replace(square, "%", "Far", "[W", "[11", "[E", "[13") + "]}",
	} {
		writeFile(t, name, text)
	}
}

func TestCuttingANationalFile(t *testing.T) {
	putNation(t)
	for flags, want := range map[string]string{
		"--where state=1":                                                   "1 2 | 1 2",
		"--where STATE=01,02 --where county=1":                              "1 3 | 1 3",
		"--within 9,49,11,51 --id-column state+county":                      "01-1 01-12 | 01-1 01-12",
		"--within 179.6,49,-179,51":                                         "5 | 5",
		"--within areas.json":                                               "1 2 3 | 1 2 3",
		"--within areas.json --where within:NAME=far":                       "3 | 3",
		"--where state=1 --rival chains.csv":                                "1 2 | 1 2 rival:1 rival:2",
		"--within 11,49,13,51 --sites chains.csv --id-column sites:1":       "3 | 3",
		"--where customers:state=3 --own chains.csv":                        "5 | 5 1 2 3",
		"--within 9,49,11,51 --within rival:11,49,13,51 --rival chains.csv": "1 2 | 1 2 3",
		"--where customers:state=3 --own chains.csv --rival chains.csv --where own:chain=acme --where 'rival:chain=Bolt, Inc'": "5 | 5 1 3",
		"--where state=1 --own chains.csv --own ours.csv --x-column ours.csv:e --y-column ours.csv:3 --crs 4326":               "1 2 | 1 2 own:1 own:2 own2:2",
	} {
		loaded, err := Open(t.Context(), "tracts.csv --size-column none "+flags, nil)
		if err != nil {
			t.Errorf("%s: %v", flags, err)
			continue
		}
		m := loaded.Market
		if got := strings.Join(slices.Insert(idsOf(m), len(m.Customers), "|"), " "); got != want || len(loaded.SiteAttributes.Rows) != len(m.Sites) {
			t.Errorf("%s gives %s, want %s", flags, got, want)
		}
	}
}

func TestEachFirmsStores(t *testing.T) {
	putNation(t)
	loaded, err := Open(t.Context(), "tracts.csv --where state=1 --own chains.csv --rival chains.csv --where own:chain=Acme --where rival:chain=Bolt", nil)
	must(t, err)
	same := given{
		file:  "lon,lat,pop\n10,50,100\n10.1,50,200\n",
		sites: "id,lon,lat,role\n1,10,50,\n2,10.1,50,\nown:1,10.05,50,leader\nrival:2,10.02,50,follower\n",
	}
	wantWarning(t, loaded, "")
	wantSameMarket(t, loaded.Market, same.mustLoad(t).Market)

	writeFile(t, "shop", "id,x,y\nshop,3,0\n")
	loaded, err = Open(t.Context(), "sample:hotelling --rival shop", nil)
	must(t, err)
	if m := loaded.Market; len(m.Sites) != len(m.Customers)+1 || !slices.Equal(m.SiteIDs(m.Existing(market.Follower)), []string{"shop"}) {
		t.Errorf("the sites are %v", m.Sites)
	}
}

func TestAStoreOfBothFirmsIsWarnedOf(t *testing.T) {
	putNation(t)
	loaded, err := Open(t.Context(), "tracts.csv --where state=1 --own chains.csv --rival chains.csv --where own:chain=Acme", nil)
	must(t, err)
	wantWarning(t, loaded, "both firms were given the same 1 store")
}

func TestARoleThatOwnOrRivalOverrulesIsWarnedOf(t *testing.T) {
	putNation(t)
	writeFile(t, "roles.csv", "id,lon,lat,role\nA,10,50,leader\nB,10.1,50,follower\n")
	writeFile(t, "arcgis.csv", "id,lon,lat,FacilityType\nA,10,50,2\nB,10.1,50,0\n")
	for flags, want := range map[string]string{
		"--own roles.csv":                         `--own takes every row for that firm's store, though this one is "follower"`,
		"--rival arcgis.csv":                      `though this one is "0"`,
		"--own roles.csv --where own:role=leader": "",
	} {
		loaded, err := Open(t.Context(), "tracts.csv --where state=1 "+flags, nil)
		must(t, err)
		wantWarning(t, loaded, want)
	}
}

func TestAnUnknownColumnOfWhereIsToldWithEveryTablesColumns(t *testing.T) {
	putNation(t)
	_, err := Open(t.Context(), "tracts.csv --where state=1 --rival chains.csv --where brand=Acme", nil)
	wantError(t, err, `"brand"`, `"pop"`, `"chain"`)
}

func TestSkippedRowsAreToldOf(t *testing.T) {
	putNation(t)
	loaded, err := Open(t.Context(), "holes.csv --skip-bad-rows", nil)
	must(t, err)
	if got := idsOf(loaded.Market); !slices.Equal(got, []string{"a", "g", "a", "g"}) || loaded.CustomerAttributes.Rows[1][3] != "7" {
		t.Errorf("kept %q", got)
	}
	want := []string{"line 3…missing", "line 4…past ±90", `line 5…"many"`, "line 6…id is missing", "line 7…5 cells", "6 bad rows…line 9"}
	for k, warning := range loaded.Report.Warnings {
		wantError(t, &Error{Message: warning}, strings.Split(want[k], "…")...)
	}
	if len(loaded.Report.Warnings) != len(want) {
		t.Errorf("the warnings are %q", loaded.Report.Warnings)
	}
}

func TestBadFilters(t *testing.T) {
	putNation(t)
	writeFile(t, "marks.csv", "x;y;pop\n1;1;1,5\n2;2;2.5\n")
	for line, want := range map[string]string{
		"tracts.csv --where state":                      "COLUMN=VALUE",
		"tracts.csv --where land=1 --skip-bad-rows":     `no column is named "land"`,
		"tracts.csv --where state=GA":                   `such as "01"`,
		"tracts.csv --within 49,9,51,11":                "none of its places…-179.5,50,179.5,50",
		"tracts.csv --within 11,49,9,51":                "empty box",
		"tracts.csv --within 9,49,11":                   "four numbers",
		"tracts.csv --within 0,0,5000,5000":             "not in degrees",
		"tracts.csv --within chains.csv":                "not a map layer",
		"tracts.csv --within 170,49,180,51":             `line 5…"NA"…--skip-bad-rows`,
		"holes.csv --within 10.25,49,11,51":             "line 3…missing", // its place is unknown, so it may be inside
		"holes.csv --where id=b --skip-bad-rows":        "missing",
		"marks.csv --skip-bad-rows":                     "one mark throughout",
		"tracts.csv --rival ours.csv --rival ours.csv":  "--rival names one file twice",
		"tracts.csv --id-column state+land":             `no column is named "state+land"`,
		"tracts.csv --where state=1 --crs EPSG:27700":   "serves none of the files",
		"tracts.csv --crs EPSG:28992":                   "EPSG:28992",
		"tracts.csv --travel walk":                      "add --roads",
		"tracts.csv --max-distance 5km":                 "not a number",
		"sample:hotelling --roads none.osm":             "a plane",
		"tracts.csv --where state=1 --roads none.osm":   "none.osm: no such file",
		"tracts.csv --where state=1 --roads tracts.csv": "not an OpenStreetMap extract",
	} {
		_, err := Open(t.Context(), line, nil)
		wantError(t, err, strings.Split(want, "…")...)
	}
}

func TestMaxDistance(t *testing.T) {
	const line = "id,x,y\na,0,0\nb,3,0\nc,7,0\n"
	limited := given{file: line, flags: Request{MaxDistance: "4"}}.mustLoad(t)
	wantSameMarket(t, limited.Market, given{file: line, distances: ",a,b,c\na,0,3,\nb,3,0,4\nc,,4,0\n"}.mustLoad(t).Market)
	if limited.Report.UnreachablePairs != 2 {
		t.Errorf("%d pairs are unreachable", limited.Report.UnreachablePairs)
	}
}
