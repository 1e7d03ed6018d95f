package tui

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/bubbles/viewport"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"firstmover/views"
)

// page is text that scrolls, over the screen. A key that it has no use for closes it, and goes on to the screen.
type page struct {
	*outbox
	title   string
	content func(c views.Canvas) string // rendered for a canvas of the page's width
	width   int                         // at most
	note    string                      // on its lower edge
	keys    []binding                   // of its own
	closed  func()

	area views.Rect
	text viewport.Model
}

// scrollKeys leaves the other letters of the viewport's own key map to the screen.
var scrollKeys = viewport.KeyMap{
	Up: key.NewBinding(key.WithKeys("up", "k")), PageUp: key.NewBinding(key.WithKeys("pgup")),
	Down: key.NewBinding(key.WithKeys("down", "j")), PageDown: key.NewBinding(key.WithKeys("pgdown")),
}

func scrolls(pressed tea.KeyMsg) bool {
	return key.Matches(pressed, scrollKeys.Up, scrollKeys.Down, scrollKeys.PageUp, scrollKeys.PageDown)
}

func (o *outbox) showPage(title string, content func(c views.Canvas) string) *page {
	p := &page{outbox: o, title: title, content: content, width: pageWidth, note: "esc closes", closed: func() {}, text: viewport.New(0, 0)}
	p.text.KeyMap, p.keys = scrollKeys, []binding{on("esc enter", "close", p.close)}
	o.send(p)
	return p
}

func (o *outbox) showSheet(sheet views.Sheet) *page {
	return o.showPage(sheet.Title, func(c views.Canvas) string { return c.Markup(sheet.Lines(c)...) })
}

func (p *page) close() {
	p.send(closeOverlay{})
	p.closed()
}

func (p *page) update(message tea.Msg) {
	p.text, _ = p.text.Update(message) // its commands are for a renderer that is not in use
	switch message := message.(type) {
	case tea.MouseMsg:
		if isClick(message) {
			p.close()
		}
	case tea.KeyMsg:
		if !scrolls(message) && !p.press(message, keyGroup{bindings: p.keys}) {
			p.close()
			p.send(message)
		}
	}
}

func (p *page) arrange(c views.Canvas) {
	const margin = 4 // the frame, and a space inside it
	c = c.Centre(p.width+margin, c.H)
	text := p.content(c.Inset(margin/2, 0))
	box := c.Centre(margin+max(leastPageWidth, lipgloss.Width(p.title)+margin, lipgloss.Width(text)), lipgloss.Height(text)+2)
	p.area = box.Rect
	fill(&p.text, box.Inside().Inset(1, 0), text)
}

// fill gives a viewport its size and its text, and keeps its place within that.
func fill(text *viewport.Model, c views.Canvas, rendered string) {
	text.Width, text.Height = c.W, c.H
	text.SetContent(rendered)
	text.SetYOffset(text.YOffset)
}

func (p *page) draw(c views.Canvas) {
	box, note := c.At(p.area), p.note
	box.Clear()
	box.Panel(p.title, true).Inset(1, 0).Paste(p.text.View())
	if top, lines := p.text.YOffset, p.text.TotalLineCount(); lines > p.text.Height {
		note = strings.TrimSuffix(fmt.Sprintf("↑↓ %d-%d of %d · %s", top+1, top+p.text.Height, lines, note), " · ")
	}
	if note != "" {
		box.Row(box.H - 1).Note(c.Theme.Dim.Of(note))
	}
}
