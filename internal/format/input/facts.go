package input

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/memory"
)

// Fact is one line of a report. One with no label goes on from the line above.
type Fact struct{ Label, Text string }

// Facts is the report, apart from its warnings, as lines to show.
func (r Report) Facts() []Fact {
	var facts []Fact
	for _, file := range r.Files {
		facts = append(facts, file.facts()...)
	}
	facts = append(facts, Fact{"Market", counted(r.Customers, "customer") + " with a total demand of " + amount(r.TotalDemand) + "; " + r.siteCounts()})
	if r.Rule != market.PartiallyBinary.String() {
		facts = append(facts, Fact{"Rule", r.Rule})
	}
	if r.SizeExponent != 0 {
		facts = append(facts, Fact{"Size", "counts to the power " + amount(r.SizeExponent)})
	}
	switch {
	case r.DecayReport == nil:
	case r.idle:
		facts = append(facts, Fact{"Distance", r.distanceText()}, Fact{"Decay", "plays no part: each customer goes to the nearest facility"})
	default:
		facts = append(facts, Fact{"Distance", r.distanceText()}, Fact{"Decay", r.decayText()}, Fact{"", r.decayMeaning()})
	}
	if r.UnreachablePairs > 0 {
		facts = append(facts, Fact{"Unreachable", grouped(r.UnreachablePairs) + " of " + counted(r.Customers*r.Sites, "pair")})
	}
	if r.Coordinates == geometryName(market.Sketch) {
		facts = append(facts, Fact{"Map", "approximate: laid out from the table, as coordinates are lacking"})
	}
	return append(facts, Fact{"Memory", "about " + memory.Text(r.MemoryBytes) + " to solve; a long, hard search can take several times that"})
}

// Choices says which columns were used, in one line for each table.
func (r Report) Choices() []string {
	var lines []string
	for _, file := range r.Files {
		if len(file.Columns) > 0 {
			lines = append(lines, file.Path+": "+describeColumns(file.Columns))
		}
	}
	if r.UnreachablePairs == 0 {
		return lines
	}
	unreachable := counted(r.UnreachablePairs, "pair") + " unreachable"
	if last := r.Files[len(r.Files)-1]; last.Holds != "distances" && last.Holds != useAttraction.name || last.Columns == nil {
		return append(lines, unreachable)
	}
	lines[len(lines)-1] += "; " + unreachable
	return lines
}

// Notes lists every file's notes, each after the file's path.
func (r Report) Notes() []string {
	var lines []string
	for _, file := range r.Files {
		for _, note := range file.Notes {
			lines = append(lines, file.Path+": "+note)
		}
	}
	return lines
}

func (f File) facts() []Fact {
	about, noun := f.Format, "row"
	if f.Holds == "roads" {
		noun = "way"
	}
	if f.Encoding != "" {
		about += ", " + f.Encoding
	}
	facts := []Fact{{strings.ToUpper(f.Holds[:1]) + f.Holds[1:], fmt.Sprintf("%s (%s, %s)", f.Path, about, counted(f.Rows, noun))}}
	if len(f.Columns) > 0 {
		facts = append(facts, Fact{"", describeColumns(f.Columns)})
	}
	for _, note := range f.Notes {
		facts = append(facts, Fact{"", note})
	}
	return facts
}

func describeColumns(columns []Column) string {
	var parts []string
	for _, column := range columns {
		parts = append(parts, column.Use+" = "+column.Name)
	}
	return strings.Join(parts, ", ")
}

func (r Report) siteCounts() string {
	var parts []string
	for role, words := range []string{
		market.LeaderOnly: "for the leader only", market.FollowerOnly: "for the follower only",
		market.LeaderOwned: "the leader's already", market.FollowerOwned: "the follower's already", market.Closed: "closed",
	} {
		if count := r.Roles[market.Role(role).String()]; count > 0 && words != "" {
			parts = append(parts, grouped(count)+" "+words)
		}
	}
	if parts == nil {
		return counted(r.Sites, "candidate site")
	}
	return counted(r.Sites, "site") + " (" + strings.Join(parts, ", ") + ")"
}

func (r Report) distanceText() string {
	unit := r.Unit
	if unit == "" {
		unit = "the file's own unit"
	}
	return fmt.Sprintf("%s, in %s; a typical site is %s away", r.measured, unit, withUnit(r.TypicalDistance, r.Unit))
}

func (r Report) decayText() string {
	text := r.Decay
	if r.defaulted {
		text += " (the default; set it with --decay)"
	}
	if r.halving < largestNumber {
		text += ": attraction halves at " + withUnit(r.halving, r.Unit)
	}
	return text
}

func (r Report) decayMeaning() string {
	const least = 1e-4
	part := rough(100*r.TypicalAttraction) + "%"
	if r.TypicalAttraction < least {
		part = "under " + rough(100*least) + "%"
	}
	return "a typical site is " + part + " as attractive as one next door"
}

func withUnit(distance float64, unit string) string {
	return strings.TrimSpace(rough(distance) + " " + unit)
}

// rough keeps three significant digits.
func rough(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
	return amount(rounded)
}

func amount(x float64) string {
	if x >= 1000 && x < 1e15 {
		return grouped(int(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

// grouped writes a count with commas between its thousands.
func grouped(count int) string {
	if count < 1000 {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%s,%03d", grouped(count/1000), count%1000)
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return grouped(count) + " " + noun + "s"
}
