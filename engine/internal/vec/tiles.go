package vec

import "math"

// The loops of this file visit only the customers near one site. Customers are
// stored in tiles of neighbours, and a list of tiles gives the first customer
// of each. A site's worth is packed, a tile after a tile; every other slice
// covers all customers, in whole tiles.

// Tile is the number of customers in a tile: one vector.
const Tile = Lanes32

// PickTiles lists the tiles where any attraction is above low. The room must have a place for every tile.
func PickTiles(room []int32, attraction, low []float32) []int32 {
	if hasAssembly {
		return room[:pickTilesVector(room[:len(attraction)/Tile], attraction, low[:len(attraction)])]
	}
	return pickTilesGo(room, attraction, low)
}

// TileSurplus is Σ (worth − u)⁺.
func TileSurplus(worth []float32, tiles []int32, u []float32) float32 {
	if hasAssembly {
		return tileSurplusVector(worth[:Tile*len(tiles)], tiles, u)
	}
	return tileSurplusGo(worth, tiles, u)
}

// AddClamped adds scale·(worth − low) to sum, with the worth kept between low and high.
func AddClamped(sum []float32, scale float32, worth []float32, tiles []int32, low, high []float32) {
	if hasAssembly {
		addClampedVector(sum, scale, worth[:Tile*len(tiles)], tiles, low[:len(sum)], high[:len(sum)])
		return
	}
	addClampedGo(sum, scale, worth, tiles, low, high)
}

// Lanes is a number for each customer of one tile.
type Lanes [Tile]float32

// Layer is one place in the rankings of a tile's customers: an attraction, and the mass of the sites that reach it.
type Layer struct{ Attraction, AtLeast Lanes }

// Descend sums the layer's mass over these sites, and gives the next layer the highest attraction below, or 0.
func (layer *Layer) Descend(next *Layer, attraction []Lanes, mass []float32) {
	if hasAssembly {
		descendVector(layer, next, attraction[:len(mass)], mass)
		return
	}
	descendGo(layer, next, attraction, mass)
}

// Around is a Bracket around multipliers. It has four numbers for each customer, and keeps a tile's together.
type Around []float32

// The places of a customer's numbers in Around, from its first.
const (
	aboveAt = iota * Tile
	atLeastAt
	upAt
	downAt
)

// NewAround makes an empty bracket for so many customers.
func NewAround(customers int) Around {
	around := make(Around, 4*customers)
	for i := range customers {
		around.of(i)[upAt] = math.MaxFloat32
	}
	return around
}

func (a Around) of(customer int) []float32 { return a[4*customer-3*(customer%Tile):] }

// Include takes in a site of this worth and mass.
func (a Around) Include(worth []float32, tiles []int32, u []float32, mass float32) {
	if hasAssembly {
		includeTilesVector(worth[:Tile*len(tiles)], tiles, u, mass, a[:4*len(u)])
		return
	}
	includeTilesGo(worth, tiles, u, mass, a)
}

// MoveMultipliers raises the multiplier of a customer with more than one unit above it,
// and lowers that of one with less than a unit at or above it, by step·demand
// for each unit too many or too few. It stops at the next site's worth, and
// at least. The bracket is left empty.
func (a Around) MoveMultipliers(u, demand, least []float32, step float32) {
	if hasAssembly {
		moveMultipliersVector(u, a[:4*len(u)], demand[:len(u)], least[:len(u)], step)
		return
	}
	moveMultipliersGo(u, a, demand, least, step)
}

func pickTilesGo(room []int32, attraction, low []float32) []int32 {
	tiles := room[:0]
	for i := 0; i < len(attraction); i++ {
		if attraction[i] > low[i] {
			tiles = append(tiles, int32(i-i%Tile))
			i |= Tile - 1
		}
	}
	return tiles
}

func tileSurplusGo(worth []float32, tiles []int32, u []float32) (sum float32) {
	for k := range Tile * len(tiles) {
		sum += max(worth[k]-u[int(tiles[k/Tile])+k%Tile], 0)
	}
	return sum
}

func addClampedGo(sum []float32, scale float32, worth []float32, tiles []int32, low, high []float32) {
	for k := range Tile * len(tiles) {
		i := int(tiles[k/Tile]) + k%Tile
		sum[i] += scale * (max(min(worth[k], high[i]), low[i]) - low[i])
	}
}

func descendGo(layer, next *Layer, attraction []Lanes, mass []float32) {
	layer.AtLeast, next.Attraction = Lanes{}, Lanes{}
	for k, x := range mass {
		for lane, v := range attraction[k] {
			if v >= layer.Attraction[lane] {
				layer.AtLeast[lane] += x
			} else if v > next.Attraction[lane] {
				next.Attraction[lane] = v
			}
		}
	}
}

func includeTilesGo(worth []float32, tiles []int32, u []float32, mass float32, around Around) {
	for k := range Tile * len(tiles) {
		i := int(tiles[k/Tile]) + k%Tile
		a := around.of(i)
		if worth[k] < u[i] {
			a[downAt] = max(a[downAt], worth[k])
			continue
		}
		a[atLeastAt] += mass
		if worth[k] > u[i] {
			a[aboveAt] += mass
			a[upAt] = min(a[upAt], worth[k])
		}
	}
}

func moveMultipliersGo(u []float32, around Around, demand, least []float32, step float32) {
	for i := range u {
		a, pace := around.of(i), step*demand[i]
		raised := min(u[i]+pace*max(a[aboveAt]-1, 0), a[upAt])
		u[i] = max(raised-pace*max(1-a[atLeastAt], 0), a[downAt], least[i])
		a[aboveAt], a[atLeastAt] = 0, 0
		a[upAt], a[downAt] = math.MaxFloat32, 0
	}
}
