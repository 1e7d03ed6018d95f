package tui

import (
	"strings"

	"firstmover/views"
)

const helpTitle = "Keys"

// showHelp lists the keys of the current screen, in two columns where the window is wide.
func (s *session) showHelp() {
	groups := s.keyTable()
	s.showPage(helpTitle, func(c views.Canvas) []views.Line {
		const column = 72
		if c.W < 2*column {
			return helpLines(c, groups)
		}
		left, _ := c.CutLeft(column - 2)
		return sideBySide(c, helpLines(left, groups), column)
	}).width = min(s.width, helpWidth(s.width))
}

func helpWidth(window int) int {
	const twoColumns = 144
	if window >= twoColumns+4 {
		return twoColumns
	}
	return pageWidth
}

func helpLines(c views.Canvas, groups []keyGroup) []views.Line {
	t := c.Theme
	var lines []views.Line
	for _, group := range groups {
		var sheet views.Sheet
		for _, b := range group.bindings {
			style := t.Text
			if b.whyNot() != "" {
				style = t.Dim
			}
			sheet.Add(padded(c, b.shownKeys()), style.Of(b.help))
		}
		lines = append(lines, nil, views.Line{t.Title.Of(group.title)})
		for _, line := range sheet.Lines(c) {
			line[0].Style = t.Key
			lines = append(lines, line)
		}
	}
	return lines[1:]
}

// padded gives the keys of every group one width.
func padded(c views.Canvas, label string) string {
	const width = 13
	return " " + label + strings.Repeat(" ", max(0, width-c.Width(views.Span{Text: label})))
}

// sideBySide breaks the lines into two columns, at the first blank line past the middle.
func sideBySide(c views.Canvas, lines []views.Line, column int) []views.Line {
	half := len(lines) / 2
	for half < len(lines) && lines[half] != nil {
		half++
	}
	left := lines[:half]
	for k, right := range lines[min(half+1, len(lines)):] {
		gap := views.Span{Text: strings.Repeat(" ", max(0, column-c.Width(left[k]...)))}
		left[k] = append(append(left[k], gap), right...)
	}
	return left
}
