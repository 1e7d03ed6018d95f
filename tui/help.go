package tui

import (
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/lipgloss"

	"firstmover/views"
)

const helpTitle = "Keys"

// showHelp lists the keys, in two columns where the window is wide.
func (o *outbox) showHelp(groups []keyGroup) {
	const column = 72
	p := o.showPage(helpTitle, func(c views.Canvas) string {
		if c.W < 2*column {
			return helpText(c.Sub(0, 0, pageWidth, 1), groups)
		}
		c, _ = c.CutLeft(column - 2)
		const half = 2 // a screen's first two groups are about as long as all the others
		return lipgloss.JoinHorizontal(lipgloss.Top, helpText(c, groups[:half]), "  ", helpText(c, groups[half:]))
	})
	p.width, p.keys = 2*column, append(p.keys, on("?", "close", p.close))
}

// helpText renders each binding by itself, so that one that is disabled is listed too, and a long one wraps.
func helpText(c views.Canvas, groups []keyGroup) string {
	const keyWidth = 15
	t, rows := c.Theme, []string{}
	full := help.Model{Styles: help.Styles{FullKey: c.Gloss(t.Key).PaddingLeft(1).Width(keyWidth)}}
	for _, group := range groups {
		rows = append(rows, "", c.Gloss(t.Title).Render(group.title))
		for _, b := range group.bindings {
			full.Styles.FullDesc = c.Gloss(either(b.Enabled(), t.Text, t.Dim)).Width(c.W - keyWidth - 1)
			rows = append(rows, full.FullHelpView([][]key.Binding{{b.unless("").Binding}}))
		}
	}
	return strings.TrimPrefix(strings.Join(rows, "\n"), "\n")
}
