// Package glossary explains the terms that the explorer uses. It is not public.
package glossary

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Term is a word or a phrase, with what it means.
type Term struct {
	Names   []string // the usual one first, and then the other ways that a screen writes it
	Meaning string

	pattern *regexp.Regexp
}

// text has a paragraph for each term: its names with commas on the first line, and then its meaning.
//
//go:embed terms.txt
var text string

// All lists the terms in the order of the alphabet. The caller must not change them.
var All = sync.OnceValue(func() (terms []Term) {
	for paragraph := range strings.SplitSeq(strings.ReplaceAll(text, "\r", ""), "\n\n") {
		names, meaning, _ := strings.Cut(paragraph, "\n")
		either := strings.ReplaceAll(regexp.QuoteMeta(names), ", ", "|")
		terms = append(terms, Term{
			Names: strings.Split(names, ", "), Meaning: strings.Join(strings.Fields(meaning), " "),
			pattern: regexp.MustCompile(`(?i)(^|\PL)(` + either + `)s?($|\PL)`),
		})
	}
	slices.SortFunc(terms, func(a, b Term) int { return strings.Compare(strings.ToLower(a.Names[0]), strings.ToLower(b.Names[0])) })
	return terms
})

// Divide sets the terms that a screen uses apart from the others.
func Divide(screen string) (used, others []Term) {
	for _, term := range All() {
		if term.pattern.MatchString(screen) {
			used = append(used, term)
		} else {
			others = append(others, term)
		}
	}
	return used, others
}

// Find lists the terms with a name that starts with the text.
func Find(start string) []Term {
	starts := func(name string) bool { return strings.HasPrefix(strings.ToLower(name), strings.ToLower(start)) }
	return slices.DeleteFunc(slices.Clone(All()), func(term Term) bool { return !slices.ContainsFunc(term.Names, starts) })
}
