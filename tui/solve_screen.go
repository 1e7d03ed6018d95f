package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// The views of the Solve screen, in the order in which tab reaches them.
const (
	nodesPanel = iota
	mapPanel
	gapPanel
	cutsPanel
	inspectorPanel
	panelCount
)

// solveScreen shows the solve live: the map, the gap, the cuts and the node log.
type solveScreen struct {
	stepper
	tiles
	log      views.Log
	atlas    *mapControl
	customer int // the one that is pointed out, or -1
}

func newSolveScreen(s services, config Config) screen {
	return &solveScreen{stepper: stepper{services: s}, tiles: tiles{focus: either(config.Projector, mapPanel, nodesPanel)}}
}

func (v *solveScreen) title() string { return solveTitle }

func (v *solveScreen) update(message tea.Msg) {
	switch message := message.(type) {
	case problemChanged:
		*v = solveScreen{stepper: stepper{v.services, message.problem}, tiles: v.tiles, atlas: message.newMap(), customer: none}
	case tea.MouseMsg:
		v.mouse(message)
	}
}

func (v *solveScreen) keys() []keyGroup {
	own := keyGroup{"Solve", []binding{
		arrows("step back and on; with the map in focus, move from site to site", v.move),
		onPair("pgup pgdown", "ten steps back, or on", func(direction int) { v.player.step(10 * direction) }),
		on("enter", "inspect the event, or the place under the cursor", func() { v.showSheet(v.sheet()) }).hinted("inspect"),
		onEach("tab shift+tab", "focus the next view, or the one before", v.cycleFocus).hinted("view"),
		on("/", "find a site or a customer by name", v.askPlace).hinted("find"),
		on("esc", "let go of the place under the cursor", v.release),
	}}
	return []keyGroup{v.steppingKeys(), own, v.atlas.keys()}
}

func (v *solveScreen) move(dx, dy int) {
	if v.focus != mapPanel || v.showsOneView() && v.atlas.Cursor < 0 { // a map shown alone still steps, until a site is picked
		v.player.step(dx + dy)
		return
	}
	v.customer = -1
	v.atlas.MoveCursor(dx, dy)
}

// cycleFocus passes over a panel that has no room, unless each is shown alone.
func (v *solveScreen) cycleFocus(backward int) {
	for range panelCount {
		v.focus = (v.focus + 1 + backward*(panelCount-2)) % panelCount
		if v.showsOneView() || v.shows(v.focus) {
			return
		}
	}
}

func (v *solveScreen) release() {
	v.atlas.Cursor, v.customer = -1, -1
	if !v.showsOneView() {
		v.focus = nodesPanel
	}
}

func (v *solveScreen) askPlace() {
	m := v.market
	places, customers := sitePlaces(m), []int(nil)
	for i, c := range m.Customers {
		if i >= len(m.Sites) || places[i] != (place{c.ID, c.Name}) || c.X != m.Sites[i].X || c.Y != m.Sites[i].Y {
			places, customers = append(places, place{"customer " + c.ID, c.Name}), append(customers, i)
		}
	}
	v.ask(question{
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
	v.focus = mapPanel
	v.atlas.Cursor, v.customer = site, customer
	switch {
	case site >= 0:
		v.atlas.PointTo(site)
	case customer >= 0:
		v.atlas.RevealCustomer(customer)
	default:
		return
	}
	if !v.shows(inspectorPanel) {
		v.say(v.sheet().Title + ". Enter inspects it.")
	}
}

func (v *solveScreen) mouse(event tea.MouseMsg) {
	under := v.under(event)
	if under >= 0 && isClick(event) {
		v.focus = under
	}
	seq, onRow := v.log.EventAt(event.X, event.Y)
	switch p := v.player; {
	case v.atlas.mouse(event):
		v.point(v.atlas.PlaceAt(event.X, event.Y))
	case under == nodesPanel && wheel(event) != 0:
		p.step(wheel(event))
	case under == nodesPanel && isClick(event) && onRow && p.history.Has(seq):
		p.goTo(seq)
	}
}

// arrange always shows the four views. A wider window adds the inspector, and a wider one still gives the map its whole height.
func (v *solveScreen) arrange(c views.Canvas) {
	const wide, veryWide, leastProgress, leastBesideMap = 110, 170, 38, 100
	var progress, rest views.Canvas
	c, areas := aboveCaption(c, v.caption()...), v.clear()
	switch {
	case v.showsOneView():
	case c.W >= veryWide:
		areas[mapPanel], rest = c.CutLeft(max(c.W/3, min(v.atlas.WidthFor(c.H), c.W-leastBesideMap)))
		areas[nodesPanel], rest = rest.CutBottom(c.H * 40 / 100)
		progress, areas[inspectorPanel] = rest.CutLeft(rest.W * 54 / 100)
	default:
		areas[nodesPanel], rest = c.CutBottom(max(5, c.H*31/100))
		progress, areas[mapPanel] = rest.CutRight(max(leastProgress, c.W*40/100))
		areas[inspectorPanel], areas[nodesPanel] = areas[nodesPanel].CutRight(either(c.W >= wide, progress.W, 0))
	}
	areas[cutsPanel], areas[gapPanel] = progress.CutBottom(views.CutsHeight(progress.H))
	if v.showsOneView() {
		areas[v.focus] = c
	}
	v.atlas.arrange(areas[mapPanel], v.layers())
	v.log.Arrange(areas[nodesPanel].Inside(), &v.player.history, v.player.cursor)
}

func (v *solveScreen) draw(c views.Canvas) {
	v.drawEach(c, v.drawPanel)
	v.drawNextViewNote(aboveCaption(c, v.caption()...))
	v.drawSentence(c)
}

func (v *solveScreen) drawPanel(which int, c views.Canvas) {
	focused, h := which == v.focus, &v.player.history
	switch which {
	case mapPanel:
		v.atlas.Panel(c, "Map", focused, v.layers())
	case gapPanel:
		views.GapPanel(c, focused, h, v.player.now())
	case cutsPanel:
		views.Cuts(c.Panel("Cuts", focused), v.player.now().Work)
	case inspectorPanel:
		v.sheet().Panel(c, focused, "enter shows all")
	default:
		now := v.player.now()
		v.log.Draw(c.Panel("Nodes", focused), v.market, h, v.player.cursor)
		c.Note(c.Theme.Dim.Of(phrase.Counted(now.Work.Nodes, "node") + " · " + phrase.Count(now.OpenNodes) + " open · " + phrase.Seconds(now.Seconds)))
	}
}

func (v *solveScreen) layers() views.Layers {
	layers := views.MomentLayers(v.player.now(), v.options)
	if v.customer >= 0 {
		layers.Customers = []int{v.customer}
	}
	return layers
}

// sheet describes the place that the user has picked, or else the event.
func (v *solveScreen) sheet() views.Sheet {
	switch {
	case v.focus == nodesPanel:
	case v.customer >= 0:
		return views.CustomerSheet(v.theme, v.market, v.customer, v.layers())
	case v.atlas.Cursor >= 0:
		return v.atlas.siteSheet(v.theme, v.market, v.layers())
	}
	return v.inspector().Event()
}
