package tui

import (
	"fmt"
	"slices"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/input"
	"firstmover/views"
)

// problem is what is being solved. Each component that needs it keeps a copy, which problemChanged brings up to date.
type problem struct {
	market  *market.Market
	options engine.Options
	player  *player
	loaded  *input.Loaded // how the market was read; its own Market may be from before a change of decay
}

// SuggestBudgets is a p and an r that suit the market, and hold the pinned sites.
func SuggestBudgets(m *market.Market, pinned, banned int) (p, r int) {
	return max(pinned, min(suggestedP, len(m.Candidates(market.Leader))-banned)), min(suggestedR, len(m.Candidates(market.Follower)))
}

// checkBudgets says why the problem cannot take these budgets, if it cannot.
func (p problem) checkBudgets(budgets changeBudgets) error {
	p.options.P, p.options.R = budgets.p, budgets.r
	return p.options.Check(p.market)
}

// drawProblem names the problem, and leaves out its lesser parts in a narrow window.
func (p problem) drawProblem(c views.Canvas) {
	t := c.Theme
	room := c.TextRight(c.W-1, 0, p.player.state(t)) - 2
	name := p.market.Name
	if _, isReplay := p.player.source.(tape); isReplay {
		name = "replay of " + name
	}
	parts := []views.Span{
		t.Key.Of("firstmover"), t.Title.Of(name), t.Dim.Of(phrase.Counted(len(p.market.Customers), "customer")),
		t.Text.Of(fmt.Sprintf("leader %d, follower %d", p.options.P, p.options.R)), t.Text.Of(phrase.RuleName(p.market.Choice)),
		t.Dim.Of(either(p.market.Attraction == nil, p.market.Decay.String(), "")), t.Text.Of(methodName(p.market, p.options)),
	}
	line := joined(parts, t.Faint.Of(" · "))
	const program, customers, rule, decay, method = 0, 2, 4, 5, 6
	spares := []int{decay, customers, program}
	if parts[method].Text == "EF" { // what is as usual goes before what is not
		spares = slices.Insert(spares, 2, method)
	}
	if p.market.Choice == market.PartiallyBinary {
		spares = append(spares, rule)
	}
	for _, spare := range spares {
		if c.Width(line...) >= room {
			parts[spare].Text = ""
			line = joined(parts, t.Faint.Of(" · "))
		}
	}
	rest := c.Sub(1, 0, room-1, 1)
	x := rest.Sub(0, 0, max(rest.W/3, rest.W-c.Width(line[1:]...)), 1).Text(0, 0, line[0]) // a long name gives way to the budgets
	rest.Text(x, 0, line[1:]...)
}

func joined(parts []views.Span, separator views.Span) views.Line {
	var line views.Line
	for _, part := range parts {
		if part.Text != "" {
			line = append(line, separator, part)
		}
	}
	return line[min(1, len(line)):]
}

func methodName(m *market.Market, options engine.Options) string {
	name := strings.ToUpper(string(options.MethodFor(m)))
	if options.Textbook {
		return "textbook " + name
	}
	return name
}
