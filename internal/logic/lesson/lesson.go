// Package lesson reads lessons and works out what their pages show.
//
// A lesson is a text file of pages. Its prose holds expressions in braces, which
// the engine computes when the page is shown, and its lines that start with @
// set up the market, the views and the question. The file format is public, and
// docs/lessons.md describes it; the package is not.
package lesson

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"firstmover/internal/base/plaintext"
)

const (
	maxExpression      = 500       // several lines of a screen, and keeps the nesting shallow
	maxFileBytes       = 256 << 10 // fifty times the longest built-in lesson
	maxViews           = 2         // as many as fit beside the text at 80×24
	mostWork           = 5e6       // sets × sites × customers that a function may list: well under a second
	handoutWidth       = 76        // suits a terminal and a printed page
	longestCount       = 1e9       // fits an int everywhere
	largestDenominator = 1000      // past it, a decimal is easier to read than a fraction
	rightWithin        = 0.011     // an answer that is off by this part is right, as is one rounded to two digits
	closeWithin        = 0.1       // and by this part, close
	exactDigits        = 3         // the fewest that a decimal needs, where the answer is to be exact
)

// Lesson is a parsed lesson. It never changes, so several runs may share it.
type Lesson struct {
	Title, About string
	File         string // its markets are looked for beside it
	Key          string // names it in the student's progress, whatever the working folder
	Edition      string // changes with its text, and so tells stored answers that no longer fit

	builtIn  bool
	warnings []string
	opening  []instruction
	pages    []page
}

// page is what the student sees before answering its question, if it has one, and after.
type page struct {
	title         string
	line          int
	before, after []instruction
	question      *question
}

// instruction is a directive or a paragraph, ready to act on the stage.
type instruction struct {
	line int
	act  action
}

type action func(*stage) error

// Pages is the number of pages.
func (l *Lesson) Pages() int { return len(l.pages) }

// Error is a fault in a lesson's file.
type Error struct {
	File string
	Line int
	Err  error
}

func (e *Error) Error() string {
	return plaintext.Line(fmt.Sprintf("%s, line %d: %v", e.File, e.Line, e.Err))
}

func (e *Error) Unwrap() error { return e.Err }

// Open reads a lesson's file and rehearses it, so that a fault shows before the class and not during it.
func Open(ctx context.Context, path string) (*Run, error) {
	l, err := read(path)
	if err != nil {
		return nil, err
	}
	run := l.Start()
	_, err = run.Rehearse(ctx)
	return run, err
}

func read(path string) (*Lesson, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	text, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if err != nil {
		return nil, unreadable(path, err)
	}
	if len(text) > maxFileBytes {
		return nil, fmt.Errorf("%s is too long for a lesson; keep one under %d KB", plaintext.Line(path), maxFileBytes>>10)
	}
	l, err := Parse(path, string(text))
	if whole, pathErr := filepath.Abs(path); err == nil && pathErr == nil {
		l.Key = whole
	}
	return l, err
}

func unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read the lesson %s: %w", plaintext.Line(path), err)
}

//go:embed lessons
var embedded embed.FS

// Course is the built-in lessons, in their order. The caller must not change it.
var Course = sync.OnceValue(func() (course []*Lesson) {
	paths, _ := fs.Glob(embedded, "lessons/*.lesson") // the pattern is well formed
	for _, path := range paths {
		text, _ := embedded.ReadFile(path)
		course = append(course, builtIn(path, string(text)))
	}
	return course
})

// builtIn parses an embedded lesson. Tests take each of them to its end, so none can fail at run time.
func builtIn(name, text string) *Lesson {
	l, err := Parse(name, text)
	if err != nil {
		panic(err)
	}
	l.builtIn = true
	return l
}
