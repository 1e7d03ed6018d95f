package tui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// stepper is the part that the screens which show the solve have in common: the keys that move through it, and its caption.
type stepper struct {
	services
	problem
}

func (s *stepper) inspector() views.Inspector {
	p := s.player
	return views.Inspector{Theme: s.theme, Market: s.market, History: &p.history, Now: p.now(), OwnBest: p.ownBest, Impact: p.impact}
}

// caption tells the selected event in plain words.
func (s *stepper) caption() views.Line {
	p, t := s.player, s.theme
	now := p.now()
	line := views.Line{t.Text.Of(phrase.Tell(s.market, now.Event).Sentence)}
	if now.Kind == engine.Finished {
		line = append(line, t.Good.Of(either(p.verification == verified, " Verified.", "")))
		if p.impact != nil {
			line = append(line, t.Text.Of(" "+p.impact.Gain()))
		}
		if own := phrase.OwnBestReply(s.market, now.Result.Leader, p.ownBest); own != "" {
			line = append(line, t.Text.Of(" The map shows the most damaging reply."+own))
		}
	}
	if note := p.tour.notes[p.cursor]; note != "" {
		line = append(line, t.Accent.Of(" "+note), t.Key.Of(" Space goes on."))
	}
	return line
}

func (s *stepper) drawSentence(c views.Canvas) {
	if kind := s.player.now().Kind; kind != "" {
		s.drawCaption(c, c.Theme.OfEvent(kind), s.caption()...)
	}
}

func (s *stepper) drawNextViewNote(panel views.Canvas) {
	if s.showsOneView() {
		panel.Row(panel.H-1).Note(panel.Theme.Key.Of("tab"), panel.Theme.Dim.Of(" next view"))
	}
}

func isKind(kinds ...engine.Kind) func(engine.Event) bool {
	return func(e engine.Event) bool { return slices.Contains(kinds, e.Kind) }
}

// steppingKeys move through the solve, on every screen that shows it.
func (s *stepper) steppingKeys() keyGroup {
	p := s.player
	until := func(kind engine.Kind) func() { return func() { p.runToNext(kind) } }
	atEnd := either(p.atEnd(), "This is the end of the solve. b steps back, and R solves again.", "")
	return keyGroup{"Stepping", []binding{
		on("space", "run or pause; at the end, play again", p.togglePlay).hinted(either(p.isBusy(), "pause", either(p.atEnd(), "play again", "run"))),
		on("n", "one step on", func() { p.step(1) }).hinted("step").unless(atEnd),
		on("b", "one step back", func() { p.step(-1) }).hinted("back"),
		onPair("[ ]", "slower, faster", p.changePace).hinted(either(p.playing, "pace", "")),
		on("s", "choose the split yourself", s.askBranch).hinted("choose split").unless(s.whyNoChoice()),
		on("c", "type a reply, to add its cut", s.askReply).hinted("add cut").unless(s.whyNoChoice()),
		on("N", "on to the next node", until(engine.NodeOpened)).hinted("next node").unless(atEnd),
		on("B", "back to the last node", func() { p.backTo(engine.NodeOpened, "node") }),
		on("i", "on to the next better plan", until(engine.Improved)).hinted("next plan").unless(atEnd),
		on("I", "back to the last better plan", func() { p.backTo(engine.Improved, "plan") }),
		on("f", "on to the next fractional point, where s and c work", until(engine.Fractional)).unless(atEnd),
		on("G", "go on until a gap, a node, an exact reply, a drop, …", func() { s.showMenu(s.untilChoices) }).formerly("u").hinted("until").unless(atEnd),
		on(":", "go to a step by its number", s.askStep),
		on("home <", "go to the first step", func() { p.goTo(0) }),
		on("end >", "run to the end", until(engine.Finished)).hinted("finish").unless(atEnd),
		on("X", "stop the solve, and keep its best plan", s.stopSolve).needs(p.run != nil && !p.ended, "No solve is running. R starts one."),
	}}
}

func (s *stepper) stopSolve() {
	s.player.pause()
	s.player.run.Stop()
	s.player.runToNext(engine.Finished)
}

func (s *stepper) untilChoices() keyGroup {
	until := func(key, help string, kind engine.Kind) binding {
		return on(key, help, func() { s.player.runToNext(kind) })
	}
	return keyGroup{"Run until", []binding{
		on("g", "the gap is at most …", s.askGap),
		on("n", "node number … opens", s.askNode),
		on("s", "the site … is dropped", s.askDrop),
		until("d", "any site is dropped", engine.Dropped),
		until("x", "an exact reply", engine.Replied),
		until("c", "a cut", engine.CutAdded),
		until("b", "a split", engine.Branched),
	}}
}

func (s *stepper) askGap() {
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
func (s *stepper) askNumber(title, hint string, answer func(number int) error) {
	s.ask(question{title: title, hint: hint, answer: func(text string) error {
		number, err := parseCount(text, 1)
		if err != nil {
			return err
		}
		return answer(number)
	}})
}

func parseCount(text string, least int) (int, error) {
	number, err := strconv.Atoi(strings.ReplaceAll(text, ",", ""))
	if err != nil || number < least || number > math.MaxInt32 {
		return 0, fmt.Errorf("%q will not do; type a whole number from %d", text, least)
	}
	return number, nil
}

func (s *stepper) askNode() {
	s.askNumber("Run until this node opens", "a node's number", func(id int) error {
		if node := s.player.history.Tree.Node(id); node != nil && node.Opened <= s.player.cursor {
			return s.goToStep(node.Opened)
		}
		s.player.runUntil(func(e engine.Event) bool { return e.Node == id })
		return nil
	})
}

func (s *stepper) askDrop() {
	s.ask(sitesQuestion(s.market, "Run until this site is dropped", "a name or an id", func(sites []int) error {
		s.player.runUntil(func(e engine.Event) bool {
			return e.Kind == engine.Dropped && slices.ContainsFunc(sites, func(j int) bool { return slices.Contains(e.Sites, j) })
		})
		return nil
	}))
}

func (s *stepper) askStep() {
	s.askNumber("Go to step", "a step's number; the solve runs on to one that is still to come", func(step int) error { return s.goToStep(step - 1) })
}

func (s *stepper) goToStep(seq int) error {
	if first := s.player.history.First(); seq < first {
		return fmt.Errorf("that is too long ago: the history starts at step %s; --record keeps every step", phrase.Count(first+1))
	}
	s.player.goTo(seq)
	return nil
}
