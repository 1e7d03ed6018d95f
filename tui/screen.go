package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/views"
)

// component is a part of the explorer with a state of its own. It knows no other component, and talks to them by messages.
type component interface {
	update(message tea.Msg)
}

// services is all that the components share.
type services struct {
	*outbox
	*tasks
	*display
}

// panel is a component with a place in the window.
type panel interface {
	component
	// arrange follows every update. It settles the layout and the scrolling, for draw and the mouse to read.
	arrange(layout views.Canvas)
	// draw changes nothing but the canvas. It must suit any size, and be quick.
	draw(c views.Canvas)
}

// screen is one tab of the explorer.
type screen interface {
	panel
	title() string
	// keys is the screen's key map. The first binding of a key that is enabled wins.
	keys() []keyGroup
}

// The titles of the screens that others send the user to.
const (
	solveTitle  = "Solve"
	whatIfTitle = "What if"
)

// allScreens makes the screens, in the order of their number keys.
func allScreens(s services, config Config) []screen {
	return []screen{newSolveScreen(s, config), newTreeScreen(s), &whatIfScreen{services: s}, &compareScreen{services: s}, newLearnScreen(s, config)}
}

// Screens lists the names that Config.Screen takes. Every command asks for them, so it readies no screen.
func Screens() (names []string) {
	for _, sc := range []screen{&solveScreen{}, &treeScreen{}, &whatIfScreen{}, &compareScreen{}, &learnScreen{}} {
		names = append(names, screenName(sc.title()))
	}
	return names
}

func screenName(title string) string { return strings.ReplaceAll(strings.ToLower(title), " ", "-") }

// A detachedScreen shows markets of its own. The problem has no header, timeline or keys there.
type detachedScreen interface {
	drawHeader(c views.Canvas)
}

// A planScreen has a plan on view, which the export keys write and quitting prints.
type planScreen interface {
	plan() (Outcome, error)
}

// An exportScreen adds choices of its own to the export menu.
type exportScreen interface {
	exports() []binding
}

// A workScreen holds work of the user's. It says what quitting would lose, or nothing.
type workScreen interface {
	unsavedWork() string
}

// none stands for no site, no row or no view.
const none = -1

// tiles is where each of a screen's views lies, and which has the focus. One that is out of sight has no width.
type tiles struct {
	areas [5]views.Canvas
	focus int
}

// clear puts every view out of sight, and returns the areas for the screen to fill in.
func (t *tiles) clear() []views.Canvas {
	clear(t.areas[:])
	return t.areas[:]
}

func (t *tiles) shows(view int) bool { return t.areas[view].W > 0 }

func (t *tiles) under(event tea.MouseMsg) (view int) {
	return slices.IndexFunc(t.areas[:], func(area views.Canvas) bool { return area.Contains(event.X, event.Y) })
}

func (t *tiles) drawEach(c views.Canvas, draw func(view int, c views.Canvas)) {
	for view, area := range t.areas {
		if t.shows(view) {
			draw(view, c.At(area.Rect))
		}
	}
}

// aboveCaption is the room that a screen has for its views. It leaves the rows that most
// sentences take at this width, so that the views hold still, and more for a caption that needs them.
func aboveCaption(c views.Canvas, caption ...views.Span) views.Canvas {
	usual := min(c.H/4, (longSentence+c.W-4)/max(1, c.W-3))
	_, above := c.CutBottom(max(usual, min(c.H*2/3, len(c.Sub(2, 0, c.W-3, c.H).Wrap(caption)))))
	return above
}

// drawCaption writes a sentence below the views.
func (d *display) drawCaption(c views.Canvas, edge views.Style, line ...views.Span) {
	if d.projector {
		line[0].Style = c.Theme.Title
	}
	_, c = c.CutTop(aboveCaption(c, line...).H)
	c.Clear()
	for y := range c.Sub(2, 0, c.W-3, c.H).Paragraph(0, line) {
		c.Set(0, y, edge, '┃')
	}
}
