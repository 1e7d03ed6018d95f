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

// Table knows the value of every swap of a plan against one rival. After closing the
// site at one place of the plan and opening the list's k-th, the plan is worth
//
//	Value − Loss[place] + Unit·(Gain[k] + Extra[place·List.Width + k]).
type Table struct {
	Firm  *firm.Firm
	List  firm.Shortlist  // the sites that may come in
	Rival firm.Assignment // says how much demand each of the rival's attractions defends
	Plan  []int

	Value       float64
	Unit        float64 // the demand that counts as 1 in Gain and Extra, to keep them within float32
	Loss        []float64
	Gain, Extra []float32

	tally Tally
}

// Tally fills one table by a choice rule.
type Tally interface {
	// Fill computes the whole table.
	Fill(ctx context.Context)
	// Swapped updates the table after the plan has got a new site at this place.
	Swapped(ctx context.Context, place int)
}

// NewTable values the plan's swaps.
func (s Search) NewTable(ctx context.Context, list firm.Shortlist, rival firm.Assignment, plan []int) *Table {
	t := &Table{
		Firm: s.Firm, List: list, Rival: rival, Plan: slices.Clone(plan), Unit: max(s.Firm.TotalDemand(), 1e-300),
		Loss: make([]float64, len(plan)), Gain: make([]float32, list.Width), Extra: make([]float32, len(plan)*list.Width),
	}
	t.tally = s.NewTally(t)
	t.tally.Fill(ctx)
	return t
}

// After estimates what the plan earns with the site at this place swapped for the list's k-th.
func (t *Table) After(place, k int) float64 {
	return t.Value - t.Loss[place] + t.Unit*float64(t.Gain[k]+t.Extra[place*len(t.Gain)+k])
}

// Apply makes a swap.
func (t *Table) Apply(ctx context.Context, place, site int) {
	t.Plan[place] = site
	t.tally.Swapped(ctx, place)
}

func (t *Table) mayEnter(k int) bool {
	return t.Firm.MayOpen(t.List.Sites[k]) && !slices.Contains(t.Plan, t.List.Sites[k])
}

// Move puts a site at a place of the plan.
type Move struct{ Place, Site int }

// On is a copy of the plan after the move.
func (m Move) On(plan []int) []int {
	plan = slices.Clone(plan)
	plan[m.Place] = m.Site
	return plan
}

// Best finds the swap that leaves most against the worst of several rivals, if
// any leaves more than least. The tables all hold the same plan and list.
func Best(tables []*Table, least float64) (move Move, found bool) {
	first := tables[0]
	least += noise * first.Unit
	for place := range first.Plan {
		extra := first.Extra[place*len(first.Gain):][:len(first.List.Sites)]
		needed := float32((least - first.Value + first.Loss[place]) / first.Unit)
		for k := vec.NextSumAbove(extra, first.Gain, needed, 0); k < len(extra); k = vec.NextSumAbove(extra, first.Gain, needed, k+1) {
			if value := worstAfter(tables, place, k, least); value > least && first.mayEnter(k) {
				move, found = Move{place, first.List.Sites[k]}, true
				least = value
			}
		}
	}
	return move, found
}

// worstAfter stops as soon as it knows that the answer is at most least.
func worstAfter(tables []*Table, place, k int, least float64) float64 {
	worst := tables[0].After(place, k)
	for _, t := range tables[1:] {
		if worst <= least {
			break
		}
		worst = min(worst, t.After(place, k))
	}
	return worst
}

// offerSwaps offers each allowed swap at this place to top, numbered place·List.Width + k.
func (t *Table) offerSwaps(top *vec.TopK, place int, allowed func(site int) bool) {
	for k, site := range t.List.Sites {
		if value := t.After(place, k); top.Admits(value) && t.mayEnter(k) && allowed(site) {
			top.Offer(place*t.List.Width+k, value)
		}
	}
}

// AnySite allows every move.
func AnySite(int) bool { return true }

// BestMoves lists the best swaps that close and open only allowed sites, best first.
func (t *Table) BestMoves(count int, allowed func(site int) bool) (moves []Move) {
	top := vec.NewTopK(max(1, min(count, len(t.Extra))))
	for place, site := range t.Plan {
		if allowed(site) {
			t.offerSwaps(&top, place, allowed)
		}
	}
	for _, number := range top.Items {
		moves = append(moves, Move{number / t.List.Width, t.List.Sites[number%t.List.Width]})
	}
	return moves
}

// standIns lists the plan's sites and, for each, the few that would replace it best.
func (t *Table) standIns(count int) []int {
	sites, top := slices.Clone(t.Plan), vec.NewTopK(count)
	for place := range t.Plan {
		top.Reset()
		t.offerSwaps(&top, place, AnySite)
		for _, move := range top.Items {
			sites = append(sites, t.List.Sites[move%t.List.Width])
		}
	}
	slices.Sort(sites)
	return slices.Compact(sites)
}
