package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/bench"
)

// centroids is the cases of the binary rule whose optima are known.
func centroids() []testCase {
	var cases []testCase
	for _, c := range bench.KnownUnder(market.Binary) {
		cases = append(cases, testCase{market: stem(c.File), file: c.File, rule: market.Binary, p: c.P, r: c.R, optimum: c.Optimum})
	}
	return cases
}

// huffInstances is the seven instances of Qi, Jiang and Shen, each with four pairs of budgets.
func huffInstances() []testCase {
	optima := map[bench.Problem]float64{}
	for _, known := range bench.KnownUnder(market.Huff) {
		optima[bench.Problem{File: known.File, P: known.P, R: known.R}] = known.Optimum
	}
	var cases []testCase
	for _, size := range []string{"20_20", "40_40", "60_60", "100_100", "200_200", "400_400", "2000_100"} {
		for _, budgets := range [][2]int{{3, 2}, {2, 3}, {5, 3}, {10, 5}} {
			c := testCase{market: size, file: "qi/instance_" + size + ".csv", rule: market.Huff, decay: exponential, p: budgets[0], r: budgets[1]}
			c.optimum = optima[bench.Problem{File: c.file, P: c.p, R: c.r}]
			cases = append(cases, c)
		}
	}
	return cases
}

// huffPlaces is four real markets under the Huff rule: first with their 100 largest places as sites, and then with all.
func huffPlaces() []testCase {
	var cases []testCase
	for _, sites := range []struct {
		name    string
		largest int
	}{{"largest", 100}, {"all", 0}} {
		for _, region := range []string{"texas", "poland", "cook-county", "georgia"} {
			for _, decay := range []string{"power:2", exponential} {
				for _, budgets := range [][2]int{{5, 3}, {10, 5}} {
					cases = append(cases, testCase{
						market: fmt.Sprintf("%s %s %s", region, sites.name, decay), file: "places/" + region + ".csv", largest: sites.largest,
						rule: market.Huff, decay: decay, p: budgets[0], r: budgets[1],
					})
				}
			}
		}
	}
	return cases
}

// writeLargest copies the most populous rows of a table of id,lon,lat,population, without that last column.
func writeLargest(from string, count int, to string) error {
	text, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	type place struct {
		cells      string
		population float64
	}
	var places []place
	for _, line := range strings.Fields(string(text))[1:] {
		comma := strings.LastIndex(line, ",")
		population, err := strconv.ParseFloat(line[comma+1:], 64)
		if err != nil || comma < 0 {
			return fmt.Errorf("%s: %q does not end with a population", from, line)
		}
		places = append(places, place{line[:comma], population})
	}
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(b.population, a.population) })
	lines := []string{"id,lon,lat"}
	for _, p := range places[:min(count, len(places))] {
		lines = append(lines, p.cells)
	}
	return os.WriteFile(to, []byte(strings.Join(lines, "\n")+"\n"), 0o600)
}
