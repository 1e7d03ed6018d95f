// Package budgets keeps the optima of one market over a range of budgets, and
// solves those that are missing. The package is not public.
package budgets

import (
	"cmp"
	"context"
	"slices"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/whatif"
)

// Limit is each cell's time where the options set none, so that a hard cell does not hold up the rest.
const Limit = 10 * time.Second

// A grid starts with this many budgets of each firm, which fit the smallest window.
const (
	firstPs = 8
	firstRs = 4
)

// Pair is the budgets of a cell.
type Pair struct{ P, R int }

// Span is the budgets from First to Last.
type Span struct{ First, Last int }

// Len is the number of budgets in the span.
func (s Span) Len() int { return s.Last - s.First + 1 }

// Clamp is the nearest budget in the span.
func (s Span) Clamp(budget int) int { return max(s.First, min(budget, s.Last)) }

// around is at most count of the span's budgets: its first ones, or else those that end just past this one.
func (s Span) around(budget, count int) Span {
	last := s.Clamp(max(s.First+count-1, budget+1))
	return Span{s.Clamp(last - count + 1), last}
}

// Grid is a rectangle of cells, some of them solved.
type Grid struct {
	P, R Span

	legalP, legalR Span
	bound          whatif.Draft
	results        map[Pair]engine.Result
}

// NewGrid is a grid that holds the options' own budgets. It takes over the solved
// cells of an earlier grid of this market, if one is given and has the same pins and bans.
func NewGrid(m *market.Market, options engine.Options, earlier *Grid) *Grid {
	bound := whatif.Start(m, options)
	g := &Grid{
		legalP: Span{max(1, len(bound.Pinned)), len(m.Candidates(market.Leader)) - len(bound.Banned)},
		legalR: Span{1, len(m.Candidates(market.Follower))}, bound: bound, results: map[Pair]engine.Result{},
	}
	if earlier != nil && earlier.bound.BoundLike(bound) {
		g.results = earlier.results
	}
	g.P, g.R = g.legalP.around(options.P, firstPs), g.legalR.around(options.R, firstRs)
	return g
}

// Reach grows the grid to hold the cell, as far as the market allows, and returns the nearest cell that it holds.
func (g *Grid) Reach(at Pair) Pair {
	at = Pair{g.legalP.Clamp(at.P), g.legalR.Clamp(at.R)}
	g.P, g.R = Span{min(g.P.First, at.P), max(g.P.Last, at.P)}, Span{min(g.R.First, at.R), max(g.R.Last, at.R)}
	return at
}

// At is the result of a cell, once it is solved.
func (g *Grid) At(at Pair) (result engine.Result, solved bool) {
	result, solved = g.results[at]
	return result, solved
}

// Put keeps a solved cell, less its pool of replies.
func (g *Grid) Put(cell engine.Cell) {
	cell.Result.Replies = nil
	g.results[Pair{cell.P, cell.R}] = cell.Result
}

// Missing lists the unsolved cells in the order in which Fill solves them: every p for one r, and then for the next.
func (g *Grid) Missing() (cells []Pair) {
	for r := g.R.First; r <= g.R.Last; r++ {
		for p := g.P.First; p <= g.P.Last; p++ {
			if _, solved := g.results[Pair{p, r}]; !solved {
				cells = append(cells, Pair{p, r})
			}
		}
	}
	return cells
}

// Options are those that a cell is solved with: the fastest method, and a time limit.
func Options(options engine.Options) engine.Options {
	options.Method, options.Textbook, options.TimeLimit = engine.EF, false, cmp.Or(options.TimeLimit, Limit)
	return options
}

// Fill solves the cells that Missing listed, and reports each. It reports none that the context cut short.
func Fill(ctx context.Context, m *market.Market, options engine.Options, cells []Pair, report func(engine.Cell)) error {
	for _, block := range blocksOf(cells) {
		err := engine.Sweep(ctx, m, Options(options), block.ps, block.rs, func(cell engine.Cell) {
			if ctx.Err() == nil {
				report(cell)
			}
		})
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// block is the cells of one sweep, in which each starts from its neighbours.
type block struct{ ps, rs []int }

func blocksOf(cells []Pair) (blocks []block) {
	for len(cells) > 0 {
		r, ps := cells[0].R, []int(nil)
		for ; len(cells) > 0 && cells[0].R == r; cells = cells[1:] {
			ps = append(ps, cells[0].P)
		}
		if last := len(blocks) - 1; last >= 0 && slices.Equal(blocks[last].ps, ps) {
			blocks[last].rs = append(blocks[last].rs, r)
		} else {
			blocks = append(blocks, block{ps, []int{r}})
		}
	}
	return blocks
}
