package race

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

// Standings is the lanes of one race.
type Standings []Lane

// Sentence says who has finished, in their order, and where the others stand.
func (s Standings) Sentence(rule market.Choice) string {
	lanes, rank := slices.Clone(s), map[bool]int{false: 1}
	slices.SortStableFunc(lanes, func(a, b Lane) int {
		return cmp.Or(rank[a.HasWon()]-rank[b.HasWon()], cmp.Compare(a.Latest.Gap(), b.Latest.Gap()), cmp.Compare(a.Latest.Seconds, b.Latest.Seconds))
	})
	if lanes[0].Latest.Best == 0 && !s.IsOver() {
		return "The formulations take turns on one thread, and each line shows how far one of them is from a proof."
	}
	clauses := make([]string, len(lanes))
	for k, lane := range lanes {
		clauses[k] = lane.Name() + " " + tellLane(lane, k == 0) + "."
	}
	return strings.Join(append(clauses, s.tellRoots(rule)), " ")
}

// tellRoots sets the rule's own cuts against the textbook's, once both have left the root.
func (s Standings) tellRoots(rule market.Choice) string {
	baseline := s[len(s)-1]
	if !baseline.IsBaseline || !baseline.IsPast || !s[len(s)-2].IsPast {
		return "A root gap is where the search for cuts stopped; the full LP's may be less."
	}
	cuts := map[market.Choice]string{market.Binary: "With lifted cuts", market.Huff: "With threshold cuts"}[rule]
	own := s[len(s)-2]
	return fmt.Sprintf("%s, %s's root gap is %s and its tree has %s%s, against the textbook's %s and %s%s.", cuts, own.Name(),
		phrase.Percent(RootGap(s, own)), phrase.Counted(own.Latest.Work.Nodes, "node"), soFar(own),
		phrase.Percent(RootGap(s, baseline)), phrase.Count(baseline.Latest.Work.Nodes), soFar(baseline))
}

// soFar keeps an unfinished tree from passing for a small one.
func soFar(lane Lane) string {
	if lane.HasWon() {
		return ""
	}
	return " so far"
}

func tellLane(lane Lane, isFirst bool) string {
	e := lane.Latest
	switch took, gap := phrase.Seconds(e.Seconds), phrase.Percent(e.Gap()); {
	case lane.HasWon() && isFirst:
		return fmt.Sprintf("proved the optimum, %s, in %s", phrase.Amount(e.Best), took)
	case lane.HasWon():
		return "took " + took
	case e.Best == 0:
		return "has no proven plan after " + took
	case lane.Result() == nil:
		return fmt.Sprintf("has a gap of %s after %s", gap, took)
	case lane.Result().Status == engine.GapLimit:
		return fmt.Sprintf("reached a gap of %s in %s", gap, took)
	default:
		return fmt.Sprintf("was stopped after %s, with a gap of %s", took, gap)
	}
}

// Name is the formulation's, or says that the lane is the baseline.
func (l Lane) Name() string {
	if l.IsBaseline {
		return "Textbook"
	}
	return strings.ToUpper(string(l.Method))
}

// IsOver reports whether every solve has ended.
func (s Standings) IsOver() bool {
	return !slices.ContainsFunc(s, func(lane Lane) bool { return lane.Result() == nil })
}
