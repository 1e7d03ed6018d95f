package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// binding is a row of the key table, which drives handling, the hints, the help and docs/keys.md.
type binding struct {
	keys  []string // as Bubble Tea names them, but "space" for the space bar
	label string   // how the keys are shown, where a list of them would not do
	help  string
	hint  string // a word or two for the bottom line; most bindings have none

	do   func()
	each func(index int) // in place of do, where it matters which of the keys was pressed
	// unavailable, if set, says why the key does nothing just now, or returns "".
	unavailable func() string
}

// keyGroup is a section of the help. Groups of one title are taken to be the same group.
type keyGroup struct {
	title    string
	bindings []binding
}

func keys(names ...string) []string { return names }

// arrows binds the arrow keys, and h, j, k and l, to a move right (dx 1) or down (dy 1).
func arrows(help string, move func(dx, dy int)) binding {
	return directions(keys("left", "down", "up", "right", "h", "j", "k", "l"), "←↓↑→ hjkl", help, move)
}

// directions takes keys in fours: left, down, up, right.
func directions(names []string, label, help string, move func(dx, dy int)) binding {
	return binding{keys: names, label: label, help: help, each: func(index int) {
		move([]int{-1, 0, 0, 1}[index%4], []int{0, 1, -1, 0}[index%4])
	}}
}

var keyGlyphs = map[string]string{"left": "←", "right": "→", "up": "↑", "down": "↓"}

func (b binding) shownKeys() string {
	if b.label != "" {
		return b.label
	}
	shown := slices.Clone(b.keys)
	for k, name := range shown {
		if glyph, has := keyGlyphs[name]; has {
			shown[k] = glyph
		}
	}
	return strings.Join(shown, " ")
}

func (b binding) whyNot() string {
	if b.unavailable == nil {
		return ""
	}
	return b.unavailable()
}

// press runs the key's first binding that is available, or says why none is. It reports whether the key is bound.
func (s *session) press(name string, groups ...keyGroup) (bound bool) {
	reason := ""
	for _, group := range groups {
		for _, b := range group.bindings {
			index := slices.Index(b.keys, name)
			if index < 0 {
				continue
			}
			if reason = b.whyNot(); reason == "" {
				b.run(index)
				return true
			}
		}
	}
	if reason != "" {
		s.say(reason)
	}
	return reason != ""
}

func (b binding) run(index int) {
	if b.each != nil {
		b.each(index)
	} else {
		b.do()
	}
}

// keyTable is every key that works on the current screen, the screen's own first.
func (s *session) keyTable() []keyGroup { return append(s.screen().keys(), s.sharedKeys()...) }

func (s *session) sharedKeys() []keyGroup {
	if s.isDetached() {
		return []keyGroup{s.generalKeys(), s.programKeys()}
	}
	return []keyGroup{s.problemKeys(), s.generalKeys(), s.programKeys()}
}

func (s *session) problemKeys() keyGroup {
	return keyGroup{"The problem", []binding{
		{keys: keys("o"), help: "open a sample or a file", hint: "open", do: s.askFile},
		{keys: keys("O"), help: "show what was read", do: s.showReport},
		{keys: keys("p"), help: "change p, the number of leader sites", do: s.askP},
		{keys: keys("r"), help: "change r, the number of follower sites", do: s.askR},
		{keys: keys("d"), help: "change the decay", do: s.askDecay, unavailable: s.whyNoDecay},
		{keys: keys("m"), help: "change the method", do: s.askMethod},
		{keys: keys("R"), help: "solve again from the start, paused", do: s.restart},
		{keys: keys("e"), help: "export the plan, the map, the tree or the recording", hint: "export", do: s.askExport},
	}}
}

func (s *session) generalKeys() keyGroup {
	var numbers []string
	for k := range s.screens {
		numbers = append(numbers, strconv.Itoa(k+1))
	}
	return keyGroup{"Everywhere", []binding{
		{keys: numbers, label: fmt.Sprintf("1-%d", len(numbers)), help: "go to a screen", each: s.showNumber},
		{keys: keys("g"), help: "explain the terms on the screen", hint: "terms", do: s.showGlossary},
		{keys: keys("P"), help: "projector mode: one large view at a time", do: s.toggleProjector},
		{keys: keys("T"), help: "change the theme", do: s.askTheme},
		{keys: keys("M"), help: "turn the mouse off, to copy text, or on", do: s.toggleMouse},
		{keys: keys("?"), help: "list the keys", do: s.showHelp},
		{keys: keys("q"), help: "quit, and print the result", do: func() { s.quit(nil) }},
	}}
}

// programKeys work even in a prompt.
func (s *session) programKeys() keyGroup {
	return keyGroup{"The program", []binding{
		{keys: keys("ctrl+c"), help: "interrupt, and print the result", do: func() { s.quit(ErrInterrupted) }},
		{keys: keys("ctrl+z"), help: "suspend", do: func() { s.commands = append(s.commands, tea.Suspend) }},
		{keys: keys("ctrl+l"), help: "redraw", do: func() { s.commands = append(s.commands, tea.ClearScreen) }},
	}}
}

func (s *session) toggleProjector() {
	if s.projector = !s.projector; s.projector {
		s.say("Projector mode: tab shows the next view, and P all of them again.")
	}
}

func (s *session) toggleMouse() {
	s.setMouse(!s.mouseOn)
	if s.mouseOn {
		s.say("The mouse is on.")
	} else {
		s.say("The mouse is off, so that you can select and copy text. M turns it on.")
	}
}
