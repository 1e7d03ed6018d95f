package firm

import (
	"context"

	"firstmover/engine/internal/vec"
)

// Shortlist holds the levels of some sites by customer, in float32, for the
// heuristics. It is unfinished if the context ended while it was made.
type Shortlist struct {
	Sites []int
	Width int // of a row: the sites, padded to whole vectors
	rows  []float32
}

// Row is one customer's level of each site of the list.
func (s Shortlist) Row(customer int) []float32 { return s.rows[customer*s.Width:][:s.Width] }

// EverySite is the list of all sites of the market, whoever may open them.
func (field *Field) EverySite() Shortlist { return field.everySite }

func (field *Field) listEverySite(ctx context.Context) {
	sites := make([]int, len(field.Levels))
	for j := range sites {
		sites[j] = j
	}
	field.everySite = field.Shortlist(ctx, sites)
}

// Shortlist lists these sites.
func (field *Field) Shortlist(ctx context.Context, sites []int) Shortlist {
	// A band of customers stays in the cache while every site writes to it.
	const band = 64
	m, width := field.Customers(), (len(sites)+vec.Tile-1)/vec.Tile*vec.Tile
	list := Shortlist{sites, width, make([]float32, m*width)}
	field.Split(m, width, func(from, to int) {
		for first := from; first < to && ctx.Err() == nil; first += band {
			rows := list.rows[first*width:]
			for k, j := range sites {
				for i, level := range field.Levels[j][first:min(first+band, to)] {
					rows[i*width+k] = float32(level)
				}
			}
		}
	})
	return list
}
