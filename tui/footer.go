package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"firstmover/views"
)

// footer is the bottom of the window: the status if there is one, and otherwise the hints.
type footer struct {
	services
	status status
	timer  task
	area   views.Rect
	hints  []hint
}

// hint is a binding with its first key and its hint as its help, and the column where that starts.
type hint struct {
	binding
	left, width int
}

func (f *footer) update(message tea.Msg) {
	switch message := message.(type) {
	case problemChanged:
		f.status = status{}
	case status:
		f.status = message
		f.timer.stop()
		if message.text != "" && !message.isBad && !message.stays {
			f.after(&f.timer, statusTime, func() { f.status = status{} })
		}
	}
}

func (f *footer) statusLine(t *views.Theme) views.Line {
	return views.Line{either(f.status.isBad, t.Bad.Strong().Of("! "+f.status.text), t.Accent.Of(f.status.text))}
}

// arrange takes the keys that have a hint, as far as they fit. Help and quit always do.
func (f *footer) arrange(c views.Canvas, keys []keyGroup) {
	area, _ := c.CutBottom(min(len(c.Inset(1, 0).Wrap(f.statusLine(c.Theme))), c.H/2))
	f.area, f.hints = area.Rect, nil
	x, last := 1, c.W-len("? help  q quit ")
	for _, group := range keys {
		for _, b := range group.bindings {
			label := b.Help().Key
			if len(label) > len("[ ]") {
				label, _, _ = strings.Cut(label, " ")
			}
			b.SetHelp(label, b.hint)
			width := c.Width(views.Span{Text: label + " " + b.hint})
			switch {
			case label == "?" || label == "q":
				f.hints = append(f.hints, hint{b, last + either(label == "q", len("? help  "), 0), width})
			case b.hint != "" && b.Enabled() && x+width <= last-2:
				f.hints = append(f.hints, hint{b, x, width})
				x += width + 2
			}
		}
	}
}

func (f *footer) draw(c views.Canvas) {
	c = c.At(f.area)
	c.Clear()
	if f.status.text != "" {
		c.Inset(1, 0).Paragraph(0, f.statusLine(c.Theme))
		return
	}
	short := help.Model{Styles: help.Styles{ShortKey: c.Gloss(c.Theme.Key), ShortDesc: c.Gloss(c.Theme.Dim)}}
	for _, h := range f.hints {
		c.Sub(h.left, 0, h.width, 1).Paste(short.ShortHelpView([]key.Binding{h.Binding}))
	}
}

func (f *footer) click(event tea.MouseMsg) {
	if k := slices.IndexFunc(f.hints, func(h hint) bool { return h.left <= event.X && event.X < h.left+h.width }); k >= 0 {
		f.hints[k].do(0)
	}
}
