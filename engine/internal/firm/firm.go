// Package firm is the market as one firm sees it: the sites that it may open,
// and what they earn against a rival. Both players' problems have this one
// shape, so one LP and one tree search serve both.
//
// The package is not public.
package firm

import (
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/market"
)

// Firm opens Budget of its Candidates. It is never changed once made.
type Firm struct {
	*Field
	Budget     int
	Candidates []int
	Demand     []float64 // what each customer is worth to win
	// Floor is each customer's level from the facilities that are open in any
	// case. It acts as one more site, with all the mass that the customer needs.
	Floor []float64
}

// Rival is one choice of sites by the other firm.
type Rival struct {
	ID    int // its number in the pool
	Sites []int
	Level []float64 // by customer
}

// Firm is the view of one player, who has already opened the pinned sites and may not open the banned.
func (field *Field) Firm(who market.Firm, budget int, pinned, banned []int) *Firm {
	candidates := slices.DeleteFunc(field.market.Candidates(who), func(j int) bool {
		return budget == len(pinned) || slices.Contains(pinned, j) || slices.Contains(banned, j)
	})
	return &Firm{
		Field:      field,
		Budget:     budget - len(pinned),
		Candidates: candidates,
		Demand:     field.market.Demand(),
		Floor:      field.market.Reach(who, pinned),
	}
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

// Reach is each customer's level once these sites are open.
func (f *Firm) Reach(sites []int) []float64 {
	reach := slices.Clone(f.Floor)
	for _, j := range sites {
		vec.Raise(reach, f.Levels[j])
	}
	return reach
}

// Captured is the demand that the firm wins with these levels against the rival's.
func (f *Firm) Captured(own, rival []float64) float64 {
	return vec.Captured(f.Rule, f.Demand, own, rival)
}

// Earnings is, by customer, what the firm wins with these levels against the rival's.
func (f *Firm) Earnings(own, rival []float64) []float64 {
	earnings := make([]float64, len(own))
	vec.AddShares(f.Rule, earnings, 1, f.Demand, own, rival)
	return earnings
}

// Fit returns the first Budget distinct candidates among the sites, filled up
// with other candidates where there are too few. More sites never earn less.
func (f *Firm) Fit(sites []int) []int {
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
