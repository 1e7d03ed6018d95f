package firm

import (
	"context"
	"sync"

	"firstmover/engine/internal/rank"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// ScoreSurplus sets the score of each live site to Σ_i (C_i(v_ij) − u_i)⁺, or a little more where it cannot count in the bound, and returns Σ_i u_i. It first raises any u_i that is below what the floor earns.
func (f *Firm) ScoreSurplus(ctx context.Context, domain *lp.Domain, m *lp.Multipliers, score []float64) (constant float64) {
	mixture := m.Mixture()
	for i, least := range f.Earnings(f.Floor, mixture) {
		m.Customers[i] = lp.Clamp(m.Customers[i], least, max(least, f.Demand[i]))
	}
	switch {
	case m.Thresholds != nil:
		f.scoreByTile(ctx, domain.Sites, m, score)
		scoreBySite(ctx, f, f.contenders(domain, m, score), mixture, m.Customers, score)
	case m.Ranking != nil:
		scoreByCustomer(ctx, f, m.Ranking, mixture, m.Customers, score)
	default:
		scoreBySite(ctx, f, domain.Sites, mixture, m.Customers, score)
	}
	return vec.SumPositive(m.Customers)
}

func scoreBySite(ctx context.Context, f *Firm, sites []int, mixture lp.Mixture, u, score []float64) {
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
func scoreByCustomer(ctx context.Context, f *Firm, ranking *rank.Ranking, mixture lp.Mixture, u, score []float64) {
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

func addSurplus(f *Firm, score, room []float64, ranking *rank.Ranking, mixture lp.Mixture, i int, u float64) {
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
