package tui

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/views"
)

// app is the Bubble Tea model. It holds the components, delivers their messages, and gives each its part of the window.
type app struct {
	services
	tabs
	config   Config
	setup    *setup
	exporter exporter
	footer   footer
	overlay  panel   // a page or a menu over the screen, or nil
	prompt   *prompt // in place of the footer, or nil

	hold *holdKeys // or nil
	held []tea.KeyMsg

	commands []tea.Cmd // for Bubble Tea, at the end of this update
	failure  error     // why the explorer ends, if not by the user's wish
}

func newApp(ctx context.Context, config Config) *app {
	s := services{new(outbox), newTasks(ctx), newDisplay(config)}
	a := &app{services: s, tabs: tabs{screens: allScreens(s, config)}, config: config, setup: &setup{services: s, config: config}}
	a.exporter, a.footer = exporter{services: s, shownPlan: a.shownPlan, ownExports: a.ownExports}, footer{services: s}
	a.current = max(0, slices.Index(Screens(), config.Screen))
	return a
}

// Init starts the first solve.
func (a *app) Init() tea.Cmd {
	a.askBackground(a.config.Terminal)
	a.applyMouse()
	_, command := a.Update(started{})
	return tea.Batch(a.await, command)
}

// Update handles one message from Bubble Tea, and all that the components send because of it.
func (a *app) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	if typed, isKey := message.(tea.KeyMsg); isKey {
		a.takeKeys(typed)
	} else {
		a.step(message)
	}
	commands := a.commands
	a.commands = nil
	return a, tea.Batch(commands...)
}

func (a *app) step(message tea.Msg) {
	a.deliver(message)
	a.arrange()
}

// deliver goes depth first, so that a message has had all its effects before the next one arrives.
func (a *app) deliver(message tea.Msg) {
	a.update(message)
	sent := a.sent
	a.sent = nil
	for _, next := range sent {
		a.deliver(next)
	}
}

func (a *app) update(message tea.Msg) {
	switch message := message.(type) {
	case tea.KeyMsg:
		a.routeKey(message)
	case tea.MouseMsg:
		a.routeMouse(message)
	case tea.WindowSizeMsg:
		a.width, a.height = cmp.Or(message.Width, 80), cmp.Or(message.Height, 24) // a serial line or a container may report no size
	case tea.ResumeMsg:
		a.applyMouse() // suspending turned it off
	case posted:
		message.take()
		a.commands = append(a.commands, a.await)
	case suspended:
		a.commands = append(a.commands, suspend(message.byKey))
	case ended:
		a.failure, a.commands = message.cause, append(a.commands, tea.Quit)
	case showScreen:
		a.show(slices.Index(Screens(), screenName(string(message))))
	case *page:
		a.overlay = message
	case *titlePage:
		a.overlay = message
	case holdKeys:
		a.hold = &message
	case releaseKeys:
		a.releaseKeys(message.drop)
	case *menu:
		a.overlay, a.prompt = message, nil
	case *prompt:
		a.prompt = message
	case closeOverlay:
		a.overlay = nil
	case closePrompt:
		a.prompt = nil
	default:
		a.broadcast(message)
	}
}

func (a *app) broadcast(message tea.Msg) {
	for _, c := range []component{a.setup, &a.exporter, &a.footer} {
		c.update(message)
	}
	for _, sc := range a.screens {
		sc.update(message)
	}
	if _, isNew := message.(problemChanged); isNew {
		a.screen().update(shown{})
	}
}

func (a *app) shownPlan() (Outcome, error) {
	if sc, hasPlan := a.screen().(planScreen); hasPlan {
		return sc.plan()
	}
	return a.setup.player.incumbent()
}

func (a *app) ownExports() []binding {
	if sc, hasOwn := a.screen().(exportScreen); hasOwn {
		return sc.exports()
	}
	return nil
}

func (a *app) isTooSmall() bool { return a.width < minWidth || a.height < minHeight }

// screenArea lies between the tabs and the hints.
func screenArea(window views.Canvas) views.Canvas { return window.Sub(0, 2, window.W, window.H-3) }

func (a *app) arrange() {
	window := views.NewLayout(a.width, a.height, a.theme)
	a.arrangeTabs(window.Row(1), a.setup.player)
	a.screen().arrange(screenArea(window))
	_, below := window.CutTop(1)
	a.footer.arrange(below, either(a.overlay == nil, a.keyTable(), nil))
	covered := a.footer.area
	if a.prompt != nil {
		a.prompt.arrange(below)
		covered = a.prompt.area
	}
	if a.overlay != nil {
		a.overlay.arrange(below.Sub(0, 0, below.W, below.H-covered.H))
	}
}

// View is the whole window: exactly as high as it, and never wider.
func (a *app) View() string { return a.render().String() }

func (a *app) render() views.Canvas {
	c := views.NewCanvas(a.width, a.height, a.theme)
	if a.isTooSmall() {
		c.Notice(fmt.Sprintf("Too small: %d×%d. It takes %d×%d. q quits.", c.W, c.H, minWidth, minHeight))
		return c
	}
	if detached, is := a.screen().(detachedScreen); is {
		detached.drawHeader(c.Row(0))
	} else {
		a.setup.drawProblem(c.Row(0))
	}
	a.drawTabs(c.Row(1), a.setup.player)
	a.screen().draw(screenArea(c))
	if a.overlay != nil {
		c.Sub(0, 1, c.W, c.H).Fade()
		a.overlay.draw(c)
	}
	if a.prompt != nil {
		a.prompt.draw(c)
	} else {
		a.footer.draw(c)
	}
	return c
}
