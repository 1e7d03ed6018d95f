package huff

import (
	"context"
	"slices"

	"firstmover/engine/internal/swap"
)

// tally fills a table of swaps. Every site serves every customer, so a swap changes all of it, and Extra holds all of it.
type tally struct {
	*swap.Table
	// vacancies are by place, and then by the rival's layer.
	vacancies []vacancy
}

// vacancy is what a new site competes for once one of the plan's has closed: it wins stake·v/(v + total).
type vacancy struct{ stake, total []float64 }

// NewTally implements rule.Rule.
func (Rule) NewTally(table *swap.Table) swap.Tally {
	t, m := &tally{Table: table}, table.Firm.Customers()
	if m*len(table.List.Sites) >= leastRoughPairs && slices.Max(table.Firm.Top) <= largestRoughLevel {
		return &roughTally{Table: table}
	}
	for range len(table.Plan) * len(table.Rival) {
		t.vacancies = append(t.vacancies, vacancy{make([]float64, m), make([]float64, m)})
	}
	return t
}

func (t *tally) Swapped(ctx context.Context, _ int) { t.Fill(ctx) }

func (t *tally) Fill(ctx context.Context) {
	f, layers := t.Firm, len(t.Rival)
	t.Value = wins(t.Table, f.AttractionOf(t.Plan))
	change := make([]float64, len(t.Plan))
	for place := range t.Plan {
		others := attractionWithout(t.Table, place, nil)
		change[place] = wins(t.Table, others) - t.Value
		for l, layer := range t.Rival {
			t.vacancies[place*layers+l].set(others, layer.Attraction, layer.Demand)
		}
	}
	f.Threads.For(len(t.List.Sites), len(t.vacancies)*f.Customers(), func(from, to int) {
		for k := from; k < to && ctx.Err() == nil; k++ {
			for place, gain := range change {
				for _, vacancy := range t.vacancies[place*layers:][:layers] {
					gain += f.SumShares(vacancy.stake, f.Attraction[t.List.Sites[k]], vacancy.total)
				}
				t.Extra[place*len(t.Gain)+k] = float32(gain / t.Unit)
			}
		}
	})
}

// attractionWithout sums the plan's other sites anew, in the given room: to subtract a near site from the whole would lose the far ones.
func attractionWithout(t *swap.Table, place int, room []float64) []float64 {
	others := append(room[:0], t.Firm.Floor...)
	for k, j := range t.Plan {
		if k != place {
			t.Firm.Combine(others, t.Firm.Attraction[j])
		}
	}
	return others
}

func wins(t *swap.Table, own []float64) (won float64) {
	for _, layer := range t.Rival {
		won += t.Firm.SumShares(layer.Demand, own, layer.Attraction)
	}
	return won
}

func (v vacancy) set(own, rival, demand []float64) {
	for i := range own {
		other := max(rival[i], faintest)
		v.total[i] = own[i] + other
		v.stake[i] = demand[i] * (other / v.total[i])
	}
}
