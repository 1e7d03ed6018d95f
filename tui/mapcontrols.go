package tui

import (
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine/market"
	"firstmover/views"
)

// zoomStep doubles the scale in two steps.
const zoomStep = math.Sqrt2

// mapControl is a map with the keys and the mouse that every screen gives it.
type mapControl struct {
	*views.Map
	pressed, dragged bool
	lastX, lastY     int
}

func newMapControl(m *market.Market) *mapControl { return &mapControl{Map: views.NewMap(m)} }

func (m *mapControl) keys() keyGroup {
	const panSteps = 6 // across the map
	pan := func(dx, dy int) { m.Pan(dx*max(1, m.Area().W/panSteps), dy*max(1, m.Area().H/panSteps)) }
	return keyGroup{"The map", []binding{
		{keys: keys("+", "="), label: "+", help: "zoom in; so does the wheel", do: func() { m.Zoom(zoomStep) }},
		{keys: keys("-"), help: "zoom out", do: func() { m.Zoom(1 / zoomStep) }},
		{keys: keys("0"), help: "show the whole market", do: func() { m.Fit() }},
		directions(keys("H", "J", "K", "L", "shift+left", "shift+down", "shift+up", "shift+right"), "H J K L", "pan; so do shift with an arrow, and dragging", pan),
		{keys: keys("a"), help: "hide or show the names", do: func() { m.HideLabels = !m.HideLabels }},
	}}
}

// mouse zooms by the wheel and pans by dragging. It reports a click: a press and release on the map with no drag between.
func (m *mapControl) mouse(event tea.MouseEvent) (clicked bool) {
	inside := m.Area().Contains(event.X, event.Y)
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
