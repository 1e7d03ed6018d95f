package proof

import (
	"cmp"
	"errors"
	"fmt"

	"firstmover/engine/market"
)

// replies are the follower's choices that the leader's half has declared.
type replies struct {
	market      *market.Market
	budget      int
	leaderSites []int // all that the leader has or may open
	list        []Reply
	held        int               // words in the list
	levels      map[int][]float64 // the reach of the replies used lately
}

func (r *replies) declare(reply Reply) error {
	if err := cmp.Or(checkReply(r.market, r.budget, reply.Sites), checkFallbacks(r.market, reply)); err != nil {
		return fmt.Errorf("reply %d is illegal: %w", len(r.list), err)
	}
	r.list = append(r.list, reply)
	r.held += len(reply.Sites) + len(reply.Fallbacks) + overhead
	if r.held > room(r.market) {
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
		case y >= len(r.list):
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
		r.levels[y] = levelsOf(r.market, r.list[y], r.leaderSites)
	}
	return r.levels[y]
}
