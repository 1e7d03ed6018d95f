package tui

import (
	"cmp"

	tea "github.com/charmbracelet/bubbletea"
)

// Init starts the first solve.
func (s *session) Init() tea.Cmd {
	s.askBackground(s.config.Terminal)
	s.setMouse(s.mouseOn)
	s.begin()
	return tea.Batch(s.await, s.flush())
}

// Update handles one message.
func (s *session) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	switch message := message.(type) {
	case posted:
		message.take()
		s.commands = append(s.commands, s.await)
	case ended:
		s.quit(message.cause)
	case tea.WindowSizeMsg:
		s.width, s.height = cmp.Or(message.Width, 80), cmp.Or(message.Height, 24) // a serial line or a container may report no size
	case tea.ResumeMsg:
		s.setMouse(s.mouseOn) // suspending turned it off
	case tea.KeyMsg:
		s.handleKeys(message)
	case tea.MouseMsg:
		s.handleMouse(tea.MouseEvent(message))
	}
	return s, s.flush()
}

func (s *session) flush() tea.Cmd {
	commands := s.commands
	s.commands = nil
	return tea.Batch(commands...)
}

// handleKeys takes apart the several keys that fast typing brings in one message.
// A paste is text for a prompt, and never a run of commands.
func (s *session) handleKeys(message tea.KeyMsg) {
	switch {
	case message.Paste && s.prompt != nil:
		s.prompt.edit(message)
	case message.Paste:
	case message.Type == tea.KeyRunes:
		for _, r := range message.Runes {
			s.handleKey(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: message.Alt})
		}
	default:
		s.handleKey(message)
	}
}

func (s *session) handleKey(key tea.KeyMsg) {
	if s.takeBackgroundReply(key.String()) {
		return
	}
	if key.Alt && s.prompt == nil { // Escape and a key in quick succession read as Alt with that key
		s.handleKey(tea.KeyMsg{Type: tea.KeyEsc})
		key.Alt = false
	}
	name := keyName(key)
	s.status.text = ""
	switch {
	case s.press(name, s.programKeys()):
	case s.prompt != nil:
		s.promptKey(key)
	case s.overlay != nil && s.overlay.key(name):
	default:
		s.press(name, s.keyTable()...)
	}
}

func keyName(key tea.KeyMsg) string {
	if name := key.String(); name != " " {
		return name
	}
	return "space"
}

func (s *session) handleMouse(event tea.MouseEvent) {
	switch {
	case s.prompt != nil:
	case s.overlay != nil:
		s.overlay.mouse(event)
	case isClick(event) && s.clickChrome(event.X, event.Y):
	default:
		s.screen().mouse(event)
	}
}

func (s *session) setMouse(on bool) {
	if s.mouseOn = on; on {
		s.commands = append(s.commands, tea.EnableMouseCellMotion)
	} else {
		s.commands = append(s.commands, tea.DisableMouse)
	}
}

func isClick(event tea.MouseEvent) bool {
	return event.Button == tea.MouseButtonLeft && event.Action == tea.MouseActionPress
}

// wheel is 1 for a turn of the wheel down, -1 for a turn up, and otherwise 0.
func wheel(event tea.MouseEvent) int {
	return map[tea.MouseButton]int{tea.MouseButtonWheelDown: 1, tea.MouseButtonWheelUp: -1}[event.Button]
}
