package binary

import (
	"sync"

	"firstmover/engine/market"
)

// ties knows where a tie at one site may come from another. A leader who ties through that
// other site has not pushed the follower to its fallback, so such a customer is not lifted.
type ties struct {
	market *market.Market
	once   []sync.Once
	bySite [][]bool
}

func newTies(m *market.Market) *ties {
	return &ties{m, make([]sync.Once, len(m.Sites)), make([][]bool, len(m.Sites))}
}

// of reports, by customer, whether another site that the leader has or may open is as attractive as k.
func (t *ties) of(k int) []bool {
	t.once[k].Do(func() {
		m, own := t.market, t.market.Levels(k)
		tied := make([]bool, len(own))
		for _, j := range append(m.Existing(market.Leader), m.Candidates(market.Leader)...) {
			for i, other := range m.Levels(j) {
				if other == own[i] && j != k {
					tied[i] = true
				}
			}
		}
		t.bySite[k] = tied
	})
	return t.bySite[k]
}
