package tui

import (
	"cmp"
	"fmt"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// setup poses the problem. It alone changes the market or the options, and it starts each solve.
type setup struct {
	services
	problem
	config   Config
	recorder recorder
	loading  task
	lastLine string // that was typed to open a market
}

func (s *setup) update(message tea.Msg) {
	switch message := message.(type) {
	case started:
		s.loaded, s.recorder.out = s.config.Loaded, s.config.Record
		s.adopt(s.loaded.Market, s.config.Options)
		switch {
		case s.config.Replay != nil:
			s.player.replay(s.config.Replay)
		case s.config.TitlePage:
			s.showTitlePage()
		default:
			s.introduce(s.config.AskP, s.config.AskR)
		}
	case changeBudgets:
		if hasBegun := s.player.feed.cancel != nil; !hasBegun || message != (changeBudgets{s.options.P, s.options.R}) {
			s.revise(func(o *engine.Options) { o.P, o.R = message.p, message.r })
		}
	case exploreLesson:
		s.askToExplore(message.Slide)
	}
}

func (s *setup) keys() keyGroup {
	ask := func(firm market.Firm) func() { return func() { s.ask(s.budgetQuestion(firm, s.solveAnew)) } }
	return keyGroup{"The problem", []binding{
		on("o", "open a sample, a project, or files with their flags", s.askFile).hinted("open"),
		on("O", "show what was read", func() { s.showReport() }),
		on("p", "change p, the number of leader sites", ask(market.Leader)),
		on("r", "change r, the number of follower sites", ask(market.Follower)),
		on("d", "change the decay", s.askDecay).needs(s.market.Attraction == nil, noDecay),
		on("%", "change the rule by which customers choose", func() { s.showMenu(s.ruleChoices) }).hinted("rule"),
		on("m", "change the method", func() { s.showMenu(s.methodChoices) }),
		on("R", "solve again from the start, paused", s.askRestart),
		on("e", "export the plan, the map, the tree or the recording", func() { s.send(askExport{}) }).hinted("export"),
	}}
}

// adopt ends every task of the problem before, and leaves the new solve for the caller to start.
func (s *setup) adopt(m *market.Market, options engine.Options) {
	s.cancelAll()
	s.market, s.options = m, options
	s.player = newPlayer(s.services, m, options, s.config)
	s.send(problemChanged{s.problem})
}

func (s *setup) solve() { s.player.solve(s.recorder.take()) }

// change solves another problem. It changes nothing if the options do not suit the market.
func (s *setup) change(m *market.Market, options engine.Options) {
	if err := options.Check(m); err != nil {
		s.warn(err)
		return
	}
	s.adopt(m, options)
	s.solve()
}

func (s *setup) solveAnew() { s.change(s.market, s.options) }

func (s *setup) revise(edit func(*engine.Options)) {
	options := s.options
	edit(&options)
	s.change(s.market, options)
}

// introduce shows what was read, asks for the budgets that are missing, and starts the solve.
// A benchmark file that comes with its budgets starts at once: nothing about it was guessed.
func (s *setup) introduce(askP, askR bool) {
	report := s.loaded.Report
	switch {
	case askP || askR:
		s.showReport().note = ""
		s.askMissing(askP, askR)
	case len(report.Choices()) > 0 || len(report.Warnings) > 0:
		page := s.showReport()
		page.note, page.closed = "enter starts the solve", s.solve
	default:
		s.solve()
		if !s.loaded.Sample {
			s.say(fmt.Sprintf("Read %s and %s. O shows the whole report.", phrase.Counted(len(s.market.Customers), "customer"), phrase.Counted(len(s.market.Sites), "site")))
		}
	}
}

// askMissing asks for p and then r. Escape takes the suggestion.
func (s *setup) askMissing(askP, askR bool) {
	if !askP && !askR {
		s.send(closeOverlay{})
		s.solveAnew()
		return
	}
	next := func() { s.askMissing(false, askP && askR) }
	q := s.budgetQuestion(either(askP, market.Leader, market.Follower), next)
	q.cancelled = next
	s.ask(q)
}

func (s *setup) budgetQuestion(firm market.Firm, then func()) question {
	options := s.options
	budget, letter := &options.P, "p"
	if firm == market.Follower {
		budget, letter = &options.R, "r"
	}
	return question{
		title: fmt.Sprintf("How many sites does the %s open? (%s)", firm, letter), fallback: strconv.Itoa(*budget),
		hint: fmt.Sprintf("a number from 0 to %s; enter alone takes %d", phrase.Count(len(s.market.Candidates(firm))), *budget),
		answer: func(text string) (err error) {
			*budget, err = parseCount(text, 0)
			if err := cmp.Or(err, options.Check(s.market)); err != nil {
				return err
			}
			s.options.P, s.options.R = options.P, options.R
			then()
			return nil
		},
	}
}

// askRestart asks first if the solve took long or was steered, even if it has ended: its steps go with it.
func (s *setup) askRestart() {
	p := s.player
	seconds := p.history.At(p.history.Last()).Seconds
	if !p.steered && (p.run == nil || seconds < worthKeeping.Seconds()) {
		s.restart()
		return
	}
	loss := either(p.steered, "Your own splits and cuts will be lost", phrase.Seconds(seconds)+" of solving will be lost")
	s.confirm(loss, on("n", "no: keep this solve", func() {}), on("R y", "yes: solve again from the start", s.restart).shownAs("R"))
}

func (s *setup) restart() {
	before := s.player
	s.adopt(s.market, s.options)
	s.player.playing = false
	if before.chosen {
		s.player.pace, s.player.chosen = before.pace, true
	}
	s.solve()
}

func (s *setup) showReport() *page {
	return s.showPage("What was read", func(c views.Canvas) string {
		t, report := c.Theme, s.loaded.Report
		var sheet views.Sheet
		for _, warning := range report.Warnings {
			sheet.Add("Warning", t.Warn.Of(warning))
		}
		if s.market.Decay != s.loaded.Market.Decay {
			sheet.Add("Since", t.Warn.Of("the decay has been changed to "+s.market.Decay.String()))
		}
		if s.market.Choice != s.loaded.Market.Choice {
			sheet.Add("Since", t.Warn.Of("the rule has been changed to "+s.market.Choice.String()))
		}
		if exponent := cmp.Or(s.market.SizeExponent, 1); exponent != cmp.Or(s.loaded.Market.SizeExponent, 1) {
			sheet.Add("Since", t.Warn.Of(fmt.Sprint("the size exponent has been changed to ", exponent)))
		}
		for _, fact := range report.Facts() {
			sheet.Add(fact.Label, t.Text.Of(fact.Text))
		}
		if len(report.Facts()) == 0 { // a recording holds the market, but not how it was read
			sheet.Facts = append(sheet.Facts, views.MarketSheet(t, s.market).Facts...)
		}
		return c.Markup(sheet.Lines(c)...)
	})
}

func (s *setup) methodChoices() keyGroup {
	choice := func(key, help string, set func(*engine.Options)) binding {
		options := s.options
		set(&options)
		err := options.Check(s.market)
		return on(key, help, func() { s.revise(set) }).needs(err == nil, fmt.Sprint(err))
	}
	return keyGroup{"Method", []binding{
		choice("e", "EF, the extended formulation: the fastest", func(o *engine.Options) { o.Method = engine.EF }),
		choice("g", "GSF, improved submodular cuts", func(o *engine.Options) { o.Method = engine.GSF }),
		choice("s", "SF, submodular cuts: the weakest", func(o *engine.Options) { o.Method = engine.SF }),
		choice("t", "textbook mode on or off: the paper's loop alone", func(o *engine.Options) { o.Textbook = !o.Textbook }),
	}}
}
