package input

import (
	"compress/gzip"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"firstmover/engine/market"
)

const towns = `id,x,y,demand
007,1.5,2.25,1200
São Brás,8,3.5,850
Weir,4.75,9,23000.5
Dürnau,-12.5,7.25,0
`

func encoded(t *testing.T, as encoding.Encoding, text string) string {
	t.Helper()
	bytes, err := as.NewEncoder().String(text)
	must(t, err)
	return bytes
}

func zipped(t *testing.T, text string) string {
	t.Helper()
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, err := w.Write([]byte(text))
	must(t, err)
	must(t, w.Close())
	return out.String()
}

func TestCleanTable(t *testing.T) {
	m := given{file: towns}.mustLoad(t).Market
	want := []market.Customer{
		{ID: "007", X: 1.5, Y: 2.25, Demand: 1200}, {ID: "São Brás", X: 8, Y: 3.5, Demand: 850},
		{ID: "Weir", X: 4.75, Y: 9, Demand: 23000.5}, {ID: "Dürnau", X: -12.5, Y: 7.25},
	}
	if !slices.Equal(m.Customers, want) || len(m.Sites) != 4 || m.Sites[2] != (market.Site{ID: "Weir", X: 4.75, Y: 9}) {
		t.Errorf("got %+v", m.Spec)
	}
	if m.Geometry != market.Plane || m.Decay.String() != "exp:0.1" || m.Name != "towns" {
		t.Errorf("got geometry %v, decay %v and name %q", m.Geometry, m.Decay, m.Name)
	}
}

func TestContainers(t *testing.T) {
	wantAllSame(t, given{file: towns}, map[string]formCase{
		"tabs":                 file(replace(towns, ",", "\t")),
		"semicolons":           file(replace(towns, ",", ";")),
		"Excel's sep line":     file("sep=;\n" + replace(towns, ",", ";")),
		"spaces after commas":  file(replace(towns, ",", ", ")),
		"all quoted":           file(`"` + strings.TrimSuffix(replace(towns, ",", `" , "`, "\n", "\"\n\""), `"`)),
		"Markdown":             file("```\n" + replace("|"+headed("id,x,y,demand\n---,--:,---,---", towns), ",", " | ", "\n", " |\n|") + "\n```\n"),
		"gzip":                 file(zipped(t, towns)),
		"standard input":       file("").with(Request{File: "-", Stdin: strings.NewReader(towns)}),
		"single spaces":        file(replace(towns, ",", " ", "São Brás", `"São Brás"`)),
		"tabs that pad":        file(replace(towns, "007,", "007\t\t", "Weir,", "Weir\t\t", ",", "\t")),
		"text formulas of ids": file(replace(towns, "007", `="007"`)),
		"aligned": file(`Towns of the valley

id            x     y   demand
--------  -----  ----  -------
007         1.5  2.25     1200
São Brás      8   3.5      850
Weir       4.75     9  23000.5
Dürnau    -12.5  7.25        0
Total                  25050.5
`),
		"pandas printout": file(`         id      x     y   demand
0       007   1.50  2.25   1200.0
1  São Brás   8.00  3.50    850.0
2      Weir   4.75  9.00  23000.5
3    Dürnau -12.50  7.25      0.0
`),
		"projected GeoJSON": file(`{"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:27700"}}, "features": [
			{"type": "Feature", "id": "007", "geometry": {"type": "Point", "coordinates": [1.5, 2.25, 99]}, "properties": {"demand": 1200}},
			{"type": "Feature", "id": "São Brás", "geometry": {"type": "Point", "coordinates": [8, 3.5]}, "properties": {"demand": "850", "x": 1}},
			{"type": "Feature", "id": "Weir", "geometry": {"type": "MultiPoint", "coordinates": [[4.75, 9]]}, "properties": {"demand": 23000.5}},
			{"type": "Feature", "id": "Dürnau", "geometry": {"type": "Point", "coordinates": [-12.5, 7.25]}, "properties": {"demand": 0, "tags": [1]}}]}`),
	})
}

func TestBytes(t *testing.T) {
	wantAllSame(t, given{file: towns}, map[string]formCase{
		"UTF-8 with a mark":  file("\ufeff" + towns),
		"a mark and a quote": file("\ufeff" + headed(`"id","x","y","demand"`, towns)),
		"UTF-16 LE":          file(encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), replace(towns, ",", "\t", "\n", "\r\n"))),
		"UTF-16 BE":          file(encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), towns)),
		"UTF-16 LE, no mark": file(encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), towns)),
		"UTF-16 BE, no mark": file(encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), towns)),
		"UTF-32":             file(encoded(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), towns)),
		"Windows-1252":       file(encoded(t, charmap.Windows1252, towns)).warns("line 3: the text is not UTF-8"),
		"named code page":    file(encoded(t, charmap.CodePage850, towns)).with(Request{Encoding: "cp850"}),
		"a mark beats flags": file("\ufeff" + towns).with(Request{Encoding: "latin-1"}),
		"CR LF":              file(replace(towns, "\n", "\r\n")),
		"CR":                 file(replace(towns, "\n", "\r")),
		"no last line end":   file(strings.TrimSpace(towns)),
		"Ctrl-Z at the end":  file(towns + "\x1a"),
		"decomposed accents": file(replace(towns, "ü", "u\u0308")),
		"invisible padding":  file(replace(towns, "Weir", "\u200eWeir\u00a0\x00")),
	})
}

func TestOtherScripts(t *testing.T) {
	text := replace(towns, "São Brás", "東京", "Dürnau", "Казань")
	wantAllSame(t, given{file: text}, map[string]formCase{
		"Shift JIS": file(encoded(t, japanese.ShiftJIS, text)).with(Request{Encoding: "Shift_JIS"}),
		"cp932":     file(encoded(t, japanese.ShiftJIS, text)).with(Request{Encoding: "cp932"}),
	})
}

func TestShapes(t *testing.T) {
	wantAllSame(t, given{file: towns}, map[string]formCase{
		"title":                  file("Population, by town\nExported 2024-05-01\n\n" + towns),
		"padded title":           file("Demand,,,\nName:,Valley survey,,\n,,,\n" + towns),
		"title with figures":     file("Exported,2024,12\n" + towns),
		"total of places alone":  file(towns + "Total,1.75,22,\n"),
		"comments":               file("# made by a script\n" + replace(towns, "Weir", "# the north\nWeir")),
		"NumPy's header":         file("# " + replace(towns, ",", " ", "São Brás", `"São Brás"`)),
		"blank rows":             file("\n\n" + replace(towns, "\n", "\n\n,,,\n")),
		"margin of empty cells":  file(before(towns, "", "", "", "", "")),
		"trailing separators":    file(replace(towns, "\n", ",\n")),
		"row of units":           file(headed("id,x,y,demand\n,km,km,people", towns)),
		"header again":           file(replace(towns, "Weir", "id,x,y,demand\nWeir")),
		"total":                  file(towns + "Total,,,25050.5\n"),
		"total of every column":  file(towns + "TOTAL,1.75,22,25050.5\n"),
		"total with no label":    file(towns + ",,,25050.5\n"),
		"total that is off":      file(towns + "Total,,,99\n").warns("not the sum"),
		"total and source":       file(towns + "Total,,,25050.5\nSource: our survey, 2020\n"),
		"footnote":               file(towns + "\nFigures rounded\n").warns("taken for a footnote"),
		"no header":              file(headed("", towns)).warns("id = column 1, x = column 2, y = column 3, demand = column 4"),
		"no header but a title":  file("Valley\n" + headed("", towns)).warns("no header"),
		"no header, numbered":    file(headed("", reorder(towns, 3, 2, 1, 0))).with(Request{IDColumn: "4", XColumn: "3", YColumn: "2", DemandColumn: "1"}),
		"unnamed index":          file(before(towns, "", "0", "1", "2", "3")),
		"unnamed ids":            file(headed(",x,y,demand", towns)),
		"R's row names":          file(replace(headed("id,x,y,demand", before(towns, "", "1", "2", "3", "4")), ",", "\t")),
		"extra columns":          file(before(before(towns, "state_id", "1", "1", "2", "2"), "note", `"a, b"`, "\"two\nlines\"", `"Big" one`, `5" nail`)),
		"another order and case": file(reorder(headed("ID,X,Y,Demand", towns), 3, 2, 0, 1)),
	})
}

func TestColumnNames(t *testing.T) {
	forms := map[string]formCase{
		"by flags":             file(headed("k,u,v,hh", towns)).with(Request{IDColumn: "K", XColumn: "u", YColumn: "v", DemandColumn: "hh"}),
		"a flag beats a guess": file(before(headed("id,x,y,visits", towns), "demand", "1", "2", "3", "4")).with(Request{DemandColumn: "visits"}),
		"degrees denied":       file(headed("id,lon,lat,demand", towns)).with(Request{Coordinates: "plane"}),
	}
	for _, header := range []string{
		"name,easting,northing,weight", "GEOID,X,Y,population", "id,x,y,pop", "GEOID20,POINT_X,POINT_Y,POP2000",
		"Town,X (km),Y (km),Total Population", "store_id,xCoord,yCoord,Annual demand", "Código,x,y,Población",
	} {
		forms[header] = file(headed(header, towns))
	}
	wantAllSame(t, given{file: towns}, forms)
}

func TestNumberForms(t *testing.T) {
	european := replace(towns, ",", ";", ".", ",")
	wantAllSame(t, given{file: towns}, map[string]formCase{
		"decimal commas":           file(european),
		"decimal commas in quotes": file(replace(towns, "1.5", `"1,5"`, "4.75", `"4,75"`, "-12.5", `"-12,5"`)),
		"decimal commas and tabs":  file(replace(european, ";", "\t")),
		"decimal commas, aligned":  file(replace(european, ";", "   ")),
		"thousands with commas":    file(replace(towns, "1200", `"1,200"`, "23000.5", `"23,000.5"`)),
		"thousands with points":    file(replace(european, "1200", "1.200", "23000,5", "23.000,5")),
		"thousands with spaces":    file(replace(european, "1200", "1 200", "23000,5", "23\u202f000,5")),
		"Swiss thousands":          file(replace(towns, "1200", "1'200", "23000", "23’000")),
		"exponents":                file(replace(towns, "1200", "1.2E+03", "850", "85e1", "2.25", "225e-2")),
		"signs":                    file(replace(towns, "-12.5", "−12.5", "850", "+850")),
		"wide digits":              file(replace(towns, "4.75", "４．７５")),
	})
}

func TestDoubtfulNumbers(t *testing.T) {
	clean := "id,x,y,demand\nA,1,2,1200\nB,8,3,850\nC,4,9,23000\n"
	wantAllSame(t, given{file: clean}, map[string]formCase{
		"settled by the flag":       file(replace(clean, "1200", `"1,200"`)).with(Request{Decimal: "point"}),
		"settled by a later row":    file(replace(clean, ",", ";", "1200", "1.200", "23000", "23.000,0")),
		"settled by another column": file(replace(clean, ",", ";", "A,1,", "A;1,0;", "1200", "1.200")),
	})
	t.Run("a point in a CSV file is a decimal point", func(t *testing.T) {
		loaded := given{file: replace(clean, "1200", "1.200", "23000", "23.000")}.mustLoad(t)
		wantWarning(t, loaded, `"1.200" was read with a decimal point; if it means 1200, pass --decimal comma`)
		if total := loaded.Market.TotalDemand(); total != 874.2 {
			t.Errorf("the demand is %v, want 874.2", total)
		}
	})
}

func TestRowNumbersAndUnitDemand(t *testing.T) {
	clean := "id,x,y,demand\n1,1.5,2.25,1\n2,8,3.5,1\n3,4.75,9,1\n4,-12.5,7.25,1\n"
	bare := reorder(clean, 1, 2)
	wantAllSame(t, given{file: clean}, map[string]formCase{
		"coordinates alone":    file(bare),
		"an index from 0":      file(before(bare, "", "0", "1", "2", "3")),
		"no header":            file(headed("", bare)).warns("no header"),
		"no header, no ids":    file(headed("", reorder(clean, 1, 2, 3))).warns("no header"),
		"no header, no demand": file(headed("", reorder(clean, 0, 1, 2))).with(Request{IDColumn: "1"}),
		"columns turned off":   file(towns).with(Request{IDColumn: "none", DemandColumn: "none"}),
		"unknown demand":       file(before(bare, "visits", "5", "6", "7", "8")).warns(`each customer has 1; pass --demand-column with one of "visits"`),
	})
}

func TestRowsThatOnlyLookLikeAsides(t *testing.T) {
	for row, warning := range map[string]string{"Total,3,3,40\n": "remove it if it is a total", "#5,3,3,40\n": "remove it if it is a comment"} {
		loaded := given{file: towns + row}.mustLoad(t)
		wantWarning(t, loaded, warning)
		if got := loaded.Market.Customers; len(got) != 5 {
			t.Errorf("got %+v, want a fifth customer", got)
		}
	}
}

func TestRolesAndSizes(t *testing.T) {
	const sites = "id,name,x,y,size,role\nA,Mill,0,0,2.5,Leader\nB,Mill,1,1,1,follower\nC,,2,2,1,leader-only\nD,,3,3,1,Follower only\nE,,4,4,1,closed\nF,,5,5,0.5\n"
	want := []market.Site{
		{ID: "A", Name: "Mill", Size: 2.5, Role: market.LeaderOwned}, {ID: "B", Name: "Mill", X: 1, Y: 1, Size: 1, Role: market.FollowerOwned},
		{ID: "C", X: 2, Y: 2, Size: 1, Role: market.LeaderOnly}, {ID: "D", X: 3, Y: 3, Size: 1, Role: market.FollowerOnly},
		{ID: "E", X: 4, Y: 4, Size: 1, Role: market.Closed}, {ID: "F", X: 5, Y: 5, Size: 0.5},
	}
	for name, files := range map[string]given{"own table": {file: towns, sites: sites}, "customers' table": {file: sites}} {
		if got := files.mustLoad(t).Market.Sites; !slices.Equal(got, want) {
			t.Errorf("in the %s: got %+v, want %+v", name, got, want)
		}
	}
	wantWarning(t, given{file: headed("id,name,x,y,demand,role", sites), sites: towns}.mustLoad(t), "roles belong in the table of --sites")
}

func TestColumnFlagsServeEitherTable(t *testing.T) {
	wantAllSame(t, given{file: towns, sites: towns}, map[string]formCase{
		"customers": {given: given{file: headed("id,u,v,demand", towns), sites: towns, flags: Request{XColumn: "u", YColumn: "v"}}},
		"sites":     {given: given{file: towns, sites: headed("id,u,v,demand", towns), flags: Request{XColumn: "u", YColumn: "v"}}},
	})
}
