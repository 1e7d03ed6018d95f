package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/base/history"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// panel is one of the views of the Solve screen, in the order in which tab reaches them.
type panel int

const (
	nodesPanel panel = iota
	mapPanel
	gapPanel
	cutsPanel
	inspectorPanel
	panelCount
)

// solveScreen shows the solve live: the map, the gap, the cuts and the node log.
type solveScreen struct {
	s        *session
	focus    panel
	areas    [panelCount]views.Rect
	log      views.Log
	atlas    *mapControl
	customer int // the one that is pointed out, or -1
}

func newSolveScreen(s *session) screen {
	if s.projector {
		return &solveScreen{s: s, focus: mapPanel}
	}
	return &solveScreen{s: s}
}

func (v *solveScreen) title() string { return "Solve" }

func (v *solveScreen) reset() {
	v.log, v.atlas, v.customer = views.Log{}, newMapControl(v.s.market), -1
}

func (v *solveScreen) keys() []keyGroup {
	p := v.s.player
	own := keyGroup{"Solve", []binding{
		arrows("step back and on; with the map in focus, move from site to site", v.move),
		{keys: keys("pgup", "pgdown"), help: "ten steps back, or on", each: func(index int) { p.step(20*index - 10) }},
		{keys: keys("enter"), help: "inspect the event, or the place under the cursor", hint: "inspect", do: func() { v.s.showSheet(v.sheet(p.now())) }},
		{keys: keys("tab", "shift+tab"), help: "focus the next view, or the one before", hint: "view", each: v.cycleFocus},
		{keys: keys("/"), help: "find a site or a customer by name", hint: "find", do: v.askPlace},
		{keys: keys("esc"), help: "let go of the place under the cursor", do: v.release},
	}}
	return []keyGroup{v.s.steppingKeys(), own, v.atlas.keys()}
}

func (v *solveScreen) move(dx, dy int) {
	if v.focus != mapPanel || v.isAlone() && v.atlas.Cursor < 0 { // a map shown alone still steps, until a site is picked
		v.s.player.step(dx + dy)
		return
	}
	v.customer = -1
	v.atlas.MoveCursor(dx, dy)
}

// cycleFocus passes over a panel that has no room, unless each is shown alone.
func (v *solveScreen) cycleFocus(backward int) {
	for range panelCount {
		v.focus = (v.focus + 1 + panel(backward)*(panelCount-2)) % panelCount
		if v.isAlone() || v.areas[v.focus].W > 0 {
			return
		}
	}
}

func (v *solveScreen) isAlone() bool { return v.s.showsOneView() }

func (v *solveScreen) release() {
	v.atlas.Cursor, v.customer = -1, -1
	if !v.isAlone() {
		v.focus = nodesPanel
	}
}

func (v *solveScreen) askPlace() {
	m := v.s.market
	places, customers := sitePlaces(m), []int(nil)
	for i, p := range customerPlaces(m) {
		if i >= len(m.Sites) || p != places[i] || m.Customers[i].X != m.Sites[i].X || m.Customers[i].Y != m.Sites[i].Y {
			places, customers = append(places, place{"customer " + p.id, p.name}), append(customers, i)
		}
	}
	v.s.ask(question{
		title: "Find a site or a customer", hint: `a name, a site's id, or "customer" and an id`,
		complete: func(typed string) []completion { return completePlaces(places, "", typed) },
		answer: func(text string) error {
			found, err := findPlace(places, "place", text)
			if err == nil && found < len(m.Sites) {
				v.point(found, -1)
			} else if err == nil {
				v.point(-1, customers[found-len(m.Sites)])
			}
			return err
		},
	})
}

// point selects a site or a customer, and opens its sheet where the inspector is not in view.
func (v *solveScreen) point(site, customer int) {
	v.focus, v.atlas.Cursor, v.customer = mapPanel, site, customer
	switch {
	case site >= 0:
		v.atlas.PointTo(site)
	case customer >= 0:
		v.atlas.RevealCustomer(customer)
	default:
		return
	}
	if v.areas[inspectorPanel].W == 0 {
		v.s.say(v.sheet(v.s.player.now()).Title + ". Enter inspects it.")
	}
}

func (v *solveScreen) mouse(event tea.MouseEvent) {
	under := panel(slices.IndexFunc(v.areas[:], func(area views.Rect) bool { return area.Contains(event.X, event.Y) }))
	if under >= 0 && isClick(event) {
		v.focus = under
	}
	seq, onRow := v.log.EventAt(event.X, event.Y)
	switch p := v.s.player; {
	case v.areas[mapPanel].W > 0 && v.atlas.mouse(event):
		v.point(v.atlas.PlaceAt(event.X, event.Y))
	case under == nodesPanel && wheel(event) != 0:
		p.step(wheel(event))
	case under == nodesPanel && isClick(event) && onRow && p.history.Has(seq):
		p.goTo(seq)
	}
}

func (v *solveScreen) draw(c views.Canvas) {
	_, body := c.CutBottom(sentenceRows(c))
	now := v.s.player.now()
	for which, area := range v.layout(body) {
		if v.areas[which] = area.Rect; area.W > 0 {
			v.drawPanel(panel(which), area, now)
		}
	}
	v.s.drawNextViewNote(body)
	v.s.drawSentence(c)
}

// layout always shows the four views. A wider window adds the inspector, and a wider one still gives the map its whole height.
func (v *solveScreen) layout(c views.Canvas) (areas [panelCount]views.Canvas) {
	const wide, veryWide, leastProgress, leastBesideMap = 110, 170, 38, 100
	var progress, rest views.Canvas
	switch {
	case v.isAlone():
		areas[v.focus] = c
		return areas
	case c.W >= veryWide:
		areas[mapPanel], rest = c.CutLeft(max(c.W/3, min(v.atlas.WidthFor(c.H), c.W-leastBesideMap)))
		areas[nodesPanel], rest = rest.CutBottom(c.H * 40 / 100)
		progress, areas[inspectorPanel] = rest.CutLeft(rest.W * 54 / 100)
	default:
		areas[nodesPanel], rest = c.CutBottom(max(6, c.H*31/100))
		progress, areas[mapPanel] = rest.CutRight(max(leastProgress, c.W*40/100))
		if c.W >= wide {
			areas[inspectorPanel], areas[nodesPanel] = areas[nodesPanel].CutRight(progress.W)
		}
	}
	areas[cutsPanel], areas[gapPanel] = progress.CutBottom(views.CutsHeight(progress.H))
	return areas
}

func (v *solveScreen) drawPanel(which panel, c views.Canvas, now history.Moment) {
	focused, h := which == v.focus, &v.s.player.history
	switch which {
	case mapPanel:
		v.atlas.Panel(c, "Map", focused, v.layers(now))
	case gapPanel:
		views.GapPanel(c, focused, h, now)
	case cutsPanel:
		views.Cuts(c.Panel("Cuts", focused), now.Work)
	case inspectorPanel:
		v.sheet(now).Panel(c, focused, "enter shows all")
	default:
		v.log.Draw(c.Panel("Nodes", focused), v.s.market, h, v.s.player.cursor)
		c.Note(c.Theme.Dim.Of(phrase.Counted(now.Work.Nodes, "node") + " · " + phrase.Count(now.OpenNodes) + " open · " + phrase.Seconds(now.Seconds)))
	}
}

func (v *solveScreen) layers(now history.Moment) views.Layers {
	layers := views.MomentLayers(now, v.s.options)
	if v.customer >= 0 {
		layers.Customers = []int{v.customer}
	}
	return layers
}

// sheet describes the place that the user has picked, or else the event.
func (v *solveScreen) sheet(now history.Moment) views.Sheet {
	s := v.s
	switch {
	case v.focus == nodesPanel:
	case v.customer >= 0:
		return views.CustomerSheet(s.theme, s.market, v.customer, v.layers(now))
	case v.atlas.Cursor >= 0:
		return s.siteSheet(v.atlas, v.layers(now))
	}
	return s.inspector(now).Event()
}

// siteSheet describes the site under a map's cursor, and the customer in the same place.
func (s *session) siteSheet(atlas *mapControl, layers views.Layers) views.Sheet {
	sheet := views.SiteSheet(s.theme, s.market, atlas.Cursor, layers)
	if customer, found := atlas.CustomerAtSite(atlas.Cursor); found {
		sheet.Facts = append(sheet.Facts, views.CustomerSheet(s.theme, s.market, customer, layers).Facts[1:]...)
	}
	return sheet
}

func (s *session) inspector(now history.Moment) views.Inspector {
	return views.Inspector{Theme: s.theme, Market: s.market, History: &s.player.history, Now: now}
}

func (s *session) drawNextViewNote(panel views.Canvas) {
	if s.showsOneView() {
		panel.Row(panel.H-1).Note(panel.Theme.Key.Of("tab"), panel.Theme.Dim.Of(" next view"))
	}
}

// showsOneView holds in projector mode, and in a window too small for several views.
func (s *session) showsOneView() bool {
	const narrow, low = 70, 20
	return s.projector || s.width < narrow || s.height < low
}
