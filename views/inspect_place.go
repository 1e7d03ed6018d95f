package views

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/phrase"
)

var roleMeanings = map[market.Role]string{
	market.LeaderOnly: "only the leader may open it", market.FollowerOnly: "only the follower may open it",
	market.LeaderOwned: "the leader has it already", market.FollowerOwned: "the follower has it already",
	market.Closed: "neither firm may open it",
}

// SiteSheet describes a site as the map's layers show it.
func SiteSheet(t *Theme, m *market.Market, site int, layers Layers) Sheet {
	s := m.Sites[site]
	sheet := Sheet{Title: "Site " + s.Label()}
	sheet.Add("site", t.Text.Of(s.ID), t.Dim.Of(" "+whereabouts(m, s.X, s.Y)))
	if s.Role != market.Candidate {
		sheet.Add("role", t.Text.Of(roleMeanings[s.Role]))
	}
	if s.Size != 0 {
		sheet.Add("size", t.Text.Of(fmt.Sprintf("%g", s.Size)))
	}
	if s.Role.OwnedBy(market.Leader) || s.Role.OwnedBy(market.Follower) || slices.Contains(layers.Leader, site) || slices.Contains(layers.Follower, site) {
		for _, store := range impact.Of(m, layers.Leader, layers.Follower).Stores {
			if store.Site == site {
				addStore(&sheet, t, m, store)
			}
		}
	}
	for _, x := range layers.Point {
		if x.Site == site {
			sheet.Add("LP", t.LP.Of(fmt.Sprintf("opens %.3f of it", x.Value)))
		}
	}
	if state := stateOf(site, layers); state != "" {
		sheet.Add("search", t.Text.Of(state))
	}
	return sheet
}

// addStore says what a facility captures, and where there are stores today, how that compares.
func addStore(sheet *Sheet, t *Theme, m *market.Market, store impact.Store) {
	sheet.Add(store.Firm.String(), t.OfFirm(store.Firm).Of("captures "+phrase.Amount(store.Demand)),
		t.Dim.Of(", "+phrase.PercentOf(store.Demand, m.TotalDemand())+" of the demand"))
	switch scale := impact.ScaleOf(m); {
	case store.Existing:
		sheet.Add("today", t.Text.Of(scale.Amount(store.Today)), t.Dim.Of(", so its change is "+scale.Change(store.Change())))
	case impact.HasStores(m):
		sheet.Add("", t.Text.Of(scale.Amount(store.FromRival)), t.Dim.Of(" from its rival"))
		sheet.Add("", t.Text.Of(scale.Amount(store.FromOwn)), t.Dim.Of(" from its own firm"))
		if store.FromUnserved > 0 {
			sheet.Add("", t.Text.Of(scale.Amount(store.FromUnserved)), t.Dim.Of(" newly served"))
		}
	}
}

func stateOf(site int, layers Layers) string {
	switch {
	case slices.Contains(layers.Pinned, site):
		return "pinned: every plan holds it"
	case slices.Contains(layers.Banned, site):
		return "banned: no plan holds it"
	case slices.Contains(layers.Ball, site):
		return "in the ball of this split"
	case slices.Contains(layers.Out, site):
		return "out of this node, by a branch or by its bound"
	}
	return ""
}

// CustomerSheet says who serves a customer, and how its demand splits.
func CustomerSheet(t *Theme, m *market.Market, customer int, layers Layers) Sheet {
	c, split := m.Customers[customer], m.Play(layers.Leader, layers.Follower).Customers[customer]
	sheet := Sheet{Title: "Customer " + c.Label()}
	sheet.Add("customer", t.Text.Of(c.ID), t.Dim.Of(" "+whereabouts(m, c.X, c.Y)))
	sheet.Add("demand", t.Text.Of(phrase.Amount(c.Demand)))
	at := " at "
	if m.Choice == market.Huff {
		at = " in all, most at "
	}
	serves := func(firm market.Firm, site int, part float64) {
		if site < 0 {
			sheet.Add("to "+firm.String(), t.Dim.Of("nothing: no facility in reach"))
			return
		}
		sheet.Add("to "+firm.String(), t.OfFirm(firm).Of(phrase.Percent(part)), t.Text.Of(at+phrase.SiteName(m, site)), t.Dim.Of(howFar(m, customer, site)))
	}
	serves(market.Leader, split.LeaderSite, split.LeaderShare)
	serves(market.Follower, split.FollowerSite, split.FollowerShare)
	return sheet
}

// OfFirm is a firm's style.
func (t *Theme) OfFirm(firm market.Firm) Style {
	if firm == market.Leader {
		return t.Leader
	}
	return t.Follower
}

func whereabouts(m *market.Market, x, y float64) string {
	switch m.Geometry {
	case market.Globe:
		return fmt.Sprintf("at %.4f %c, %.4f %c", math.Abs(y), "NS"[oneIf(y < 0)], math.Abs(x), "EW"[oneIf(x < 0)])
	case market.Plane:
		return fmt.Sprintf("at (%.7g, %.7g)", x, y)
	default:
		return ""
	}
}

func howFar(m *market.Market, customer, site int) string {
	if m.Attraction != nil {
		return ""
	}
	return ", " + strings.TrimSpace(phrase.WithDigits(m.Distance(customer, site), 3)+" "+m.Unit) + " away"
}
