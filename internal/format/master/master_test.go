package master

// That HiGHS solves these files to the solve's own value is tested in engine/lp/highs, and CBC and GLPK in solvers_test.go.

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
)

func marketOf(t *testing.T, spec market.Spec) *market.Market {
	t.Helper()
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// evenMarket has every customer like every site the same.
func evenMarket(t *testing.T, customers, sites int) *market.Market {
	spec := market.Spec{Attraction: slices.Repeat([][]float64{slices.Repeat([]float64{1}, customers)}, sites)}
	for i := range customers {
		spec.Customers = append(spec.Customers, market.Customer{ID: strconv.Itoa(i), Demand: 1})
	}
	for j := range sites {
		spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(j), Size: 1})
	}
	return marketOf(t, spec)
}

func TestLPFileOfAMarketWorkedByHand(t *testing.T) {
	m := marketOf(t, market.Spec{
		Customers: []market.Customer{{ID: "near", Demand: 400}, {ID: "far", Demand: 200}},
		Sites: []market.Site{
			{ID: "old", Size: 1, Role: market.LeaderOwned}, {ID: "new\nEnd", Size: 1}, {ID: "banned", Size: 1},
		},
		Attraction: [][]float64{{1, 1}, {3, 0}, {1, 1}},
	})
	var text strings.Builder
	writeLP(&text, pose(m, engine.Options{P: 1, Open: []int{1}, Ban: []int{2}}, [][]int{{2}}))
	// The old site earns half of 4 + 2 units, and the new one raises the first customer from 2 to 3.
	const want = `Maximize demand: 100 eta Subject To budget: + x1 = 1 pin1: x1 = 1 reply0: eta - 1 z0_1 <= 3 ` +
		`once0: + z0_1 <= 1 open0_1: z0_1 - x1 <= 0 Binary x1 End`
	lines := slices.DeleteFunc(strings.Split(text.String(), "\n"), func(line string) bool { return strings.HasPrefix(line, `\`) })
	if got := strings.Join(strings.Fields(strings.Join(lines, " ")), " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestCheckRefusesTooManyPairs(t *testing.T) {
	if err := Check("master.lp", evenMarket(t, 2001, 1000), engine.Options{P: 1}); err == nil || !strings.Contains(err.Error(), "2001000 pairs") {
		t.Errorf("got %v, want an error that gives the size", err)
	}
}

func TestSaveRefusesTooManyTerms(t *testing.T) {
	path := filepath.Join(t.TempDir(), "master.mps")
	err := Save(path, evenMarket(t, 1000, 1000), engine.Options{P: 1}, slices.Repeat([][]int{{0}}, 101))
	if _, absent := os.Stat(path); err == nil || absent == nil {
		t.Errorf("got the error %v, and the file's own is %v", err, absent)
	}
}
