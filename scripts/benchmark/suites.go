package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"

	"firstmover/internal/format/bench"
	"firstmover/sample"
)

// The two laws that the baseline knows.
const (
	exponential = "exp:0.1"
	inverse     = "inverse"
)

// testCase is a market, in a file or still to be generated, and its budgets.
type testCase struct {
	market  string // describes the market
	file    string
	recipe  sample.Recipe // where there is no file
	decay   string
	p, r    int
	optimum float64 // 0 where it is not known
}

func (c testCase) name() string { return fmt.Sprintf("%s p=%d r=%d", c.market, c.p, c.r) }

func chooseCases(s settings) ([]testCase, error) {
	all, err := suite(s)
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
	if err == nil && chosen == nil {
		err = fmt.Errorf("no case matches; a name looks like %q", all[0].name())
	}
	return chosen, err
}

func suite(s settings) ([]testCase, error) {
	switch s.suite {
	case "published":
		return published(filepath.Join(s.shared, "data"))
	case "fresh":
		return fresh(s.seed), nil
	case "scale":
		return scale(s.seed), nil
	case "growth":
		return growth(s.seed), nil
	}
	return nil, errors.New("name a suite: published, fresh, scale or growth; -help lists the flags")
}

// published is the 144 large cases of Guo, Wang, Chen and Dai.
func published(dir string) ([]testCase, error) {
	listed, err := bench.ReadCases(dir)
	var cases []testCase
	for _, c := range (bench.Filter{Files: []string{"guo/"}}).Select(listed) {
		cases = append(cases, testCase{market: c.Size(), file: c.Path(dir), decay: c.Decay, p: c.P, r: c.R, optimum: c.Optimum})
	}
	if err == nil && cases == nil {
		err = fmt.Errorf("%s lists none of the large cases", dir)
	}
	return cases, err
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
// The baseline's β is fixed at 0.1, so another is had by scaling the square.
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
