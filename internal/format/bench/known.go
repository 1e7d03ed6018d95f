package bench

import (
	_ "embed" // for the list of known optima
	"strings"
	"sync"

	"firstmover/internal/format/input/table"
)

// AuthorsRepository holds the instances of the known cases.
const AuthorsRepository = "https://github.com/Yuqi-Guoo/2026.1933-test"

// knownOptima lists the 180 cases of Guo, Wang, Chen and Dai (arXiv 2508.08135). An optimum whose source
// is "paper" is theirs, and paper_seconds is the time of their fastest formulation on it. They leave
// seven cases open, whose source is "firstmover": docs/certificates.md says how to prove each.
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
func Known() []Case {
	var cases []Case
	for _, known := range knownCases() {
		cases = append(cases, known.Case)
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
