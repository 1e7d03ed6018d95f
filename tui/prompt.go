package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"firstmover/views"
)

// maxAnswer is room for a long path, or a list of a few hundred sites.
const maxAnswer = 4096

// question is what a prompt asks.
type question struct {
	title    string
	hint     string // the form of an answer
	fallback string // the answer if nothing is typed
	// complete, if set, offers whole answers for what has been typed.
	complete func(typed string) []completion
	// answer acts on the text. An error is shown, and the prompt stays open.
	answer    func(text string) error
	cancelled func() // or nil
}

// completion is an answer on offer, and how the list shows it.
type completion struct {
	text, shown, note string
}

// prompt is a line of input at the bottom of the window.
type prompt struct {
	question
	input    textinput.Model
	offers   []completion
	selected int // among the offers, or -1
	top      int
	err      error
}

// ask opens a prompt.
func (s *session) ask(q question) {
	p := &prompt{question: q, input: textinput.New()}
	p.input.CharLimit = maxAnswer
	p.input.KeyMap.Paste.SetEnabled(false) // it would run a clipboard program; the terminal's own paste works
	p.input.Cursor.SetMode(cursor.CursorStatic)
	p.input.Focus()
	p.offer()
	s.prompt = p
}

func (s *session) promptKey(key tea.KeyMsg) {
	p := s.prompt
	if name := key.String(); s.overlay != nil && p.complete == nil && slices.Contains(keys("up", "down", "pgup", "pgdown"), name) {
		s.overlay.key(name) // a page that is shown with the question still scrolls
		return
	}
	switch key.String() {
	case "esc":
		if s.prompt = nil; p.cancelled != nil {
			p.cancelled()
		}
	case "enter":
		s.prompt = nil // the answer may ask the next question
		if p.err = p.answer(p.text()); p.err != nil {
			s.prompt = p
		}
	case "tab":
		p.accept()
	case "down":
		p.selected = min(p.selected+1, len(p.offers)-1)
	case "up":
		p.selected = max(p.selected-1, -1)
	default:
		p.edit(key)
	}
}

func (p *prompt) text() string {
	switch typed := strings.TrimSpace(p.input.Value()); {
	case p.selected >= 0:
		return p.offers[p.selected].text
	case typed != "":
		return typed
	}
	return p.fallback
}

func (p *prompt) edit(key tea.KeyMsg) {
	p.input, _ = p.input.Update(key) // its only commands blink the cursor
	p.offer()
}

func (p *prompt) accept() {
	if len(p.offers) > 0 {
		p.input.SetValue(p.offers[max(p.selected, 0)].text)
		p.input.CursorEnd()
		p.offer()
	}
}

func (p *prompt) offer() {
	p.selected, p.err = -1, nil
	if p.complete != nil {
		p.offers = p.complete(p.input.Value())
	}
}

// draw takes the bottom of the canvas, and returns the rest.
func (p *prompt) draw(c views.Canvas) views.Canvas {
	const mostOffers = 8
	t := c.Theme
	note := views.Line{t.Dim.Of(p.hint)}
	if p.err != nil {
		note = views.Line{t.Bad.Strong().Of("! " + p.err.Error())}
	}
	noteRows, offerRows := len(c.Inset(2, 0).Wrap(note)), min(len(p.offers), mostOffers, c.H/3)
	box, rest := c.CutBottom(3 + noteRows + offerRows)
	box.Clear()
	inside := box.Panel(p.title, true)
	p.drawInput(inside.Row(0).Inset(1, 0))
	inside.Inset(1, 0).Paragraph(1, note)
	offers, _ := inside.CutBottom(offerRows)
	p.drawOffers(offers)
	box.Row(box.H - 1).Note(t.Dim.Of(strings.Repeat("↑↓ choose · tab completes · ", min(offerRows, 1)) + "enter accepts · esc cancels"))
	return rest
}

func (p *prompt) drawInput(c views.Canvas) {
	t, typed := c.Theme, []rune(p.input.Value())
	before, after := typed[:p.input.Position()], t.Text.Of(string(typed[p.input.Position():]))
	before = before[max(0, len(before)-c.W):]
	for len(before) > 0 && c.Width(t.Text.Of(string(before))) > c.W-4 {
		before = before[1:]
	}
	if len(typed) == 0 {
		after = t.Dim.Of(p.fallback)
	}
	c.Text(0, 0, t.Key.Of("> "), t.Text.Of(string(before)), t.Key.Of("▏"), after)
}

func (p *prompt) drawOffers(c views.Canvas) {
	p.top = views.Scroll(p.top, max(p.selected, 0), len(p.offers), c.H)
	if p.selected >= 0 {
		c.Select(p.selected - p.top)
	}
	shown, column := p.offers[p.top:min(p.top+c.H, len(p.offers))], 0
	for y, offer := range shown {
		column = max(column, c.Text(3, y, c.Theme.Text.Of(offer.shown)))
	}
	for y, offer := range shown {
		c.Text(column+2, y, c.Theme.Dim.Of(offer.note))
	}
}
