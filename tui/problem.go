package tui

import (
	"context"
	"fmt"
	"strconv"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// The budgets that are suggested for a file.
const (
	suggestedP = 3
	suggestedR = 2
)

// SuggestBudgets is a p and an r that suit the market, and hold the pinned sites.
func SuggestBudgets(m *market.Market, pinned, banned int) (p, r int) {
	return max(pinned, min(suggestedP, len(m.Candidates(market.Leader))-banned)), min(suggestedR, len(m.Candidates(market.Follower)))
}

// introduce shows what was read, asks for the budgets that are missing, and starts the solve.
// A benchmark file that comes with its budgets starts at once: nothing about it was guessed.
func (s *session) introduce(askP, askR bool) {
	report := s.loaded.Report
	switch {
	case askP || askR:
		s.reportPage().closing = ""
		s.askMissing(askP, askR)
	case len(report.Choices()) > 0 || len(report.Warnings) > 0:
		page := s.reportPage()
		page.closing, page.closed = "enter starts the solve", s.player.solve
	default:
		s.player.solve()
		if !s.loaded.Sample {
			s.say(fmt.Sprintf("Read %s and %s. O shows the whole report.", phrase.Counted(len(s.market.Customers), "customer"), phrase.Counted(len(s.market.Sites), "site")))
		}
	}
}

// askMissing asks for p and then r. Escape takes the suggestion.
func (s *session) askMissing(askP, askR bool) {
	if !askP && !askR {
		s.overlay = nil
		s.warn(s.change(s.market, s.options))
		return
	}
	firm, next := market.Leader, func() { s.askMissing(false, askR) }
	if !askP {
		firm, next = market.Follower, func() { s.askMissing(false, false) }
	}
	q := s.budgetQuestion(firm, func(options engine.Options) error {
		s.options = options
		next()
		return nil
	})
	q.cancelled = next
	s.ask(q)
}

func (s *session) askP() { s.ask(s.budgetQuestion(market.Leader, s.changeOptions)) }
func (s *session) askR() { s.ask(s.budgetQuestion(market.Follower, s.changeOptions)) }

func (s *session) changeOptions(options engine.Options) error { return s.change(s.market, options) }

func (s *session) budgetQuestion(firm market.Firm, use func(engine.Options) error) question {
	options := s.options
	budget, letter := &options.P, "p"
	if firm == market.Follower {
		budget, letter = &options.R, "r"
	}
	return question{
		title: fmt.Sprintf("How many sites does the %s open? (%s)", firm, letter), fallback: strconv.Itoa(*budget),
		hint: fmt.Sprintf("a number from 1 to %s; enter alone takes %d", phrase.Count(len(s.market.Candidates(firm))), *budget),
		answer: func(text string) (err error) {
			if *budget, err = parseCount(text); err != nil {
				return err
			}
			if err := options.Check(s.market); err != nil {
				return err
			}
			return use(options)
		},
	}
}

func (s *session) restart() {
	before := s.player
	s.adopt(s.market, s.options)
	if s.player.playing = false; before.chosen {
		s.player.pace, s.player.chosen = before.pace, true
	}
	s.player.solve()
}

func (s *session) showReport() { s.reportPage() }

func (s *session) reportPage() *page {
	return s.showPage("What was read", func(c views.Canvas) []views.Line {
		t, report := c.Theme, s.loaded.Report
		var sheet views.Sheet
		for _, warning := range report.Warnings {
			sheet.Add("Warning", t.Warn.Of(warning))
		}
		if s.market.Decay != s.loaded.Market.Decay {
			sheet.Add("Since", t.Warn.Of("the decay has been changed to "+s.market.Decay.String()))
		}
		for _, fact := range report.Facts() {
			sheet.Add(fact.Label, t.Text.Of(fact.Text))
		}
		if len(report.Facts()) == 0 { // a recording holds the market, but not how it was read
			sheet.Facts = append(sheet.Facts, s.inspector(history.Moment{}).Event().Facts...)
		}
		return sheet.Lines(c)
	})
}

func (s *session) askMethod() { s.showMenu(s.methodChoices()) }

func (s *session) methodChoices() keyGroup {
	choice := func(key, help string, set func(*engine.Options)) binding {
		return binding{keys: keys(key), help: help, do: func() {
			options := s.options
			set(&options)
			s.warn(s.changeOptions(options))
		}}
	}
	return keyGroup{"Method", []binding{
		choice("e", "EF, the extended formulation: the fastest", func(o *engine.Options) { o.Method = engine.EF }),
		choice("g", "GSF, improved submodular cuts", func(o *engine.Options) { o.Method = engine.GSF }),
		choice("s", "SF, submodular cuts: the weakest", func(o *engine.Options) { o.Method = engine.SF }),
		choice("t", "textbook mode on or off: the paper's loop alone", func(o *engine.Options) { o.Textbook = !o.Textbook }),
	}}
}

func (s *session) whyNoDecay() string {
	if s.market.Attraction != nil {
		return "This market gives its attraction directly, so it has no decay."
	}
	return ""
}

func (s *session) askDecay() {
	laws := []completion{
		{"exp:0.1", "exp:0.1", "exp(−0.1·d)"}, {"inverse", "inverse", "1/(d+1)"}, {"power:2", "power:2", "1/(d+1)²"},
	}
	s.ask(question{
		title: "How does attraction fall with distance?", hint: "exp:BETA, inverse or power:K", fallback: s.market.Decay.String(),
		complete: func(typed string) []completion { return startingWith(laws, typed) },
		answer: func(text string) (err error) {
			spec := s.market.Spec
			if spec.Decay, err = market.ParseDecay(text); err == nil {
				s.rebuild(spec)
			}
			return err
		},
	})
}

func (s *session) rebuild(spec market.Spec) {
	s.say("Computing the attraction…")
	s.start(&s.loading, func(ctx context.Context, post func(func())) {
		m, err := market.New(ctx, spec)
		post(func() {
			if err == nil {
				err = s.change(m, s.options)
			}
			s.warn(err)
		})
	})
}
