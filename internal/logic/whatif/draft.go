// Package whatif holds a plan that a person is trying out: its edits, their
// history, and what is known of its worth. The package is not public.
package whatif

import (
	"fmt"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

const (
	MaxUndo     = 10_000 // the edits that can be undone: more than an afternoon's work, in little memory
	hottestKept = 30     // more sites than any window lists at once
)

// Draft is all that the user has chosen. Its lists are ascending and never change: each edit returns a new draft.
// It may hold more or fewer sites than a budget, as it does halfway through most changes.
type Draft struct {
	Leader []int
	Pinned []int // among Leader
	Banned []int // outside Leader

	Playing  bool  // the user chooses the follower's sites too
	Follower []int // those sites
}

// Start is the draft that holds only what the options pin and ban.
func Start(m *market.Market, options engine.Options) Draft {
	banned := keep(sorted(options.Ban), func(j int) bool { return m.Sites[j].Role.OpenTo(market.Leader) })
	return Draft{Leader: sorted(options.Open), Pinned: sorted(options.Open), Banned: banned}
}

// Firm is the firm whose sites the user is choosing.
func (d Draft) Firm() market.Firm {
	if d.Playing {
		return market.Follower
	}
	return market.Leader
}

// Sites are that firm's sites.
func (d Draft) Sites() []int {
	if d.Playing {
		return d.Follower
	}
	return d.Leader
}

// Has reports whether that firm has opened the site.
func (d Draft) Has(site int) bool { return slices.Contains(d.Sites(), site) }

// IsBound reports whether any site is pinned or banned.
func (d Draft) IsBound() bool { return len(d.Pinned)+len(d.Banned) > 0 }

// BoundLike reports whether both drafts pin and ban the same sites.
func (d Draft) BoundLike(other Draft) bool {
	return slices.Equal(d.Pinned, other.Pinned) && slices.Equal(d.Banned, other.Banned)
}

// Equal reports whether both drafts hold the same choices.
func (d Draft) Equal(other Draft) bool {
	return slices.Equal(d.Leader, other.Leader) && d.BoundLike(other) && d.Playing == other.Playing && slices.Equal(d.Follower, other.Follower)
}

// Toggle opens a site for the firm in play, or closes it if it is open.
func (d Draft) Toggle(m *market.Market, site int) (Draft, error) {
	switch err := mayOpen(m, d.Firm(), site); {
	case err != nil:
		return d, err
	case d.Playing:
		d.Follower = toggled(d.Follower, site)
	case slices.Contains(d.Pinned, site):
		return d, fmt.Errorf("%s is pinned; unpin it first", phrase.SiteName(m, site))
	case slices.Contains(d.Banned, site):
		return d, fmt.Errorf("%s is banned; lift the ban first", phrase.SiteName(m, site))
	default:
		d.Leader = toggled(d.Leader, site)
	}
	return d, nil
}

// ToggleAll toggles every one of the sites, or none of them.
func (d Draft) ToggleAll(m *market.Market, sites ...int) (Draft, error) {
	next := d
	for _, site := range sites {
		toggled, err := next.Toggle(m, site)
		if err != nil {
			return d, err
		}
		next = toggled
	}
	return next, nil
}

// Move takes an open site of the firm in play to a free one.
func (d Draft) Move(m *market.Market, from, to int) (Draft, error) {
	if !d.Has(from) || d.Has(to) {
		return d, fmt.Errorf("a move goes from an open site to a free one, and not from %s to %s", phrase.SiteName(m, from), phrase.SiteName(m, to))
	}
	return d.ToggleAll(m, from, to)
}

// Pin makes every plan hold the site, and so opens it. It unpins a pinned site, which stays open.
func (d Draft) Pin(m *market.Market, site int) (Draft, error) {
	if err := mayOpen(m, market.Leader, site); err != nil {
		return d, err
	}
	d.Leader = toggled(without(d.Leader, site), site)
	d.Pinned, d.Banned = toggled(d.Pinned, site), without(d.Banned, site)
	return d, nil
}

// Ban keeps the site out of every plan, and so closes it. It lifts the ban on a banned site.
func (d Draft) Ban(m *market.Market, site int) (Draft, error) {
	if err := mayOpen(m, market.Leader, site); err != nil {
		return d, err
	}
	d.Leader = without(d.Leader, site)
	d.Pinned, d.Banned = without(d.Pinned, site), toggled(d.Banned, site)
	return d, nil
}

// WithLeader takes up another plan, against its best reply. The pins and bans that the plan breaks are dropped.
func (d Draft) WithLeader(plan []int) Draft {
	holds := func(j int) bool { return slices.Contains(plan, j) }
	return Draft{Leader: sorted(plan), Pinned: keep(d.Pinned, holds), Banned: slices.DeleteFunc(slices.Clone(d.Banned), holds)}
}

// WithFollower plays this reply.
func (d Draft) WithFollower(reply []int) Draft {
	d.Playing, d.Follower = true, sorted(reply)
	return d
}

// Cleared drops the reply while the user plays the follower, and otherwise everything.
func (d Draft) Cleared() Draft {
	if d.Playing {
		return d.WithFollower(nil)
	}
	return Draft{}
}

// mayOpen says why the site's role keeps the firm out, if it does.
func mayOpen(m *market.Market, firm market.Firm, site int) error {
	if role := m.Sites[site].Role; !role.OpenTo(firm) {
		return fmt.Errorf("%s is %s; choose another site", phrase.SiteName(m, site), phrase.RoleName(role))
	}
	return nil
}

func sorted(sites []int) []int { return slices.Compact(slices.Sorted(slices.Values(sites))) }

func keep(sites []int, wanted func(site int) bool) []int {
	return slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return !wanted(j) })
}

func without(sites []int, site int) []int { return keep(sites, func(j int) bool { return j != site }) }

func toggled(sites []int, site int) []int {
	if slices.Contains(sites, site) {
		return without(sites, site)
	}
	return sorted(append(slices.Clone(sites), site))
}
