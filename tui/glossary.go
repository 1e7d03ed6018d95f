package tui

import (
	"fmt"
	"slices"
	"strings"

	"firstmover/internal/logic/glossary"
	"firstmover/views"
)

// termsPage is the glossary: a page that its own key closes, and that can be searched.
type termsPage struct{ *page }

// showGlossary explains every term, those that the screen uses first.
func (s *session) showGlossary() {
	_, body, _ := strings.Cut(s.visibleText(), s.screens[len(s.screens)-1].title()) // the tabs are no terms
	used, others := glossary.Divide(body)
	s.showTerms(func(c views.Canvas) []views.Line {
		return slices.Concat(termLines(c, "On this screen", used), termLines(c, "Other terms", others))[1:]
	})
}

func (s *session) showTerms(content func(c views.Canvas) []views.Line) {
	p := s.showPage("Terms", content)
	p.closing, s.overlay = "/ finds · esc closes", termsPage{p}
}

func (p termsPage) key(name string) bool {
	switch name {
	case "g":
		p.close()
	case "/":
		p.s.ask(question{title: "Find a term", hint: "a word, or its start", complete: completeTerms, answer: p.s.showTerm})
	default:
		return p.page.key(name)
	}
	return true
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

func (s *session) showTerm(typed string) error {
	found := glossary.Find(typed)
	if len(found) == 0 {
		return fmt.Errorf("no term starts with %q; type less of it, and choose from the list", typed)
	}
	s.showTerms(func(c views.Canvas) []views.Line { return termLines(c, "Found", found)[2:] })
	return nil
}
