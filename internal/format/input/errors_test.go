package input

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
)

type errorCase struct {
	formCase
	want string
}

func wantErrors(t *testing.T, cases map[string]errorCase) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			_, err := c.load(t)
			wantError(t, err, strings.Split(c.want, "…")...)
			if !strings.Contains(err.Error(), "; ") {
				t.Errorf("no fix follows the cause in: %v", err)
			}
		})
	}
}

func TestBadFiles(t *testing.T) {
	wantErrors(t, map[string]errorCase{
		"missing":         {file("").with(Request{File: "nowhere.csv"}), "nowhere.csv: no such file"},
		"folder":          {file("").with(Request{File: "."}), "it is a folder"},
		"empty":           {file("\n \n"), "towns: it is empty"},
		"header alone":    {file("id,x,y\n"), "no rows of data"},
		"binary":          {file("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x00"), "it is not text"},
		"old workbook":    {file("\xd0\xcf\x11\xe0\xa1\xb1"), "save it as .xlsx"},
		"cut-off gzip":    {file(zipped(t, towns)[:40]), "check that the file is whole"},
		"open quote":      {file(replace(towns, "Weir", `"Weir`)), "line 4: a quote opens and never closes"},
		"two open quotes": {file(replace(towns, "007", `"007`, "Weir", `"Weir`)), "line 2: a quote opens"},
		"cut-off JSON":    {file(coastLayer[:200]), "line 3: it is not valid JSON"},
		"other JSON":      {file(`[{"x": 1, "y": 2}]`), "not a GeoJSON FeatureCollection"},
		"polygons":        {file(replace(coastLayer, "Point", "Polygon")), "feature 1…not two numbers"},
		"GeoPackage":      {file("SQLite format 3\x00" + strings.Repeat("\x00", 52) + "GPKG"), "damaged or cut short"},
		"zipped layer":    {file(archive(t, "tracts.shp", 6e8)), "unpacks to 600 MB, past the limit"},
		"web page":        {file("<!DOCTYPE html>\n<html><body>1,2,3"), "it is a web page"},
		"router's JSON":   {file(`{"code": "Ok", "durations": [[1]]}`), "it is a router's matrix"},
		"unknown sample":  {file("").with(Request{File: "sample:moon"}), `"moon"…river-towns`},
	})
}

func TestBadPlaces(t *testing.T) {
	wantErrors(t, map[string]errorCase{
		"negative demand":    {file(replace(towns, "850", "-850")), `towns, line 3, column "demand": the demand "-850" is negative`},
		"missing demand":     {file(replace(towns, "850", "")), `line 3, column "demand": the demand is missing`},
		"missing last x":     {file(replace(towns, "-12.5", "")), `line 5, column "x": the x is missing`},
		"not a number":       {file(replace(towns, "4.75", "n/a")), `line 4, column "x"…"n/a" is not a number`},
		"NaN":                {file(replace(towns, "4.75", "NaN")), "not a finite number"},
		"infinite":           {file(replace(towns, "850", "1e999")), "too large"},
		"vanishing demand":   {file("x,y,demand\n1,2,1e-305\n5,6,3e-305\n"), `line 3, column "demand"…too small`},
		"duplicate id":       {file(replace(towns, "Weir", "007")), `line 4, column "id": the id "007" is also in line 2`},
		"missing id":         {file(replace(towns, "Weir", "")), "line 4…the id is missing"},
		"lines are counted":  {file("\n\ntitle\n" + replace(towns, "São Brás", "\"São\nBrás\"", "4.75", "?")), "line 8"},
		"cut off":            {file(towns[:len(towns)-8]), `line 5, column "y"…cut off`},
		"cut off in an id":   {file(towns + "Eas"), "line 6…cut off"},
		"unquoted comma":     {file(replace(towns, "1200", "1,200")), "line 2: the row has 5 cells…quotes"},
		"comma into a gap":   {file("x,y,demand,note\n1,2,1,200,\n2,3,4,\n3,3,4,\n"), "line 2: the row has 5 cells"},
		"gap in aligned":     {file("id x y demand area\nA 1 2 3 9\nB 4 5 9\nC 6 7 8 9\n"), "line 3…ends after 4 of 5"},
		"comma two ways":     {file("x,y,demand\n1,2,\"1,234\"\n3,4,5\n"), `line 2, column "demand": "1,234" is 1234 with a decimal point and 1.234 with a decimal comma…--decimal`},
		"point two ways":     {file("x;y;demand\n1;2;1.234\n3;4;5\n"), `"1.234" is 1.234 with a decimal point and 1234`},
		"both marks":         {file(replace(towns, "4.75", `"4,75"`)), `"4,75" takes a decimal comma, but "1.5" in line 2 takes a point`},
		"two demands":        {file(before(headed("id,x,y,POP2000", towns), "POP2010", "1", "2", "3", "4")), `"POP2010", "POP2000" could each be the demand…--demand-column`},
		"no coordinates":     {file(headed("id,a,b,demand", towns)), `"id", "a", "b", "demand"…--x-column`},
		"one coordinate":     {file(headed("id,x,b,demand", towns)), `"x" is one coordinate`},
		"three bare columns": {file("1,5,6\n2,7,3\n3,1,4\n"), "id, x, y or x, y, demand"},
		"six bare columns":   {file("1,5,6,7,8,9\n2,7,3,4,5,6\n"), "no header"},
		"unknown role":       {file(before(towns, "role", "", "rival", "", "")), `line 3, column "role": "rival" is not a role`},
		"size 0":             {file(before(towns, "size", "1", "0", "1", "1")), `line 3, column "size"…closed`},
		"swapped":            {file(headed("name,lat,lon,pop", coast)), `line 2, column "lat"…swapped…--x-column "lat" --y-column "lon"`},
		"swapped GeoJSON":    {file(replace(coastLayer, "-122.5,37.75", "37,-122", "-122.25,37.5", "38,-121", "-122.375,38", "36,-122")), "feature 1…swapped"},
		"swapped by letter":  {file("lat,lon\n12 E,48 N\n"), "swapped"},
		"one bad latitude":   {file(replace(coast, "37.5", "375")), `line 3, column "lat"…past ±90`},
		"mixed coordinates":  {formCase{given: given{file: coast, sites: towns}}, "sites: its coordinates are plane…degrees"},
		"mixed units":        {formCase{given: given{file: headed("id,x_km,y_km,demand", towns), sites: "x (m),y (m)\n1,2\n"}}, "in m…in km"},
		"far too steep":      {file(towns).with(Request{Decay: "exp:1e9"}), "too steep…--decay exp:0."},
	})
}

func TestBadPairs(t *testing.T) {
	wantErrors(t, map[string]errorCase{
		"negative":         {distances(replace(longTable, "12.5", "-1")), `distances, line 3, column "distance"…negative`},
		"a word":           {distances(replace(byCustomer, "inf", "far")), `line 3, column "Store 3"…leave it empty`},
		"mostly words":     {distances(",P,Q\n01,1,far\n02,2,far\n03,3,far\n04,4,5\n").withoutSites(), `line 2, column "Q"`},
		"customer lacking": {distances(replace(byCustomer, "03,", "30,")), `towns, line 4, column "id": customer "03" is not in distances`},
		"site lacking":     {distances(reorder(byCustomer, 0, 1, 2)), `sites, line 4, column "id": site "Store 3" is not in distances`},
		"other ids":        {distances("a,b,distance\nX,Y,1\nX,Z,2\n"), `customer "01" is not in distances`},
		"pair differs":     {distances(longTable + "03,Store 2,9\n"), "line 14…paired before"},
		"row twice":        {distances(byCustomer + "02,1,1,1\n"), `line 6…"02" starts two rows`},
		"column twice":     {distances(reorder(byCustomer, 0, 1, 2, 3, 1)), `"Store 1" heads two columns`},
		"cut-off matrix":   {distances(byCustomer[:len(byCustomer)-3]), "line 5…cut off"},
		"cut-off table":    {distances(longTable[:len(longTable)-3]), "line 13…cut off"},
		"two measures":     {distances(before(longTable, counting("minutes", 12)...)), "--distance-column"},
		"no measure":       {distances(before(headed("a,b,c", longTable), counting("e", 12)...)), "--distance-column"},
		"two ways":         {distances(replace(byCustomer, "12.5", `"1,250"`, "9.25", "9")), "--decimal"},
		"some customers":   {distances(",01,02\n01,0,1\n02,1,0\n03,2,2\n04,3,3\n").withoutSites(), `site "03"…--sites`},
		"endless appeal":   {formCase{given: given{file: tracts, sites: stores, attraction: byCustomer}}, `"inf" is not a number`},
	})
}

func TestBadFlags(t *testing.T) {
	flags := func(r Request) formCase { return file(towns).with(r) }
	wantErrors(t, map[string]errorCase{
		"decay":            {flags(Request{Decay: "fast"}), `--decay: "fast" is not a decay law`},
		"decimal":          {flags(Request{Decimal: "dot"}), "point or comma"},
		"encoding":         {flags(Request{Encoding: "klingon"}), `"klingon" is not known`},
		"column":           {flags(Request{DemandColumn: "visits"}), `no column is named "visits"…"id", "x", "y", "demand"`},
		"column of either": {formCase{given: given{file: towns, sites: towns, flags: Request{IDColumn: "code"}}}, `no column is named "code"`},
		"both tables":      {flags(Request{Distances: "a", Attraction: "b"}), "exclude each other"},
		"needless decay":   {flags(Request{Decay: "inverse", Attraction: "b"}), "leave out --decay"},
		"needless rows":    {flags(Request{Rows: "sites"}), "add --distances"},
		"needless sheet":   {flags(Request{Sheet: "Towns"}), "not a workbook"},
		"two inputs":       {flags(Request{Sites: "-", Distances: "-"}), "only one file"},
		"miles":            {file(coast).with(Request{Unit: "miles"}), "converts nothing"},
		"sample's column":  {file("").with(Request{File: "sample:hotelling", XColumn: "a"}), "leave out --x-column"},
	})
}

func TestLimits(t *testing.T) {
	wantErrors(t, map[string]errorCase{
		"pairs of a table": {file("x,y\n" + strings.Repeat("1,2\n", 15_000)), "15000 customers × 15000 sites…GB…--sites"},
		"pairs announced":  {file("900000,900000, # demand points\n1,2,3\n"), "line 1…past the limit of 200 million pairs"},
		"places announced": {file("3000000,1, # demand points\n1,2,3\n"), "past the limit of 2,000,000"},
		"before the table": {formCase{given: given{file: "demand\n" + strings.Repeat("1\n", 15_000), sites: "size\n" + strings.Repeat("1\n", 15_000), flags: Request{Distances: "never-opened"}}}, "past the limit"},
	})
	t.Run("file size", func(t *testing.T) {
		path := t.TempDir() + "/vast.csv"
		writeFile(t, path, towns)
		must(t, os.Truncate(path, maxPlacesBytes+100e6)) // a hole, which takes no space
		_, err := Load(t.Context(), Request{File: path})
		wantError(t, err, "500 MB", "600 MB")
	})
}

func TestContextEndsABlockedRead(t *testing.T) {
	stdin, keyboard := io.Pipe()
	defer func() { _ = keyboard.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = io.WriteString(keyboard, towns) // returns once Load is reading
		cancel()
	}()
	if _, err := Load(ctx, Request{File: "-", Stdin: stdin}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}
