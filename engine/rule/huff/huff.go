// Package huff is the proportional rule of Huff (1964). With A and F each firm's summed
// attraction, a customer gives the first A/(A + F) of its demand.
//
// What a customer is worth, φ(A), is concave. For any threshold t ≥ 0 let b = φ(t) − t·φ′(t), and
//
//	ψ(v) = v·φ′(t) up to t,   ψ(v) = φ(v) − b beyond it.
//
// ψ is concave with ψ(0) = 0, and so subadditive. Hence the threshold cut
//
//	η ≤ Σ_i b_i + Σ_j x_j·Σ_i ψ_i(v_ij)
//
// holds for every plan x. Here φ counts the firm's floor, and A and t are what is
// added to it. A customer's multiplier is its threshold, with the floor in it.
//
// To read it, start with thresholds.go and cut.go, and then relaxation.go. docs/huff.md has the whole method.
//
// The package is not public.
package huff

import (
	"context"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/market"
	"firstmover/engine/rule"
	"firstmover/engine/rule/partial"
)

// Rule is the Huff rule.
type Rule struct{}

// shares are the partially binary rule's a/(a + f), of sums.
type shares struct{ firm.Shares }

func (shares) Combine(attraction, facility []float64) { vec.Axpy(attraction, 1, facility) }

// Shares implements rule.Rule. They are the same for both firms.
func (Rule) Shares(who market.Firm) firm.Shares { return shares{partial.Rule{}.Shares(who)} }

// Traits implements rule.Rule. Against a copy of the plan A = F, so each share is a half.
func (Rule) Traits() rule.Traits { return rule.Traits{CopyTakesHalf: true} }

// Assign implements rule.Rule. Each site above a customer's threshold serves
// its x of the customer alone, and the rest is served at the threshold.
func (Rule) Assign(f *firm.Firm, x lp.Point) (z firm.Assignment) {
	m := f.Customers()
	at := newThresholds(m)
	var offered supply
	for k, j := range x.Sites {
		offered.add(f.Attraction[j], x.Mass[k])
	}
	at.fit(offered)
	last := firm.Layer{Attraction: make([]float64, m), Demand: make([]float64, m)}
	for i, t := range at.level {
		last.Attraction[i], last.Demand[i] = f.Floor[i]+t, f.Demand[i]*max(0, 1-at.massAbove[i])
	}
	used := make([]int, m) // layers, by customer
	for k, j := range x.Sites {
		for i, v := range f.Attraction[j] {
			if v <= at.level[i] {
				continue
			}
			if used[i] == len(z) {
				z = append(z, firm.Layer{Attraction: slices.Clone(last.Attraction), Demand: make([]float64, m)})
			}
			insert(z[:used[i]+1], i, f.Floor[i]+v, f.Demand[i]*x.Mass[k])
			used[i]++
		}
	}
	return append(z, last)
}

// insert serves some of a customer's demand at an attraction, in the last layer or above it, so that the layers stay in order.
func insert(z firm.Assignment, customer int, attraction, demand float64) {
	k := len(z) - 1
	for ; k > 0 && z[k-1].Attraction[customer] < attraction; k-- {
		z[k].Attraction[customer], z[k].Demand[customer] = z[k-1].Attraction[customer], z[k-1].Demand[customer]
	}
	z[k].Attraction[customer], z[k].Demand[customer] = attraction, demand
}

// Multipliers implements rule.Rule. They are the thresholds themselves, with the floor in them.
func (Rule) Multipliers(_ *firm.Firm, _ *lp.Rival, thresholds []float64) []float64 {
	return slices.Clone(thresholds)
}

// Score implements rule.Rule: score_j = Σ_i ψ_i(v_ij), and the constant is Σ_i b_i.
func (Rule) Score(ctx context.Context, f *firm.Firm, domain *lp.Domain, m *lp.Multipliers, score []float64) (constant float64) {
	for i, t := range m.Customers {
		m.Customers[i] = lp.Clamp(t, 0, maxThreshold)
	}
	view := newView(f)
	constant = view.score(ctx, newFooting(view, domain, nil), domain.Sites, m.Customers, m.Mixture(), score)
	for _, j := range domain.Sites {
		score[j] *= view.unit
	}
	return constant * view.unit
}

// NewRelaxation implements rule.Rule.
func (Rule) NewRelaxation(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation {
	if start.Form == lp.Explicit {
		return simplex.New(ctx, f, start)
	}
	return newRelaxation(f, start)
}
