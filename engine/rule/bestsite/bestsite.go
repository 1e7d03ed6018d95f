// Package bestsite is what all rules share in which only a firm's most attractive facility
// counts. With c_i(v) what attraction v earns from customer i against a rival, their cut is
//
//	η ≤ Σ_i u_i + Σ_j x_j·Σ_i (c_i(v_ij) − u_i)⁺,   with u_i = c_i(t_i),
//
// as a customer earns at most u_i plus its surplus at the open sites.
//
// The package is not public.
package bestsite

import (
	"context"
	"sync"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/rank"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/rule"
)

// Base is all of a rule.Rule but its Shares. Embed it.
type Base struct{}

// Assign implements rule.Rule.
func (Base) Assign(f *firm.Firm, x lp.Point) firm.Assignment { return f.AssignBestFirst(x) }

// Multipliers implements rule.Rule.
func (Base) Multipliers(f *firm.Firm, rival *lp.Rival, thresholds []float64) []float64 {
	return f.Earnings(thresholds, lp.Pure(rival))
}

// NewRelaxation implements rule.Rule.
func (Base) NewRelaxation(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
	return simplex.New(ctx, f, start)
}

// Traits implements rule.Rule.
func (Base) Traits() rule.Traits { return rule.Traits{BestSiteOnly: true} }

// Score implements rule.Rule: score_j = Σ_i (C_i(v_ij) − u_i)⁺. No u_i may be below what the floor earns.
func (Base) Score(ctx context.Context, f *firm.Firm, domain *lp.Domain, m *lp.Multipliers, score []float64) (constant float64) {
	mixture := m.Mixture()
	for i, least := range f.Earnings(f.Floor, mixture) {
		m.Customers[i] = lp.Clamp(m.Customers[i], least, max(least, f.Demand[i]))
	}
	if m.Ranking == nil {
		scoreBySite(ctx, f, domain.Sites, mixture, m.Customers, score)
	} else {
		scoreByCustomer(ctx, f, m.Ranking, mixture, m.Customers, score)
	}
	return vec.SumPositive(m.Customers)
}

func scoreBySite(ctx context.Context, f *firm.Firm, sites []int, mixture lp.Mixture, u, score []float64) {
	debt := make([]float64, len(u))
	vec.Axpy(debt, -1, u)
	f.Threads.For(len(sites), len(u)*len(mixture.Rivals), func(from, to int) {
		surplus := make([]float64, len(u))
		for k := from; k < to && ctx.Err() == nil; k++ {
			copy(surplus, debt)
			f.AddEarnings(surplus, f.Attraction[sites[k]], mixture)
			score[sites[k]] = vec.SumPositive(surplus)
		}
	})
}

// scoreByCustomer visits only near pairs: C_i rises with v, so each list ends at the first site with no surplus.
func scoreByCustomer(ctx context.Context, f *firm.Firm, ranking *rank.Ranking, mixture lp.Mixture, u, score []float64) {
	var merging sync.Mutex
	f.Threads.For(len(u), len(ranking.Sites)*(2+len(mixture.Rivals))/f.Budget, func(from, to int) {
		part, room := make([]float64, len(ranking.Sites)), make([]float64, sitesAtOnce)
		for i := from; i < to && ctx.Err() == nil; i++ {
			addSurplus(f, part, room, ranking, mixture, i, u[i])
		}
		merging.Lock()
		defer merging.Unlock()
		for position, j := range ranking.Sites {
			score[j] += part[position]
		}
	})
}

// sitesAtOnce is the length of a customer's list that is valued in one vector loop.
const sitesAtOnce = 32

func addSurplus(f *firm.Firm, score, room []float64, ranking *rank.Ranking, mixture lp.Mixture, i int, u float64) {
	for from := 0; ; {
		list := ranking.First(i, from+1)
		earned := room[:min(len(room), len(list.Attraction)-from)]
		if len(earned) == 0 {
			return
		}
		clear(earned)
		for k, rival := range mixture.Rivals {
			f.AddSharesAgainst(earned, mixture.Weights[k]*f.Demand[i], list.Attraction[from:], rival.Attraction[i])
		}
		for k, position := range list.Positions[from : from+len(earned)] {
			if earned[k] <= u {
				return
			}
			score[position] += earned[k] - u
		}
		from += len(earned)
	}
}
