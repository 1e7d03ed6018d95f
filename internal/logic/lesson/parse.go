package lesson

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"firstmover/internal/base/plaintext"
)

// The first line of a lesson is the signature and the version of its format.
const (
	signature = "firstmover lesson"
	version   = 2
)

// sinceVersion2 lists the directives, views, questions and functions that format 1 lacks.
var sinceVersion2 = strings.Fields("@rule @loop @keys rounds exact sfBound sfPoint sfCuts sfReplies")

// reader builds a lesson line by line.
type reader struct {
	lesson    *Lesson
	version   int
	line      int
	names     map[string]bool // those that the lines so far have defined
	hasMarket bool
	paragraph *template // the one that the next line of prose continues, or nil
	inList    bool      // that paragraph is an item of a list
}

// Parse reads a lesson from its text. Every error is an *Error.
func Parse(file, text string) (*Lesson, error) {
	text = Decoded(text)
	digest := sha256.Sum256([]byte(text))
	r := reader{lesson: &Lesson{File: file, Key: file, Edition: hex.EncodeToString(digest[:8])}, names: map[string]bool{}}
	for line := range strings.SplitSeq(text, "\n") {
		r.line++
		if err := r.read(strings.TrimRight(line, " \t")); err != nil {
			return nil, &Error{file, r.line, err}
		}
	}
	if line, err := r.lesson.incomplete(); err != nil {
		return nil, &Error{file, line, err}
	}
	return r.lesson, nil
}

// Decoded follows a byte-order mark, and makes every line end alike.
func Decoded(text string) string {
	if converted, _, err := transform.String(unicode.BOMOverride(transform.Nop), text); err == nil {
		text = converted
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
}

func (r *reader) read(line string) error {
	if !utf8.ValidString(line) {
		return errors.New("the text is not UTF-8; save the file as UTF-8")
	}
	line = plaintext.Line(line)
	bare, open := strings.TrimSpace(line), r.paragraph
	r.paragraph = nil
	switch {
	case r.line == 1:
		return r.readVersion(bare)
	case bare == "":
	case strings.HasPrefix(bare, "//"):
		r.paragraph = open
	case line[0] == '#':
		return r.startPage(strings.TrimSpace(strings.TrimLeft(line, "#")))
	case bare[0] == '@':
		return r.readDirective(bare[1:])
	default:
		return r.readProse(line, open)
	}
	return nil
}

func (r *reader) readVersion(line string) error {
	number, isLesson := strings.CutPrefix(line, signature+" ")
	found, err := strconv.Atoi(number)
	switch {
	case !isLesson || err != nil || found < 1:
		return fmt.Errorf("this is not a lesson; the first line of one is \"%s %d\"", signature, version)
	case found > version:
		return fmt.Errorf("the lesson has format %d, and this firstmover reads up to %d; use a newer release", found, version)
	}
	r.version = found
	return nil
}

// lacks is an error if the lesson's format is older than the word. So a file that opens here opens in every release that knows its format.
func (r *reader) lacks(word string) error {
	if r.version < 2 && slices.Contains(sinceVersion2, word) {
		return fmt.Errorf("%s is not in format 1; change the first line to \"%s 2\"", word, signature)
	}
	return nil
}

func (r *reader) warn(text string) {
	r.lesson.warnings = withWarning(r.lesson.warnings, &Error{r.lesson.File, r.line, errors.New(text)})
}

func withWarning(warnings []string, warning *Error) []string {
	if slices.Contains(warnings, warning.Error()) {
		return warnings
	}
	return append(warnings, warning.Error())
}

func (r *reader) startPage(title string) error {
	switch {
	case title == "":
		return errors.New("the page has no title; write one after the #")
	case !r.hasMarket:
		return errors.New("the lesson has no market; put a line such as \"@market sample:villages\" before the first page")
	}
	r.lesson.pages = append(r.lesson.pages, page{title: title, line: r.line})
	return nil
}

// page is the page being read, or nil before the first.
func (r *reader) page() *page {
	if len(r.lesson.pages) == 0 {
		return nil
	}
	return &r.lesson.pages[len(r.lesson.pages)-1]
}

func (r *reader) add(act action) {
	list := &r.lesson.opening
	if p := r.page(); p != nil && p.question != nil {
		list = &p.after
	} else if p != nil {
		list = &p.before
	}
	*list = append(*list, instruction{r.line, act})
}

func (r *reader) readDirective(line string) error {
	name, argument, _ := strings.Cut(line, " ")
	d, known := directives[name]
	argument = strings.TrimSpace(argument)
	switch {
	case !known:
		return fmt.Errorf("there is no directive @%s; use one of %s", excerpt(name), namesOf(directives))
	case r.lacks("@"+name) != nil:
		return r.lacks("@" + name)
	case argument == "":
		return fmt.Errorf("@%s needs more; write it like \"@%s %s\"", name, name, d.example)
	case d.place != atTop && !r.hasMarket && name != "market":
		return fmt.Errorf("@%s needs a market; put a line such as \"@market sample:villages\" above it", name)
	case d.place == onPage && r.page() == nil:
		return fmt.Errorf("@%s belongs on a page; start one above it with \"# Title\"", name)
	case d.place == atTop && r.page() != nil:
		return fmt.Errorf("@%s is for the whole lesson; move it above the first page", name)
	}
	act, err := d.read(r, argument)
	if act != nil && err == nil {
		r.add(act)
	}
	return err
}

// incomplete finds what only the end of the file can show to be missing.
func (l *Lesson) incomplete() (line int, err error) {
	for _, p := range l.pages {
		if q := p.question; q != nil && q.kind == Choice && len(q.options) < 2 {
			return q.line, errors.New("a choice needs two options or more; add lines such as \"@option yes | It falls\"")
		}
	}
	switch {
	case l.Title == "":
		return 1, errors.New("the lesson has no title; add a line such as \"@title The follower's reply\"")
	case len(l.pages) == 0:
		return 1, errors.New("the lesson has no page; start one with \"# Title\"")
	}
	return 0, nil
}

// excerpt is as much of a lesson's own text as an error should quote.
func excerpt(text string) string { return plaintext.Excerpt(text, 40) }

func namesOf[T any](table map[string]T) string {
	return strings.Join(slices.Sorted(maps.Keys(table)), ", ")
}
