package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"firstmover/views"
)

// menu is choices over the screen, each with a key of its own. The arrows and the mouse choose too.
type menu struct {
	*outbox
	choices func() keyGroup
	area    views.Rect
	list    views.List
}

func (o *outbox) showMenu(choices func() keyGroup) {
	o.send(status{}, &menu{outbox: o, choices: choices})
}

// confirm asks before something is lost.
func (o *outbox) confirm(title string, choices ...binding) {
	o.showMenu(func() keyGroup { return keyGroup{title, choices} })
}

func (m *menu) update(message tea.Msg) {
	choices, selected := m.choices().bindings, &m.list.Selected
	switch message := message.(type) {
	case tea.KeyMsg:
		if k := slices.IndexFunc(choices, func(b binding) bool { return slices.Contains(b.Keys(), message.String()) }); k >= 0 {
			m.choose(choices[k])
			return
		}
		m.press(message, keyGroup{bindings: []binding{
			on("enter", "choose", func() { m.choose(choices[*selected]) }),
			onPair("up down", "select", func(by int) { *selected = (*selected + len(choices) + by) % len(choices) }),
			on("esc q", "close", func() { m.send(closeOverlay{}) }),
		}})
	case tea.MouseMsg:
		if row, onRow := m.list.RowAt(message.X, message.Y); isClick(message) && onRow {
			m.choose(choices[row])
		} else if isClick(message) {
			m.send(closeOverlay{})
		}
	}
}

func (m *menu) choose(choice binding) {
	m.send(closeOverlay{}, status{text: choice.whyNot})
	if choice.Enabled() {
		choice.do(0)
	}
}

func (m *menu) arrange(c views.Canvas) {
	const margin = 9 // the frame, the mark and the key
	choices := m.choices()
	width := lipgloss.Width(choices.title)
	for _, choice := range choices.bindings {
		width = max(width, lipgloss.Width(choice.Help().Key+choice.Help().Desc)-1)
	}
	box := c.Centre(width+margin, len(choices.bindings)+2)
	m.area = box.Rect
	m.list.Arrange(box.Inside(), len(choices.bindings))
}

func (m *menu) draw(c views.Canvas) { m.drawChoices(c, "esc closes") }

func (m *menu) drawChoices(c views.Canvas, note string) {
	t, choices := c.Theme, m.choices()
	box := c.At(m.area)
	box.Clear()
	box.Panel(choices.title, true)
	box.Row(box.H - 1).Note(t.Dim.Of(note))
	m.list.Draw(box, true, func(c views.Canvas, row int) {
		choice := choices.bindings[row]
		c.Text(1, 0, t.Key.Of(choice.Help().Key), either(choice.Enabled(), t.Text, t.Faint).Of("  "+choice.Help().Desc))
	})
}
