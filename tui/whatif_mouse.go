package tui

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/base/phrase"
	"firstmover/views"
)

func isRightClick(event tea.MouseEvent) bool {
	return event.Button == tea.MouseButtonRight && event.Action == tea.MouseActionPress
}

func (v *whatIfScreen) mouse(event tea.MouseEvent) {
	under := whatIfView(slices.IndexFunc(v.areas[:], func(area views.Rect) bool { return area.Contains(event.X, event.Y) }))
	site, onSite := v.atlas.SiteAt(event.X, event.Y)
	onSite = onSite && under == boardView
	if isClick(event) || isRightClick(event) {
		v.s.status.text = ""
		if v.setDown(); onSite {
			v.focus, v.atlas.Cursor = boardView, site
		}
	}
	switch {
	case v.gripped:
		v.drag(event, site, onSite)
	case isRightClick(event):
		v.showActions()
	case isClick(event) && onSite && v.whyNoMove() == "":
		v.pickUp()
		v.gripped, v.atlas.lastX, v.atlas.lastY, v.atlas.dragged = true, event.X, event.Y, false
	case v.areas[boardView].W > 0 && v.atlas.mouse(event):
		if v.focus = boardView; onSite {
			v.toggle(site)
		}
	case under > boardView:
		v.mouseInList(under, event)
	}
}

// drag carries the gripped site along with the mouse. Let go where it was gripped, the site has been clicked, and closes.
func (v *whatIfScreen) drag(event tea.MouseEvent, site int, onSite bool) {
	v.atlas.dragged = v.atlas.dragged || event.X != v.atlas.lastX || event.Y != v.atlas.lastY
	if onSite && v.atlas.dragged {
		v.carryTo(site)
		v.atlas.Cursor = v.carried
	}
	switch {
	case event.Action != tea.MouseActionRelease:
	case v.atlas.dragged:
		v.setDown()
	default:
		v.toggle(v.carried)
	}
}

func (v *whatIfScreen) mouseInList(under whatIfView, event tea.MouseEvent) {
	if !isClick(event) && wheel(event) == 0 {
		return
	}
	v.setDown()
	v.focus = under
	if row, onRow := v.lists[under].RowAt(event.X, event.Y); isClick(event) && onRow {
		v.lists[under].Selected = row
		v.chooseRow()
	} else {
		v.moveInList(wheel(event))
	}
}

// showActions offers the mouse every key, as a narrow window has no room for all their hints.
func (v *whatIfScreen) showActions() {
	v.focus = boardView
	actions := append(v.planKeys().bindings, binding{keys: keys("e"), help: "export the plan", do: v.s.askExport})
	for k := range actions {
		actions[k].label = fmt.Sprintf("%-*s", len("space"), actions[k].keys[0])
	}
	v.s.showMenu(keyGroup{phrase.SiteName(v.s.market, v.atlas.Cursor), actions})
}
