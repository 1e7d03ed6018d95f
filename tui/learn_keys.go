package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/logic/lesson"
)

const (
	digitKeys  = "1 2 3 4 5 6 7 8 9" // they choose, and never change the screen
	numberKeys = digitKeys + " 0 . , / % - backspace"
)

func (v *sitting) keys(leave func(finished bool)) keyGroup {
	hint, onward := v.onward(leave)
	const noSites, noSteps = "This page asks for no sites.", "This page has no more steps."
	ready := !v.pending
	return keyGroup{"Learn: a lesson", []binding{
		onEach(numberKeys, "type a number or a fraction, where one is asked for", v.typeKey).shownAs("0-9 . / %").needs(v.asks(lesson.Number), "This page asks for no number."),
		onEach(digitKeys, "choose an option, or a site by its number", func(index int) { v.chooseNumber(index + 1) }).shownAs("1-9").
			hinted(either(v.asks(lesson.Choice), "choose", "")).needs(!v.asks(lesson.Number), "This page asks for a number."),
		on("0", "go on with a site's number", func() { v.chooseNumber(0) }).needs(v.picks() && v.typed != "", "No site's number starts with 0."),
		arrows("move from site to site, choose an option, step, or scroll the text", v.move).hinted(either(v.picks() || v.asks(lesson.Choice), "move", "")),
		on("space", "pick the site or take it back; so does a click", func() { v.warn(v.toggle(v.atlas.Cursor)) }).hinted("pick").needs(v.picks(), noSites),
		on("/", "pick sites by name", v.askSites).hinted("by name").needs(v.picks(), noSites),
		on("n space", "one step on in the page's solve", func() { v.move(1, 0) }).hinted("step").needs(v.hasSteps() && v.step < v.slide.Until, noSteps),
		on("N", "on to the next split or closed node", v.nextNode).hinted("node").needs(v.hasSteps() && v.step < v.slide.Until && v.slide.History != nil, "This page has no more nodes."),
		on("enter", "answer, or go on", onward).hinted(hint),
		on("tab", "in projector mode, enlarge the next view", v.nextView).hinted("view").needs(ready && v.showsOneView(), "All views are in sight. After P, tab enlarges one."),
		on("t", "try the question again", v.tryAgain).hinted("try again").needs(ready && v.slide.Answered, "There is no answer to take back."),
		on("b", "back one step, or one page", v.back).hinted("back").needs(ready && (v.page > 0 || v.step > v.slide.From), "This is the first page. Esc goes to the list."),
		on("R", "start the lesson again", v.askToRestart).needs(ready, "The page is still being computed."),
		onPair("pgup pgdown", "scroll the text", func(direction int) { v.scroll(direction * max(1, v.text.Height-1)) }),
		on("E", "explore the page's market on the other screens, in place of theirs", func() { v.send(exploreLesson{v.slide}) }).formerly("x").needs(ready, "The page is still being computed."),
		on("esc", "go to the list; the lesson keeps its place", func() { leave(false) }).hinted("list"),
	}}
}

func (v *sitting) typeKey(index int) {
	v.revealAnswer()
	if key := strings.Fields(numberKeys)[index]; key == "backspace" {
		v.typed = v.typed[:max(0, len(v.typed)-1)]
	} else if len(v.typed) < maxTyped {
		v.typed += strings.ReplaceAll(key, ",", ".")
	}
}

func (v *sitting) chooseNumber(digit int) {
	switch {
	case v.asks(lesson.Choice) && digit <= len(v.slide.Question.Options):
		v.revealAnswer()
		v.draft.Option = digit - 1
	case v.asks(lesson.Choice):
		v.say(fmt.Sprintf("The options go from 1 to %d.", len(v.slide.Question.Options)))
	case v.picks():
		v.pointToNumber(strconv.Itoa(digit))
	default:
		v.say("There is nothing to choose here. Enter goes on, and esc goes to the list.")
	}
}

// pointToNumber moves the cursor to the site whose name ends in the digits typed so far, or else in the last of them.
func (v *sitting) pointToNumber(digit string) {
	for _, number := range []string{v.typed + digit, digit} {
		site := slices.IndexFunc(v.market().Sites, func(s market.Site) bool { return strings.HasSuffix(" "+s.Label(), " "+number) })
		if site >= 0 {
			v.typed = number
			v.reveal(lesson.Map)
			v.atlas.PointTo(site)
			return
		}
	}
	v.say("No site has that number. The arrows move from site to site, and / picks by name.")
}

func (v *sitting) move(dx, dy int) {
	switch {
	case v.picks():
		v.typed = ""
		v.reveal(lesson.Map)
		v.atlas.MoveCursor(dx, dy)
	case v.asks(lesson.Choice):
		v.revealAnswer()
		v.draft.Option = max(0, min(v.draft.Option+dx+dy, len(v.slide.Question.Options)-1))
	case v.hasSteps() && dx != 0:
		v.step = max(v.slide.From, min(v.step+dx, v.slide.Until))
	default:
		v.scroll(dy)
	}
}

func (v *sitting) nextNode() {
	seq, found := v.slide.History.Find(v.step, 1, isKind(engine.Branched, engine.NodeClosed))
	v.step = either(found, min(seq, v.slide.Until), v.slide.Until)
}

func (v *sitting) scroll(rows int) { v.text.SetYOffset(v.text.YOffset + rows) }

func (v *sitting) nextView() { v.focus = (v.focus + 1) % (1 + len(v.slide.Views)) }

// reveal brings a view into sight, if it is not.
func (v *sitting) reveal(view lesson.View) {
	if !v.showsWholePage() {
		v.focus = v.tileOf(view)
	}
}

// revealAnswer goes to the end of the text, where the answer is given.
func (v *sitting) revealAnswer() { v.focus, v.followsAnswer = 0, true }

func (v *sitting) mouse(event tea.MouseMsg) {
	switch {
	case v.pending:
	case v.under(event) == 0:
		v.scroll(wheel(event))
		if option, found := v.options[event.Y-v.textArea.Y+v.text.YOffset]; found && isClick(event) && v.textArea.Contains(event.X, event.Y) {
			v.draft.Option = option
		}
	case v.atlas.mouse(event) && v.picks():
		if site, found := v.atlas.SiteAt(event.X, event.Y); found {
			v.warn(v.toggle(site))
		}
	}
}
