package planfile

import (
	"cmp"
	"fmt"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/export"
	"firstmover/internal/logic/whatif"
)

// quotedLength keeps a name from a file to a part of one line.
const quotedLength = 40

// New is the plan that saves a draft. It reads the whole market, for its fingerprint.
func New(m *market.Market, p, r int, draft whatif.Draft) Plan {
	plan := Plan{
		Market: m.Name, Decay: export.Decay(m), Fingerprint: m.Fingerprint(), P: p, R: r,
		Leader: m.SiteIDs(draft.Leader), Open: m.SiteIDs(draft.Pinned), Ban: m.SiteIDs(draft.Banned), OwnReply: draft.Playing,
	}
	if draft.Playing {
		plan.Follower = m.SiteIDs(draft.Follower)
	}
	return plan
}

// Draft finds the plan's sites in a market. It makes the draft by the user's own edits, so it obeys their rules.
func (p Plan) Draft(m *market.Market) (whatif.Draft, error) {
	leader, leaderErr := p.find(m, p.Leader)
	pinned, pinnedErr := p.find(m, p.Open)
	banned, bannedErr := p.find(m, p.Ban)
	if err := cmp.Or(leaderErr, pinnedErr, bannedErr); err != nil {
		return whatif.Draft{}, err
	}
	for _, j := range banned {
		if slices.Contains(leader, j) || slices.Contains(pinned, j) {
			return whatif.Draft{}, fmt.Errorf("the plan both holds and bans %s; take it off one list", whatif.SiteName(m, j))
		}
	}
	draft, err := whatif.Start(m, engine.Options{Ban: banned}).ToggleAll(m, leader...)
	for k := 0; k < len(pinned) && err == nil; k++ {
		draft, err = draft.Pin(m, pinned[k])
	}
	if err != nil || !p.OwnReply {
		return draft, err
	}
	follower, err := p.find(m, p.Follower)
	if err != nil {
		return draft, err
	}
	return draft.WithFollower(nil).ToggleAll(m, follower...)
}

// find lists each of the sites once.
func (p Plan) find(m *market.Market, ids []string) ([]int, error) {
	var sites []int
	for _, id := range ids {
		found, err := m.FindSites([]string{id})
		if err != nil {
			return nil, fmt.Errorf("this market has no site %q; first open the plan's own market, %s",
				plaintext.Excerpt(id, quotedLength), plaintext.Excerpt(cmp.Or(p.Market, "which it does not name"), quotedLength))
		}
		sites = append(sites, found...)
	}
	return slices.Compact(slices.Sorted(slices.Values(sites))), nil
}

// Difference says how the market differs from the one that the plan was made for, or is empty. It reads the whole market.
func (p Plan) Difference(m *market.Market) string {
	switch {
	case p.Decay != "" && p.Decay != export.Decay(m):
		return fmt.Sprintf("It was made under the decay %s, and is now valued under %s.", plaintext.Excerpt(p.Decay, quotedLength), export.Decay(m))
	case p.Fingerprint != "" && p.Fingerprint != m.Fingerprint():
		return fmt.Sprintf("It was made for a market with other numbers (%s), and is now valued in this one.", plaintext.Excerpt(p.Market, quotedLength))
	}
	return ""
}
