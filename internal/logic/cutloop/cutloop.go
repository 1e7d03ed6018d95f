// Package cutloop runs the cutting-plane loop of the submodular formulation (SF) with exact separation.
//
// The engine separates SF cuts by a heuristic, so its root stops above SF's LP bound. This loop
// tries every reply with every set of sites, which only a market of about a dozen sites
// allows. It ends at the LP bound itself, by a path that owes nothing to the engine's search.
// The package is not public.
package cutloop

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"firstmover/engine"
	"firstmover/engine/market"
)

const (
	mostCuts   = 200_000 // replies × sets: each round values them all
	mostWork   = 2e7     // cuts × customers: a few seconds
	mostRounds = 1000    // a dozen sites take under a hundred
	tolerance  = 1e-9    // of the total demand, which is the LP's unit
)

// Round is one solve of the LP, and the cut that its point violates most.
type Round struct {
	Value float64            // the LP's, with the cuts of the rounds before
	Point []engine.SiteValue // where above 0

	// The last round has no cut.
	Reply   []int
	Allowed float64 // what the cut allows at Point
}

// cut is η ≤ constant + Σ gains[k]·x[k], over the leader's candidates.
type cut struct {
	constant float64
	gains    []float64
}

// family holds every SF cut of a market, with demand as a part of the total.
type family struct {
	sites   []int // the leader's candidates; a set of them is a bit mask
	replies [][]int
	kept    [][]float64 // g(set, reply), by reply and then by set
}

// Run gives the rounds in their order. The value of the last is SF's LP bound.
func Run(ctx context.Context, m *market.Market, p, r int) ([]Round, error) {
	f, err := newFamily(ctx, m, r)
	if err != nil {
		return nil, err
	}
	var rounds []Round
	var cuts []cut
	for len(rounds) < mostRounds && ctx.Err() == nil {
		value, x := maximise(cuts, len(f.sites), p)
		round := Round{Value: value * m.TotalDemand(), Point: f.point(x)}
		reply, set, allowed := f.separate(x)
		if allowed > value-tolerance {
			return append(rounds, round), nil
		}
		round.Reply, round.Allowed = f.replies[reply], allowed*m.TotalDemand()
		rounds = append(rounds, round)
		cuts = append(cuts, f.cut(reply, set))
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return nil, errors.New("the cut loop does not settle on this market; use fewer sites")
}

func newFamily(ctx context.Context, m *market.Market, r int) (*family, error) {
	f, rivals := &family{sites: m.Candidates(market.Leader)}, m.Candidates(market.Follower)
	cuts := math.Exp2(float64(len(f.sites)))
	for k := range min(r, len(rivals)) {
		cuts *= float64(len(rivals)-k) / float64(k+1)
	}
	if cuts > mostCuts || cuts*float64(len(m.Customers)) > mostWork {
		return nil, errors.New("the market has too many SF cuts to try them all; use about ten sites, and a small r")
	}
	if m.TotalDemand() == 0 {
		return nil, errors.New("the market has no demand; check its column of demand")
	}
	f.replies = subsets(rivals, min(r, len(rivals)))
	for _, reply := range f.replies {
		kept := make([]float64, 1<<len(f.sites))
		for set := 0; set < len(kept) && ctx.Err() == nil; set++ {
			kept[set] = m.Play(f.members(set), reply).Leader / m.TotalDemand()
		}
		f.kept = append(f.kept, kept)
	}
	return f, ctx.Err()
}

func subsets(from []int, size int) (all [][]int) {
	if size == 0 {
		return [][]int{{}}
	}
	for k := size - 1; k < len(from); k++ {
		for _, rest := range subsets(from[:k], size-1) {
			all = append(all, append(rest, from[k]))
		}
	}
	return all
}

func (f *family) members(set int) (sites []int) {
	for ; set != 0; set &= set - 1 {
		sites = append(sites, f.sites[bits.TrailingZeros(uint(set))])
	}
	return sites
}

func (f *family) point(x []float64) (point []engine.SiteValue) {
	for k, value := range x {
		if value > tolerance {
			point = append(point, engine.SiteValue{Site: f.sites[k], Value: value})
		}
	}
	return point
}

// cut starts from the set: a site in it gains nothing.
func (f *family) cut(reply, set int) cut {
	kept := f.kept[reply]
	c := cut{kept[set], make([]float64, len(f.sites))}
	for k := range c.gains {
		c.gains[k] = kept[set|1<<k] - kept[set]
	}
	return c
}

// separate finds the cut that allows least at x. Of those within rounding of it, the first wins on every processor.
func (f *family) separate(x []float64) (reply, set int, least float64) {
	least = math.Inf(1)
	for y, kept := range f.kept {
		for start, constant := range kept {
			allowed := constant
			for k, part := range x {
				allowed += part * (kept[start|1<<k] - constant)
			}
			if allowed < least-pivotTolerance {
				reply, set = y, start
				least = allowed
			}
		}
	}
	return reply, set, least
}
