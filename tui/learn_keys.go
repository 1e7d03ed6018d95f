package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/internal/logic/lesson"
)

// numberKeys are those that an answer is typed with. While one is asked for, digits do not change the screen.
var numberKeys = append(strings.Split("0123456789.,/%-", ""), "backspace")

// maxTyped is more digits than any answer needs.
const maxTyped = 16

func (v *sitting) keys(leave func(finished bool)) keyGroup {
	hint, onward := v.onward(leave)
	ready, noSites, noSteps := !v.pending, "This page asks for no sites.", "This page has no more steps."
	move := arrows("move from site to site, choose an option, step, or scroll the text", v.move)
	if v.picks() || v.asks(lesson.Choice) {
		move.hint = "move"
	}
	viewHint := ""
	if v.s.showsOneView() {
		viewHint = "view"
	}
	return keyGroup{"Learn: a lesson", []binding{
		{keys: numberKeys, label: "0-9 . / %", help: "type a number or a fraction, where one is asked for", each: v.typeKey, unavailable: unless(v.asks(lesson.Number), "This page asks for no number.")},
		move,
		{keys: keys("space"), help: "pick the site or take it back; so does a click", hint: "pick", do: func() { v.s.warn(v.toggle(v.atlas.Cursor)) }, unavailable: unless(v.picks(), noSites)},
		{keys: keys("/"), help: "pick sites by name", hint: "by name", do: v.askSites, unavailable: unless(v.picks(), noSites)},
		{keys: keys("n", "space"), help: "one step on in the page's solve", hint: "step", do: func() { v.move(1, 0) }, unavailable: unless(v.hasSteps() && v.step < v.slide.Until, noSteps)},
		{keys: keys("N"), help: "on to the next split or closed node", hint: "node", do: v.nextNode, unavailable: unless(v.hasSteps() && v.step < v.slide.Until, noSteps)},
		{keys: keys("enter"), help: "answer, or go on", hint: hint, do: onward},
		{keys: keys("tab"), help: "in projector mode, show the next view", hint: viewHint, do: v.nextView, unavailable: unless(ready && viewHint != "", "All views are in sight. P shows one at a time.")},
		{keys: keys("t"), help: "try the question again", hint: "try again", do: v.tryAgain, unavailable: unless(ready && v.slide.Answered, "There is no answer to take back.")},
		{keys: keys("b"), help: "back one step, or one page", hint: "back", do: v.back, unavailable: unless(ready && (v.page > 0 || v.step > v.slide.From), "This is the first page. Esc goes to the list.")},
		{keys: keys("pgup", "pgdown"), help: "scroll the text", each: func(index int) { v.scroll += (2*index - 1) * max(1, v.textArea.H-3) }},
		{keys: keys("x"), help: "explore the page's market on the other screens, in place of theirs", do: v.askToExplore, unavailable: unless(ready, "The page is still being computed.")},
		{keys: keys("esc"), help: "go to the list; the lesson keeps its place", hint: "list", do: func() { leave(false) }},
	}}
}

func (v *sitting) typeKey(index int) {
	v.revealAnswer()
	if key := numberKeys[index]; key == "backspace" {
		v.typed = v.typed[:max(0, len(v.typed)-1)]
	} else if len(v.typed) < maxTyped {
		v.typed += strings.ReplaceAll(key, ",", ".")
	}
}

func (v *sitting) move(dx, dy int) {
	switch {
	case v.picks():
		v.reveal(lesson.Map)
		v.atlas.MoveCursor(dx, dy)
	case v.asks(lesson.Choice):
		v.revealAnswer()
		v.draft.Option = max(0, min(v.draft.Option+dx+dy, len(v.slide.Question.Options)-1))
	case v.hasSteps() && dx != 0:
		v.step = max(v.slide.From, min(v.step+dx, v.slide.Until))
	default:
		v.scroll += dy
	}
}

func (v *sitting) nextNode() {
	seq, found := v.slide.History.Find(v.step, 1, isKind(engine.Branched, engine.NodeClosed))
	if v.step = v.slide.Until; found {
		v.step = min(seq, v.slide.Until)
	}
}

func (v *sitting) nextView() { v.focus = (v.focus + 1) % (1 + len(v.slide.Views)) }

// reveal brings a view into sight, where they are shown one at a time.
func (v *sitting) reveal(view lesson.View) { v.focus = 1 + slices.Index(v.slide.Views, view) }

// revealAnswer goes to the end of the text, where the answer is given.
func (v *sitting) revealAnswer() { v.focus, v.followsAnswer = 0, true }

func (v *sitting) mouse(event tea.MouseEvent) {
	switch {
	case v.pending:
	case v.textArea.Contains(event.X, event.Y):
		v.scroll += wheel(event)
		if option, found := v.optionRows[event.Y]; found && isClick(event) {
			v.draft.Option = option
		}
	case v.showsMap && v.atlas.mouse(event) && v.picks():
		if site, found := v.atlas.SiteAt(event.X, event.Y); found {
			v.s.warn(v.toggle(site))
		}
	}
}
