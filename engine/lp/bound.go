package lp

import (
	"math"

	"firstmover/engine/internal/vec"
)

// Bound is the Lagrangian bound of a domain. From multipliers λ and u, a choice rule
// scores each site j so that every plan x is worth at most Σ_i u_i + Σ_{j∈x} score_j.
// A plan of the domain meets every ball b, so it may be paid ν_b for each of its
// sites in b if it is charged ν_b once. No plan then does better than
//
//	L = Σ_i u_i − Σ_b ν_b + the budget's worth of the largest s_j among live sites,
//
// with s_j = score_j + Σ_b ν_b·[j ∈ b]. This holds however wrong the multipliers are.
type Bound struct {
	Value       float64 // L
	Multipliers Multipliers

	score  []float64 // s, by site
	lastIn float64   // the lowest s that counts in Value
}

// ballRounding is the relative error of adding a large ν and taking it away again, which is charged to the bound.
const ballRounding = 1e-15

// NewBound completes the bound from Σ_i u_i and the rule's scores, which it keeps.
func NewBound(domain *Domain, budget int, m Multipliers, constant float64, score []float64) *Bound {
	for b, dual := range m.Balls {
		constant -= dual * (1 - ballRounding*float64(budget))
		for _, j := range domain.Balls[b] {
			score[j] += dual
		}
	}
	largest, lastIn := vec.SumLargest(score, domain.Sites, budget)
	return &Bound{constant + largest, m, score, lastIn}
}

// NoBound proves nothing, in a market of so many sites.
func NoBound(sites int) *Bound { return &Bound{Value: math.Inf(1), score: make([]float64, sites)} }

// WithSite bounds the plans that open this site: L, less the site's reduced cost.
func (b *Bound) WithSite(site int) float64 { return b.Value - max(0, b.lastIn-b.score[site]) }
