package views

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
)

// Lipgloss and the bubbles work on strings with escape sequences. Markup and Gloss give them
// the theme's styles in true colour, and Paste brings what they render back onto a canvas.

// Markup is the lines as one string with their styles.
func (c Canvas) Markup(lines ...Line) string {
	exact, rows := Theme{Look: Look{Profile: colorprofile.TrueColor}}, make([]string, len(lines))
	for y, line := range lines {
		for _, span := range line {
			rows[y] += exact.code(span.Style) + c.drawable(span.Text) + ansi.ResetStyle
		}
	}
	return strings.Join(rows, "\n")
}

// Gloss is a style for lipgloss to lay text out in.
func (c Canvas) Gloss(style Style) lipgloss.Style {
	return lipgloss.NewStyle().Transform(func(text string) string { return c.Markup(Line{style.Of(text)}) })
}

// Paste draws rendered text from the top left.
func (c Canvas) Paste(rendered string) {
	for y, line := range parse(rendered) {
		c.Text(0, y, line...)
	}
}

// parse undoes Markup, in which each escape sequence sets a whole style.
func parse(rendered string) (lines []Line) {
	for row := range strings.SplitSeq(rendered, "\n") {
		var line Line
		for run := range strings.SplitSeq("m"+strings.TrimRight(row, " "), "\x1b[") {
			code, text, _ := strings.Cut(run, "m")
			line = append(line, decode(code).Of(text))
		}
		lines = append(lines, line)
	}
	return lines
}

func decode(code string) Style {
	attributes, colour, _ := strings.Cut(code, "38;2;")
	style := Style{Bold: strings.Contains(attributes, "1"), Reverse: strings.Contains(attributes, "7")}
	var r, g, b uint32
	if _, err := fmt.Sscanf(colour, "%d;%d;%d", &r, &g, &b); err == nil {
		style.Fg = RGB(r<<16 | g<<8 | b)
	}
	return style
}
