package budgets

import (
	"cmp"
	"context"
	"slices"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
)

// Batch is some cells of one r, to be solved in turn. It shares nothing that its grid will change.
type Batch struct {
	Ps []int
	R  int

	market  *market.Market
	options engine.Options
	isFinal bool
}

// Next is the batch to solve now, if any cell is unfinished. The chosen cell is first in each round.
func (g *Grid) Next(chosen Pair) (batch Batch, found bool) {
	unfinished := g.Unfinished()
	unseen := slices.DeleteFunc(slices.Clone(unfinished), func(at Pair) bool { _, seen := g.cells[at]; return seen })
	limit := cmp.Or(g.options.TimeLimit, Limit)
	switch {
	case slices.Contains(unseen, chosen):
		return g.batch(min(glance, limit), chosen), true
	case len(unseen) > 0:
		r := unseen[0].R
		return g.batch(min(glance, limit), slices.DeleteFunc(unseen, func(at Pair) bool { return at.R != r })...), true
	case slices.Contains(unfinished, chosen):
		return g.batch(limit, chosen), true
	case len(unfinished) > 0:
		return g.batch(limit, unfinished[0]), true
	}
	return Batch{}, false
}

// batch starts from the plans and replies of the first cell and its neighbours. Within it, the sweep passes them on.
func (g *Grid) batch(limit time.Duration, pairs ...Pair) Batch {
	first := pairs[0]
	b := Batch{R: first.R, market: g.market, options: g.options, isFinal: limit == cmp.Or(g.options.TimeLimit, Limit)}
	b.options.TimeLimit, b.options.Hints = limit, engine.Hints{}
	for _, at := range pairs {
		b.Ps = append(b.Ps, at.P)
	}
	for _, near := range []Pair{first, {first.P - 1, first.R}, {first.P, first.R - 1}} {
		if result, _ := g.At(near); len(result.Leader) > 0 && len(result.Follower) > 0 {
			hints := &b.options.Hints
			hints.Plans, hints.Replies = append(hints.Plans, result.Leader), append(hints.Replies, result.Follower)
		}
	}
	return b
}

// Solve reports each cell of the batch, but none that the context cut short.
func (b Batch) Solve(ctx context.Context, report func(engine.Cell)) error {
	return engine.Sweep(ctx, b.market, b.options, b.Ps, []int{b.R}, func(cell engine.Cell) {
		if ctx.Err() == nil {
			report(cell)
		}
	})
}

// Put keeps a cell of a batch, less its pool of replies.
func (g *Grid) Put(from Batch, solved engine.Cell) {
	result := solved.Result
	result.Replies = nil
	played := g.market.Play(result.Leader, result.Follower).Leader
	g.cells[Pair{solved.P, solved.R}] = cell{result, played, from.isFinal || result.Status != engine.TimeLimit}
}
