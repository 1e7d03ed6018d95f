package bench

import (
	_ "embed" // for the list of known optima
	"strings"
	"sync"

	"firstmover/engine/market"
	"firstmover/internal/format/input/table"
)

// AuthorsRepository holds the instances of the paper's cases.
const AuthorsRepository = "https://github.com/Yuqi-Guoo/2026.1933-test"

// Home says where the instances of a rule's known cases are published.
func Home(rule market.Choice) string {
	switch rule {
	case market.Binary:
		return "the Sobolev Institute's library of Discrete Location Problems"
	case market.Huff:
		return "https://github.com/MingyaoQi/S-CFLP"
	default:
		return AuthorsRepository
	}
}

// knownOptima lists the 180 cases of Guo, Wang, Chen and Dai (arXiv 2508.08135). An optimum whose source
// is "paper" is theirs, and paper_seconds is the time of their fastest formulation on it. They leave
// seven cases open, whose source is "firstmover": docs/certificates.md says how to prove each.
//
// Under the binary rule it lists the Euclidean instances of the Sobolev Institute's library, where the source
// "library" marks a value of its table. Under the Huff rule it lists those of Qi, Jiang and Shen (2024). They forbid
// a shared site and we do not, so these optima are by "enumeration" of every plan and reply.
//
//go:embed known-optima.csv
var knownOptima string

type knownCase struct {
	Case
	paperSeconds float64 // 0 where the paper leaves the case open
}

var knownCases = sync.OnceValue(func() []knownCase {
	cases, err := readSource(table.Source{Path: "-", Stdin: strings.NewReader(knownOptima)}, func(r *row) knownCase {
		known := knownCase{Case: readCase(r)}
		if r.text("source") == "paper" {
			known.paperSeconds = r.number("paper_seconds")
		}
		return known
	})
	if err != nil {
		panic(err) // the list is part of the program, and a test reads it
	}
	return cases
})

// Known is the paper's cases, with their optima.
func Known() []Case { return KnownUnder(market.PartiallyBinary) }

// KnownUnder is the cases of a rule whose optima are known.
func KnownUnder(rule market.Choice) []Case {
	var cases []Case
	for _, known := range knownCases() {
		if known.Rule == rule.String() {
			cases = append(cases, known.Case)
		}
	}
	return cases
}

// BesidePaper tallies our runs of the cases that the paper proves, and the paper's fastest formulation on the same.
func BesidePaper(runs []Run) (ours, paper Tally) {
	seconds := map[Case]float64{}
	for _, known := range knownCases() {
		seconds[known.Case] = known.paperSeconds
	}
	for _, run := range runs {
		if seconds[run.Case] > 0 {
			ours.add(run.Check == Proven, run.Seconds)
			paper.add(true, seconds[run.Case])
		}
	}
	return ours, paper
}
