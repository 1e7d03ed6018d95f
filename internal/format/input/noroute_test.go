package input

import (
	"math"
	"testing"
)

func TestMarksOfNoRoute(t *testing.T) {
	forms := map[string]formCase{}
	for _, word := range []string{"NA", "NaN", "n/a", "null", "NULL", "None", "<Null>", `\N`} {
		forms[word] = distances(replace(longTable, "inf", word))
		forms[word+" in a matrix"] = distances(replace(bySite, "inf", word))
	}
	for _, mark := range []string{"2147483647", "4294967295", "214748364.7", "4294967.295", "35791394.12", "65535", "99999", "1e9", "9223372036854775807", "3.4028235e38", "1.7976931348623157e308"} {
		forms[mark] = distances(replace(longTable, "inf", mark)).warns("mark of no route, which makes 1 pair unreachable")
	}
	wantAllSame(t, distances(longTable).given, forms)
}

func TestLargeDistancesThatAreNoMark(t *testing.T) {
	for text, warning := range map[string]string{"9999": "", "7654321": "far above all others"} {
		loaded := distances(replace(longTable, "inf", text, "1100", "7000")).mustLoad(t)
		wantWarning(t, loaded, warning)
		if loaded.Report.UnreachablePairs != 0 {
			t.Errorf("%s was taken for no route", text)
		}
	}
}

func TestTablesThatSayNothing(t *testing.T) {
	all := func(value string) string {
		return headed("customer,site,value", eachLine(longTable, func(_ int, c []string) []string { return []string{c[0], c[1], value} }))
	}
	wantErrors(t, map[string]errorCase{
		"zeros":         {distances(all("0")), "every distance in it is 0"},
		"empty":         {distances(all("")), "no distance for any pair"},
		"marks":         {distances(all("2147483647")), "no distance for any pair"},
		"no attraction": {formCase{given: given{file: tracts, sites: stores, attraction: all("0")}}, "no attraction for any pair"},
	})
	wantWarning(t, distances(replace(byCustomer, "21,9.25,2", "0,0,0")).mustLoad(t), "if 0 marks a pair with no route")
}

func TestCutOff(t *testing.T) {
	// The ids fit both ways round, and the wrong way covers more of them.
	numbered := given{file: "id,demand\n1,1\n2,1\n3,1\n4,1\n5,1\n", sites: "id\n1\n2\n3\n4\n", distances: "from,to,minutes\n1,1,5\n2,1,9\n3,2,7\n4,3,2\n"}
	if m := numbered.mustLoad(t).Market; m.Distance(1, 0) != 9 || !math.IsInf(m.Distance(0, 1), 1) || !math.IsInf(m.Distance(4, 0), 1) {
		t.Errorf("got %v", m.Distances)
	}
	wantWarning(t, given{file: tracts, sites: stores + "Store 4\n", distances: longTable}.mustLoad(t), `no row for 1 site, such as "Store 4"`)
	_, err := distances(replace(longTable, "03,", "30,")).load(t)
	wantError(t, err, `customer "03" is not in distances`)
}

func TestDurations(t *testing.T) {
	m := distances("a,b,duration\n01,P,0:12:30\n02,P,1:00:00\n03,P,00:00:06\n04,P,NA\n").withoutSites().mustLoad(t).Market
	if d := m.Distances[0]; d[0] != 12.5 || d[1] != 60 || d[2] != 0.1 || m.Unit != "min" {
		t.Errorf("got %v %s", d, m.Unit)
	}
}
