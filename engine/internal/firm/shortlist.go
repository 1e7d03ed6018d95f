package firm

import (
	"context"

	"firstmover/engine/internal/hugepage"
	"firstmover/engine/internal/vec"
)

// shortlistBand is the number of customers that stay in the cache while every site writes to them.
const shortlistBand = 256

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
			list.fill(field.Attraction, first, min(first+shortlistBand, to))
		}
	})
	return list
}

// fill writes these customers' rows. It takes four sites at a time, so that each visit to a row does more.
func (s Shortlist) fill(attraction [][]float64, from, to int) {
	column := func(k int) []float64 { return attraction[s.Sites[k]][from:to] }
	rows, width, k := s.rows[from*s.Width:], s.Width, 0
	for ; k+4 <= len(s.Sites); k += 4 {
		a, b, c, d := column(k), column(k+1), column(k+2), column(k+3)
		for i := range a {
			*(*[4]float32)(rows[i*width+k:]) = [4]float32{float32(a[i]), float32(b[i]), float32(c[i]), float32(d[i])}
		}
	}
	for ; k < len(s.Sites); k++ {
		for i, v := range column(k) {
			rows[i*width+k] = float32(v)
		}
	}
}
