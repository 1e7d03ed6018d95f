package stress

import (
	"fmt"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
)

// CaseTable has a row for each case: what the plan under test keeps, the optimum, the loss, and how that optimum differs.
// Its last column holds words too. A case that is still to come has empty cells.
func (s Study) CaseTable() impact.Table {
	scale := impact.ScaleOf(s.Market)
	table := impact.Table{Header: []string{"case", "plan keeps", "optimum", "loss, points", "the optimum opens"}, Words: 1}
	for _, row := range s.Rows {
		cells := []string{row.Name, "", "", "", ""}
		if loss, found := s.Loss(row, 0); found {
			reply, optimum := row.Replies[0], row.Optimum
			kept, best := scale.Share(reply.Objective), scale.Share(optimum.Objective)
			if reply.Status != engine.Optimal {
				kept = between(scale.Share(reply.Floor), kept)
			}
			if optimum.Status != engine.Optimal {
				best = between(best, scale.Share(optimum.Bound))
			}
			cells = []string{row.Name, kept, best, s.points(loss), s.difference(s.Chosen(row))}
		}
		if row.Skipped != "" {
			cells[4] = "skipped: " + row.Skipped
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}

// PlanTable has a row for each plan found, with its worst loss. It has no rows until the study is complete.
func (s Study) PlanTable() impact.Table {
	table := impact.Table{Header: []string{"plan", "worst case", "loss, points"}, Words: 2}
	if !s.IsComplete() {
		return table
	}
	for k, plan := range s.Plans {
		worst, row := s.WorstLoss(k)
		cells := []string{s.difference(plan), s.Rows[row].Name, s.points(worst)}
		if k == 0 {
			cells[0] = "the plan under test"
		}
		if worst.Most == 0 {
			cells[1] = "none"
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}

// Sentences give the verdicts of a complete study: the worst loss, the sites chosen in all cases, and the safest plan.
func (s Study) Sentences() []string {
	if !s.IsComplete() {
		return nil
	}
	worst, row := s.WorstLoss(0)
	if worst.Most == 0 {
		return []string{"The plan is optimal in every case."}
	}
	sentences := []string{
		fmt.Sprintf("At worst (%s) the plan keeps %s points less than that case's optimum.", s.Rows[row].Name, s.points(worst)),
		"None of its sites is chosen in every case.",
		fmt.Sprintf("Of the %s found, it has the least worst loss.", phrase.Counted(len(s.Plans), "plan")),
	}
	if core := s.Core(); len(core) > 0 {
		sentences[1] = fmt.Sprintf("Every case chooses %s.", impact.List(s.Market, core))
	}
	if safest := s.Safest(); safest > 0 {
		loss, _ := s.WorstLoss(safest)
		sentences[2] = fmt.Sprintf("Of the %s found, the one with the least worst loss, %s points, opens %s.",
			phrase.Counted(len(s.Plans), "plan"), s.points(loss), impact.List(s.Market, s.Plans[safest]))
	}
	if !s.isProven() {
		sentences = append(sentences, "A limit stopped some solves. A range holds the true value, and plans are ranked by its upper end.")
	}
	return sentences
}

func (s Study) isProven() bool {
	return !slices.ContainsFunc(s.Rows, func(row Row) bool {
		isOpen := func(reply engine.Reply) bool { return reply.Status != engine.Optimal }
		return row.Skipped == "" && (row.Optimum.Status != engine.Optimal || slices.ContainsFunc(row.Replies, isOpen))
	})
}

// points never shows a loss as none.
func (s Study) points(loss Loss) string {
	write := func(demand float64) string {
		text := strings.TrimPrefix(impact.ScaleOf(s.Market).Points(demand), "+")
		if demand > 0 && text == "0.00" {
			return "<0.01"
		}
		return text
	}
	return between(write(loss.Least), write(loss.Most))
}

func between(low, high string) string {
	if low == high {
		return low
	}
	return low + " to " + high
}

// difference tells a plan by how it departs from the one under test.
func (s Study) difference(plan []int) string {
	without := func(sites, others []int) []int {
		return slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return slices.Contains(others, j) })
	}
	added, dropped := without(plan, s.Plans[0]), without(s.Plans[0], plan)
	switch {
	case len(plan) < s.P:
		return "no plan within the limit"
	case len(added) == 0:
		return "the same sites"
	}
	return impact.List(s.Market, added) + " in place of " + impact.List(s.Market, dropped)
}
