package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

// Kind is what a question asks for.
type Kind string

// The kinds of question.
const (
	Number   Kind = "number"
	Choice   Kind = "choice"
	Leader   Kind = "leader"   // a plan of p sites
	Follower Kind = "follower" // a reply of r sites
)

// The names that an answer defines.
const (
	answerName = "you"
	triesName  = "tries"
)

// question is a question as the file has it.
type question struct {
	kind    Kind
	exact   bool // a number that is near the answer is wrong
	line    int
	model   expression // the right number, or good sites; nil for a choice
	options []option
}

type option struct {
	isRight expression
	text    template
}

// Question is a question that waits for its answer.
type Question struct {
	Kind    Kind
	Options []Words     // of a choice
	Firm    market.Firm // who picks sites,
	Sites   int         // and how many
	Percent bool        // the number is typed in percent
	Exact   bool        // it takes a fraction, or a decimal of three digits or more
	Model   Answer      // a right answer, or the author's own sites

	right      value
	rightFlags []bool // by option
}

// Answer is the student's answer. The question's kind says which field counts. Progress files store it.
type Answer struct {
	Number float64 `json:"number,omitempty"`
	Option int     `json:"option,omitempty"`
	Sites  []int   `json:"sites,omitempty"`
	Tries  int     `json:"tries"` // the answers given to this question so far, this one included
}

func readQuestion(r *reader, text string) (_ action, err error) {
	name, source, _ := strings.Cut(text, " ")
	q := &question{kind: Kind(name), line: r.line}
	if name == "exact" {
		q.kind, q.exact = Number, true
	}
	switch {
	case r.lacks(name) != nil:
		return nil, r.lacks(name)
	case r.page().question != nil:
		return nil, errors.New("a page asks one question; start a new page with \"# Title\"")
	case q.kind == Choice && source == "":
	case q.kind == Number && source != "":
		q.model, err = r.expressionOf(aNumber, source)
	case (q.kind == Leader || q.kind == Follower) && source != "":
		q.model, err = r.expressionOf(someSite, source)
	default:
		return nil, errors.New(`write "@ask choice", or "@ask number", "@ask exact", "@ask leader" or "@ask follower" and then an expression for the answer`)
	}
	r.page().question = q
	r.names[answerName], r.names[triesName] = true, true
	return nil, err
}

func readOption(r *reader, line string) (action, error) {
	p := r.page()
	if p.question == nil || p.question.kind != Choice || len(p.after) > 0 {
		return nil, errors.New("@option belongs to a choice; put it right below \"@ask choice\"")
	}
	isRight, text, err := r.labelled(aTruth, line)
	p.question.options = append(p.question.options, option{isRight, text})
	return nil, err
}

// pose works out the question and its right answer.
func (s *stage) pose(q *question) (posed *Question, err error) {
	posed = &Question{Kind: q.kind, Exact: q.exact, Model: Answer{Tries: 1}}
	s.line = q.line
	if q.kind == Choice {
		return posed, s.poseChoice(posed, q)
	}
	posed.right, err = q.model(s)
	if err != nil {
		return nil, err
	}
	posed.Model.Number, posed.Model.Sites = posed.right.number, posed.right.sites
	posed.Percent = posed.right.form == asPercent
	if q.kind == Number {
		return posed, nil
	}
	posed.Firm, posed.Sites = market.Leader, s.options.P
	if q.kind == Follower {
		posed.Firm, posed.Sites = market.Follower, s.options.R
	}
	if len(posed.Model.Sites) != posed.Sites {
		return nil, fmt.Errorf("the answer has %s, but the %s opens %d; change one of them", phrase.Counted(len(posed.Model.Sites), "site"), posed.Firm, posed.Sites)
	}
	if !slices.Contains(s.slide.Views, Map) {
		return nil, errors.New("sites are picked on the map; add it to the page's @view")
	}
	return posed, nil
}

func (s *stage) poseChoice(posed *Question, q *question) error {
	for _, o := range q.options {
		v, err := o.isRight(s)
		words, textErr := s.fill(o.text)
		if err := cmp.Or(err, textErr); err != nil {
			return err
		}
		posed.Options, posed.rightFlags = append(posed.Options, words), append(posed.rightFlags, v.truth)
	}
	posed.Model.Option = slices.Index(posed.rightFlags, true)
	if posed.Model.Option < 0 {
		s.line = q.line
		return errors.New("no option of this choice is right; change a condition, or add an option")
	}
	return nil
}

// ReadNumber reads a typed answer: a decimal or a fraction, with or without a percent sign.
// Where a percentage is asked for, a decimal needs no sign, and 0.67 is taken for 67% if that is the right answer.
func (q *Question) ReadNumber(typed string) (float64, error) {
	digits, hasSign := strings.CutSuffix(typed, "%")
	above, below, isFraction := strings.Cut(digits, "/")
	if !isFraction {
		below = "1"
	}
	a, aErr := strconv.ParseFloat(above, 64)
	b, bErr := strconv.ParseFloat(below, 64)
	switch x := a / b; {
	case aErr != nil || bErr != nil || math.IsNaN(x) || math.IsInf(x, 0):
		return 0, errors.New("type a number first, such as 12.5 or 2/3; a guess will do")
	case hasSign || q.Percent && !isFraction && !within(rightWithin, x, q.right.number):
		return x / 100, nil
	default:
		return x, nil
	}
}

// admits refuses a stored answer that no longer suits the question, as when the market's file has changed.
func (q *Question) admits(m *market.Market, answer Answer) bool {
	isClosed := func(j int) bool { return j < 0 || j >= len(m.Sites) || !m.Sites[j].Role.OpenTo(q.Firm) }
	switch q.Kind {
	case Number:
		return true
	case Choice:
		return answer.Option >= 0 && answer.Option < len(q.Options)
	}
	return len(sites(answer.Sites...).sites) == q.Sites && !slices.ContainsFunc(answer.Sites, isClosed)
}

// take gives the answer its name, shows it, and says how good it is. Picked sites are for the lesson's own text to judge.
func (s *stage) take(q *Question, answer Answer) {
	given := sites(answer.Sites...)
	switch q.Kind {
	case Leader:
		s.slide.Marks.Leader = given.sites
	case Follower:
		s.slide.Marks.Follower = given.sites
	case Number:
		given = value{kind: aNumber, number: answer.Number, form: q.right.form}
		if given.form == asFraction && isShortDecimal(given.number) {
			given.form = asDecimal // as it was probably typed
		}
		s.slide.Verdict = judgeNumber(given, q.right)
		if q.Exact {
			s.slide.Verdict = judgeExactly(given, q.right)
		}
	case Choice:
		given, s.slide.Verdict = number(answer.Option+1), q.judgeChoice(answer.Option)
	}
	s.names[answerName], s.names[triesName] = given, number(answer.Tries)
	s.slide.Answer = s.write(given)
}
