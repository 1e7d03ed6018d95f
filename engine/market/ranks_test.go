package market_test

import (
	"slices"
	"strconv"
	"testing"

	"firstmover/engine/market"
)

// ranks are the levels of one customer at x, among sites on a line.
func ranks(t *testing.T, spec market.Spec, x float64, sites, sizes []float64) (levels []float64) {
	t.Helper()
	spec.Choice, spec.Customers = market.Binary, []market.Customer{{ID: "c", X: x, Demand: 1}}
	for j, at := range sites {
		spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(j), X: at})
		if sizes != nil {
			spec.Sites[j].Size = sizes[j]
		}
	}
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	for j := range sites {
		levels = append(levels, m.Levels(j)[0])
	}
	return levels
}

func TestBinaryTiesAreThoseOfTheInputsOwnNumbers(t *testing.T) {
	flat, steep := market.Spec{Decay: market.Decay{Rate: 1e-12}}, market.Spec{Decay: market.Decay{Rate: 1e6}}
	inverse, globe, table := market.Spec{Decay: market.Decay{Law: market.Power, Rate: 1}}, flat, flat
	globe.Geometry = market.Globe
	table.Distances = [][]float64{{0.3}, {0.30000000000000004}, {0.3}}
	for name, c := range map[string]struct{ got, want []float64 }{
		"decimals that round apart":      {ranks(t, flat, 0.2, []float64{0.1, 0.3, 0.4}, nil), []float64{2, 2, 1}},
		"far from the origin":            {ranks(t, flat, 500000.2, []float64{500000.1, 500000.3, 500000.3001}, nil), []float64{2, 2, 1}},
		"degrees":                        {ranks(t, globe, 19.2, []float64{19.1, 19.3, 19.3000001}, nil), []float64{2, 2, 1}},
		"a decay that rounds all to 1":   {ranks(t, flat, 0, []float64{1, 1.00001, 2}, nil), []float64{3, 2, 1}},
		"a decay that rounds all to 0":   {ranks(t, steep, 0, []float64{1000, 1001, -1000}, nil), []float64{2, 1, 2}},
		"a size that makes up for range": {ranks(t, inverse, 0, []float64{0, 2, 9, 9}, []float64{1, 3, 10, 11}), []float64{1, 1, 1, 2}},
		"a table's last digit":           {ranks(t, table, 0, []float64{0, 0, 0}, nil), []float64{2, 1, 2}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: the ranks are %v, want %v", name, c.got, c.want)
		}
	}
}

func TestATieGoesToTheLeader(t *testing.T) {
	if leader, follower := (market.Rule{Choice: market.Binary}).Split(3, 3); leader != 1 || follower != 0 {
		t.Errorf("a tie splits %v to %v", leader, follower)
	}
}
