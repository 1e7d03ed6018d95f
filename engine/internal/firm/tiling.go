package firm

import (
	"cmp"
	"context"
	"slices"

	"firstmover/engine/internal/hugepage"
	"firstmover/engine/internal/vec"
	"firstmover/engine/market"
)

// Tiling stores the customers in tiles of neighbours, in float32. A site then
// matters to few tiles, and a loop can skip the rest. The order rests on the
// coordinates, but only speed does.
type Tiling struct {
	Order      []int       // the customers, a tile after a tile
	Attraction [][]float32 // by site, in that order; unfinished if the context ended
	All        []int32     // every tile
}

// Tiling makes the field's tiling, the first time that it is asked for.
func (field *Field) Tiling(ctx context.Context) *Tiling {
	field.tilingOnce.Do(func() {
		t := &Tiling{Order: make([]int, field.Customers())}
		for i := range t.Order {
			t.Order[i] = i
			if i%vec.Tile == 0 {
				t.All = append(t.All, int32(i))
			}
		}
		gatherNeighbours(t.Order, field.Market.Customers)
		t.Attraction = hugepage.Table[float32](field.Sites(), t.Size())
		field.Threads.For(len(t.Attraction), len(t.Order), func(from, to int) {
			for j := from; j < to && ctx.Err() == nil; j++ {
				t.arrangeInto(t.Attraction[j], field.Attraction[j], 1)
			}
		})
		field.tiling = t
	})
	return field.tiling
}

// Size is the number of customers, padded to whole tiles.
func (t *Tiling) Size() int { return len(t.All) * vec.Tile }

// Arrange puts scale·values in the tiling's order, padded with zeros.
func (t *Tiling) Arrange(values []float64, scale float64) []float32 {
	tiled := make([]float32, t.Size())
	t.arrangeInto(tiled, values, scale)
	return tiled
}

func (t *Tiling) arrangeInto(tiled []float32, values []float64, scale float64) {
	for at, i := range t.Order {
		tiled[at] = float32(scale * values[i])
	}
}

// Restore undoes Arrange.
func (t *Tiling) Restore(tiled []float32, scale float64) []float64 {
	values := make([]float64, len(t.Order))
	for at, i := range t.Order {
		values[i] = float64(tiled[at]) / scale
	}
	return values
}

// gatherNeighbours halves the customers across their longer side, again and again, as a k-d tree does.
func gatherNeighbours(order []int, customers []market.Customer) {
	if len(order) <= vec.Tile {
		return
	}
	byX := func(a, b int) int { return cmp.Compare(customers[a].X, customers[b].X) }
	byY := func(a, b int) int { return cmp.Compare(customers[a].Y, customers[b].Y) }
	width := customers[slices.MaxFunc(order, byX)].X - customers[slices.MinFunc(order, byX)].X
	height := customers[slices.MaxFunc(order, byY)].Y - customers[slices.MinFunc(order, byY)].Y
	if width > height {
		slices.SortFunc(order, byX)
	} else {
		slices.SortFunc(order, byY)
	}
	half := (len(order) + vec.Tile) / (2 * vec.Tile) * vec.Tile
	gatherNeighbours(order[:half], customers)
	gatherNeighbours(order[half:], customers)
}
