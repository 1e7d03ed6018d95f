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

// Prose wraps the passages to the canvas, with a blank line after each. Formulas that follow each other stay together.
func (c Canvas) Prose(passages []lesson.Passage, plain Style) (lines []Line) {
	for k, passage := range passages {
		line := c.Theme.WordsLine(passage.Words, plain)
		if !passage.Formula {
			lines = append(append(lines, c.Wrap(line)...), nil)
			continue
		}
		lines = append(lines, c.Hanging(Span{Text: "  "}, line)...)
		if k+1 == len(passages) || !passages[k+1].Formula {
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
	return append(c.Hanging(mark, Line{mark.Style.Strong().Of(v.Text)}), nil)
}
