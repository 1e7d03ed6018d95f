package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// binding is a key with what it does. The bindings drive the handling of keys, the hints, the help and docs/keys.md.
// A component makes its bindings anew from its state whenever it is asked for them.
type binding struct {
	key.Binding
	do     func(pressed int) // given the index of the key among the binding's
	hint   string            // a word or two for the bottom line; most bindings have none
	former string            // a key that it had in an earlier release, which still works but is not shown
	whyNot string            // while it is disabled
}

// keyGroup is a section of the help, or the choices of a menu.
type keyGroup struct {
	title    string
	bindings []binding
}

// onEach binds the named keys, which have spaces between them. The names are Bubble Tea's, but for "space".
func onEach(names, help string, do func(pressed int)) binding {
	keys := strings.Fields(names)
	if k := slices.Index(keys, "space"); k >= 0 {
		keys[k] = " "
	}
	return binding{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(names, help)), do: do}
}

// on binds keys that all do the same.
func on(names, help string, do func()) binding { return onEach(names, help, func(int) { do() }) }

// onPair binds two keys, to go back (-1) and on (1).
func onPair(names, help string, do func(direction int)) binding {
	return onEach(names, help, func(pressed int) { do(2*pressed - 1) })
}

// directions binds keys in fours, for left, down, up and right, to a move right (dx 1) or down (dy 1).
func directions(names, help string, move func(dx, dy int)) binding {
	return onEach(names, help, func(k int) { move([]int{-1, 0, 0, 1}[k%4], []int{0, 1, -1, 0}[k%4]) })
}

func arrows(help string, move func(dx, dy int)) binding {
	return directions("left down up right h j k l", help, move).shownAs("←↓↑→ hjkl")
}

func (b binding) shownAs(label string) binding {
	b.SetHelp(label, b.Help().Desc)
	return b
}

func (b binding) hinted(hint string) binding {
	b.hint = hint
	return b
}

func (b binding) formerly(key string) binding {
	b.former = key
	b.SetKeys(append(b.Keys(), key)...)
	return b
}

// unless disables the binding for a reason, if there is one.
func (b binding) unless(reason string) binding {
	b.whyNot = reason
	b.SetEnabled(reason == "")
	return b
}

func (b binding) needs(holds bool, reason string) binding { return b.unless(either(holds, "", reason)) }

// needs keeps a whole group in the help while it does not apply.
func (g keyGroup) needs(holds bool, reason string) keyGroup {
	for k, b := range g.bindings {
		g.bindings[k] = b.needs(holds, reason)
	}
	return g
}

func either[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// press runs the key's first binding that is enabled, or says why none is. It reports whether the key is bound.
func (o *outbox) press(pressed tea.KeyMsg, groups ...keyGroup) (bound bool) {
	reason := ""
	for _, group := range groups {
		for _, b := range group.bindings {
			index := slices.Index(b.Keys(), pressed.String())
			if key.Matches(pressed, b.Binding) {
				b.do(index)
				return true
			} else if index >= 0 {
				reason = b.whyNot
			}
		}
	}
	if reason != "" {
		o.say(reason)
	}
	return reason != ""
}

func isClick(event tea.MouseMsg) bool {
	return event.Button == tea.MouseButtonLeft && event.Action == tea.MouseActionPress
}

// wheel is 1 for a turn of the wheel down, -1 for a turn up, and otherwise 0.
func wheel(event tea.MouseMsg) int {
	return map[tea.MouseButton]int{tea.MouseButtonWheelDown: 1, tea.MouseButtonWheelUp: -1}[event.Button]
}
