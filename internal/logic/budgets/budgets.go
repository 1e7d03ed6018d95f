// Package budgets keeps the optima of one market over a grid of p and r, and
// says which to solve next. The package is not public.
package budgets

import (
	"fmt"
	"time"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/whatif"
)

const (
	firstPs, firstRs = 8, 4 // the budgets that a grid starts with, which fit a window of 80×24

	// Each cell first gets a glance, so that a hard one does not keep the grid empty.
	// Those left unproven then get the options' time limit, or else Limit.
	glance = 250 * time.Millisecond
	Limit  = 10 * time.Second
)

// Pair is the budgets of a cell.
type Pair struct{ P, R int }

// Span is the budgets from First to Last.
type Span struct{ First, Last int }

// Len is the number of budgets in the span.
func (s Span) Len() int { return s.Last - s.First + 1 }

func (s Span) clamp(budget int) int { return max(s.First, min(budget, s.Last)) }

func (s Span) with(budget int) Span { return Span{min(s.First, budget), max(s.Last, budget)} }

// around is at most count of the span's budgets: its first ones, or else those that end just past this one.
// It starts at 0 only for a budget of 0.
func (s Span) around(budget, count int) Span {
	s.First = s.clamp(min(budget, 1))
	last := s.clamp(max(s.First+count-1, budget+1))
	return Span{s.clamp(last - count + 1), last}
}

// Grid is a rectangle of cells, some of them solved.
type Grid struct {
	P, R Span

	market         *market.Market
	options        engine.Options
	legalP, legalR Span
	cells          map[Pair]cell
}

type cell struct {
	result  engine.Result
	played  float64 // what the plan keeps against the best reply known
	isFinal bool    // it is proven, or has had all of its time
}

// NewGrid is a grid that holds the options' own budgets. It takes over the cells of
// an earlier grid, if one is given that has the same market, pins and bans.
func NewGrid(m *market.Market, options engine.Options, earlier *Grid) *Grid {
	bound := whatif.Start(m, options)
	options.Method, options.Textbook = "", false // every method finds the same optima, and the default one soonest
	g := &Grid{
		market: m, options: options, cells: map[Pair]cell{},
		legalP: Span{len(bound.Pinned), len(m.Candidates(market.Leader)) - len(bound.Banned)},
		legalR: Span{0, len(m.Candidates(market.Follower))},
	}
	if earlier != nil && earlier.market == m && bound.BoundLike(whatif.Start(m, earlier.options)) {
		g.cells = earlier.cells
	}
	g.P, g.R = g.legalP.around(options.P, firstPs), g.legalR.around(options.R, firstRs)
	return g
}

// Market is the grid's market.
func (g *Grid) Market() *market.Market { return g.market }

// Options pose the problem of a cell.
func (g *Grid) Options(at Pair) engine.Options {
	options := g.options
	options.P, options.R = at.P, at.R
	return options
}

// Reach grows the grid to hold the cell, as far as the market allows, and returns the nearest cell that it holds.
func (g *Grid) Reach(at Pair) Pair {
	at = Pair{g.legalP.clamp(at.P), g.legalR.clamp(at.R)}
	g.P, g.R = g.P.with(at.P), g.R.with(at.R)
	return at
}

// At is the best result that a cell has so far.
func (g *Grid) At(at Pair) (result engine.Result, found bool) {
	c, found := g.cells[at]
	return c.result, found
}

// Estimate is what a cell's plan keeps against the best reply known. Where that reply
// is not proven, this is far nearer to the truth than the result's lower bound.
func (g *Grid) Estimate(at Pair) float64 { return g.cells[at].played }

// IsFinal reports whether the cell will be solved no further.
func (g *Grid) IsFinal(at Pair) bool { return g.cells[at].isFinal }

// Unfinished lists the cells that are not final: every p for one r, and then for the next.
func (g *Grid) Unfinished() (pairs []Pair) {
	for r := g.R.First; r <= g.R.Last; r++ {
		for p := g.P.First; p <= g.P.Last; p++ {
			if at := (Pair{p, r}); !g.IsFinal(at) {
				pairs = append(pairs, at)
			}
		}
	}
	return pairs
}

// Sentence tells of a cell.
func (g *Grid) Sentence(at Pair) string {
	total := g.market.TotalDemand()
	opening := fmt.Sprintf("With %s against %d, ", phrase.Counted(at.P, "site"), at.R)
	result, found := g.At(at)
	least, most := phrase.PercentOf(result.Objective, total), phrase.PercentOf(result.Bound, total)
	switch {
	case !found:
		return opening + "the solve is under way."
	case !g.IsFinal(at):
		return fmt.Sprintf("%sthe best plan keeps between %s and %s. A longer solve is to come.", opening, least, most)
	case result.Status != engine.Optimal:
		return fmt.Sprintf("%sthe best plan keeps between %s and %s: the solve %s, after %s.", opening, least, most, phrase.Ending(result.Status), phrase.Seconds(result.Seconds))
	}
	return fmt.Sprintf("%sthe best plan keeps %s (%s).%s", opening, phrase.Amount(result.Objective), least, g.tellLastSite(at, result))
}

// tellLastSite says what the leader's last site adds, where both optima are proven.
func (g *Grid) tellLastSite(at Pair, result engine.Result) string {
	fewer, _ := g.At(Pair{P: at.P - 1, R: at.R})
	switch more := result.Objective - fewer.Objective; {
	case fewer.Status != engine.Optimal:
		return ""
	case more <= g.market.Tolerance():
		return fmt.Sprintf(" That is no more than with %d.", at.P-1)
	default:
		return fmt.Sprintf(" That is %s more than with %d.", phrase.AmountIn(g.market, more), at.P-1)
	}
}
