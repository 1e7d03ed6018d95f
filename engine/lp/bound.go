package lp

import (
	"math"

	"firstmover/engine/internal/vec"
)

// Bound is the Lagrangian bound of a domain. From weights λ on the replies and a multiplier u_i for
// each customer, a choice rule scores each site j so that every plan x is worth at most
// Σ_i u_i + Σ_{j∈x} score_j. A plan of the domain has a site in every ball b, so to add
// ν_b·(its number of sites in b − 1) cannot lower that sum. No plan of the domain is then worth more than
//
//	L = Σ_i u_i − Σ_b ν_b + the sum of the budget largest s_j among live sites,
//
// with s_j = score_j + Σ_b ν_b·[j ∈ b]. This needs only λ ≥ 0, Σλ = 1 and ν ≥ 0, which
// Multipliers.Normalise enforces. Poor multipliers make L weak, and never invalid.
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

// NoBound is the bound +Inf, for a market of so many sites.
func NoBound(sites int) *Bound { return &Bound{Value: math.Inf(1), score: make([]float64, sites)} }

// WithSite bounds the plans that open this site, for reduced-cost fixing. A site that does not
// count in L must displace the weakest one that does, and the difference is its reduced cost.
func (b *Bound) WithSite(site int) float64 { return b.Value - max(0, b.lastIn-b.score[site]) }
