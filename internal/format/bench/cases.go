// Package bench lists cases with known optima, finds their files, and keeps the
// record of our runs on them. The files' columns are public; the package is not.
package bench

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
)

// The files of a benchmark folder.
const (
	CasesFile     = "optima.csv"
	PublishedFile = "published-runs.csv"
)

// Problem names a market and its budgets.
type Problem struct {
	File         string  `json:"file"`  // as Locate takes it, with forward slashes
	Decay        string  `json:"decay"` // as --decay takes it; it may be empty under the binary rule
	Rule         string  `json:"rule"`  // as market.Choice names it
	SizeExponent float64 `json:"size_exponent"`
	P            int     `json:"p"`
	R            int     `json:"r"`
}

// Case is a problem with its known optimum.
type Case struct {
	Problem
	Customers int     `json:"m"`
	Sites     int     `json:"n"`
	Optimum   float64 `json:"optimum"`
}

// Size is the case's customers and sites, as in 500x800.
func (c Case) Size() string { return fmt.Sprintf("%dx%d", c.Customers, c.Sites) }

// ReadCases reads the folder's optima.csv. Where there is none, the error is fs.ErrNotExist.
func ReadCases(dir string) ([]Case, error) { return readTable(filepath.Join(dir, CasesFile), readCase) }

// NamesRules reports whether the folder has an optima.csv with a column of rules. Without one, a list knows only the default rule.
func NamesRules(dir string) bool {
	named := false
	_, _ = readTable(filepath.Join(dir, CasesFile), func(r *row) bool { // ReadCases reports any fault
		named = r.has("rule")
		return named
	})
	return named
}

func readCase(r *row) Case {
	return Case{Problem: readProblem(r), Customers: r.count("m"), Sites: r.count("n"), Optimum: r.number("optimum")}
}

func readProblem(r *row) Problem {
	rule, sizeExponent := readRule(r), 1.0
	if r.has("size_exponent") && r.text("size_exponent") != "" {
		sizeExponent = r.number("size_exponent")
	}
	decay := r.text("decay")
	if decay == "exp" { // the paper has only one rate
		decay = "exp:0.1"
	}
	if _, err := market.ParseDecay(decay); err != nil && (decay != "" || rule != market.Binary) {
		r.fail("column decay: %w", err)
	}
	return Problem{File: r.text("file"), Decay: decay, Rule: rule.String(), SizeExponent: sizeExponent, P: r.count("p"), R: r.count("r")}
}

func readRule(r *row) market.Choice {
	if !r.has("rule") || r.text("rule") == "" {
		return market.PartiallyBinary
	}
	rule, err := market.ParseChoice(r.text("rule"))
	if err != nil {
		r.fail("column rule: %w", err)
	}
	return rule
}

// Published is someone else's run of a case.
type Published struct {
	Status    engine.Status `json:"status"`
	Objective float64       `json:"objective"`
	Bound     float64       `json:"bound"`
	RootBound float64       `json:"root_bound"`
	Nodes     int           `json:"nodes"`
	Seconds   float64       `json:"seconds"`
}

// Attempt is a problem and the method used on it.
type Attempt struct {
	Problem
	Method engine.Method
}

// ReadPublished reads the folder's published-runs.csv, which need not exist.
func ReadPublished(dir string) (map[Attempt]*Published, error) {
	runs := map[Attempt]*Published{}
	_, err := readTable(filepath.Join(dir, PublishedFile), func(r *row) *Published {
		run := &Published{
			Status: engine.Status(r.text("status")), Objective: r.number("objective"), Bound: r.number("bound"),
			RootBound: r.number("root_bound"), Nodes: r.count("nodes"), Seconds: r.number("seconds"),
		}
		runs[Attempt{readProblem(r), engine.Method(r.text("formulation"))}] = run
		return run
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return runs, err
}

// Filter picks cases. An empty field allows all, and a list allows any of its entries.
type Filter struct {
	Files []string // parts of the file's name
	Sizes []string // as Case.Size gives them
	Rules []string // as in a Problem
	P, R  []int
}

// Select returns the cases that pass the filter.
func (f Filter) Select(cases []Case) []Case {
	return slices.DeleteFunc(slices.Clone(cases), func(c Case) bool {
		named := len(f.Files) == 0 || slices.ContainsFunc(f.Files, func(part string) bool { return strings.Contains(c.File, part) })
		return !named || !allows(f.Sizes, c.Size()) || !allows(f.Rules, c.Rule) || !allows(f.P, c.P) || !allows(f.R, c.R)
	})
}

func allows[T comparable](list []T, value T) bool {
	return len(list) == 0 || slices.Contains(list, value)
}

// Shard is the index-th of count parts, from 1, in the list's order. The parts differ in
// length by at most one. Lists of cases repeat their budgets with a short period, so dealing
// them in turn could give one part all the hard ones. Steps of the golden ratio follow no period.
func Shard[T any](all []T, index, count int) []T {
	const goldenStep = 2654435769 // 2³²/φ
	places := make([]uint32, len(all))
	for k := range places {
		places[k] = uint32(k) * goldenStep
	}
	sorted := slices.Sorted(slices.Values(places))
	var part []T
	for k, item := range all {
		if rank, _ := slices.BinarySearch(sorted, places[k]); int64(rank)*int64(count)/int64(len(all)) == int64(index-1) {
			part = append(part, item)
		}
	}
	return part
}

// Listed values have six decimals, and the published solver's own tolerance is about as fine.
const (
	relativeTolerance = 1e-6
	lastDecimal       = 1e-6
)

// Tolerance is how far a value may lie from a listed one and still agree with it.
func Tolerance(listed float64) float64 { return max(relativeTolerance*math.Abs(listed), lastDecimal) }
