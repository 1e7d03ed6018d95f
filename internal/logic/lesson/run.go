package lesson

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/format/input"
	"firstmover/internal/logic/cutloop"
)

// View names something that a page shows beside its text.
type View string

// The views.
const (
	Map    View = "map"
	Bars   View = "bars"
	Table  View = "table"
	Gap    View = "gap"
	Log    View = "log"
	Cuts   View = "cuts"
	Tree   View = "tree"
	Rounds View = "rounds"
)

var allViews = []View{Map, Bars, Table, Gap, Log, Cuts, Tree, Rounds}

// Slide is a page with its numbers computed. Nothing in it changes once it is returned.
type Slide struct {
	Page  int // from 0
	Title string

	// Text is the page's prose. Once the question is answered, its first Asked
	// passages are the question, and the rest explain the Verdict.
	Text     []Passage
	Asked    int
	Question *Question // nil if the page asks nothing
	Answered bool
	Verdict  Verdict
	Answer   string // as a handout writes it

	Loaded  *input.Loaded
	Options engine.Options
	Views   []View
	Marks   Marks
	Caption string // of the bars and the table
	Bars    []Measure
	Rows    [][]Words

	// The student may step through a solve or through the cut loop, between two of its events or rounds.
	History     *history.History
	Rounds      []cutloop.Round
	From, Until int

	names map[string]value // as the page leaves them
}

// Waits reports whether the slide has a question with no answer yet.
func (s *Slide) Waits() bool { return s.Question != nil && !s.Answered }

// Run computes the slides of a lesson, and keeps the markets and the solves that they share. It is safe for concurrent use.
type Run struct {
	*Lesson
	mutex       sync.Mutex
	markets     memo[input.Request, *input.Loaded]
	solves      memo[problem, *solved]
	relaxations memo[problem, relaxation]
	loops       memo[problem, []cutloop.Round]
	warnings    []string
}

// Start begins a run. It computes nothing yet.
func (l *Lesson) Start() *Run {
	return &Run{Lesson: l, warnings: slices.Clone(l.warnings)}
}

// Warnings says what may have been misread, in the lesson or in a market of the pages so far.
func (r *Run) Warnings() []string {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return slices.Clone(r.warnings)
}

// stage is the state of a lesson at one of its lines.
type stage struct {
	ctx     context.Context
	run     *Run
	line    int
	request input.Request // for the market
	opened  int           // the line of its @market
	loaded  *input.Loaded
	market  *market.Market
	options engine.Options
	names   map[string]value
	slide   *Slide
}

// Slide computes a page, given the answers by page. It plays the lesson from its start,
// as a page may build on any answer before it; where one is missing or does not fit, the model answer stands in.
// An error is an *Error, or the context's own.
func (r *Run) Slide(ctx context.Context, page int, answers map[int]Answer) (*Slide, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	s := &stage{ctx: ctx, run: r, names: map[string]value{}, slide: &Slide{}, options: engine.Options{Threads: 1}}
	err := s.perform(r.opening)
	for k := 0; k <= page && err == nil; k++ {
		err = s.showPage(k)
		if err != nil || s.slide.Question == nil {
			continue
		}
		answer, given := answers[k]
		if given && s.slide.Question.admits(s.market, answer) {
			err = s.showAnswer(r.pages[k], answer)
		} else if k < page {
			err = s.showAnswer(r.pages[k], s.slide.Question.Model)
		}
	}
	if err != nil {
		return nil, cmp.Or[error](ctx.Err(), &Error{r.File, s.line, err})
	}
	s.slide.names = s.names
	return s.slide, nil
}

// Rehearse takes the whole lesson with its model answers, and returns every page as it then stands.
func (r *Run) Rehearse(ctx context.Context) (slides []*Slide, err error) {
	for page := range r.pages {
		slide, err := r.Slide(ctx, page, nil)
		if err == nil && slide.Waits() {
			slide, err = r.Slide(ctx, page, map[int]Answer{page: slide.Question.Model})
		}
		if err != nil {
			return nil, err
		}
		slides = append(slides, slide)
	}
	return slides, nil
}

func (s *stage) perform(instructions []instruction) error {
	for _, in := range instructions {
		s.line = in.line
		if err := cmp.Or(s.ctx.Err(), in.act(s)); err != nil {
			return err
		}
	}
	s.slide.Loaded, s.slide.Options = s.loaded, s.options
	s.noteWarnings()
	return nil
}

func (s *stage) showPage(number int) (err error) {
	p := s.run.pages[number]
	s.slide = &Slide{Page: number, Title: p.title, Views: []View{Map}}
	if err := s.performPart(p, p.before); err != nil || p.question == nil {
		return err
	}
	s.slide.Question, err = s.pose(p.question)
	return err
}

func (s *stage) showAnswer(p page, answer Answer) error {
	slide := s.slide
	slide.Asked, slide.Answered = len(slide.Text), true
	slide.From = slide.Until
	s.take(slide.Question, answer)
	return s.performPart(p, p.after)
}

// performPart plays a page up to its question, or on from it, and makes sure that its views have something to show.
func (s *stage) performPart(p page, instructions []instruction) error {
	if err := s.perform(instructions); err != nil {
		return err
	}
	s.line = p.line
	for _, view := range s.slide.Views {
		if s.slide.History == nil && (view == Gap || view == Log || view == Cuts || view == Tree) {
			return fmt.Errorf("this page's %s view has no solve to show; add a line such as \"@step last\"", view)
		}
		if s.slide.Rounds == nil && view == Rounds {
			return errors.New("this page's rounds view has no loop to show; add the line \"@loop all\"")
		}
	}
	return nil
}
