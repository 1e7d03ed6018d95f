package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"firstmover/engine"
)

// directive is a kind of line that starts with @. Reading one gives what it does on the stage, if anything.
type directive struct {
	place   place
	example string
	read    func(r *reader, argument string) (action, error)
}

// place is where in a lesson a directive may stand.
type place uint8

const (
	anywhere place = iota // it holds until it is changed
	atTop
	onPage // it holds to the end of its page
)

// directives may gain entries, but stored lessons rely on every one that it has.
var directives = map[string]directive{
	"title": {atTop, "The follower's reply", func(r *reader, text string) (action, error) { r.lesson.Title = text; return nil, nil }},
	"about": {atTop, "One line for the list", func(r *reader, text string) (action, error) { r.lesson.About = text; return nil, nil }},

	"market": {anywhere, "sample:villages", readMarket},
	"decay":  {anywhere, "exp:0.5", readDecay},
	"rule":   {anywhere, "binary", readRule},
	"p":      {anywhere, "3", taking(aNumber, func(s *stage, v value) error { return s.setBudget(&s.options.P, v) })},
	"r":      {anywhere, "2", taking(aNumber, func(s *stage, v value) error { return s.setBudget(&s.options.R, v) })},
	"method": {anywhere, "textbook gsf", readMethod},
	"let":    {anywhere, "mine = you", readLet},
	"expect": {anywhere, "worth(naive) < optimum", taking(aTruth, expect)},

	"view":     {onPage, "map bars", readViews},
	"leader":   {onPage, "optimal", taking(someSite, func(s *stage, v value) error { s.slide.Marks.Leader = v.sites; return nil })},
	"follower": {onPage, "reply(optimal)", taking(someSite, func(s *stage, v value) error { s.slide.Marks.Follower = v.sites; return nil })},
	"point":    {onPage, "lpPoint", taking(bySite, func(s *stage, v value) error { s.slide.Marks.Point = v.amounts; return nil })},
	"customer": {onPage, `"Ash"`, taking(aText, pointOut)},
	"step":     {onPage, `first("cut")`, taking(aNumber, showStep)},
	"until":    {onPage, "last", taking(aNumber, stepUntil)},
	"loop":     {onPage, "all", readLoop},
	"keys":     {onPage, "Press t to try again.", readKeys},
	"bar":      {onPage, "optimum | The best plan", readBar},
	"bars":     {onPage, "lpPoint", taking(bySite, addBars)},
	"row":      {onPage, "Ash | {demand(\"Ash\")}", readRow},
	"caption":  {onPage, "Demand kept", func(_ *reader, text string) (action, error) { return caption(text), nil }},

	"ask":    {onPage, "number optimum", readQuestion},
	"option": {onPage, "yes | It falls", readOption},
}

// taking reads a directive whose argument is one expression.
func taking(want kind, use func(*stage, value) error) func(*reader, string) (action, error) {
	return func(r *reader, source string) (action, error) {
		compute, err := r.expressionOf(want, source)
		return func(s *stage) error {
			v, err := compute(s)
			if err != nil {
				return err
			}
			return use(s, v)
		}, err
	}
}

func (s *stage) setBudget(budget *int, v value) (err error) {
	*budget, err = whole(v.number)
	return cmp.Or(err, s.options.Check(s.market))
}

func readMethod(_ *reader, text string) (action, error) {
	name, textbook := strings.CutPrefix(strings.ToLower(text), "textbook ")
	method := engine.Method(strings.TrimSpace(name))
	if !slices.Contains(engine.Methods(), method) {
		return nil, fmt.Errorf("there is no method %q; use one of %v, alone or after \"textbook\"", excerpt(text), engine.Methods())
	}
	return func(s *stage) error {
		s.options.Method, s.options.Textbook = method, textbook
		return nil
	}, nil
}

func readLet(r *reader, text string) (action, error) {
	name, source, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	if !token.IsIdentifier(name) {
		return nil, errors.New("@let takes a name of letters and digits, then = and an expression; write it like \"@let mine = you\"")
	}
	defer func() { r.names[name] = true }() // after its own expression, which may use what the name meant before
	return taking(anything, func(s *stage, v value) error { s.names[name] = v; return nil })(r, source)
}

func expect(_ *stage, v value) error {
	if !v.truth {
		return errors.New("what the lesson expects here does not hold; change the text, or the market")
	}
	return nil
}

func readViews(r *reader, text string) (action, error) {
	var list []View
	for name := range strings.FieldsSeq(text) {
		if !slices.Contains(allViews, View(name)) {
			return nil, fmt.Errorf("there is no view %q; use one of %v", excerpt(name), allViews)
		}
		if err := r.lacks(name); err != nil {
			return nil, err
		}
		list = append(list, View(name))
	}
	if len(list) > maxViews {
		return nil, fmt.Errorf("a page has room for %d views; move the others to a page of their own", maxViews)
	}
	return func(s *stage) error { s.slide.Views = slices.Compact(slices.Clone(list)); return nil }, nil
}

func pointOut(s *stage, v value) error {
	i, err := s.findCustomer(v.text)
	s.slide.Marks.Customers = []int{i}
	return err
}

func showStep(s *stage, v value) error {
	h, seq, err := s.step(v)
	s.slide.History, s.slide.Rounds = h, nil
	s.slide.From, s.slide.Until = seq, seq
	return err
}

func stepUntil(s *stage, v value) error {
	h, seq, err := s.step(v)
	if err == nil && (h != s.slide.History || seq < s.slide.From) {
		return errors.New("@until needs an earlier step of the same solve to start from; put an @step above it")
	}
	s.slide.Until = seq
	return err
}

func caption(text string) action {
	return func(s *stage) error { s.slide.Caption = text; return nil }
}

// labelled reads "expression | text".
func (r *reader) labelled(want kind, line string) (expression, template, error) {
	parts := cells(line)
	if len(parts) != 2 {
		return nil, nil, errors.New("this takes an expression, one | and a text")
	}
	compute, err := r.expressionOf(want, parts[0])
	label, labelErr := r.template(parts[1])
	return compute, label, cmp.Or(err, labelErr)
}

func readBar(r *reader, line string) (action, error) {
	compute, label, err := r.labelled(aNumber, line)
	return func(s *stage) error {
		v, err := compute(s)
		words, labelErr := s.fill(label)
		s.slide.Bars = append(s.slide.Bars, Measure{Label: words, Size: v.number, Text: s.write(v)})
		return cmp.Or(err, labelErr)
	}, err
}

func addBars(s *stage, v value) error {
	for _, a := range v.amounts {
		label := Words{{Text: s.market.Sites[a.Site].Label()}}
		s.slide.Bars = append(s.slide.Bars, Measure{Label: label, Size: a.Value, Text: s.write(number(a.Value))})
	}
	return nil
}

func readRow(r *reader, line string) (action, error) {
	var row []template
	for _, cell := range cells(line) {
		text, err := r.template(cell)
		if err != nil {
			return nil, err
		}
		row = append(row, text)
	}
	return func(s *stage) error {
		filled, err := s.fillAll(row)
		s.slide.Rows = append(s.slide.Rows, filled)
		return err
	}, nil
}

func (s *stage) fillAll(texts []template) (filled []Words, err error) {
	filled = make([]Words, len(texts))
	for k := 0; k < len(texts) && err == nil; k++ {
		filled[k], err = s.fill(texts[k])
	}
	return filled, err
}
