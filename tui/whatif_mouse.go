package tui

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/base/phrase"
)

func isRightClick(event tea.MouseMsg) bool {
	return event.Button == tea.MouseButtonRight && event.Action == tea.MouseActionPress
}

func (v *whatIfScreen) mouse(event tea.MouseMsg) {
	under := v.under(event)
	site, onSite := v.atlas.SiteAt(event.X, event.Y)
	onSite = onSite && under == boardView
	if isClick(event) || isRightClick(event) {
		v.say("")
		v.setDown()
		if onSite {
			v.focus, v.atlas.Cursor = boardView, site
		}
	}
	switch {
	case v.gripped:
		v.drag(event, site, onSite)
	case isRightClick(event):
		v.focus = boardView
		v.showMenu(v.actions)
	case isClick(event) && onSite && v.whyNoMove() == "":
		v.pickUp()
		v.gripped, v.atlas.dragged = true, false
		v.atlas.lastX, v.atlas.lastY = event.X, event.Y
	case v.atlas.mouse(event):
		v.focus = boardView
		if onSite {
			v.toggle(site)
		}
	case under > boardView:
		v.mouseInList(under, event)
	}
}

// drag carries the gripped site along with the mouse. Let go where it was gripped, the site has been clicked, and closes.
func (v *whatIfScreen) drag(event tea.MouseMsg, site int, onSite bool) {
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

func (v *whatIfScreen) mouseInList(under int, event tea.MouseMsg) {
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

// actions offers the mouse every key, as a narrow window has no room for all their hints.
func (v *whatIfScreen) actions() keyGroup {
	actions := append(v.planKeys().bindings, on("e", "export the plan", func() { v.send(askExport{}) }))
	for k, action := range actions {
		actions[k] = action.shownAs(fmt.Sprintf("%-*s", len("ctrl+s"), strings.Fields(action.Help().Key)[0]))
	}
	return keyGroup{phrase.SiteName(v.market, v.atlas.Cursor), actions}
}
