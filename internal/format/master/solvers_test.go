package master

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/testkit/testenv"
	"firstmover/sample"
)

// mipSolver is a program that solves a file, and writes a solution in which the pattern finds the proven optimum.
type mipSolver struct {
	program   string
	arguments func(problem, solution string) []string
	optimum   *regexp.Regexp
}

var mipSolvers = []mipSolver{
	{
		"cbc", func(problem, solution string) []string { return []string{problem, "solve", "solution", solution} },
		regexp.MustCompile(`^Optimal - objective value (\S+)`),
	},
	{
		"glpsol", func(problem, solution string) []string {
			format := map[string]string{".lp": "--lp", ".mps": "--freemps"}[filepath.Ext(problem)]
			return []string{format, problem, "--write", solution}
		},
		regexp.MustCompile(`(?m)^s mip \d+ \d+ o (\S+)`),
	},
}

func (s mipSolver) solve(t *testing.T, problem string) float64 {
	t.Helper()
	solution := filepath.Join(t.TempDir(), "solution")
	log, err := exec.CommandContext(t.Context(), testenv.Program(t, s.program), s.arguments(problem, solution)...).CombinedOutput()
	text, _ := os.ReadFile(solution)
	match := s.optimum.FindSubmatch(text)
	if err != nil || match == nil {
		t.Fatalf("%s proves no optimum of %s (%v):\n%s", s.program, filepath.Base(problem), err, log)
	}
	optimum, err := strconv.ParseFloat(string(match[1]), 64)
	if err != nil {
		t.Fatal(err)
	}
	return optimum
}

// smallCase has a pinned site, a banned one and existing facilities in turn, and demand of many magnitudes.
func smallCase(t *testing.T, seed int) (*market.Market, engine.Options) {
	spec, err := sample.Generate(sample.Recipe{Customers: 14, Sites: 12, Layout: sample.Uniform, Spread: float64(1 + seed%5), Seed: uint64(seed)})
	if err != nil {
		t.Fatal(err)
	}
	spec.Decay = market.Decay{Law: market.Power, Rate: 2}
	spec.Choice = []market.Choice{market.PartiallyBinary, market.Binary}[seed/12]
	options := engine.Options{P: 2 + seed%2, R: 1 + seed%3, NoShortcut: true, Threads: 1}
	switch seed % 4 {
	case 1:
		options.Open = []int{3}
	case 2:
		options.Ban = []int{0, 11}
	case 3:
		spec.Sites[1].Role, spec.Sites[2].Role = market.LeaderOwned, market.FollowerOwned
	}
	return marketOf(t, spec), options
}

func TestCBCAndGLPKSolveBothFormatsToTheSolvesValue(t *testing.T) {
	for seed := range 24 {
		m, options := smallCase(t, seed)
		result, err := engine.Solve(t.Context(), m, options)
		if err != nil {
			t.Fatal(err)
		}
		for name, want := range map[string]float64{"master.lp": result.Objective, "master.mps": -result.Objective} {
			path := filepath.Join(t.TempDir(), name)
			if err := Save(path, m, options, result.Replies); err != nil {
				t.Fatal(err)
			}
			for _, solver := range mipSolvers {
				const mipTolerance = 1e-6
				if got := solver.solve(t, path); math.Abs(got-want) > mipTolerance*m.TotalDemand() {
					t.Errorf("seed %d: %s gives %s the optimum %v, want %v", seed, solver.program, name, got, want)
				}
			}
		}
	}
}
