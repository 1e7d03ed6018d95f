package trips

import (
	"maps"
	"math"
	"strings"
	"testing"

	"firstmover/engine/market"
)

var town = &market.Spec{
	Customers: []market.Customer{{ID: "01", Name: "Ash"}, {ID: "02", Name: "Elm"}},
	Sites:     []market.Site{{ID: "A", Name: "Mart"}, {ID: "B", Name: "Mart"}, {ID: "C", Name: "Quay"}},
	Distances: [][]float64{{1, 2}, {2, 1}, {3, math.Inf(1)}},
}

func read(t *testing.T, text string, request Request) (Survey, error) {
	t.Helper()
	request.Path, request.Stdin = "-", strings.NewReader(text)
	return Read(t.Context(), request, town)
}

func TestForms(t *testing.T) {
	type amounts = map[Pair]float64
	for _, c := range []struct {
		text    string
		request Request
		kind    Kind
		want    amounts
	}{
		{"customer,store,count\n01,A,3\n02,B,4\n01,A,2\n02,C,0\n", Request{}, Count, amounts{{0, 0}: 5, {1, 1}: 4, {1, 2}: 0}},
		{"Spend (EUR);Store ID;Origin\n1.200;quay;1\n2,5;B;ELM\n", Request{}, Spend, amounts{{0, 2}: 1200, {1, 1}: 2.5}},
		{"customer,store,spend\n01,A,1.200\n", Request{Decimal: "point"}, Spend, amounts{{0, 0}: 1.2}},
		{"from,to,day\n01,A,Monday\n01,A,Friday\n", Request{}, Count, amounts{{0, 0}: 2}},
		{"von,nach,zahl\n01,A,7\n", Request{Columns: []string{"VON", "nach", "zahl"}, Kind: Count}, Count, amounts{{0, 0}: 7}},
		{"von,nach,alter\n01,A,7\n", Request{Columns: []string{"von", "nach"}}, Count, amounts{{0, 0}: 1}},
		{"customer,store,count\n01,A,0.25\n", Request{}, Spend, amounts{{0, 0}: 0.25}},
		{"customer,store,count\n01,A,3\n09,A,4\n", Request{SkipUnknown: true}, Count, amounts{{0, 0}: 3}},
	} {
		got, err := read(t, c.text, c.request)
		if err != nil || got.Kind != c.kind || !maps.Equal(got.Amounts, c.want) || (len(got.Warnings) > 0) != c.request.SkipUnknown {
			t.Errorf("%q gives %+v, %v", c.text, got, err)
		}
	}
}

func TestWhatSurroundsTheTableIsSkipped(t *testing.T) {
	const header, rows = "customer,store,count\n", "01,A,3\n02,B,4\n"
	for name, text := range map[string]string{
		"a title":          "Store survey,,\n\n" + header + rows,
		"comments":         "# From: 2024\n" + header + rows + "Source: our survey\n",
		"Excel's sep line": "sep=,\n" + header + rows,
		"two headers":      "Who,,How many\n" + header + rows,
		"units":            header + ",,count\n" + rows,
		"totals":           header + "01,A,3\n01,Total,3\n02,B,4\nTotal,,7\n",
		"two files joined": header + "01,A,3\n" + header + "02,B,4\n",
	} {
		for _, request := range []Request{{}, {Columns: []string{"customer", "store", "count"}}} {
			got, err := read(t, text, request)
			if err != nil || !maps.Equal(got.Amounts, map[Pair]float64{{0, 0}: 3, {1, 1}: 4}) || len(got.Notes) != 1 {
				t.Errorf("%s gives %+v, %v", name, got, err)
			}
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	const header = "customer,store,count\n"
	for text, want := range map[string]string{
		header:                                    "holds no trip",
		header + "01,A,0\n":                       "holds no trip",
		header + "01,A,1\n03,A,1\n":               `line 3, column "customer": no customer of the market has the id or name "03"`,
		header + "01,Mart,1\n":                    "fits more than one site",
		header + "01,,1\n":                        "no site",
		header + "01,A,-1\n":                      "from 0 up",
		header + "01,A,\n":                        "not an amount",
		header + "01,A,1e999\n":                   "not an amount",
		header + "01,A,1\n01,A,1\n01,A,1,200\n":   "more cells",
		header + "01,A,\"1,200\"\n":               "--decimal point",
		header + "01,A,1.5\n01,B,\"2,5\"\n":       "use one mark",
		header + "02,C,1\n":                       "out of its reach",
		"01,A,3\n02,B,4\n":                        "--trips-columns",
		"customer,store,count,spend\n01,A,1,20\n": "--trips-columns",
		"customer,store,baskets\n01,A,3\n":        `"baskets" holds numbers`,
	} {
		if _, err := read(t, text, Request{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
	for columns, want := range map[string]string{"a": "two or three", "a,a": "different", "a,d": `named "d"`, "a,b,c": "--amount count"} {
		if _, err := read(t, "a,b,c\n01,A,3\n", Request{Columns: strings.Split(columns, ",")}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the columns %s give %v, want %s", columns, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("customer,store,count\n01,A,3\n")
	f.Add("spend;to;from\n1.200;quay;1\n2,5;B;ELM\n")
	f.Fuzz(func(t *testing.T, text string) {
		survey, _ := read(t, text, Request{})
		for pair, amount := range survey.Amounts {
			if !(amount >= 0) || math.IsInf(amount, 0) || amount > 0 && math.IsInf(town.Distance(pair.Customer, pair.Site), 1) {
				t.Errorf("%+v has %v", pair, amount)
			}
		}
	})
}
