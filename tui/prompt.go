package tui

import (
	"cmp"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"firstmover/views"
)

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
	*outbox
	question
	input  textinput.Model
	offers []completion
	list   views.List // of the offers, of which none need be selected
	err    error
	area   views.Rect
}

// ask opens a prompt.
func (o *outbox) ask(q question) {
	p := &prompt{outbox: o, question: q, input: textinput.New()}
	p.input.CharLimit, p.input.Placeholder = maxAnswer, q.fallback
	p.input.KeyMap.Paste.SetEnabled(false) // it would run a clipboard program; the terminal's own paste works
	p.input.Cursor.SetMode(cursor.CursorStatic)
	p.input.Focus()
	p.offer()
	o.send(p)
}

func (p *prompt) update(pressed tea.KeyMsg) {
	isBound := p.press(pressed, keyGroup{bindings: []binding{
		on("enter", "accept", p.accept),
		on("esc", "cancel", p.cancel),
		on("tab", "complete", p.takeOffer),
		onPair("up down", "choose", func(by int) { p.list.Selected = max(none, min(p.list.Selected+by, len(p.offers)-1)) }),
	}})
	if !isBound {
		p.input, _ = p.input.Update(pressed) // its only commands blink the cursor
		p.offer()
	}
}

func (p *prompt) accept() {
	text := cmp.Or(strings.TrimSpace(p.input.Value()), p.fallback)
	if p.list.Selected != none {
		text = p.offers[p.list.Selected].text
	}
	p.send(closePrompt{}) // first, as the answer may ask the next question
	p.err = p.answer(text)
	if p.err != nil {
		p.send(p)
	}
}

func (p *prompt) cancel() {
	p.send(closePrompt{})
	if p.cancelled != nil {
		p.cancelled()
	}
}

func (p *prompt) takeOffer() {
	if len(p.offers) > 0 {
		p.input.SetValue(p.offers[max(p.list.Selected, 0)].text)
		p.input.CursorEnd()
		p.offer()
	}
}

func (p *prompt) offer() {
	p.list.Selected, p.err = none, nil
	if p.complete != nil {
		p.offers = p.complete(p.input.Value())
	}
}

func (p *prompt) note(t *views.Theme) views.Line {
	if p.err != nil {
		return views.Line{t.Bad.Strong().Of("! " + p.err.Error())}
	}
	return views.Line{t.Dim.Of(p.hint)}
}

// arrange takes the bottom of the canvas.
func (p *prompt) arrange(c views.Canvas) {
	t, offerRows := c.Theme, min(len(p.offers), mostOffers, c.H/3)
	box, _ := c.CutBottom(3 + len(c.Inset(2, 0).Wrap(p.note(t))) + offerRows)
	offers, _ := box.Inside().CutBottom(offerRows)
	p.area = box.Rect
	p.list.Arrange(offers, len(p.offers))
	p.input.PromptStyle, p.input.PlaceholderStyle = c.Gloss(t.Key), c.Gloss(t.Dim)
	p.input.Cursor.Style, p.input.Width = c.Gloss(views.Style{Reverse: true}), max(1, box.W-len("| > _ |"))
	p.input.SetCursor(p.input.Position()) // which scrolls the text to the new width
}

func (p *prompt) draw(c views.Canvas) {
	t, box := c.Theme, c.At(p.area)
	box.Clear()
	inside := box.Panel(p.title, true).Inset(1, 0)
	inside.Paste(strings.TrimRight(p.input.View(), " "))
	inside.Paragraph(1, p.note(t))
	column := 0
	for _, offer := range p.offers {
		column = max(column, min(c.Width(t.Text.Of(offer.shown)), box.W/2))
	}
	p.list.Draw(box, p.list.Selected != none, func(c views.Canvas, row int) {
		end := c.Text(2, 0, t.Text.Of(p.offers[row].shown))
		c.Text(max(end, 2+column)+2, 0, t.Dim.Of(p.offers[row].note))
	})
	box.Row(box.H - 1).Note(t.Dim.Of(either(len(p.offers) > 0, "↑↓ choose · tab completes · ", "") + "enter accepts · esc cancels"))
}
