package export

import (
	"context"
	"slices"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/impact"
)

// OwnBest is the reply that earns the follower most. A plan is valued against the most damaging
// reply, which gains nothing by a customer whom the leader does not reach, so the two can differ.
type OwnBest struct {
	Status   engine.Status // Optimal, unless a limit ended the search
	Follower []int
	Outcome  market.Outcome
}

// FindOwnBest looks for a reply of r sites that earns the follower more than the given one.
// It returns nil where there is none, or where earning most and damaging most are one aim.
// If the context ends first, it returns the best so far, which may be the given reply.
func FindOwnBest(ctx context.Context, m *market.Market, leader, follower []int, r int) (*OwnBest, error) {
	given := m.Play(leader, follower)
	if len(follower) == 0 || reachesAll(m, given) {
		return nil, nil
	}
	reply, err := engine.OwnBestReply(ctx, m, leader, r)
	if err != nil {
		return nil, err
	}
	found := m.Play(leader, reply.Follower)
	switch {
	case found.Follower > given.Follower+m.Tolerance():
		return &OwnBest{reply.Status, reply.Follower, found}, nil
	case reply.Status != engine.Optimal:
		return &OwnBest{reply.Status, slices.Clone(follower), given}, nil
	}
	return nil, nil
}

// reachesAll reports whether the leader reaches every customer who has demand.
func reachesAll(m *market.Market, outcome market.Outcome) bool {
	for i, split := range outcome.Customers {
		if split.LeaderSite < 0 && m.Demand()[i] > 0 {
			return false
		}
	}
	return true
}

// WithOwnBest adds what FindOwnBest returned for the plan, even where that is nil.
func (p Plan) WithOwnBest(own *OwnBest) Plan {
	p.ownBest, p.repliesMayDiffer = own, own != nil
	return p
}

// OwnBest is nil unless the follower's own best reply differs from the one in the plan.
func (p Plan) OwnBest() *OwnBest { return p.ownBest }

// The values of the field that tells the two replies apart, in a file that holds both.
const (
	mostDamagingReply = "most_damaging"
	ownBestReply      = "own_best"
)

// replyKind is empty where the file holds one reply.
func (p Plan) replyKind() string {
	if p.ownBest == nil {
		return ""
	}
	return mostDamagingReply
}

// OwnBestJSON is the own_best_reply field of every command.
type OwnBestJSON struct {
	Status         engine.Status `json:"status"`
	Follower       []string      `json:"follower"`
	FollowerDemand float64       `json:"follower_demand"`
	LeaderDemand   float64       `json:"leader_demand"`
}

// JSON is nil for a nil reply.
func (o *OwnBest) JSON(m *market.Market) *OwnBestJSON {
	if o == nil {
		return nil
	}
	return &OwnBestJSON{o.Status, siteIDs(m, o.Follower), o.Outcome.Follower, o.Outcome.Leader}
}

// ownBestKind marks the facilities as they fare under the own best reply, so that sums over the kind "facility" leave them out.
const ownBestKind = "own_best_facility"

// underOwnBest is the same sites of the leader, facing the own best reply.
func (p Plan) underOwnBest() Plan {
	p.Impact, p.status = impact.Of(p.Market, p.Leader, p.ownBest.Follower), p.ownBest.Status
	return p
}
