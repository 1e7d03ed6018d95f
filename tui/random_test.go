package tui

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// styles matches the only escape sequences that a view may hold.
var styles = regexp.MustCompile("\x1b\\[[0-9;]*m")

// TestRandomInput starts on each screen, and presses whatever its key table holds at that moment.
func TestRandomInput(t *testing.T) {
	t.Chdir(t.TempDir())
	seeds, moves := 3, 600
	if testing.Short() {
		seeds, moves = 1, 250
	}
	for k, name := range Screens() {
		for seed := range seeds {
			t.Run(fmt.Sprintf("%s/%d", name, seed), func(t *testing.T) {
				config := branchingSolve(t)
				if seed == 2 {
					config = replayOf(t, storedRecording(t))
				}
				config.Screen = name
				m := monkey{explore(t, config), rand.New(rand.NewPCG(uint64(k), uint64(seed)))}
				for move := range moves {
					if move%50 == 0 {
						m.hit("esc", "esc", fmt.Sprint(k+1))
					}
					m.act()
					m.checkView()
				}
			})
		}
	}
}

func TestEveryScreenFitsEverySize(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.do("f", "f", "n")
	widths, heights := []int{1, minWidth, 80, 2, minWidth - 1, 70, 111, 200}, []int{1, minHeight, 24, 2, 20, 50}
	if testing.Short() {
		widths, heights = widths[:3], heights[:3]
	}
	for k := range e.screens {
		for _, keys := range [][]string{{}, {"P"}, {"P", "?"}, {"e"}, {"esc", "o"}} {
			e.showScreen(Screens()[k])
			e.hit(keys...)
			for _, width := range widths {
				for _, height := range heights {
					e.resize(width, height)
					e.checkView()
				}
			}
		}
		e.hit("esc")
	}
}

func (e explorer) checkView() {
	e.t.Helper()
	lines := strings.Split(e.View(), "\n")
	if len(lines) != e.height {
		e.t.Fatalf("%d lines in a window of %d×%d", len(lines), e.width, e.height)
	}
	for _, line := range lines {
		if ansi.StringWidth(line) > e.width {
			e.t.Fatalf("%q is wider than %d", line, e.width)
		}
	}
}

type monkey struct {
	explorer
	random *rand.Rand
}

func pick[T any](m monkey, choices ...T) T { return choices[m.random.IntN(len(choices))] }

func (m monkey) act() {
	switch roll := m.random.IntN(100); {
	case roll < 5:
		m.resize(pick(m, 1, 5, 40, 41, 69, 80, 80, 120, 120, 200), pick(m, 1, 3, 12, 13, 19, 24, 24, 36, 36, 50))
	case roll < 25:
		m.Update(tea.MouseMsg{
			X: m.random.IntN(m.width + 1), Y: m.random.IntN(m.height + 1),
			Button: pick(m, tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonRight, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown),
			Action: pick(m, tea.MouseActionPress, tea.MouseActionPress, tea.MouseActionRelease, tea.MouseActionMotion),
		})
	case roll < 40:
		m.letTasksPost()
	case m.prompt != nil: // no slash, dot or tilde, so that every file stays in the test's folder
		m.hit(pick(m, "enter", "enter", "esc", "tab", "down", "up", "left", "backspace", "1", "2", "0", ",", "-", "東", "space"))
	case m.overlay != nil:
		m.hit(pick(m, "enter", "esc", "down", "down", "up", "pgdown", "c", "t"))
	default:
		m.hit(pick(m, pick(m, pick(m, m.keyTable()...).bindings...).Keys()...))
	}
}

// letTasksPost waits for the next result that the screen is owed, and so depends on no clock.
func (m monkey) letTasksPost() {
	p, last := m.player, m.player.history.Last()
	m.until("the work in hand", func() bool {
		switch v := m.screen().(type) {
		case *whatIfScreen:
			return v.study.IsEmpty() || v.study.IsProven() && v.study.Gains != nil
		case *compareScreen:
			return v.focus == stressView || v.race.IsHeld || v.race.Lanes[0].Latest.Kind != ""
		case *learnScreen:
			return v.open == nil || !v.open.pending
		}
		return p != m.player || p.feed.cancel == nil || p.ended || p.history.Last() > last || p.source != nil && p.goal == nil && p.target <= last
	})
}
