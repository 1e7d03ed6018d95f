package bestsite

import (
	"context"

	"firstmover/engine/internal/swap"
	"firstmover/engine/internal/vec"
)

// customersPerCheck is how many are tallied between looks at the context.
const customersPerCheck = 64

// tally keeps the gain, loss and extra tables of Resende and Werneck (2007). A swap
// changes them only for the customers whose two favourite sites it changes.
type tally struct {
	*swap.Table
	served  []service // by customer
	touched []int
	room    []float32
}

// service is a customer's two favourite sites of the plan. The floor stands in for a missing one.
type service struct{ first, second facility }

type facility struct {
	place              int // in the plan, or -1
	attraction, earned float64
}

// NewTally implements rule.Rule.
func (Base) NewTally(table *swap.Table) swap.Tally {
	return &tally{Table: table, served: make([]service, table.Firm.Customers()), room: make([]float32, len(table.Gain))}
}

func (t *tally) Fill(ctx context.Context) {
	clear(t.Gain)
	clear(t.Extra)
	clear(t.Loss)
	t.Value, t.touched = 0, t.touched[:0]
	for i := range t.served {
		t.touched = append(t.touched, i)
	}
	t.serve()
	t.add(ctx, 1)
}

func (t *tally) Swapped(ctx context.Context, place int) {
	t.touched = t.touched[:0]
	for i, attraction := range t.Firm.Attraction[t.Plan[place]] {
		if s := &t.served[i]; s.first.place == place || s.second.place == place || attraction > s.second.attraction {
			t.touched = append(t.touched, i)
		}
	}
	if 2*len(t.touched) > len(t.served) {
		t.Fill(ctx)
		return
	}
	t.add(ctx, -1)
	t.serve()
	t.add(ctx, 1)
}

// serve finds the favourites of the touched customers.
func (t *tally) serve() {
	f := t.Firm
	for _, i := range t.touched {
		floor := facility{place: -1, attraction: f.Floor[i]}
		t.served[i] = service{floor, floor}
	}
	served, touched := t.served, t.touched
	for place, site := range t.Plan {
		attraction := f.Attraction[site]
		for _, i := range touched {
			if v := attraction[i]; v > served[i].second.attraction {
				served[i].admit(facility{place: place, attraction: v})
			}
		}
	}
	for _, i := range t.touched {
		s := &t.served[i]
		for _, layer := range t.Rival {
			s.first.earned += layer.Demand[i] * f.Share(s.first.attraction, layer.Attraction[i])
			s.second.earned += layer.Demand[i] * f.Share(s.second.attraction, layer.Attraction[i])
		}
	}
}

// admit takes in a facility that is more attractive than the second.
func (s *service) admit(better facility) {
	s.second = better
	if better.attraction > s.first.attraction {
		s.first, s.second = better, s.first
	}
}

// add enters the touched customers into the tables, or takes them out where sign is −1.
func (t *tally) add(ctx context.Context, sign float64) {
	for _, i := range t.touched {
		s := &t.served[i]
		t.Value += sign * s.first.earned
		t.Loss[max(s.first.place, 0)] += sign * (s.first.earned - s.second.earned)
	}
	t.Firm.Threads.For(len(t.Gain)/vec.Tile, len(t.touched)*(1+len(t.Rival)), func(from, to int) {
		for k, i := range t.touched {
			if k%customersPerCheck == 0 && ctx.Err() != nil {
				return
			}
			t.addSites(i, vec.Tile*from, vec.Tile*to, float32(sign))
		}
	})
}

func (t *tally) addSites(customer, from, to int, sign float32) {
	earned, attraction := t.room[from:to], t.List.Row(customer)[from:to]
	for _, layer := range t.Rival {
		if demand := layer.Demand[customer]; demand > 0 {
			t.Firm.AddRoughShares(earned, float32(demand/t.Unit), attraction, float32(layer.Attraction[customer]))
		}
	}
	s := &t.served[customer]
	extra := t.Extra[max(s.first.place, 0)*len(t.Gain):]
	vec.TallySwaps(earned, t.Gain[from:], extra[from:], float32(s.first.earned/t.Unit), float32(s.second.earned/t.Unit), sign)
}
