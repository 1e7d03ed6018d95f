package vec

import (
	"math"

	"firstmover/engine/market"
)

// The loops of this file visit only the customers near one site. Customers are
// stored in tiles of neighbours, and a list of tiles gives the first customer
// of each. A site's worth is packed, a tile after a tile; every other slice
// covers all customers, in whole tiles.

// Tile is the number of customers in a tile: one vector.
const Tile = lanes32

// PickTiles lists the tiles where any level is above low. The room must have a place for every tile.
func PickTiles(room []int32, level, low []float32) []int32 {
	if hasAVX2 {
		return room[:pickTilesAVX2(room[:len(level)/Tile], level, low[:len(level)])]
	}
	return pickTilesGo(room, level, low)
}

// AddTileWorth adds scale·weight·share(own, rival) to worth.
func AddTileWorth(rule market.Rule, worth []float32, tiles []int32, scale float32, weight, own, rival []float32) {
	if hasAVX2 && rule.Squarings == 0 {
		addTileWorthAVX2(worth[:Tile*len(tiles)], tiles, scale, weight, own, rival)
		return
	}
	addTileWorthGo(rule, worth, tiles, scale, weight, own, rival)
}

// TileSurplus is Σ (worth − price)⁺.
func TileSurplus(worth []float32, tiles []int32, price []float32) float32 {
	if hasAVX2 {
		return tileSurplusAVX2(worth[:Tile*len(tiles)], tiles, price)
	}
	return tileSurplusGo(worth, tiles, price)
}

// Around is a Bracket around prices. It has four numbers for each customer, and keeps a tile's together.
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
func (a Around) Include(worth []float32, tiles []int32, price []float32, mass float32) {
	if hasAVX2 {
		includeTilesAVX2(worth[:Tile*len(tiles)], tiles, price, mass, a[:4*len(price)])
		return
	}
	includeTilesGo(worth, tiles, price, mass, a)
}

// MovePrices raises the price of a customer with more than one unit above it,
// and lowers that of one with less than a unit at or above it, by step·demand
// for each unit too many or too few. A price stops at the next site's worth, and
// at least. The bracket is left empty.
func (a Around) MovePrices(price, demand, least []float32, step float32) {
	if hasAVX2 {
		movePricesAVX2(price, a[:4*len(price)], demand[:len(price)], least[:len(price)], step)
		return
	}
	movePricesGo(price, a, demand, least, step)
}

func pickTilesGo(room []int32, level, low []float32) []int32 {
	tiles := room[:0]
	for i := 0; i < len(level); i++ {
		if level[i] > low[i] {
			tiles, i = append(tiles, int32(i-i%Tile)), i|(Tile-1)
		}
	}
	return tiles
}

func addTileWorthGo(rule market.Rule, worth []float32, tiles []int32, scale float32, weight, own, rival []float32) {
	for k := range Tile * len(tiles) {
		i := int(tiles[k/Tile]) + k%Tile
		worth[k] += scale * weight[i] * float32(rule.Share(float64(own[i]), float64(rival[i])))
	}
}

func tileSurplusGo(worth []float32, tiles []int32, price []float32) (sum float32) {
	for k := range Tile * len(tiles) {
		sum += max(worth[k]-price[int(tiles[k/Tile])+k%Tile], 0)
	}
	return sum
}

func includeTilesGo(worth []float32, tiles []int32, price []float32, mass float32, around Around) {
	for k := range Tile * len(tiles) {
		i := int(tiles[k/Tile]) + k%Tile
		a := around.of(i)
		if worth[k] < price[i] {
			a[downAt] = max(a[downAt], worth[k])
			continue
		}
		a[atLeastAt] += mass
		if worth[k] > price[i] {
			a[aboveAt] += mass
			a[upAt] = min(a[upAt], worth[k])
		}
	}
}

func movePricesGo(price []float32, around Around, demand, least []float32, step float32) {
	for i := range price {
		a, pace := around.of(i), step*demand[i]
		raised := min(price[i]+pace*max(a[aboveAt]-1, 0), a[upAt])
		price[i] = max(raised-pace*max(1-a[atLeastAt], 0), a[downAt], least[i])
		a[aboveAt], a[atLeastAt], a[upAt], a[downAt] = 0, 0, math.MaxFloat32, 0
	}
}
