package views

import (
	"slices"
	"strings"
)

// Word is a stretch of a lesson's text.
type Word struct {
	Text     string
	Stressed bool
	Live     bool // it was computed just now
}

// Words is a lesson's text.
type Words []Word

func (w Words) String() string {
	var text strings.Builder
	for _, word := range w {
		text.WriteString(word.Text)
	}
	return text.String()
}

// Line styles the words. Punctuation joins the word before it, so that it never starts a line.
func (w Words) Line(t *Theme, plain Style) Line {
	var line Line
	for _, word := range w {
		span := plain.Of(word.Text)
		if word.Live {
			span.Style.Fg = t.Accent.Fg
		}
		span.Style.Bold = plain.Bold || word.Stressed
		if rest := strings.TrimLeft(span.Text, ".,;:?!)"); len(line) > 0 {
			line[len(line)-1].Text += strings.TrimSuffix(span.Text, rest)
			span.Text = rest
		}
		line = append(line, span)
	}
	return line
}

// Passage is a paragraph, or a formula on a line of its own.
type Passage struct {
	Words   Words
	Formula bool
}

// Prose wraps the passages to the canvas, with a blank line after each. Formulas that follow each other stay together.
func (c Canvas) Prose(passages []Passage, plain Style) (lines []Line) {
	for k, passage := range passages {
		line := passage.Words.Line(c.Theme, plain)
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

// Grade is how good an answer was.
type Grade uint8

// The grades. The zero value is none.
const (
	Right Grade = iota + 1
	Close
	Wrong
)

// Verdict is what a student is told of an answer.
type Verdict struct {
	Grade Grade
	Text  string
}

// Lines is the verdict beside its mark, and a blank line. No grade takes no lines.
func (v Verdict) Lines(c Canvas) []Line {
	t := c.Theme
	mark, graded := map[Grade]Span{Right: t.Good.Of("✓ "), Close: t.Warn.Of("≈ "), Wrong: t.Warn.Of("✗ ")}[v.Grade]
	if !graded {
		return nil
	}
	return append(c.Hanging(mark, Line{mark.Style.Strong().Of(v.Text)}), nil)
}
