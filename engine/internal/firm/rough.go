package firm

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// TileShares is Shares that also work on tiles.
type TileShares interface {
	// AddTileShares adds scale·weight·share(own, rival) to sum, which is packed for these tiles.
	AddTileShares(sum []float32, tiles []int32, scale float32, weight, own, rival []float32)
	// Roundoffs bounds the error of one such share, in units of float32's rounding, that of its attraction included.
	Roundoffs() float64
}

// roundoff is the relative error of one operation in float32, doubled to cover higher-order terms.
const roundoff = 0x1p-23

// fewRoundoffs covers the conversions to float32, and the single operations that join the sums.
const fewRoundoffs = 6

// scoreByTile is scoreBySite in float32, on only the tiles where a site is above a customer's threshold.
// Each score is raised by the most that this can have cost it, so the bound stays safe.
func (f *Firm) scoreByTile(ctx context.Context, sites []int, m *lp.Multipliers, score []float64) {
	t, shares := f.Tiling(ctx), f.Shares.(TileShares)
	scale, mixture := f.DemandScale(), m.Mixture()
	demand, u := t.Arrange(f.Demand, scale), t.Arrange(m.Customers, scale)
	threshold, rivals := t.Arrange(m.Thresholds, 1-roundoff), make([][]float32, len(mixture.Rivals))
	for y, rival := range mixture.Rivals {
		rivals[y] = t.Arrange(rival.Attraction, 1)
	}
	// A customer's term has the error of a share and of one addition for each rival. If its threshold
	// is worth more than u, the tiles that are skipped hide at most the difference.
	termError := (shares.Roundoffs() + float64(len(rivals)) + fewRoundoffs) * roundoff
	tileError, hidden := make([]float64, len(t.All)), f.Earnings(m.Thresholds, mixture)
	for at, i := range t.Order {
		tileError[at/vec.Tile] += termError * f.Demand[i]
	}
	vec.Axpy(hidden, -1, m.Customers)
	allHidden := vec.SumPositive(hidden) + roundoff*roundoff*f.TotalDemand() // and float64's own error in that

	f.Threads.For(len(sites), t.Size()*len(rivals)/vec.Tile, func(from, to int) {
		room, values := make([]int32, len(t.All)), make([]float32, t.Size())
		for k := from; k < to && ctx.Err() == nil; k++ {
			attraction := t.Attraction[sites[k]]
			tiles := vec.PickTiles(room, attraction, threshold)
			value := values[:vec.Tile*len(tiles)]
			clear(value)
			for y, rival := range rivals {
				shares.AddTileShares(value, tiles, float32(mixture.Weights[y]), demand, attraction, rival)
			}
			surplus := float64(vec.TileSurplus(value, tiles, u)) / scale
			surplus *= 1 + float64(len(tiles)+fewRoundoffs)*roundoff // one addition for each tile
			for _, first := range tiles {
				surplus += tileError[first/vec.Tile]
			}
			if math.IsNaN(surplus) {
				surplus = math.Inf(1)
			}
			score[sites[k]] = surplus + allHidden
		}
	})
}

// contenders are the sites whose rough scores may count in the Lagrangian bound, and so are worth computing exactly.
func (f *Firm) contenders(domain *lp.Domain, m *lp.Multipliers, score []float64) []int {
	bound := lp.NewBound(domain, f.Budget, *m, 0, slices.Clone(score))
	// No rough score is too high by more than this.
	margin := 2 * (f.Shares.(TileShares).Roundoffs() + float64(len(m.Cuts)+f.Customers()/vec.Tile) + 2*fewRoundoffs) * roundoff * f.TotalDemand()
	return slices.DeleteFunc(slices.Clone(domain.Sites), func(j int) bool { return bound.WithSite(j) < bound.Value-margin })
}
