package tui

import (
	"cmp"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/views"
)

// takeKeys takes apart the several keys that fast typing brings in one message.
// A paste is text for a prompt, and never a run of commands.
func (a *app) takeKeys(typed tea.KeyMsg) {
	switch {
	case typed.Paste && a.prompt == nil:
	case typed.Type == tea.KeyRunes && len(typed.Runes) > 1 && !typed.Paste:
		for _, r := range typed.Runes {
			a.takeKeys(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: typed.Alt})
		}
	case a.takeBackgroundReply(typed.String()):
	case typed.Alt && a.prompt == nil: // Escape and a key in quick succession read as Alt with that key
		typed.Alt = false
		a.step(tea.KeyMsg{Type: tea.KeyEsc})
		a.step(typed)
	default:
		a.step(typed)
	}
}

func (a *app) routeKey(pressed tea.KeyMsg) {
	if a.hold != nil {
		a.holdKey(pressed)
		return
	}
	a.say("")
	page, isPage := a.overlay.(*page)
	switch {
	case a.press(pressed, a.programKeys()):
	case a.prompt != nil && isPage && a.prompt.complete == nil && scrolls(pressed) && pressed.Runes == nil:
		page.update(pressed) // a page that is shown with a question still scrolls
	case a.prompt != nil:
		a.prompt.update(pressed)
	case a.overlay != nil:
		a.overlay.update(pressed)
	default:
		a.press(pressed, a.keyTable()...)
	}
}

func (a *app) holdKey(pressed tea.KeyMsg) {
	switch {
	case a.press(pressed, a.programKeys()):
	case pressed.Type == tea.KeyEsc:
		a.hold.cancel()
		a.releaseKeys(true)
		a.say("That is called off, and nothing has changed.")
	default:
		a.held = append(a.held, pressed)
	}
}

func (a *app) releaseKeys(drop bool) {
	for _, pressed := range either(drop, nil, a.held) {
		a.send(pressed)
	}
	a.hold, a.held = nil, nil
}

func (a *app) routeMouse(event tea.MouseMsg) {
	switch {
	case a.prompt != nil || a.hold != nil || a.isTooSmall():
	case a.overlay != nil:
		a.overlay.update(event)
	case isClick(event) && event.Y == 1:
		a.clickTabs(event, a.setup.player)
	case isClick(event) && a.footer.area.Contains(event.X, event.Y) && a.footer.status.text == "":
		a.footer.click(event)
	default:
		a.screen().update(event)
	}
}

// keyTable is every key that works on the current screen, the screen's own first.
func (a *app) keyTable() []keyGroup {
	groups := a.screen().keys()
	if !a.isDetached() {
		groups = append(groups, a.setup.keys())
	}
	return append(groups, a.generalKeys(), a.programKeys())
}

func (a *app) generalKeys() keyGroup {
	numbers := "1 2 3 4 5 6 7 8 9"[:2*len(a.screens)-1]
	return keyGroup{generalTitle, []binding{
		onEach(numbers, "go to a screen; on Learn, numbers choose, and esc or a click leaves", a.show).shownAs(fmt.Sprintf("1-%d", len(a.screens))).
			needs(!a.isDetached(), "On Learn, numbers choose. Esc leaves."),
		on("g", "explain the terms on the screen", func() { a.showGlossary(a.screenText()) }).hinted("terms"),
		on("P", "projector mode: one large view at a time", a.toggleProjector),
		on("T", "change the theme", func() { a.showMenu(a.themeChoices) }),
		on("M", "turn the mouse off, to copy text, or on", a.toggleMouse),
		on("?", "list the keys, and search them", func() { a.showHelp(a.keyTable(), a.allKeys()) }).hinted("help"),
		on("q", "quit, and print the result", a.quit).hinted("quit"),
	}}
}

// allKeys is the current screen's keys, and then the groups that only other screens have.
func (a *app) allKeys() []keyGroup {
	groups := a.keyTable()
	for _, sc := range a.screens {
		for _, group := range sc.keys() {
			if !slices.ContainsFunc(groups, func(other keyGroup) bool { return other.title == group.title }) {
				groups = append(groups, group)
			}
		}
	}
	return groups
}

// quit asks first if work would be lost. A second q answers yes.
func (a *app) quit() {
	loss := a.setup.player.unfinishedWork()
	for _, sc := range a.screens {
		if holder, holds := sc.(workScreen); holds {
			loss = cmp.Or(holder.unsavedWork(), loss)
		}
	}
	if loss == "" {
		a.send(ended{})
		return
	}
	a.confirm(loss, on("n", "no: stay", func() {}), on("q y", "yes: quit all the same", func() { a.send(ended{}) }).shownAs("q"))
}

// programKeys work even in a prompt.
func (a *app) programKeys() keyGroup {
	return keyGroup{"The program", []binding{
		on("ctrl+c", "interrupt, and print the result", func() { a.send(ended{ErrInterrupted}) }),
		on("ctrl+z", "suspend", func() { a.send(suspended{byKey: true}) }).needs(hasJobControl(), "There is no shell here to suspend to. q quits."),
		on("ctrl+l", "redraw", func() { a.commands = append(a.commands, tea.ClearScreen) }),
	}}
}

// screenText is what the current screen shows, without the header and the tabs.
func (a *app) screenText() string {
	c := screenArea(views.NewCanvas(a.width, a.height, a.theme))
	a.screen().draw(c)
	return c.Plain()
}

func (a *app) toggleProjector() {
	a.projector = !a.projector
	a.say(either(a.projector, "Projector mode: tab shows the next view, and P all of them again.", ""))
}

func (a *app) toggleMouse() {
	a.mouseOn = !a.mouseOn
	a.applyMouse()
	a.say(either(a.mouseOn, "The mouse is on.", "The mouse is off, so that you can select and copy text. M turns it on."))
}

func (a *app) applyMouse() {
	a.commands = append(a.commands, either(a.mouseOn, tea.EnableMouseCellMotion, tea.DisableMouse))
}
