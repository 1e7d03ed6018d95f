package views

import (
	"slices"
	"strings"

	"firstmover/internal/logic/lesson"
)

// WordsLine styles the words.
func (t *Theme) WordsLine(w lesson.Words, plain Style) Line {
	var line Line
	for _, word := range w {
		span := plain.Of(word.Text)
		if word.Live {
			span.Style.Fg = t.Accent.Fg
		}
		span.Style.Bold = plain.Bold || word.Stressed
		line = append(line, span)
	}
	return line
}

// Prose wraps the passages to the canvas, with a blank line after each. Formulas that follow each other stay together, as do items.
func (c Canvas) Prose(passages []lesson.Passage, plain Style) (lines []Line) {
	for k, passage := range passages {
		line := c.Theme.WordsLine(passage.Words, plain)
		switch {
		case passage.Formula:
			lines = append(lines, c.Hanging(Span{Text: "  "}, line)...)
		case passage.Bullet != "":
			lines = append(lines, c.Hanging(plain.Of(passage.Bullet+" "), line)...)
		default:
			lines = append(lines, c.Wrap(line)...)
		}
		if k+1 == len(passages) || !passages[k+1].Continues(passage) {
			lines = append(lines, nil)
		}
	}
	return lines
}

// Hanging wraps a line to the right of a mark.
func (c Canvas) Hanging(mark Span, line Line) []Line {
	_, beside := c.CutLeft(c.Width(mark))
	lines := beside.Wrap(line)
	for k := range lines {
		lines[k] = slices.Insert(lines[k], 0, mark)
		mark.Text = strings.Repeat(" ", c.Width(mark))
	}
	return lines
}

// Verdict is the verdict beside its mark, and a blank line. No grade takes no lines.
func (c Canvas) Verdict(v lesson.Verdict) []Line {
	t := c.Theme
	mark, graded := map[lesson.Grade]Span{lesson.Right: t.Good.Of("✓ "), lesson.Close: t.Warn.Of("≈ "), lesson.Wrong: t.Warn.Of("✗ ")}[v.Grade]
	if !graded {
		return nil
	}
	lines := c.Hanging(mark, Line{mark.Style.Strong().Of(v.Text)})
	if v.Correction != "" {
		lines = append(lines, c.Hanging(t.Good.Of("✓ "), Line{t.Good.Strong().Of(v.Correction)})...)
	}
	return append(lines, nil)
}

// Rounds draws a cut loop up to the current round, from the rows of Slide.RoundRows.
func Rounds(c Canvas, rows [][]lesson.Words, current int) {
	t := c.Theme
	var columns []Column
	for k, title := range rows[0] {
		widest := slices.MaxFunc(rows, func(a, b []lesson.Words) int { return len(a[k].String()) - len(b[k].String()) })
		columns = append(columns, Column{Title: title.String(), Width: len(widest[k].String()), Left: k == len(rows[0])-1})
	}
	table, shown := NewTable(c, columns...), rows[1:current+2]
	shown = shown[len(shown)-clamp(c.H-1, 1, len(shown)):]
	c.Select(len(shown))
	for y, row := range shown {
		table.Row(y+1, t.Dim.Of(row[0].String()), t.Bound.Of(row[1].String()), t.Follower.Of(row[2].String()))
	}
}
