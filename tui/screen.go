package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/format/export"
	"firstmover/views"
)

// allScreens makes the screens, in the order of their number keys.
func allScreens(s *session) []screen {
	return []screen{
		newSolveScreen(s),
		newTreeScreen(s),
		newWhatIfScreen(s),
		newCompareScreen(s),
		newLearnScreen(s),
	}
}

// screen is one tab of the explorer.
type screen interface {
	title() string
	// reset drops all that belongs to the market or the options before. It is
	// called when either changes, and once before the first draw.
	reset()
	// keys is the screen's part of the key table. The first binding of a key that is available wins.
	keys() []keyGroup
	// mouse gets the events of the mouse, in the coordinates of the window.
	mouse(event tea.MouseEvent)
	// draw fills the space between the tabs and the hints. It must suit any size, and be quick.
	draw(c views.Canvas)
}

// A visitedScreen is told when it comes into view, and again after a reset while it is in view.
type visitedScreen interface {
	visit()
}

// A busyScreen is told when it goes out of view, so that it can stop its work.
type busyScreen interface {
	leave()
}

// A detachedScreen shows markets of its own. The session's problem has no header, timeline or keys there.
type detachedScreen interface {
	drawHeader(c views.Canvas)
}

func (s *session) isDetached() bool {
	_, is := s.screen().(detachedScreen)
	return is
}

// A planScreen shows a plan of its own, which the export keys then write in place of the solve's.
type planScreen interface {
	plan() (export.Plan, error)
}

func (s *session) screen() screen { return s.screens[s.current] }

// show goes to the screen with this title, and reports whether there is one. Case, spaces and hyphens do not matter.
func (s *session) show(title string) bool {
	bare := strings.NewReplacer(" ", "", "-", "").Replace
	index := slices.IndexFunc(s.screens, func(sc screen) bool { return strings.EqualFold(bare(sc.title()), bare(title)) })
	if index >= 0 {
		s.showNumber(index)
	}
	return index >= 0
}

func (s *session) showNumber(index int) {
	if busy, ok := s.screen().(busyScreen); ok && index != s.current {
		busy.leave()
	}
	s.current = index
	if visited, ok := s.screen().(visitedScreen); ok {
		visited.visit()
	}
}

// Screens lists the names that Config.Screen takes.
func Screens() []string {
	var names []string
	for _, sc := range allScreens(&session{}) {
		names = append(names, strings.ReplaceAll(strings.ToLower(sc.title()), " ", "-"))
	}
	return names
}
