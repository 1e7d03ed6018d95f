package proof

import (
	"errors"
	"fmt"

	"firstmover/engine/market"
)

// replies are the follower's choices that the leader's half has declared.
type replies struct {
	market *market.Market
	budget int
	sites  [][]int
	held   int               // words in sites
	levels map[int][]float64 // the reach of the replies used lately
}

func (r *replies) declare(sites []int) error {
	if err := checkReply(r.market, r.budget, sites); err != nil {
		return fmt.Errorf("reply %d is illegal: %w", len(r.sites), err)
	}
	r.sites = append(r.sites, sites)
	if r.held += len(sites) + overhead; r.held > room(r.market) {
		return errTooLarge
	}
	return nil
}

// mix is the follower who plays each of the bound's replies with its weight.
func (r *replies) mix(bound *Bound) ([]rival, error) {
	if len(bound.Weights) != len(bound.Replies) {
		return nil, errors.New("it needs one weight for each reply")
	}
	capacity := room(r.market) / (len(r.market.Customers) + overhead)
	if len(bound.Replies) > capacity {
		return nil, errTooLarge
	}
	if len(r.levels)+len(bound.Replies) > capacity {
		clear(r.levels)
	}
	var rivals []rival
	for k, y := range bound.Replies {
		switch weight := bound.Weights[k]; {
		case y >= len(r.sites):
			return nil, fmt.Errorf("it uses reply %d, which is not declared", y)
		case weight < 0:
			return nil, fmt.Errorf("reply %d has a negative weight", y)
		case weight > 0:
			rivals = append(rivals, rival{weight, r.reach(y)})
		}
	}
	return rivals, nil
}

func (r *replies) reach(y int) []float64 {
	if r.levels[y] == nil {
		r.levels[y] = r.market.Reach(market.Follower, r.sites[y])
	}
	return r.levels[y]
}
