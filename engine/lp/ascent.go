package lp

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// Ascent lowers the safe bound by subgradient steps on the prices u, against a
// fixed blend of rivals. It moves every customer at once, where a pivot moves
// one, so it takes the simplex most of the way. It works in float32: its
// multipliers prove nothing until SafeBound has valued them.
type Ascent struct {
	firm  *firm.Firm
	blend Blend
	unit  float64 // the demand that counts as 1

	worth               [][]float32 // C_i(v_ij), by site
	demand, least, most []float32   // by customer; a price stays between least and most
	price, best         []float32
	direction, served   []float32
	open                leaders
	plan                []int
	lowest, pace        float64
	stalls              int
}

// NewAscent starts from the prices of these levels.
func NewAscent(ctx context.Context, f *firm.Firm, sites []int, blend Blend, levels []float64) *Ascent {
	m := f.Customers()
	a := &Ascent{
		firm: f, blend: blend, unit: max(f.TotalDemand(), 1e-290) / float64(m), worth: make([][]float32, len(f.Levels)),
		direction: make([]float32, m), served: make([]float32, m), open: newLeaders(f.Budget),
		lowest: math.Inf(1), pace: firm.Knob("PACE", 1),
	}
	room := make([]float64, m)
	a.demand, a.least, a.most, a.price = make([]float32, m), a.rough(f.Floor, room), a.rough(f.Top, room), a.rough(levels, room)
	a.best = slices.Clone(a.price)
	for i, demand := range f.Demand {
		a.demand[i] = float32(demand / a.unit)
	}
	f.Split(len(sites), m*len(blend.Rivals), func(from, to int) {
		room := make([]float64, m)
		for k := from; k < to && ctx.Err() == nil; k++ {
			a.worth[sites[k]] = a.rough(f.Levels[sites[k]], room)
		}
	})
	return a
}

// rough is C_i(level[i]) in the ascent's unit.
func (a *Ascent) rough(level, room []float64) []float32 {
	clear(room)
	for k, rival := range a.blend.Rivals {
		vec.AddShares(a.firm.Rule, room, a.blend.Weights[k]/a.unit, a.firm.Demand, level, rival.Level)
	}
	worth := make([]float32, len(room))
	vec.Narrow(worth, room)
	return worth
}

// Run takes steps over these sites. The target is a value that the bound cannot go below.
func (a *Ascent) Run(ctx context.Context, sites []int, target float64, steps int) {
	target /= a.unit
	for ; steps > 0 && ctx.Err() == nil; steps-- {
		bound := a.evaluate(sites)
		a.record(bound)
		if bound <= target || !a.move(bound-target) {
			return
		}
	}
}

// evaluate returns the bound at the current prices, and finds the sites that count in it.
func (a *Ascent) evaluate(sites []int) (bound float64) {
	a.open.reset()
	for _, j := range sites {
		a.open.offer(j, float64(vec.Surplus(a.worth[j], a.price)))
	}
	for _, score := range a.open.scores {
		bound += score
	}
	for _, price := range a.price {
		bound += float64(price)
	}
	return bound
}

func (a *Ascent) record(bound float64) {
	patience := int(firm.Knob("STALL", 8))
	if bound < a.lowest {
		a.lowest, a.stalls, a.plan = bound, 0, append(a.plan[:0], a.open.items...)
		copy(a.best, a.price)
	} else if a.stalls++; a.stalls >= patience {
		a.pace, a.stalls = a.pace/2, 0
	}
}

// move takes Polyak's step, with momentum. A customer whom several open sites
// serve is priced too low, and one whom none serves too high.
func (a *Ascent) move(excess float64) bool {
	momentum := float32(firm.Knob("MOM", 0.7))
	clear(a.served)
	for _, j := range a.open.items {
		vec.CountAbove(a.served, a.worth[j], a.price)
	}
	var norm float32
	for i, served := range a.served {
		slope := served - 1
		if a.price[i] <= a.least[i] && slope < 0 {
			slope = 0
		}
		d := momentum*a.direction[i] + (1-momentum)*slope
		a.direction[i], norm = d, norm+a.demand[i]*(momentum*d*d+(1-momentum)*slope*slope)
	}
	if norm < 1e-12 {
		return false
	}
	step := float32(a.pace*excess) / norm
	for i, d := range a.direction {
		a.price[i] = min(max(a.price[i]+step*a.demand[i]*d, a.least[i]), a.most[i])
	}
	return true
}

// Plan is the sites that count in the lowest bound so far.
func (a *Ascent) Plan() []int { return slices.Clone(a.plan) }

// Multipliers are those of the lowest bound so far.
func (a *Ascent) Multipliers() Multipliers {
	m := Multipliers{Weights: slices.Clone(a.blend.Weights), Prices: make([]float64, len(a.best))}
	for _, rival := range a.blend.Rivals {
		m.Cuts = append(m.Cuts, &Cut{Rival: rival})
	}
	for i, price := range a.best {
		m.Prices[i] = float64(price) * a.unit
	}
	return m
}

// Thresholds finds the level that is worth each customer's price, by bisection on the bits of a float.
func (a *Ascent) Thresholds() []float64 {
	const halvings = 28 // from the range of all levels to a part in a million
	f, prices := a.firm, a.Multipliers().Prices
	low, high, middle := slices.Clone(f.Floor), slices.Clone(f.Top), make([]float64, len(prices))
	for range halvings {
		for i := range middle {
			middle[i] = math.Float64frombits((math.Float64bits(max(low[i], 1e-35)) + math.Float64bits(high[i])) / 2)
		}
		for i, worth := range a.blend.Worth(f, middle) {
			if worth < prices[i] {
				low[i] = middle[i]
			} else {
				high[i] = middle[i]
			}
		}
	}
	for i := range high {
		if a.demand[i] == 0 {
			high[i] = f.Top[i] // such a customer needs no sites sorted
		} else if a.best[i] <= a.least[i] {
			high[i] = f.Floor[i]
		}
	}
	return high
}
