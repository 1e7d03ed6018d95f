package huff

import (
	"context"

	"firstmover/engine/internal/swap"
	"firstmover/engine/internal/vec"
)

const (
	// leastRoughPairs is the size of a table from which its speed matters more than its last digits.
	leastRoughPairs = 10_000
	// largestRoughLevel is the most that a market's levels reach where all of them fit in float32.
	largestRoughLevel = 1e34
	// negligible is the part of a customer's attraction whose loss changes no other site's gain by much.
	negligible = 1e-3
	// customersPerCheck is how many are tallied between looks at the context.
	customersPerCheck = 64
)

// roughTally is a faster tally for large tables. It works in float32, and a new site's
// gain from a customer ignores the closing of a site that draws a negligible part of that customer.
type roughTally struct {
	*swap.Table
	whole  []float64   // by customer: the plan's attraction
	others [][]float64 // and by place, that of the plan without it
	room   []float32
}

func (t *roughTally) Swapped(ctx context.Context, _ int) { t.Fill(ctx) }

func (t *roughTally) Fill(ctx context.Context) {
	f := t.Firm
	t.whole = f.AttractionOf(t.Plan)
	t.Value = wins(t.Table, t.whole)
	if t.room == nil {
		t.others, t.room = make([][]float64, len(t.Plan)), make([]float32, len(t.Gain))
	}
	for place := range t.Plan {
		t.others[place] = attractionWithout(t.Table, place, t.others[place])
		t.Loss[place] = t.Value - wins(t.Table, t.others[place])
	}
	clear(t.Gain)
	clear(t.Extra)
	f.Threads.For(len(t.Gain)/vec.Tile, f.Customers()*len(t.Rival)*len(t.Plan), func(from, to int) {
		for i := range t.whole {
			if i%customersPerCheck == 0 && ctx.Err() != nil {
				return
			}
			t.addCustomer(i, vec.Tile*from, vec.Tile*to)
		}
	})
}

func (t *roughTally) addCustomer(i, from, to int) {
	gain, attraction := t.room[from:to], t.List.Row(i)[from:to]
	weakest := t.Rival[len(t.Rival)-1].Attraction[i]
	clear(gain)
	t.addGains(gain, attraction, i, t.whole[i])
	addRough(t.Gain[from:to], 1, gain)
	least := negligible * (t.whole[i] + weakest)
	for place, others := range t.others {
		if t.whole[i]-others[i] > least {
			extra := t.Extra[place*len(t.Gain):][from:to]
			t.addGains(extra, attraction, i, others[i])
			addRough(extra, -1, gain)
		}
	}
}

// addGains adds what each site would win of the customer beside this attraction.
func (t *roughTally) addGains(sum, attraction []float32, i int, own float64) {
	for _, layer := range t.Rival {
		if demand := layer.Demand[i]; demand > 0 {
			other := layer.Attraction[i] + faintest
			t.Firm.AddRoughShares(sum, float32(demand/t.Unit*(other/(own+other))), attraction, float32(own+other))
		}
	}
}
