package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// The smallest window in which a screen says anything useful.
const (
	minWidth  = 40
	minHeight = 12
)

// chrome is where the parts around the screen were last drawn, for the mouse.
type chrome struct {
	tabs     []views.Rect
	timeline views.Rect
	hints    map[string]views.Rect // by key
}

// View is the whole window: exactly as high as it, and never wider.
func (s *session) View() string { return s.render().String() }

func (s *session) render() views.Canvas {
	c := views.NewCanvas(s.width, s.height, s.theme)
	if c.W < minWidth || c.H < minHeight {
		s.chrome = chrome{}
		c.Notice(fmt.Sprintf("Too small: %d×%d. It takes %d×%d. q quits.", c.W, c.H, minWidth, minHeight))
		return c
	}
	s.drawScreen(c)
	_, below := c.CutTop(1)
	if s.overlay != nil {
		below.Fade()
	}
	below = s.drawFooter(below)
	if s.overlay != nil {
		s.overlay.draw(below)
	}
	return c
}

func (s *session) drawScreen(c views.Canvas) {
	if detached, is := s.screen().(detachedScreen); is {
		detached.drawHeader(c.Row(0))
	} else {
		s.drawHeader(c.Row(0))
	}
	s.drawTabs(c.Row(1))
	s.screen().draw(c.Sub(0, 2, c.W, c.H-3))
}

// drawHeader names the problem, and leaves out its lesser parts in a narrow window.
func (s *session) drawHeader(c views.Canvas) {
	t := c.Theme
	room := c.TextRight(c.W-1, 0, s.player.state(t)) - 2
	name := s.market.Name
	if _, isReplay := s.player.source.(tape); isReplay {
		name = "replay of " + name
	}
	parts := []views.Span{
		t.Key.Of("firstmover"), t.Title.Of(name), t.Dim.Of(phrase.Counted(len(s.market.Customers), "customer")),
		t.Text.Of(fmt.Sprintf("leader %d, follower %d", s.options.P, s.options.R)), t.Dim.Of(s.decayName()), t.Text.Of(methodName(s.options)),
	}
	line := joined(parts, t.Faint.Of(" · "))
	for _, spare := range []int{4, 2, 0} {
		if c.Width(line...) >= room {
			parts[spare].Text = ""
			line = joined(parts, t.Faint.Of(" · "))
		}
	}
	rest := c.Sub(1, 0, room-1, 1)
	x := rest.Sub(0, 0, max(rest.W/3, rest.W-c.Width(line[1:]...)), 1).Text(0, 0, line[0]) // a long name gives way to the budgets
	rest.Text(x, 0, line[1:]...)
}

func joined(parts []views.Span, separator views.Span) views.Line {
	var line views.Line
	for _, part := range parts {
		if part.Text != "" {
			line = append(line, separator, part)
		}
	}
	return line[min(1, len(line)):]
}

func (s *session) decayName() string {
	if s.market.Attraction != nil {
		return ""
	}
	return s.market.Decay.String()
}

func methodName(options engine.Options) string {
	name := strings.ToUpper(string(cmp.Or(options.Method, engine.EF)))
	if options.Textbook {
		return "textbook " + name
	}
	return name
}

// drawTabs brackets the current tab, as colour and bold may both be missing.
func (s *session) drawTabs(c views.Canvas) {
	t, x := c.Theme, 0
	s.chrome.tabs = s.chrome.tabs[:0]
	for k, sc := range s.screens {
		tab := views.Line{t.Key.Of(" " + strconv.Itoa(k+1)), t.Dim.Of(" " + sc.title() + " ")}
		if k == s.current {
			tab = views.Line{t.Badge(t.Accent).Of(fmt.Sprintf("[%d %s]", k+1, sc.title()))}
		} else if c.W < 12*len(s.screens) {
			tab[1].Text = " "
		}
		s.chrome.tabs = append(s.chrome.tabs, c.Sub(x, 0, c.Width(tab...), 1).Rect)
		x = c.Text(x, 0, tab...)
	}
	s.drawTimeline(c.Sub(x+2, 0, c.W-x-3, 1))
}

func (s *session) drawTimeline(c views.Canvas) {
	const longest = 40
	p := s.player
	s.chrome.timeline = views.Rect{}
	step := c.Theme.Dim.Of(fmt.Sprintf(" step %s of %s", phrase.Count(p.cursor+1), phrase.Count(p.history.Last()+1)))
	if p.cursor == p.history.Last() {
		step.Text = " step " + phrase.Count(p.cursor+1)
	}
	if p.cursor < 0 || c.Width(step) > c.W || s.isDetached() {
		return
	}
	c.TextRight(c.W, 0, step)
	// The bar keeps its place while the numbers beside it change.
	_, c = c.CutRight(len(" step  of ") + 2*len(phrase.Count(p.history.Last()+1)))
	if bar, _ := c.CutRight(longest); bar.W >= 6 {
		s.chrome.timeline = bar.Rect
		views.Timeline(bar, p.cursor-p.history.First(), p.history.Last()-p.history.First())
	}
}

// drawFooter draws the prompt, the status or the hints, and returns what is left above it.
func (s *session) drawFooter(c views.Canvas) views.Canvas {
	s.chrome.hints = nil
	if s.prompt != nil {
		return s.prompt.draw(c)
	}
	if s.status.text == "" {
		footer, rest := c.CutBottom(1)
		if s.overlay == nil {
			s.drawHints(footer)
		} else {
			footer.Clear()
		}
		return rest
	}
	message := views.Line{c.Theme.Accent.Of(s.status.text)}
	if s.status.isBad {
		message = views.Line{c.Theme.Bad.Strong().Of("! " + s.status.text)}
	}
	footer, rest := c.CutBottom(min(len(c.Inset(1, 0).Wrap(message)), c.H/2))
	footer.Clear()
	footer.Inset(1, 0).Paragraph(0, message)
	return rest
}

// drawHints shows the keys that have a hint, as far as they fit. Help and quit always do.
func (s *session) drawHints(c views.Canvas) {
	s.chrome.hints = map[string]views.Rect{}
	last, first := c.CutRight(len("? help  q quit "))
	s.drawHintRow(last, []binding{{keys: keys("?"), hint: "help"}, {keys: keys("q"), hint: "quit"}})
	var hinted []binding
	for _, group := range s.keyTable() {
		hinted = append(hinted, group.bindings...)
	}
	s.drawHintRow(first.Sub(1, 0, first.W-3, 1), slices.DeleteFunc(hinted, func(b binding) bool { return b.hint == "" || b.whyNot() != "" }))
}

func (s *session) drawHintRow(c views.Canvas, bindings []binding) {
	x := 0
	for _, b := range bindings {
		key := b.label
		if key == "" || len(key) > len("[ ]") {
			key, _, _ = strings.Cut(b.shownKeys(), " ")
		}
		hint := views.Line{c.Theme.Key.Of(key), c.Theme.Dim.Of(" " + b.hint)}
		if width := c.Width(hint...); x+width <= c.W {
			s.chrome.hints[b.keys[0]] = c.Sub(x, 0, width, 1).Rect
			x = c.Text(x, 0, hint...) + 2
		}
	}
}

// clickChrome reports whether the click was on a tab, the timeline or a hint.
func (s *session) clickChrome(x, y int) bool {
	if index := slices.IndexFunc(s.chrome.tabs, func(tab views.Rect) bool { return tab.Contains(x, y) }); index >= 0 {
		s.showNumber(index)
		return true
	}
	if bar, h := s.chrome.timeline, &s.player.history; bar.Contains(x, y) {
		s.player.goTo(h.First() + (x-bar.X)*(h.Last()-h.First())/(bar.W-1))
		return true
	}
	for key, hint := range s.chrome.hints {
		if hint.Contains(x, y) {
			return s.press(key, s.keyTable()...)
		}
	}
	return false
}
