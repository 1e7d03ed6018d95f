// Package tiled is EF in float32, as the approximate solvers pdhg and newton see it. Customers
// are grouped in tiles of eight neighbours, and a site visits only the tiles near it. Nothing
// is pruned on these numbers: the search computes its own Lagrangian bound from the multipliers.
//
// The package is not public.
package tiled

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// Noise is float32's error in a bound, as a part of the demand.
const Noise = 3e-7

// Market is a firm's market in the tiling's order. It never changes, so forks share it.
type Market struct {
	Firm          *firm.Firm
	Tiling        *firm.Tiling
	Scale         float64 // of Demand, and so of every worth, score and bound
	Demand, Floor []float32
	Shares        firm.TileShares
}

// New arranges the firm's market.
func New(ctx context.Context, f *firm.Firm, shares firm.TileShares, scale float64) *Market {
	t := f.Tiling(ctx)
	return &Market{f, t, scale, t.Arrange(f.Demand, scale), t.Arrange(f.Floor, 1), shares}
}

// ByCustomer makes room for a number for each customer.
func (m *Market) ByCustomer() []float32 { return make([]float32, m.Tiling.Size()) }

// Row is a cut as a solver holds it.
type Row struct {
	Cut        *lp.Cut
	Attraction []float32 // its rival's
	Weight     float64   // λ
	Value      float64   // its right-hand side where the solver last asked, or NaN

	idle int // the solves since it last had weight
}

// Rows are the cuts that a solver holds.
type Rows []Row

// With adds the cut, unless its rival has a row already.
func (m *Market) With(rows Rows, cut *lp.Cut) Rows {
	if slices.ContainsFunc(rows, func(r Row) bool { return r.Cut.Rival == cut.Rival }) {
		return rows
	}
	return append(rows, Row{Cut: cut, Attraction: m.Tiling.Arrange(cut.Rival.Attraction, 1), Value: math.NaN()})
}

// Cuts lists the rows' cuts.
func (rows Rows) Cuts() (cuts []*lp.Cut) {
	for _, r := range rows {
		cuts = append(cuts, r.Cut)
	}
	return cuts
}

// Retire counts one more solve, and lets go of the rows that have had no weight for more than so many.
func (rows Rows) Retire(patience int) Rows {
	for y := range rows {
		rows[y].idle++
		if rows[y].Weight > 0 {
			rows[y].idle = 0
		}
	}
	return slices.DeleteFunc(rows, func(r Row) bool { return r.idle > patience })
}

// Worth sets out to C_i(attraction), what it wins against the weighted rows, packed for these tiles.
func (m *Market) Worth(out []float32, rows Rows, tiles []int32, attraction []float32) []float32 {
	out = out[:vec.Tile*len(tiles)]
	clear(out)
	for y := range rows {
		if r := &rows[y]; r.Weight > 0 {
			m.Shares.AddTileShares(out, tiles, float32(r.Weight), m.Demand, attraction, r.Attraction)
		}
	}
	return out
}

// WorthAgainst is Worth against one row.
func (m *Market) WorthAgainst(out []float32, r *Row, tiles []int32, attraction []float32) []float32 {
	out = out[:vec.Tile*len(tiles)]
	clear(out)
	m.Shares.AddTileShares(out, tiles, 1, m.Demand, attraction, r.Attraction)
	return out
}

// Duals are multipliers, with the bound that they give.
type Duals struct {
	Rows  Rows
	U     []float32
	Reach []float32 // by customer: an attraction that is worth no more than u, so that sites below it cannot score
	Balls []float64 // ν
	Bound float64
}

// Clone copies the duals.
func (d Duals) Clone() Duals {
	return Duals{slices.Clone(d.Rows), slices.Clone(d.U), slices.Clone(d.Reach), slices.Clone(d.Balls), d.Bound}
}

// Score sets the score of each of these sites to Σ_i (C_i(v_ij) − u_i)⁺, and ν for each ball that it is in.
func (m *Market) Score(ctx context.Context, score []float64, d *Duals, balls [][]int, sites []int) {
	bonus := make([]float64, len(score))
	for b, dual := range d.Balls {
		for _, j := range balls[b] {
			bonus[j] += dual
		}
	}
	m.Firm.Threads.For(len(sites), m.Tiling.Size()/4, func(from, to int) {
		room, worth := make([]int32, len(m.Tiling.All)), m.ByCustomer()
		for k := from; k < to && ctx.Err() == nil; k++ {
			attraction := m.Tiling.Attraction[sites[k]]
			tiles := vec.PickTiles(room, attraction, d.Reach)
			score[sites[k]] = bonus[sites[k]] + float64(vec.TileSurplus(m.Worth(worth, d.Rows, tiles, attraction), tiles, d.U))
		}
	})
}

// Bound is the Lagrangian bound of the plans of these sites, from their scores. lastIn is the lowest score that counts in it.
func (m *Market) Bound(score []float64, d *Duals, sites []int) (bound, lastIn float64) {
	top, lastIn := vec.SumLargest(score, sites, m.Firm.Budget)
	return Sum(d.U) - vec.SumPositive(d.Balls) + top, lastIn
}

// Multipliers gives the duals in the market's own order and unit.
func (m *Market) Multipliers(d Duals) lp.Multipliers {
	found := lp.Multipliers{
		Cuts: d.Rows.Cuts(), Customers: m.Tiling.Restore(d.U, m.Scale),
		Balls: make([]float64, len(d.Balls)), Thresholds: m.Tiling.Restore(d.Reach, 1),
	}
	vec.Axpy(found.Balls, 1/m.Scale, d.Balls)
	for _, r := range d.Rows {
		found.Weights = append(found.Weights, r.Weight)
	}
	return found
}

// Sum adds up in float64.
func Sum(values []float32) (total float64) {
	for _, value := range values {
		total += float64(value)
	}
	return total
}
