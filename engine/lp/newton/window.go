package newton

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/tiled"
)

// windows says where each customer's x runs out.
type windows struct {
	width     float64     // δ
	high, low []float32   // by customer: the attraction at mass 1 − δ, and at 1 + δ
	means     [][]float32 // by row and then customer: the multiplier against that row alone
	favourite []int       // by customer: the place in the point of its best site

	market *tiled.Market
	reach  []float32 // by customer: its window should end above this attraction
	near   [][]int   // by tile: the places in the point of the sites that are above the reach there
	room   []int32

	// These are of the tile in hand.
	attraction []vec.Lanes
	mass       []float32
	layers     []vec.Layer

	// parts are the pieces of the windows in a band of tiles, so that one loop values a piece of each.
	parts []part
	used  int // of the parts
}

// band is a number of customers, in whole tiles.
const band = 8 * vec.Tile

// part is, by customer of a band, an attraction in its window, and the demand that this stands for.
type part struct{ attraction, demand [band]float32 }

// allMass is the mass at a customer's floor, which ends any window.
const allMass = 2

func newWindows(m *tiled.Market) windows {
	tiles := len(m.Tiling.All)
	return windows{
		favourite: make([]int, m.Tiling.Size()),
		market:    m, high: m.ByCustomer(), low: m.ByCustomer(), reach: m.ByCustomer(), near: make([][]int, tiles), room: make([]int32, tiles),
	}
}

// fit finds the windows of this width at a point.
func (w *windows) fit(x lp.Point, rows tiled.Rows, width float64) {
	w.width = width
	for len(w.means) < len(rows) {
		w.means = append(w.means, w.market.ByCustomer())
	}
	for _, mean := range w.means {
		clear(mean)
	}
	every := w.listNearSites(x)
	for tile, near := range w.near {
		first := tile * vec.Tile
		layers := w.descend(x, near, first)
		if len(near) < len(every) && w.endsBelowReach(layers, first) {
			near, layers = every, w.descend(x, every, first)
		}
		w.findFavourites(near, first)
		w.divide(layers, first)
		if end := first + vec.Tile; end%band == 0 || end == len(w.low) {
			w.average(rows, first-first%band, end)
		}
	}
	for i, low := range w.low {
		w.reach[i] = windowReach * low
	}
}

// listNearSites fills near, and returns the list of all the point's sites.
func (w *windows) listNearSites(x lp.Point) (every []int) {
	for tile := range w.near {
		w.near[tile] = w.near[tile][:0]
	}
	for k, j := range x.Sites {
		every = append(every, k)
		for _, first := range vec.PickTiles(w.room, w.market.Tiling.Attraction[j], w.reach) {
			w.near[first/vec.Tile] = append(w.near[first/vec.Tile], k)
		}
	}
	return every
}

// descend walks down the rankings of a tile's customers, among some of the point's sites, until each is past its window.
// The first layer lies above all sites.
func (w *windows) descend(x lp.Point, sites []int, first int) []vec.Layer {
	w.attraction, w.mass = w.attraction[:0], w.mass[:0]
	for _, k := range sites {
		w.attraction = append(w.attraction, vec.Lanes(w.market.Tiling.Attraction[x.Sites[k]][first:]))
		w.mass = append(w.mass, float32(x.Mass[k]))
	}
	w.layers = slices.Grow(w.layers[:0], len(sites)+3)[:len(sites)+3]
	for lane := range vec.Tile {
		w.layers[0].Attraction[lane] = float32(math.Inf(1))
	}
	floor, end, depth := (*vec.Lanes)(w.market.Floor[first:]), float32(1+w.width), 0
	for past := 0; past < vec.Tile; depth++ { // the lanes before past have ended
		layer := &w.layers[depth]
		layer.Descend(&w.layers[depth+1], w.attraction, w.mass)
		for lane, least := range floor {
			if layer.Attraction[lane] <= least {
				layer.Attraction[lane], layer.AtLeast[lane] = least, allMass
			}
		}
		for past < vec.Tile && layer.AtLeast[past] >= end {
			past++
		}
	}
	return w.layers[:depth]
}

// findFavourites follows descend on the same sites.
func (w *windows) findFavourites(sites []int, first int) {
	for lane, best := range &w.layers[1].Attraction {
		w.favourite[first+lane] = 0
		for k := range w.attraction {
			if w.attraction[k][lane] == best {
				w.favourite[first+lane] = sites[k]
				break
			}
		}
	}
}

// endsBelowReach reports whether a site that was left out might lie in some customer's window.
func (w *windows) endsBelowReach(layers []vec.Layer, first int) bool {
	for lane, reach := range w.reach[first : first+vec.Tile] {
		last := len(layers) - 1
		for last > 0 && layers[last-1].AtLeast[lane] >= float32(1+w.width) {
			last--
		}
		if reach > 0 && layers[last].Attraction[lane] <= reach {
			return true
		}
	}
	return false
}

// divide finds the ends of a tile's windows, and the parts of the narrower ones that the cuts use.
func (w *windows) divide(layers []vec.Layer, first int) {
	start, end := float32(1-w.width), float32(1+w.width)
	narrow := float32(max(cutsPartOfWindow*w.width, minWindow))
	for lane := range vec.Tile {
		i, depth, count := first+lane, 1, 0
		for layers[depth].AtLeast[lane] <= start {
			depth++
		}
		w.high[i] = layers[depth].Attraction[lane]
		for above := layers[depth-1].AtLeast[lane]; above < end; depth++ {
			attraction, atLeast := layers[depth].Attraction[lane], layers[depth].AtLeast[lane]
			if atLeast > 1-narrow && above < 1+narrow {
				p := w.part(count)
				p.attraction[i%band] = attraction
				p.demand[i%band] = w.market.Demand[i] * (min(atLeast, 1+narrow) - max(above, 1-narrow)) / (2 * narrow)
				count++
			}
			w.low[i], above = attraction, atLeast
		}
	}
}

func (w *windows) part(k int) *part {
	if k == len(w.parts) {
		w.parts = append(w.parts, part{})
	}
	w.used = max(w.used, k+1)
	return &w.parts[k]
}

// average sums a band's parts against each row, and empties them.
func (w *windows) average(rows tiled.Rows, from, to int) {
	tiles := w.market.Tiling.All[:(to-from)/vec.Tile]
	for k := range w.parts[:w.used] {
		p := &w.parts[k]
		for y := range rows {
			w.market.Shares.AddTileShares(w.means[y][from:to], tiles, 1, p.demand[:], p.attraction[:], rows[y].Attraction[from:to])
		}
		*p = part{}
	}
	w.used = 0
}

// multipliers sets u to the mean worth against the weighted rows.
func (w *windows) multipliers(u []float32, rows tiled.Rows) {
	clear(u)
	for y, r := range rows {
		if weight := float32(r.Weight); weight > 0 {
			for i, mean := range w.means[y] {
				u[i] += weight * mean
			}
		}
	}
}
