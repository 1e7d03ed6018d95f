// Package firm is the market as one firm sees it: the sites that it may open,
// and what they earn against a rival. Both players' problems have this one
// shape, so one LP and one tree search serve both.
//
// The package is not public.
package firm

import (
	"context"
	"slices"

	"firstmover/engine/internal/rank"
	"firstmover/engine/lp"
	"firstmover/engine/market"
)

// Firm opens Budget of its Candidates. It is never changed once made.
type Firm struct {
	*Field
	Shares
	Budget     int
	Pinned     int // sites that are open already, beside the budget
	Candidates []int
	Demand     []float64 // what each customer is worth to win
	// Floor is the attraction, by customer, of the facilities that are open in any case.
	Floor []float64
}

// NewRelaxation makes the LP of a firm's root node.
type NewRelaxation func(ctx context.Context, f *Firm, start lp.Start) lp.Relaxation

// Firm is the view of one player, who has already opened the pinned sites and may not open the banned.
func (field *Field) Firm(who market.Firm, shares Shares, budget int, pinned, banned []int) *Firm {
	m := field.Market
	f := &Firm{Field: field, Shares: shares, Budget: budget - len(pinned), Pinned: len(pinned), Demand: m.Demand(), Floor: make([]float64, field.Customers())}
	f.Candidates = slices.DeleteFunc(m.Candidates(who), func(j int) bool {
		return f.Budget == 0 || slices.Contains(pinned, j) || slices.Contains(banned, j)
	})
	f.Floor = f.AttractionOf(append(m.Existing(who), pinned...))
	return f
}

// TotalDemand is the most that the firm could win.
func (f *Firm) TotalDemand() (total float64) {
	for _, demand := range f.Demand {
		total += demand
	}
	return total
}

// DemandScale takes demand to a mean of 1, the unit that the LP solvers work in.
func (f *Firm) DemandScale() float64 { return float64(f.Customers()) / max(f.TotalDemand(), 1e-290) }

// AttractionOf is the firm's attraction to each customer once these sites are open.
func (f *Firm) AttractionOf(sites []int) []float64 {
	attraction := slices.Clone(f.Floor)
	for _, j := range sites {
		f.Combine(attraction, f.Attraction[j])
	}
	return attraction
}

// Everywhere is the attraction that no plan exceeds: that of a firm which has each customer's favourite site, for every site of its budget.
func (f *Firm) Everywhere() []float64 {
	attraction := slices.Clone(f.Floor)
	for range f.Budget {
		f.Combine(attraction, f.Top)
	}
	return attraction
}

// Captured is the demand that the firm wins with this attraction against the rival's.
func (f *Firm) Captured(own, rival []float64) float64 { return f.SumShares(f.Demand, own, rival) }

// Earnings is, by customer, what the firm wins with this attraction against a mixture: C_i(own[i]).
func (f *Firm) Earnings(own []float64, mixture lp.Mixture) []float64 {
	earnings := make([]float64, len(own))
	f.AddEarnings(earnings, own, mixture)
	return earnings
}

// AddEarnings adds Earnings to sum.
func (f *Firm) AddEarnings(sum, own []float64, mixture lp.Mixture) {
	for k, rival := range mixture.Rivals {
		f.AddShares(sum, mixture.Weights[k], f.Demand, own, rival.Attraction)
	}
}

// Rank orders these sites for each customer, down to somewhat below its threshold.
func (f *Firm) Rank(ctx context.Context, sites []int, threshold []float64) *rank.Ranking {
	return rank.New(ctx, rank.Source{Attraction: f.Attraction, Floor: f.Floor, Threads: f.Threads}, sites, threshold)
}

// Complete returns the first Budget distinct candidates among the sites, filled up
// with other candidates where there are too few. More sites never earn less.
func (f *Firm) Complete(sites []int) []int {
	plan := f.Legal(sites)
	for _, j := range f.Candidates {
		if len(plan) == f.Budget {
			break
		}
		if !slices.Contains(plan, j) {
			plan = append(plan, j)
		}
	}
	slices.Sort(plan)
	return plan
}

// MayOpen reports whether the site is a candidate.
func (f *Firm) MayOpen(site int) bool {
	_, found := slices.BinarySearch(f.Candidates, site)
	return found
}

// Legal returns the first Budget distinct candidates among the sites.
func (f *Firm) Legal(sites []int) []int {
	legal := make([]int, 0, f.Budget)
	for _, j := range sites {
		if f.MayOpen(j) && len(legal) < f.Budget && !slices.Contains(legal, j) {
			legal = append(legal, j)
		}
	}
	return legal
}
