package views

import (
	"slices"
	"strings"

	"firstmover/internal/base/impact"
	"firstmover/internal/logic/stress"
)

// StressLines lays out a study as far as it has come: how the plan fares in each case, and each plan's worst loss.
func StressLines(c Canvas, study stress.Study) []Line {
	t := c.Theme
	if len(study.Plans) == 0 {
		return []Line{{t.Dim.Of("Finding the plan" + pending)}}
	}
	lines := c.Wrap(Line{t.Dim.Of("The plan opens "), t.Leader.Of(impact.List(study.Market, study.Plans[0]) + ".")})
	if len(study.Plans[0]) == 0 {
		lines = []Line{{t.Dim.Of("The plan opens no site.")}}
	}
	lines = append(lines, tableLines(c, study.CaseTable(), 4)...)
	if plans := study.PlanTable(); len(plans.Rows) > 1 {
		lines = append(append(lines, nil), tableLines(c, plans, 0)...)
	}
	return lines
}

// tableLines moves the column of long texts to the end, where it wraps. In a narrow canvas it goes below its row.
func tableLines(c Canvas, table impact.Table, long int) (lines []Line) {
	const gutter, leastLong = 2, 16
	t, rows := c.Theme, slices.Concat([][]string{table.Header}, table.Rows)
	widths := make([]int, len(table.Header))
	for _, row := range rows {
		for k, cell := range row {
			widths[k] = max(widths[k], c.Width(Span{Text: cell}))
		}
	}
	for y, row := range rows {
		style, start := [...]Style{t.Text, t.Dim}[oneIf(y == 0)], ""
		for k, cell := range row {
			if spare := widths[k] - c.Width(Span{Text: cell}); k != long {
				before := spare * oneIf(k >= table.Words)
				start += spaces(before) + cell + spaces(spare-before+gutter)
			}
		}
		if c.Width(style.Of(start))+leastLong > c.W {
			lines, start = append(lines, Line{style.Of(start)}), spaces(gutter)
		}
		lines = append(lines, c.Hanging(style.Of(start), Line{style.Of(row[long])})...)
	}
	return lines
}

func spaces(count int) string { return strings.Repeat(" ", count) }
