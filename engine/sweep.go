package engine

import (
	"context"
	"slices"

	"firstmover/engine/market"
)

// Cell is the solve of one pair of budgets.
type Cell struct {
	P, R   int
	Result Result
}

// Sweep solves the market for every p in ps against every r in rs, and reports
// each cell as it finishes: all of ps for the first r, then for the next. A
// cell starts from the plans and replies of its neighbours.
//
// The options apply to each cell in place of their own P and R, and are checked
// for all cells before the first is solved. If the context ends, the cell in
// hand is reported as Interrupted and is the last.
func Sweep(ctx context.Context, m *market.Market, options Options, ps, rs []int, report func(Cell)) error {
	if err := checkSweep(m, options, ps, rs); err != nil {
		return err
	}
	given := options.Hints
	latest := make([]Result, len(ps)) // by p, for this r or else the one before
	for _, r := range rs {
		for k, p := range ps {
			options.P, options.R = p, r
			options.Hints = given.with(latest[max(k-1, 0) : k+1])
			result, err := Solve(ctx, m, options)
			if err != nil {
				return err
			}
			report(Cell{p, r, result})
			if ctx.Err() != nil {
				return nil
			}
			latest[k] = result
		}
	}
	return nil
}

func checkSweep(m *market.Market, options Options, ps, rs []int) error {
	if options.Certificate != nil {
		return &InputError{message: "a certificate proves one solve; ask for it with one p and one r"}
	}
	for _, options.R = range rs {
		for _, options.P = range ps {
			if err := options.Check(m); err != nil {
				return err
			}
		}
	}
	return nil
}

// inheritedReplies is how many of a neighbour's latest replies a cell starts with. Every reply in
// the pool is tried at every separation, so passing on all of them would slow each cell more than the last.
const inheritedReplies = 16

// with adds what neighbouring solves found.
func (h Hints) with(neighbours []Result) Hints {
	h = Hints{Plans: slices.Clone(h.Plans), Replies: slices.Clone(h.Replies)}
	for _, result := range neighbours {
		if len(result.Leader) > 0 {
			h.Plans = append(h.Plans, result.Leader)
			h.Replies = append(h.Replies, result.Follower)
			h.Replies = append(h.Replies, result.Replies[max(len(result.Replies)-inheritedReplies, 0):]...)
		}
	}
	return h
}
