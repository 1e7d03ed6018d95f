package whatif

import (
	"cmp"
	"fmt"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/export"
	"firstmover/internal/format/planfile"
)

// Saved is the plan that saves a draft. It reads the whole market, for its fingerprint.
func Saved(m *market.Market, p, r int, draft Draft) planfile.Plan {
	plan := planfile.Plan{
		Market: m.Name, Decay: export.Decay(m), Rule: m.Choice.String(), SizeExponent: cmp.Or(m.SizeExponent, 1),
		Fingerprint: m.Fingerprint(), P: &p, R: &r,
		Leader: m.SiteIDs(draft.Leader), Open: m.SiteIDs(draft.Pinned), Ban: m.SiteIDs(draft.Banned), OwnReply: draft.Playing,
	}
	if draft.Playing {
		plan.Follower = m.SiteIDs(draft.Follower)
	}
	return plan
}

// Restore finds a saved plan's sites in a market. It makes the draft by the user's own edits, so it obeys their rules.
func Restore(m *market.Market, plan planfile.Plan) (Draft, error) {
	leader, leaderErr := plan.Find(m, plan.Leader)
	pinned, pinnedErr := plan.Find(m, plan.Open)
	banned, bannedErr := plan.Find(m, plan.Ban)
	if err := cmp.Or(leaderErr, pinnedErr, bannedErr); err != nil {
		return Draft{}, err
	}
	for _, j := range banned {
		if slices.Contains(leader, j) || slices.Contains(pinned, j) {
			return Draft{}, fmt.Errorf("the plan both holds and bans %s; take it off one list", phrase.SiteName(m, j))
		}
	}
	draft, err := Start(m, engine.Options{Ban: banned}).ToggleAll(m, leader...)
	for k := 0; k < len(pinned) && err == nil; k++ {
		draft, err = draft.Pin(m, pinned[k])
	}
	if err != nil || !plan.OwnReply {
		return draft, err
	}
	follower, err := plan.Find(m, plan.Follower)
	if err != nil {
		return draft, err
	}
	return draft.WithFollower(nil).ToggleAll(m, follower...)
}
