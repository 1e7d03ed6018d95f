package tui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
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
	s.player.pause()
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
		return fmt.Errorf("that is too long ago: the history starts at step %s; --record keeps every step", phrase.Count(first+1))
	}
	s.player.goTo(seq)
	return nil
}
