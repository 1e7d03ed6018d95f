package main

import (
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/bench"
	"firstmover/sample"
)

// The paper's two laws.
const (
	exponential = "exp:0.1"
	inverse     = "inverse"
)

// testCase is a market, in a file or still to be generated, and its budgets.
type testCase struct {
	market  string // describes the market
	file    string
	recipe  sample.Recipe // where there is no file
	largest int           // if positive, only so many of the file's largest places are sites
	sites   string        // the file of those
	rule    market.Choice
	decay   string
	p, r    int
	optimum float64 // 0 where it is not known
}

// arguments leaves out the default rule, as the first release has no flag for it.
func (c testCase) arguments() []string {
	arguments := []string{c.file, "-p", strconv.Itoa(c.p), "-r", strconv.Itoa(c.r)}
	if c.decay != "" {
		arguments = append(arguments, "--decay", c.decay)
	}
	if c.rule != market.PartiallyBinary {
		arguments = append(arguments, "--rule", c.rule.String())
	}
	if c.sites != "" {
		arguments = append(arguments, "--sites", c.sites)
	}
	return arguments
}

func (c testCase) name() string { return fmt.Sprintf("%s p=%d r=%d", c.market, c.p, c.r) }

func chooseCases(s settings) ([]testCase, error) {
	all, err := suite(s)
	if err != nil {
		return nil, err
	}
	var chosen []testCase
	matched := 0
	for _, c := range all {
		if s.match.MatchString(c.name()) {
			if matched%max(s.every, 1) == 0 {
				chosen = append(chosen, c)
			}
			matched++
		}
	}
	if chosen == nil {
		return nil, fmt.Errorf("no case matches; a name looks like %q", all[0].name())
	}
	return chosen, locateFiles(chosen, s.data)
}

// locateFiles replaces the name of each case's file by its path.
func locateFiles(cases []testCase, dir string) error {
	for k, c := range cases {
		if c.file == "" {
			continue
		}
		paths, err := bench.Locate(dir, []string{c.file})
		if err != nil {
			return err
		}
		if paths[c.file] == "" {
			return fmt.Errorf("%s is not under %s; name its folder with -data, or leave the case out with -match", path.Base(c.file), dir)
		}
		cases[k].file = paths[c.file]
	}
	return nil
}

func suite(s settings) ([]testCase, error) {
	switch s.suite {
	case "published":
		return published(), nil
	case "hard":
		return hard(), nil
	case "binary":
		return centroids(), nil
	case "huff":
		return huffInstances(), nil
	case "huff-places":
		return huffPlaces(), nil
	case "steep":
		return steep(s.seed), nil
	case "fresh":
		return fresh(s.seed), nil
	case "scale":
		return scale(s.seed), nil
	case "growth":
		return growth(s.seed), nil
	}
	return nil, errors.New("name a suite: published, hard, binary, huff, huff-places, steep, fresh, scale or growth; -help lists the flags")
}

// published is the 144 large cases of Guo, Wang, Chen and Dai.
func published() []testCase {
	var cases []testCase
	for _, c := range (bench.Filter{Files: []string{"guo/"}}).Select(bench.Known()) {
		cases = append(cases, testCase{market: c.Size(), file: c.File, decay: c.Decay, p: c.P, r: c.R, optimum: c.Optimum})
	}
	return cases
}

// hard is nine cases of steep decay on public data. The first release proves the first four in 10 to 30 s
// on one thread, and leaves the others open after as long. docs/performance.md says where the places come from.
func hard() []testCase {
	cases := []testCase{
		{file: "places/poland.csv", decay: "exp:0.1", p: 10, r: 5},
		{file: "places/georgia.csv", decay: "exp:0.1", p: 5, r: 3},
		{file: "guo/instance_500_500.csv", decay: "exp:0.3", p: 10, r: 5},
		{file: "biesinger/111_n100_std", decay: "exp:1", p: 10, r: 5},
		{file: "places/georgia.csv", decay: "exp:0.1", p: 10, r: 5},
		{file: "places/georgia.csv", decay: "exp:0.3", p: 5, r: 3},
		{file: "places/cook-county.csv", decay: "exp:1", p: 10, r: 5},
		{file: "guo/instance_1000_1000.csv", decay: "exp:0.3", p: 10, r: 2},
		{file: "biesinger/111_n100_std", decay: "power:200", p: 10, r: 10},
	}
	for k, c := range cases {
		cases[k].market = stem(c.file) + " " + c.decay
	}
	return cases
}

func stem(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

// steep is 24 markets in which a customer all but ignores sites beyond a small part of the square. Each place is a customer and a site.
func steep(seed uint64) []testCase {
	var cases []testCase
	for _, places := range []int{300, 1000, 3000} {
		for _, layout := range []sample.Layout{sample.Uniform, sample.Clustered} {
			for _, decay := range []string{"exp:0.3", "exp:0.6"} {
				for _, budgets := range [][2]int{{5, 3}, {10, 5}} {
					recipe := sample.Recipe{Customers: places, Layout: layout, Side: sample.DefaultSide, Spread: 2, Seed: 1000*seed + uint64(len(cases))}
					cases = append(cases, testCase{market: fmt.Sprintf("%d %s %s", places, layout, decay), recipe: recipe, decay: decay, p: budgets[0], r: budgets[1]})
				}
			}
		}
	}
	return cases
}

// fresh crosses both layouts, five decays and two spreads of demand. Each of the 20
// markets takes four of the published budgets, so that every pair comes five times.
func fresh(seed uint64) []testCase {
	budgets := []int{2, 5, 10, 50}
	var cases []testCase
	for k, c := range freshMarkets() {
		c.recipe.Seed = 1000*seed + uint64(k)
		for i, p := range budgets {
			c.p, c.r = p, budgets[(i+k+k/len(budgets))%len(budgets)]
			cases = append(cases, c)
		}
	}
	return cases
}

// freshLaws have sizes that keep any one law from taking most of the time: steep decay is far harder.
// Each β is had by scaling the square under exp:0.1.
var freshLaws = []struct {
	name, decay      string
	side             float64
	customers, sites int
}{
	{"exp:0.02", exponential, 14, 1500, 1500},
	{"exp:0.1", exponential, 70, 1500, 1000},
	{"exp:0.25", exponential, 175, 300, 250},
	{"exp:0.5", exponential, 350, 200, 120},
	{"inverse", inverse, 70, 1000, 1500},
}

func freshMarkets() []testCase {
	var markets []testCase
	for _, law := range freshLaws {
		for _, layout := range []sample.Layout{sample.Uniform, sample.Clustered} {
			for _, spread := range []float64{1, 4} {
				markets = append(markets, testCase{
					market: fmt.Sprintf("%dx%d %s %s spread=%v", law.customers, law.sites, layout, law.name, spread), decay: law.decay,
					recipe: sample.Recipe{Customers: law.customers, Sites: law.sites, Layout: layout, Side: law.side, Spread: spread},
				})
			}
		}
	}
	return markets
}

// scale is uniform markets of about 10 and 50 times the largest published size.
func scale(seed uint64) []testCase {
	var cases []testCase
	for _, size := range [][2]int{{3000, 3000}, {10_000, 1000}, {25_000, 2000}} {
		for _, budgets := range [][2]int{{2, 5}, {5, 2}, {10, 5}, {50, 5}} {
			cases = append(cases, uniform(seed, "", size[0], size[1], budgets[0], budgets[1]))
		}
	}
	return cases
}

// growth varies one of m, n, p and r at a time.
func growth(seed uint64) []testCase {
	const m, n, p, r = 1000, 1000, 10, 5
	sizes, budgets := []int{250, 500, 1000, 2000, 4000}, []int{1, 2, 5, 10, 20, 50}
	var cases []testCase
	for _, customers := range sizes {
		cases = append(cases, uniform(seed, "m: ", customers, n, p, r))
	}
	for _, sites := range sizes {
		cases = append(cases, uniform(seed, "n: ", m, sites, p, r))
	}
	for _, leader := range budgets {
		cases = append(cases, uniform(seed, "p: ", m, n, leader, r))
	}
	for _, follower := range budgets {
		cases = append(cases, uniform(seed, "r: ", m, n, p, follower))
	}
	return cases
}

func uniform(seed uint64, label string, customers, sites, p, r int) testCase {
	return testCase{
		market: label + strconv.Itoa(customers) + "x" + strconv.Itoa(sites), decay: exponential, p: p, r: r,
		recipe: sample.Recipe{Customers: customers, Sites: sites, Layout: sample.Uniform, Side: sample.DefaultSide, Spread: sample.DefaultSpread, Seed: seed},
	}
}
