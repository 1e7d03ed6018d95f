package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/views"
)

// overlay lies over the screen, and sees the keys and the mouse first. It closes by setting the session's overlay to nil.
type overlay interface {
	draw(c views.Canvas)
	// key reports whether the overlay has used the key. If not, the screen gets it.
	key(name string) (used bool)
	mouse(event tea.MouseEvent)
}

// A page's lines are short enough to read, and its frame long enough for its note.
const (
	pageWidth      = 76
	leastPageWidth = 48
)

// page is an overlay of text that scrolls. A key that it has no use for closes it, and goes on to the screen.
type page struct {
	s       *session
	title   string
	content func(c views.Canvas) []views.Line // the lines, for a canvas of the page's width
	width   int
	closing string // what enter does
	closed  func() // or nil

	top, rows int
}

// showPage opens a page. Its lines are wrapped to fit.
func (s *session) showPage(title string, content func(c views.Canvas) []views.Line) *page {
	p := &page{s: s, title: title, content: content, width: pageWidth, closing: "esc closes"}
	s.overlay = p
	return p
}

func (s *session) showSheet(sheet views.Sheet) *page { return s.showPage(sheet.Title, sheet.Lines) }

func (p *page) draw(c views.Canvas) {
	const margin = 4 // the frame, and a space inside it
	c = c.Centre(p.width+margin, c.H)
	lines := c.Inset(margin/2, 0).Wrap(p.content(c.Inset(margin/2, 0))...)
	width := max(leastPageWidth, c.Width(views.Span{Text: p.title})+margin)
	for _, line := range lines {
		width = max(width, c.Width(line...))
	}
	box := c.Centre(width+margin, len(lines)+2)
	box.Clear()
	inside := box.Panel(p.title, true).Inset(1, 0)
	p.rows, p.top = inside.H, max(0, min(p.top, len(lines)-inside.H))
	for y := range min(inside.H, len(lines)) {
		inside.Text(0, y, lines[p.top+y]...)
	}
	note := p.closing
	if len(lines) > inside.H {
		note = fmt.Sprintf("↑↓ %d-%d of %d · %s", p.top+1, p.top+inside.H, len(lines), note)
	}
	if note = strings.TrimSuffix(note, " · "); note != "" {
		box.Row(box.H - 1).Note(c.Theme.Dim.Of(note))
	}
}

func (p *page) key(name string) bool {
	scrolls := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -p.rows, "pgdown": p.rows}
	if rows, found := scrolls[name]; found {
		p.top = max(0, p.top+rows)
		return true
	}
	p.close()
	return name == "esc" || name == "enter" || name == "?" && p.title == helpTitle
}

func (p *page) close() {
	p.s.overlay = nil
	if p.closed != nil {
		p.closed()
	}
}

func (p *page) mouse(event tea.MouseEvent) {
	const wheelRows = 3
	if p.top = max(0, p.top+wheelRows*wheel(event)); isClick(event) {
		p.close()
	}
}

// menu is an overlay of choices, each with a key of its own. The arrows and the mouse choose too.
type menu struct {
	s        *session
	choices  keyGroup
	selected int
	top      int
	rows     views.Rect
}

func (s *session) showMenu(choices keyGroup) { s.overlay = &menu{s: s, choices: choices} }

func (m *menu) draw(c views.Canvas) {
	const margin = 9 // the frame, the mark and the key
	t, width := c.Theme, len(m.choices.title)
	for _, choice := range m.choices.bindings {
		width = max(width, c.Width(t.Text.Of(choice.help)))
	}
	box := c.Centre(width+margin, len(m.choices.bindings)+2)
	box.Clear()
	inside := box.Panel(m.choices.title, true)
	box.Row(box.H - 1).Note(t.Dim.Of("esc closes"))
	m.rows, m.top = inside.Rect, views.Scroll(m.top, m.selected, len(m.choices.bindings), inside.H)
	inside.Select(m.selected - m.top)
	for y, choice := range m.choices.bindings[m.top:] {
		style := t.Text
		if choice.whyNot() != "" {
			style = t.Faint
		}
		inside.Text(2, y, t.Key.Of(choice.shownKeys()), style.Of("  "+choice.help))
	}
}

func (m *menu) key(name string) bool {
	count := len(m.choices.bindings)
	switch index := slices.IndexFunc(m.choices.bindings, func(b binding) bool { return slices.Contains(b.keys, name) }); {
	case index >= 0:
		m.choose(index)
	case name == "enter":
		m.choose(m.selected)
	case name == "down":
		m.selected = (m.selected + 1) % count
	case name == "up":
		m.selected = (m.selected + count - 1) % count
	case name == "esc" || name == "q":
		m.s.overlay = nil
	}
	return true
}

func (m *menu) choose(index int) {
	m.s.overlay = nil
	m.s.press(m.choices.bindings[index].keys[0], m.choices)
}

func (m *menu) mouse(event tea.MouseEvent) {
	switch index := m.top + event.Y - m.rows.Y; {
	case !isClick(event):
	case m.rows.Contains(event.X, event.Y) && index < len(m.choices.bindings):
		m.choose(index)
	default:
		m.s.overlay = nil
	}
}
