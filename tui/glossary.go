package tui

import (
	"fmt"
	"slices"

	"firstmover/internal/logic/glossary"
	"firstmover/views"
)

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
