package tui

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/views"
)

func isKind(kinds ...engine.Kind) func(engine.Event) bool {
	return func(e engine.Event) bool { return slices.Contains(kinds, e.Kind) }
}

// steppingKeys move through the solve, on every screen that shows it.
func (s *session) steppingKeys() keyGroup {
	p := s.player
	until := func(kind engine.Kind) func() { return func() { p.runToNext(kind) } }
	back := func(kind engine.Kind, what string) func() {
		return func() {
			if !p.backTo(isKind(kind)) {
				s.say("There is no earlier " + what + ".")
			}
		}
	}
	paceHint := ""
	if p.playing {
		paceHint = "pace"
	}
	return keyGroup{"Stepping", []binding{
		{keys: keys("space"), help: "run or pause; at the end, play again", hint: s.playHint(), do: p.togglePlay},
		{keys: keys("n"), help: "one step on", hint: "step", do: func() { p.step(1) }, unavailable: s.whyNoStep},
		{keys: keys("b"), help: "one step back", hint: "back", do: func() { p.step(-1) }},
		{keys: keys("[", "]"), label: "[ ]", help: "slower, faster", hint: paceHint, each: func(index int) { p.changePace(2*index - 1) }},
		{keys: keys("s"), help: "choose the split yourself", hint: "choose split", do: s.askBranch, unavailable: s.whyNoChoice},
		{keys: keys("c"), help: "type a reply, to add its cut", hint: "add cut", do: s.askReply, unavailable: s.whyNoChoice},
		{keys: keys("N"), help: "on to the next node", hint: "next node", do: until(engine.NodeOpened), unavailable: s.whyNoStep},
		{keys: keys("B"), help: "back to the last node", do: back(engine.NodeOpened, "node")},
		{keys: keys("i"), help: "on to the next better plan", hint: "next plan", do: until(engine.Improved), unavailable: s.whyNoStep},
		{keys: keys("I"), help: "back to the last better plan", do: back(engine.Improved, "plan")},
		{keys: keys("f"), help: "on to the next fractional point, where s and c work", do: until(engine.Fractional), unavailable: s.whyNoStep},
		{keys: keys("u"), help: "run until a gap, a node, an exact reply, a drop, …", hint: "until", do: func() { s.showMenu(s.untilChoices()) }, unavailable: s.whyNoStep},
		{keys: keys(":"), help: "go to a step by its number", do: s.askStep},
		{keys: keys("home", "<"), help: "go to the first step", do: func() { p.goTo(0) }},
		{keys: keys("end", ">"), help: "run to the end", hint: "finish", do: until(engine.Finished), unavailable: s.whyNoStep},
		{keys: keys("X"), help: "stop the solve, and keep its best plan", do: s.stopSolve, unavailable: s.whyNotLive},
	}}
}

func (s *session) playHint() string {
	switch p := s.player; {
	case p.isBusy():
		return "pause"
	case p.atEnd():
		return "play again"
	}
	return "run"
}

func (s *session) whyNoStep() string {
	if s.player.atEnd() {
		return "This is the end of the solve. b steps back, and R solves again."
	}
	return ""
}

func (s *session) whyNotLive() string {
	if p := s.player; p.run == nil || p.ended {
		return "No solve is running. R starts one."
	}
	return ""
}

func (s *session) whyNoChoice() string {
	switch p := s.player; {
	case p.run == nil || p.ended:
		return "That takes a running solve. R starts one, and f runs it to a fractional point."
	case p.cursor < p.history.Last():
		return "The past cannot be changed. f runs on to a fractional point; choose at one that is new."
	case p.isBusy() || p.cursor < 0 || p.history.Event(p.cursor).Kind != engine.Fractional:
		return "That works only at a fractional point. f runs on to the next."
	}
	return ""
}

func (s *session) stopSolve() {
	s.player.run.Stop()
	s.player.runToNext(engine.Finished)
}

func (s *session) untilChoices() keyGroup {
	until := func(key, help string, kind engine.Kind) binding {
		return binding{keys: keys(key), help: help, do: func() { s.player.runToNext(kind) }}
	}
	return keyGroup{"Run until", []binding{
		{keys: keys("g"), help: "the gap is at most …", do: s.askGap},
		{keys: keys("n"), help: "node number … opens", do: s.askNode},
		{keys: keys("s"), help: "the site … is dropped", do: s.askDrop},
		until("d", "any site is dropped", engine.Dropped),
		until("x", "an exact reply", engine.Replied),
		until("c", "a cut", engine.CutAdded),
		until("b", "a split", engine.Branched),
	}}
}

func (s *session) askGap() {
	s.ask(question{title: "Run until the gap is at most", hint: "in percent, such as 0.5", fallback: "1", answer: func(text string) error {
		percent, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, "%")), 64)
		if err != nil || !(percent >= 0) {
			return fmt.Errorf("%q is not a gap; type a percentage, such as 0.5", text)
		}
		s.player.runUntil(func(e engine.Event) bool { return e.Gap() <= percent/100 })
		return nil
	}})
}

// askNumber asks for a whole number from 1.
func (s *session) askNumber(title, hint string, answer func(number int) error) {
	s.ask(question{title: title, hint: hint, answer: func(text string) error {
		number, err := parseCount(text)
		if err != nil {
			return err
		}
		return answer(number)
	}})
}

func parseCount(text string) (int, error) {
	number, err := strconv.Atoi(strings.ReplaceAll(text, ",", ""))
	if err != nil || number < 1 || number > math.MaxInt32 {
		return 0, fmt.Errorf("%q will not do; type a whole number from 1", text)
	}
	return number, nil
}

func (s *session) askNode() {
	s.askNumber("Run until this node opens", "a node's number", func(id int) error {
		if node := s.player.history.Tree.Node(id); node != nil && node.Opened <= s.player.cursor {
			return s.goToStep(node.Opened)
		}
		s.player.runUntil(func(e engine.Event) bool { return e.Node == id })
		return nil
	})
}

func (s *session) askDrop() {
	s.ask(question{title: "Run until this site is dropped", hint: "a name or an id", complete: completeSites(s.market), answer: func(text string) error {
		sites, err := parseSites(s.market, text)
		if err == nil {
			s.player.runUntil(func(e engine.Event) bool {
				return e.Kind == engine.Dropped && slices.ContainsFunc(sites, func(j int) bool { return slices.Contains(e.Sites, j) })
			})
		}
		return err
	}})
}

func (s *session) askStep() {
	s.askNumber("Go to step", "a step's number; the solve runs on to one that is still to come", func(step int) error { return s.goToStep(step - 1) })
}

func (s *session) goToStep(seq int) error {
	if first := s.player.history.First(); seq < first {
		return fmt.Errorf("that is too long ago: the history starts at step %s; --record keeps every step", views.Count(first+1))
	}
	s.player.goTo(seq)
	return nil
}

func (s *session) askBranch() {
	s.ask(question{
		title: "Split on these sites", hint: "with commas: one side must open one of them, and the other none",
		complete: s.completeFractional(), answer: s.intervene(s.player.run.Branch),
	})
}

func (s *session) askReply() {
	s.ask(question{
		title: "Add the cut of this reply", hint: fmt.Sprintf("the follower's %s, with commas", views.Counted(s.options.R, "site")),
		complete: completeSites(s.market), answer: s.intervene(s.player.run.AddReply),
	})
}

// intervene gives the typed sites to the solve, and steps on to show what came of it.
func (s *session) intervene(give func(sites []int) error) func(text string) error {
	return func(text string) error {
		if reason := s.whyNoChoice(); reason != "" {
			return errors.New(reason)
		}
		sites, err := parseSites(s.market, text)
		if err == nil {
			err = give(sites)
		}
		if err == nil {
			s.player.step(1)
		}
		return err
	}
}

// completeFractional starts by offering the sites that the LP opens in part.
func (s *session) completeFractional() func(typed string) []completion {
	var offers []completion
	nearerHalf := func(a, b engine.SiteValue) int { return cmp.Compare(math.Abs(a.Value-0.5), math.Abs(b.Value-0.5)) }
	for _, x := range slices.SortedFunc(slices.Values(s.player.now().LP), nearerHalf) {
		if site := s.market.Sites[x.Site]; views.IsPart(x.Value) {
			offers = append(offers, completion{site.ID, site.Label(), fmt.Sprintf("the LP opens %.2f of it", x.Value)})
		}
	}
	others := completeSites(s.market)
	return func(typed string) []completion {
		if typed == "" {
			return offers
		}
		return others(typed)
	}
}

// drawSentence tells the selected event in plain words, at the bottom of the canvas.
func (s *session) drawSentence(c views.Canvas) {
	now, t := s.player.now(), c.Theme
	if now.Kind == "" {
		return
	}
	line := views.Line{t.Text.Of(views.Tell(s.market, now.Event).Sentence)}
	if now.Kind == engine.Finished && s.player.verification == verified {
		line = append(line, t.Good.Of(" Verified."))
	}
	s.drawCaption(c, t.OfEvent(now.Kind), line...)
}

// sentenceRows is the height that most sentences take at this width.
func sentenceRows(c views.Canvas) int {
	const longSentence = 150
	return min(c.H/4, (longSentence+c.W-4)/max(1, c.W-3))
}
