package tui

import (
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
	"firstmover/views"
)

// titlePage is what a newcomer sees first: the problem, an example on a map, and the ways in.
type titlePage struct {
	menu
	problem
	atlas   *mapControl
	example views.Layers
	work    task

	window, text, panel views.Rect
}

func (s *setup) showTitlePage() {
	page := &titlePage{menu: menu{outbox: s.outbox, choices: s.waysIn}, problem: s.problem, atlas: s.newMap()}
	m, options := s.market, s.options
	compute(s.services, &page.work, func(ctx context.Context) (views.Layers, error) {
		plan, err := engine.PMedian(ctx, m, options)
		if err != nil {
			return views.Layers{}, err
		}
		reply, err := engine.Respond(ctx, m, plan, options.R)
		return views.Layers{Leader: plan, Follower: reply.Follower}, err
	}, func(example views.Layers) { page.example = example })
	s.send(page)
}

func (s *setup) waysIn() keyGroup {
	goTo := func(title string) func() {
		return func() {
			s.player.playing = false
			s.solve()
			s.send(showScreen(title))
		}
	}
	return keyGroup{"Start", []binding{
		on("p", "Play the leader: pick sites, and see the follower answer", goTo(whatIfTitle)),
		on("w", "Watch a solve find the best plan, and prove it", func() { s.player.tour = newTour(); s.solve() }),
		on("l", "Take the lessons: a short course that starts from nothing", goTo("Learn")),
		on("o", "Open a file of your own, or another sample", func() { s.showTitlePage(); s.askFile() }),
	}}
}

// update keeps the page up until a way in is chosen, as there is nothing behind it yet.
func (p *titlePage) update(message tea.Msg) {
	switch message := message.(type) {
	case tea.KeyMsg:
		switch message.String() {
		case "q":
			p.send(ended{})
		case "esc", "?":
			p.say("Press p, w, l or o, or choose with the arrows and enter. On every screen after this, ? lists the keys.")
		default:
			p.menu.update(message)
		}
	case tea.MouseMsg:
		if _, onRow := p.list.RowAt(message.X, message.Y); onRow {
			p.menu.update(message)
		}
	}
}

func (p *titlePage) problemLine(t *views.Theme) views.Line {
	return views.Line{
		t.Text.Of("A "), t.Leader.Strong().Of("leader"), t.Text.Of(" opens " + phrase.Counted(p.options.P, "shop") + ", a "),
		t.Follower.Strong().Of("follower"), t.Text.Of(fmt.Sprintf(" sees them and opens %d, and customers favour the shops near them. ", p.options.R)),
		t.Title.Of("Where should the leader open, to keep the most demand after the follower's best reply?"),
	}
}

func (p *titlePage) arrange(c views.Canvas) {
	const leastMap = 6
	p.window = c.Rect
	rows := len(p.choices().bindings)
	choices, rest := c.CutBottom(rows + 2)
	choices = choices.Centre(pageWidth+4, choices.H)
	text := rest.Centre(pageWidth+2, rest.H)
	text, _ = text.CutTop(len(text.Wrap(p.problemLine(c.Theme))))
	_, panel := rest.CutTop(text.H)
	if panel.H < leastMap {
		panel = views.Canvas{}
	}
	p.text, p.panel, p.area = text.Rect, panel.Rect, choices.Rect
	p.list.Arrange(choices.Inside(), rows)
	p.atlas.arrange(panel, p.example)
}

func (p *titlePage) draw(c views.Canvas) {
	t := c.Theme
	c.At(p.window).Clear()
	c.At(p.text).Paragraph(0, p.problemLine(t))
	if panel := c.At(p.panel); panel.W > 0 {
		p.atlas.Panel(panel, "One plan, and the reply to it", false, p.example)
	}
	p.drawChoices(c, "↑↓ and enter · q quits")
}
