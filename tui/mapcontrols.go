package tui

import (
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine/market"
	"firstmover/views"
)

// mapControl is a map with the keys and the mouse that every screen gives it.
type mapControl struct {
	*views.Map
	inSight, pressed, dragged bool
	lastX, lastY              int
}

func (p problem) newMap() *mapControl {
	atlas := views.NewMap(p.market)
	atlas.SetBackdrop(p.loaded.Backdrop)
	return &mapControl{Map: atlas}
}

func (m *mapControl) keys() keyGroup {
	pan := func(dx, dy int) { m.Pan(dx*max(1, m.Area().W/panSteps), dy*max(1, m.Area().H/panSteps)) }
	return keyGroup{"The map", []binding{
		on("+ =", "zoom in; so does the wheel", func() { m.Zoom(zoomStep) }).shownAs("+"),
		on("-", "zoom out", func() { m.Zoom(1 / zoomStep) }),
		on("0", "show the whole market", m.Fit),
		directions("H J K L shift+left shift+down shift+up shift+right", "pan; so do shift with an arrow, and dragging", pan).shownAs("H J K L"),
		on("a", "hide or show the names", func() { m.HideLabels = !m.HideLabels }),
	}}
}

// mouse zooms by the wheel and pans by dragging. It reports a click: a press and release on the map with no drag between.
func (m *mapControl) mouse(event tea.MouseMsg) (clicked bool) {
	inside := m.inSight && m.Area().Contains(event.X, event.Y)
	switch {
	case inside && wheel(event) != 0:
		m.ZoomAt(event.X, event.Y, math.Pow(zoomStep, -float64(wheel(event))))
	case isClick(event):
		m.pressed, m.dragged = inside, false
	case m.pressed && event.Action == tea.MouseActionMotion:
		m.Pan(m.lastX-event.X, m.lastY-event.Y)
		m.dragged = m.dragged || event.X != m.lastX || event.Y != m.lastY
	case m.pressed && event.Action == tea.MouseActionRelease:
		m.pressed, clicked = false, inside && !m.dragged
	}
	m.lastX, m.lastY = event.X, event.Y
	return clicked
}

// arrange fits the map to its panel. One that is out of sight keeps its last scale, and takes no clicks.
func (m *mapControl) arrange(panel views.Canvas, layers views.Layers) {
	m.inSight = panel.W > 0
	if m.inSight {
		m.Arrange(panel.Inside(), layers)
	}
}

// siteSheet describes the site under the cursor, and the customer in the same place.
func (m *mapControl) siteSheet(t *views.Theme, of *market.Market, layers views.Layers) views.Sheet {
	sheet := views.SiteSheet(t, of, m.Cursor, layers)
	if customer, found := m.CustomerAtSite(m.Cursor); found {
		sheet.Facts = append(sheet.Facts, views.CustomerSheet(t, of, customer, layers).Facts[1:]...)
	}
	return sheet
}
