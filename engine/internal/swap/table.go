// Package swap is the local search of both firms: close one site, open another.
// It works in float32, so what it finds is always valued again exactly.
//
// The package is not public.
package swap

import (
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// Table knows the worth of every swap of a plan against one rival, by the gain,
// loss and extra tables of Resende and Werneck (2007):
//
//	worth after closing k and opening j = Value + gain[j] − loss[k] + extra[k][j]
type Table struct {
	Plan []int

	firm  *firm.Firm
	list  firm.Shortlist // the sites that may come in; gain and extra follow its order
	rival firm.Spread
	unit  float64 // the demand that counts as 1 in the tables, to keep it within float32
	value float64

	served            []service // by customer
	gain, extra, room []float32
	loss              []float64
	touched           []int
}

// service is a customer's two favourite sites of the plan. The floor stands in for a missing one.
type service struct {
	first, second           int // places in the plan, or -1
	firstLevel, secondLevel float64
	best, fallback          float64 // what the two earn
}

// NewTable values the plan's swaps. The rival's spread says how much demand each of its levels defends.
func NewTable(ctx context.Context, f *firm.Firm, list firm.Shortlist, rival firm.Spread, plan []int) *Table {
	n := list.Width
	t := &Table{
		Plan: slices.Clone(plan), firm: f, list: list, rival: rival, unit: max(f.TotalDemand(), 1e-300),
		served: make([]service, f.Customers()), loss: make([]float64, len(plan)),
		gain: make([]float32, n), extra: make([]float32, len(plan)*n), room: make([]float32, n),
	}
	t.rebuild(ctx)
	return t
}

// Value is what the plan earns.
func (t *Table) Value() float64 { return t.value }

// after estimates what the plan earns with the site at this place swapped for the list's k-th.
func (t *Table) after(place, k int) float64 {
	return t.value - t.loss[place] + t.unit*float64(t.gain[k]+t.extra[place*len(t.gain)+k])
}

// Apply makes a swap, and updates the tables for the customers that it touches.
func (t *Table) Apply(ctx context.Context, place, site int) {
	t.Plan[place], t.touched = site, t.touched[:0]
	for i, level := range t.firm.Levels[site] {
		if s := &t.served[i]; s.first == place || s.second == place || level > s.secondLevel {
			t.touched = append(t.touched, i)
		}
	}
	if 2*len(t.touched) > len(t.served) {
		t.rebuild(ctx)
		return
	}
	t.tally(ctx, -1)
	t.serve()
	t.tally(ctx, 1)
}

func (t *Table) rebuild(ctx context.Context) {
	clear(t.gain)
	clear(t.extra)
	clear(t.loss)
	t.value, t.touched = 0, t.touched[:0]
	for i := range t.served {
		t.touched = append(t.touched, i)
	}
	t.serve()
	t.tally(ctx, 1)
}

// serve finds the favourites of the touched customers.
func (t *Table) serve() {
	for _, i := range t.touched {
		t.served[i] = service{first: -1, second: -1, firstLevel: t.firm.Floor[i], secondLevel: t.firm.Floor[i]}
	}
	for place, site := range t.Plan {
		levels := t.firm.Levels[site]
		for _, i := range t.touched {
			t.served[i].consider(place, levels[i])
		}
	}
	for _, i := range t.touched {
		s := &t.served[i]
		for _, layer := range t.rival {
			s.best += layer.Demand[i] * t.firm.Rule.Share(s.firstLevel, layer.Level[i])
			s.fallback += layer.Demand[i] * t.firm.Rule.Share(s.secondLevel, layer.Level[i])
		}
	}
}

func (s *service) consider(place int, level float64) {
	switch {
	case level <= s.secondLevel:
	case level <= s.firstLevel:
		s.second, s.secondLevel = place, level
	default:
		s.second, s.secondLevel = s.first, s.firstLevel
		s.first, s.firstLevel = place, level
	}
}

// tally adds the touched customers to the tables, or takes them out where sign is −1.
func (t *Table) tally(ctx context.Context, sign float64) {
	for _, i := range t.touched {
		s := &t.served[i]
		t.value += sign * s.best
		t.loss[max(s.first, 0)] += sign * (s.best - s.fallback)
	}
	const checkEvery = 64 // customers
	t.firm.Split(len(t.gain)/vec.Tile, len(t.touched)*(1+len(t.rival)), func(from, to int) {
		for k, i := range t.touched {
			if k%checkEvery == 0 && ctx.Err() != nil {
				return
			}
			t.tallySites(i, vec.Tile*from, vec.Tile*to, float32(sign))
		}
	})
}

func (t *Table) tallySites(customer, from, to int, sign float32) {
	worth, levels := t.room[from:to], t.list.Row(customer)[from:to]
	for _, layer := range t.rival {
		if demand := layer.Demand[customer]; demand > 0 {
			vec.AddRoughShares(t.firm.Rule, worth, float32(demand/t.unit), levels, float32(layer.Level[customer]))
		}
	}
	s := &t.served[customer]
	extra := t.extra[max(s.first, 0)*len(t.gain):]
	vec.TallySwaps(worth, t.gain[from:], extra[from:], float32(s.best/t.unit), float32(s.fallback/t.unit), sign)
}
