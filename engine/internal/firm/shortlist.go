package firm

import (
	"context"

	"firstmover/engine/internal/hugepage"
	"firstmover/engine/internal/vec"
)

// shortlistBand is the number of customers that stay in the cache while every site writes to them.
const shortlistBand = 64

// Shortlist holds the attraction of some sites by customer, in float32, for the
// heuristics. It is unfinished if the context ended while it was made.
type Shortlist struct {
	Sites []int
	Width int // of a row: the sites, padded to whole vectors
	rows  []float32
}

// Row is one customer's attraction of each site of the list.
func (s Shortlist) Row(customer int) []float32 { return s.rows[customer*s.Width:][:s.Width] }

// EverySite is the list of all sites of the market, whoever may open them.
func (field *Field) EverySite() Shortlist { return field.everySite }

// Shortlist lists these sites.
func (field *Field) Shortlist(ctx context.Context, sites []int) Shortlist {
	m, width := field.Customers(), (len(sites)+vec.Tile-1)/vec.Tile*vec.Tile
	list := Shortlist{sites, width, hugepage.Make[float32](m * width)}
	field.Threads.For(m, width, func(from, to int) {
		for first := from; first < to && ctx.Err() == nil; first += shortlistBand {
			rows := list.rows[first*width:]
			for k, j := range sites {
				for i, attraction := range field.Attraction[j][first:min(first+shortlistBand, to)] {
					rows[i*width+k] = float32(attraction)
				}
			}
		}
	})
	return list
}
