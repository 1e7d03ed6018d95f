package input

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"firstmover/internal/base/plaintext"
)

// wantMarketOrMessage is what Load owes to any bytes at all.
func wantMarketOrMessage(t *testing.T, request Request, stdin string) {
	t.Helper()
	request.Stdin = strings.NewReader(stdin)
	loaded, err := Load(t.Context(), request)
	if err == nil {
		wantHarmless(t, loaded)
		return
	}
	if _, ok := errors.AsType[*Error](err); !ok || plaintext.Line(err.Error()) != err.Error() || !strings.Contains(err.Error(), "; ") {
		t.Errorf("%q is not one line with a cause and a fix", err)
	}
}

// addWithCuts adds a seed, and the seed cut off at every few bytes.
func addWithCuts(seed string, add func(string)) {
	const step = 5
	for end := len(seed); end >= 0; end -= step {
		add(seed[:end])
	}
}

func FuzzTable(f *testing.F) {
	for _, seed := range []string{
		towns, coast, coastLayer, paired("location", "(LAT, LON)"), headed("", towns), "\xff\xfex\x00,\x00y\x00\n\x001\x00,\x002\x00",
		"Title\n\n" + replace(towns, ",", ";", ".", ",") + "Total;;;25.050,5\n", replace(towns, ",", "   "),
		before(before(towns, "role", "leader", "", "closed", ""), "size", "1", "2", "1", `"1,500"`),
	} {
		addWithCuts(seed, func(text string) { f.Add(text) })
	}
	f.Fuzz(func(t *testing.T, text string) { wantMarketOrMessage(t, Request{File: "-"}, text) })
}

func FuzzBenchmarkLayouts(f *testing.F) {
	for _, seed := range []string{guoLayout, headed("3,2", guoLayout), biesingerLayout} {
		addWithCuts(seed, func(text string) { f.Add(text) })
	}
	f.Fuzz(func(t *testing.T, text string) { wantMarketOrMessage(t, Request{File: "-"}, text) })
}

// FuzzPairs varies the table of pairs, and the customers' table that may go without coordinates beside it.
func FuzzPairs(f *testing.F) {
	folder := f.TempDir()
	paths := map[string]string{}
	for name, text := range map[string]string{"tracts": tracts, "stores": stores, "pairs": longTable} {
		paths[name] = filepath.Join(folder, name)
		writeFile(f, paths[name], text)
	}
	requests := []Request{
		{File: paths["tracts"], Sites: List(paths["stores"]), Distances: "-"},
		{File: paths["tracts"], Distances: "-"},
		{File: paths["tracts"], Sites: List(paths["stores"]), Attraction: "-"},
		{File: "-", Distances: paths["pairs"]},
		{File: paths["tracts"], Sites: "-", Distances: paths["pairs"]},
	}
	triangle := ",01,02,03,04\n01,0,1,2,3\n02,,0,1,2\n03,,,0,1\n04,,,,0\n"
	for _, seed := range []string{longTable, byCustomer, bySite[1:], triangle, "a,b,km\n01,02,1\n01,03,2\n02,03,3\n", headed("", reorder(byCustomer, 1, 2, 3)), tracts, stores} {
		for k := range requests {
			addWithCuts(seed, func(text string) { f.Add(uint8(k), text) })
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		wantMarketOrMessage(t, requests[int(which)%len(requests)], text)
	})
}
