package tui

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/lipgloss"

	"firstmover/internal/logic/glossary"
	"firstmover/views"
)

const helpTitle, generalTitle = "Keys", "Everywhere"

// showHelp lists a screen's keys, in two columns where the window is wide. Its search covers every screen's.
func (o *outbox) showHelp(groups, all []keyGroup) {
	const column = 72
	groups = slices.Insert(groups, 0, startingKeys(groups))
	p := o.showPage(helpTitle, func(c views.Canvas) string {
		if c.W < 2*column {
			return helpText(c.Sub(0, 0, pageWidth, 1), groups)
		}
		c, _ = c.CutLeft(column - 2)
		const half = 2 // these are about as long as all the others
		return lipgloss.JoinHorizontal(lipgloss.Top, helpText(c, groups[:half]), "  ", helpText(c, groups[half:]))
	})
	p.width = 2 * column
	o.offerSearch(p, all)
}

// startingKeys is the few that matter most: the first that the screen hints at, and the ways out of it.
func startingKeys(groups []keyGroup) keyGroup {
	var own, general []binding
	for _, group := range groups {
		for _, b := range group.bindings {
			switch {
			case slices.Contains([]string{"1", "g", "q"}, b.Keys()[0]) && group.title == generalTitle:
				general = append(general, b)
			case b.hint != "" && b.Enabled() && len(own) < firstKeys:
				own = append(own, b)
			}
		}
	}
	return keyGroup{"Start with these", append(own, general...)}
}

func (o *outbox) offerSearch(p *page, all []keyGroup) {
	search := question{
		title: "Search the keys of every screen", hint: "a word, such as save or zoom, or a key",
		complete: func(typed string) []completion { return completeKeys(keysAbout(all, typed)) },
		answer: func(typed string) error {
			found := keysAbout(all, typed)
			if len(found) == 0 {
				return fmt.Errorf("no key is about %q; try a shorter word", typed)
			}
			o.offerSearch(o.showPage(helpTitle, func(c views.Canvas) string { return helpText(c, found) }), all)
			return nil
		},
	}
	p.note, p.keys = "/ searches · esc closes", append(p.keys, on("?", "close", p.close), on("/", "search", func() { o.ask(search) }))
}

// keysAbout keeps the bindings of a key, or else of a word in their help.
func keysAbout(groups []keyGroup, typed string) (found []keyGroup) {
	isOther := func(b binding) bool {
		isWord := utf8.RuneCountInString(typed) != 1 && strings.Contains(strings.ToLower(b.Help().Desc+" "+b.hint), strings.ToLower(typed))
		return !isWord && !slices.Contains(b.Keys(), typed) && b.Help().Key != typed
	}
	for _, group := range groups {
		if bindings := slices.DeleteFunc(slices.Clone(group.bindings), isOther); len(bindings) > 0 {
			found = append(found, keyGroup{group.title, bindings})
		}
	}
	return found
}

func completeKeys(groups []keyGroup) (offers []completion) {
	for _, group := range groups {
		for _, b := range group.bindings {
			offers = append(offers, completion{text: b.Help().Desc, shown: b.Help().Key, note: group.title + ": " + b.Help().Desc})
		}
	}
	return offers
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
