package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/lipgloss"

	"firstmover/internal/logic/glossary"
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

// showGlossary explains every term, first those that the text uses.
func (o *outbox) showGlossary(text string) {
	used, others := glossary.Divide(text)
	o.showTerms(func(c views.Canvas) []views.Line {
		return slices.Concat(termLines(c, "On this screen", used), termLines(c, "Other terms", others))[1:]
	})
}

func (o *outbox) showTerms(lines func(c views.Canvas) []views.Line) {
	p := o.showPage("Terms", func(c views.Canvas) string { return c.Markup(lines(c)...) })
	find := question{title: "Find a term", hint: "a word, or its start", complete: completeTerms, answer: o.showTerm}
	p.note, p.keys = "/ finds · esc closes", append(p.keys, on("g", "close", p.close), on("/", "find", func() { o.ask(find) }))
}

func termLines(c views.Canvas, heading string, terms []glossary.Term) []views.Line {
	const nameWidth = 13
	if len(terms) == 0 {
		return nil
	}
	t := c.Theme
	lines := []views.Line{nil, {t.Title.Of(heading)}}
	for _, term := range terms {
		name := t.Key.Of(fmt.Sprintf("%-*s ", nameWidth-1, term.Names[0]))
		lines = append(lines, c.Hanging(name, views.Line{t.Text.Of(term.Meaning)})...)
	}
	return lines
}

func completeTerms(typed string) (offers []completion) {
	for _, term := range glossary.Find(typed) {
		offers = append(offers, completion{text: term.Names[0], shown: term.Names[0], note: term.Meaning})
	}
	return offers
}

func (o *outbox) showTerm(typed string) error {
	found := glossary.Find(typed)
	if len(found) == 0 {
		return fmt.Errorf("no term starts with %q; type less of it, and choose from the list", typed)
	}
	o.showTerms(func(c views.Canvas) []views.Line { return termLines(c, "Found", found)[2:] })
	return nil
}
