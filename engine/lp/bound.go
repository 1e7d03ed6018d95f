package lp

import (
	"context"
	"math"
	"sync"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// Bound limits every plan of a domain.
type Bound struct {
	Value       float64
	Multipliers Multipliers

	score  []float64 // s, by site
	lastIn float64   // the least score that counts in Value
}

// SafeBound computes, from the market's own data,
//
//	s_j = Σ_i (C_i(v_ij) − u_i)⁺ + Σ_b ν_b·[j ∈ b]
//	L   = Σ_i u_i − Σ_b ν_b + the budget's worth of the largest s_j among live sites
//
// A customer earns at most u_i plus its surplus at the open sites, and a plan
// meets every ball, so L holds however wrong the multipliers are. The result is
// +Inf if they are beyond mending, or if the context ends.
func SafeBound(ctx context.Context, f *firm.Firm, domain *Domain, m Multipliers) *Bound {
	b := &Bound{Value: math.Inf(1), score: make([]float64, len(f.Levels))}
	if !m.mend(f) {
		return b
	}
	value := b.scoreCuts(ctx, f, domain, m) + b.scoreBalls(f, domain, m)
	if ctx.Err() == nil {
		b.Value, b.lastIn = firm.SumLargest(b.score, domain.Sites, f.Budget)
		b.Value, b.Multipliers = b.Value+value, m
	}
	return b
}

// Forcing bounds the plans of the domain that open this site.
func (b *Bound) Forcing(site int) float64 { return b.Value - max(0, b.lastIn-b.score[site]) }

func (b *Bound) scoreCuts(ctx context.Context, f *firm.Firm, domain *Domain, m Multipliers) (constant float64) {
	switch {
	case m.Prices == nil:
		for k, cut := range m.Cuts {
			constant += m.Weights[k] * cut.Constant
			vec.Axpy(b.score, m.Weights[k], cut.Gain)
		}
		return constant
	case m.ranking == nil:
		addSurplus(ctx, f, b.score, domain.Sites, m.Blend(), m.Prices)
	default:
		addNearSurplus(ctx, f, b.score, m.ranking, m.Blend(), m.Prices)
	}
	return vec.SumPositive(m.Prices)
}

func (b *Bound) scoreBalls(f *firm.Firm, domain *Domain, m Multipliers) (constant float64) {
	// A large ν is added and taken away again, so its rounding error is charged to the bound.
	const rounding = 1e-15
	for k, dual := range m.Balls {
		constant -= dual * (1 - rounding*float64(f.Budget))
		for _, j := range domain.Balls[k] {
			b.score[j] += dual
		}
	}
	return constant
}

// addSurplus adds Σ_i (C_i(v_ij) − u_i)⁺ to the score of each site j.
func addSurplus(ctx context.Context, f *firm.Firm, score []float64, sites []int, blend Blend, prices []float64) {
	debt := make([]float64, len(prices))
	vec.Axpy(debt, -1, prices)
	f.Split(len(sites), len(prices)*len(blend.Rivals), func(from, to int) {
		surplus := make([]float64, len(prices))
		for _, j := range sites[from:to] {
			if ctx.Err() != nil {
				return
			}
			copy(surplus, debt)
			blend.addWorth(f, surplus, f.Levels[j])
			score[j] += vec.SumPositive(surplus)
		}
	})
}

// addNearSurplus is addSurplus by customer. C_i rises with v, so each list ends at the first site with no surplus.
func addNearSurplus(ctx context.Context, f *firm.Firm, score []float64, ranking *firm.Ranking, blend Blend, prices []float64) {
	var merging sync.Mutex
	f.Split(len(prices), len(ranking.Sites)*(2+len(blend.Rivals))/f.Budget, func(from, to int) {
		part := make([]float64, len(ranking.Sites))
		for i := from; i < to && ctx.Err() == nil; i++ {
			addCustomerSurplus(f, part, ranking, blend, i, prices[i])
		}
		merging.Lock()
		defer merging.Unlock()
		for position, j := range ranking.Sites {
			score[j] += part[position]
		}
	})
}

func addCustomerSurplus(f *firm.Firm, score []float64, ranking *firm.Ranking, blend Blend, i int, price float64) {
	var room [32]float64
	for from := 0; ; {
		list := ranking.First(i, from+1)
		worth := room[:min(len(room), len(list.Levels)-from)]
		if len(worth) == 0 {
			return
		}
		clear(worth)
		for k, rival := range blend.Rivals {
			vec.AddSharesAgainst(f.Rule, worth, blend.Weights[k]*f.Demand[i], list.Levels[from:], rival.Level[i])
		}
		for k, position := range list.Positions[from : from+len(worth)] {
			if worth[k] <= price {
				return
			}
			score[position] += worth[k] - price
		}
		from += len(worth)
	}
}
