package input

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"firstmover/engine/market"
)

const (
	tracts = "id,name,demand\n01,Ash,10\n02,Birch,20\n03,Cedar,30\n04,Dale,5\n"
	stores = "id\nStore 1\nStore 2\nStore 3\n"

	longTable = `customer,site,distance
01,Store 1,0
01,Store 2,12.5
01,Store 3,30
02,Store 1,7
02,Store 2,3
02,Store 3,inf
03,Store 1,21
03,Store 2,9.25
03,Store 3,2
04,Store 1,1100
04,Store 2,16
04,Store 3,4
`
	byCustomer = `,Store 1,Store 2,Store 3
01,0,12.5,30
02,7,3,inf
03,21,9.25,2
04,1100,16,4
`
	bySite = `,01,02,03,04
Store 1,0,7,21,1100
Store 2,12.5,3,9.25,16
Store 3,30,inf,2,4
`
)

func distances(text string) formCase {
	return formCase{given: given{file: tracts, sites: stores, distances: text}}
}

func (f formCase) withoutSites() formCase {
	f.sites = ""
	return f
}

func counting(header string, rows int) []string {
	column := []string{header}
	for _, k := range indexes(rows) {
		column = append(column, grouped(k))
	}
	return column
}

func TestCleanDistances(t *testing.T) {
	m := distances(longTable).mustLoad(t).Market
	want := [][]float64{{0, 7, 21, 1100}, {12.5, 3, 9.25, 16}, {30, math.Inf(1), 2, 4}}
	if !reflect.DeepEqual(m.Distances, want) || m.Geometry != market.Sketch {
		t.Errorf("got %v with geometry %v, want %v as a sketch", m.Distances, m.Geometry, want)
	}
}

func TestLongTables(t *testing.T) {
	lines := strings.SplitAfter(longTable, "\n")
	slices.Reverse(lines[1:])
	wantAllSame(t, distances(longTable).given, map[string]formCase{
		"any order of columns":  distances(reorder(longTable, 2, 1, 0)),
		"any order of rows":     distances(strings.Join(lines, "")),
		"misleading headers":    distances(headed("site,customer,minutes", longTable)),
		"unknown headers":       distances(headed("a,b,c", longTable)),
		"no header":             distances(headed("", longTable)),
		"no header, value left": distances(headed("", reorder(longTable, 2, 1, 0))),
		"title and total":       distances("Road distances, by car\n\n" + longTable + "Total,,1204.75\n"),
		"an index":              distances(before(longTable, counting("", 12)...)),
		"an extra number":       distances(before(longTable, counting("rank", 12)...)),
		"two measures":          distances(before(longTable, counting("minutes", 12)...)).with(Request{DistanceColumn: "distance"}),
		"European":              distances(replace(longTable, ",", ";", ".", ",", "1100", "1.100")),
		"thousands come first":  distances(replace(strings.Join(lines, ""), "1100", `"1,100"`)),
		"aligned":               distances(replace(longTable, ",", "   ")),
		"by name":               distances(replace(longTable, "01,", "Ash,", "02,", "Birch,", "03,", "Cedar,", "04,", "Dale,")),
		"zeros dropped":         distances(replace(longTable, "\n0", "\n")),
		"another case":          distances(strings.ToUpper(longTable)),
		"empty is unreachable":  distances(replace(longTable, "inf", "")),
		"a pair twice":          distances(longTable + "03,Store 2,9.25\n"),
		"a pair left out":       distances(replace(longTable, "02,Store 3,inf\n", "")).warns("no row for 1 of the 12 pairs"),
		"a site too many":       distances(longTable + "03,Store 9,1\n").warns(`1 site that sites lacks, such as "Store 9"`),
		"sites from the table":  distances(longTable).withoutSites(),
		"standard input":        distances("").with(Request{Distances: "-", Stdin: strings.NewReader(longTable)}),
	})
}

func TestMatrices(t *testing.T) {
	wantAllSame(t, distances(longTable).given, map[string]formCase{
		"customers down":         distances(byCustomer),
		"sites down":             distances(bySite),
		"a named corner":         distances("from/to" + byCustomer),
		"no corner":              distances(byCustomer[1:]),
		"no corner, sites down":  distances(bySite[1:]),
		"shuffled":               distances(reorder(bySite, 0, 4, 2, 1, 3)),
		"ids last, unnamed":      distances(reorder(bySite, 4, 3, 2, 1, 0)),
		"ids last":               distances(reorder("id"+byCustomer, 3, 1, 2, 0)),
		"index, name and id":     distances(before(before("id"+byCustomer, "Remarks", "a", "b", "c", "d"), counting("", 4)...)),
		"title":                  distances("Minutes by road,,,\n" + byCustomer),
		"totals":                 distances(replace(byCustomer, "3\n", "3,Total\n", "\n", ",9\n") + "Total,1,2,3,4\n"),
		"aligned":                distances(replace(byCustomer, ",", "   ")),
		"tabs and empty":         distances(replace(byCustomer, ",", "\t", "inf", "")),
		"European":               distances(replace(bySite, ",", ";", ".", ",")),
		"sites from the top":     distances(byCustomer).withoutSites(),
		"sites from the side":    distances(bySite).withoutSites(),
		"no ids":                 distances(headed("", reorder(byCustomer, 1, 2, 3))).warns("it has no ids"),
		"no ids, sites down":     distances(headed("", reorder(bySite, 1, 2, 3, 4))).warns("it has no ids"),
		"customers with no head": {given{file: headed("", reorder(tracts, 0, 2)), sites: stores, distances: byCustomer}, "no header"},
	})
}

// Whole numbers serve as ids of customers, ids of sites and distances alike.
func TestNumberedPlaces(t *testing.T) {
	numbered := func(text string) formCase {
		return formCase{given: given{file: "id,demand\n1,10\n2,20\n3,30\n", sites: "id\n1\n2\n", distances: text}}
	}
	const pairs = "i,j,d\n1,1,3\n1,2,2\n2,1,1\n2,2,3\n3,1,2\n3,2,1\n"
	wantAllSame(t, numbered(pairs).given, map[string]formCase{
		"sites first": numbered(headed("a,b,cost", reorder(pairs, 1, 0, 2))),
		"no header":   numbered(headed("", pairs)),
		"an index":    numbered(before(pairs, counting("", 6)...)),
		"matrix":      numbered(",1,2\n1,3,2\n2,1,3\n3,2,1\n"),
		"transposed":  numbered("id,1,2,3\n1,3,1,2\n2,2,3,1\n"),
		"row numbers": {given: given{file: "demand\n10\n20\n30\n", sites: "id\n1\n2\n", distances: pairs}},
	})
	wantAllSame(t, given{file: tracts, sites: "id\n101\n102\n103\n", distances: replace(longTable, "Store ", "10")}, map[string]formCase{
		"numbered sites from the top": distances("id" + replace(byCustomer, "Store ", "10")).withoutSites(),
	})
	const fromZero = ",1,2\n0,3,2\n1,1,3\n2,2,1\n"
	wantAllSame(t, given{file: "id,demand\n0,10\n1,20\n2,30\n", sites: "id\n1\n2\n", distances: fromZero}, map[string]formCase{
		"a data frame's index": {given: given{file: ",demand\n0,10\n1,20\n2,30\n", sites: "id\n1\n2\n", distances: fromZero}},
	})
}

func TestSquareTables(t *testing.T) {
	square := func(text string) formCase {
		return formCase{given: given{file: "id,demand\nA,10\nB,20\nC,30\n", distances: text}}
	}
	const oneWay, back = ",A,B,C\nA,0,4,9\nB,5,0,2\nC,7,3,0\n", ",A,B,C\nA,0,5,7\nB,4,0,3\nC,9,2,0\n"
	const trips = "from,to,km\nA,B,4\nA,C,9\nB,A,5\nB,C,2\nC,A,7\nC,B,3\n"
	clean := square(oneWay).with(Request{Rows: "customers"})
	wantAllSame(t, clean.given, map[string]formCase{
		"by the flag":   square(back).with(Request{Rows: "sites"}),
		"by the corner": square("site" + back),
		"from and to":   square(trips),
		"to and from":   square(reorder(trips, 1, 0, 2)),
	})
	if d := clean.mustLoad(t).Market.Distance(0, 1); d != 4 {
		t.Errorf("customer A is %v from site B, want 4", d)
	}
	_, err := square(oneWay).load(t)
	wantError(t, err, "either way round", "--rows")
	wantAllSame(t, square(",A,B,C\nA,0,4,9\nB,4,0,2\nC,9,2,0\n").given, map[string]formCase{
		"upper triangle": square(",A,B,C\nA,0,4,9\nB,,0,2\nC,,,0\n").warns("one direction only"),
		"each pair once": square("from,to,km\nA,B,4\nA,C,9\nB,C,2\n").warns("one direction only"),
		"lower triangle": square("a,b,km\nA,A,0\nB,A,4\nC,A,9\nC,B,2\nC,C,0\n").warns("one direction only"),
	})
}

func TestAttraction(t *testing.T) {
	attraction := func(text string) formCase {
		return formCase{given: given{file: tracts, sites: stores, attraction: replace(text, "inf", "")}}
	}
	clean := attraction(byCustomer)
	wantAllSame(t, clean.given, map[string]formCase{
		"sites down": attraction(bySite),
		"long":       attraction(headed("customer,site,attractiveness", longTable)),
	})
	loaded := clean.mustLoad(t)
	if v := loaded.Market.Levels(2); !slices.Equal(v, []float64{30, 0, 2, 4}) || loaded.Report.DecayReport != nil || loaded.Report.UnreachablePairs != 2 {
		t.Errorf("got levels %v and %+v", v, loaded.Report)
	}
}

func TestCustomerWhomNoSiteReaches(t *testing.T) {
	loaded := distances(replace(byCustomer, "02,7,3,inf", "02,,inf,")).mustLoad(t)
	wantWarning(t, loaded, `from 1 customer, such as "02"; their demand counts for neither firm`)
	result := solve(t, loaded.Market, 2, 1)
	if outcome := loaded.Market.Play(result.Leader, result.Follower); outcome.Unserved != 20 || math.Abs(outcome.Leader+outcome.Follower-45) > 1e-9 {
		t.Errorf("got %+v, want 20 unserved and 45 shared", outcome)
	}
}

func TestUnitComesFromTheHeader(t *testing.T) {
	for header, want := range map[string]string{"distance": "", "Distance (km)": "km", "dist_m": "m", "Total_Minutes": "min", "miles": "miles"} {
		if got := distances(headed("a,b,"+header, longTable)).mustLoad(t).Market.Unit; got != want {
			t.Errorf("%q gives the unit %q, want %q", header, got, want)
		}
	}
}
