// Package rule is the seam between the search and the customers' choice rule. A Rule
// supplies the shares, the cuts and the site scores; a Player makes of them the
// plugins that package bnc asks for. Each rule is a package below this one.
//
// The package is not public.
package rule

import (
	"context"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/swap"
	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/market"
)

// Rule says how a customer divides its demand. What one firm wins of a customer that it reaches, the other loses.
type Rule interface {
	// Shares is the rule's arithmetic for one firm.
	Shares(who market.Firm) firm.Shares
	// Assign says how a fractional x serves the customers, so that the tightest cut of any
	// rival has the value f.Wins(z, rival) at x, and is the explicit cut at z.Thresholds().
	Assign(f *firm.Firm, x lp.Point) firm.Assignment
	// Multipliers are the customers' multipliers u that give the rival's explicit cut at these thresholds.
	Multipliers(f *firm.Firm, rival *lp.Rival, thresholds []float64) []float64
	// Score sets score[j] for each live site so that every plan x of the domain wins at most
	// constant + Σ_{j∈x} score[j] against m's mixture. It first moves any u_i that would break that.
	Score(ctx context.Context, f *firm.Firm, domain *lp.Domain, m *lp.Multipliers, score []float64) (constant float64)
	// NewRelaxation makes the built-in LP of a root node.
	NewRelaxation(ctx context.Context, f *firm.Firm, start lp.Start) lp.Relaxation
	// NewTally fills a table of swaps.
	NewTally(table *swap.Table) swap.Tally
	// Traits says what else is true of the rule.
	Traits() Traits
}

// Brancher is a Rule that chooses its own balls to branch on.
type Brancher interface {
	Branching(f *firm.Firm) bnc.BranchingRule
}

// Traits are the properties of a rule that allow a shortcut.
type Traits struct {
	// BestSiteOnly says that only a firm's most attractive facility counts, so a firm's best reply is an r-median.
	BestSiteOnly bool
	// CopyTakesHalf says that a follower who copies the leader's plan takes half of the demand.
	CopyTakesHalf bool
	// Granularity, if positive, divides the value of every plan against every reply.
	Granularity float64
}

// Lifting is a rule whose cuts can be made stronger at a fractional point, by a follower who reacts to the plan.
type Lifting interface {
	LifterAt(follower *firm.Firm, x lp.Point, z firm.Assignment) Lifter
}

// Lifter lifts cuts at one point.
type Lifter interface {
	// Target is the leader against which a plain reply does as well as it will once it is lifted.
	Target() firm.Assignment
	// Lift strengthens a plain reply.
	Lift(reply *lp.Rival)
}

// maxBallDual, as a multiple of the total demand, keeps ν where its rounding error is small.
const maxBallDual = 1e9

// Player is one firm under a rule.
type Player struct {
	*firm.Firm
	Rule Rule
}

// NewPlayer is the firm that opens budget sites, the pinned among them, and none of the banned.
func NewPlayer(field *firm.Field, r Rule, who market.Firm, budget int, pinned, banned []int) Player {
	return Player{field.Firm(who, r.Shares(who), budget, pinned, banned), r}
}

// Problem is the player's search. The caller adds what depends on the other firm: the objective, the separator and the heuristic.
func (p Player) Problem(form lp.Form, newRelaxation firm.NewRelaxation) bnc.Problem {
	return bnc.Problem{
		Sites: p.Sites(), Candidates: p.Candidates, Budget: p.Budget,
		Ceiling: p.TotalDemand(), Scale: p.TotalDemand(), Tolerance: p.Tolerance(), Granularity: p.Rule.Traits().Granularity,
		Branching: p.branching(),
		NewRelaxation: func(ctx context.Context, domain *lp.Domain, plan []int) lp.Relaxation {
			return newRelaxation(ctx, p.Firm, lp.Start{Form: form, Domain: domain, Plan: plan})
		},
	}
}

func (p Player) branching() bnc.BranchingRule {
	if own, ok := p.Rule.(Brancher); ok {
		return own.Branching(p.Firm)
	}
	return ballBranching{p}
}

// Swaps is the player's local search.
func (p Player) Swaps() swap.Search { return swap.Search{Firm: p.Firm, NewTally: p.Rule.NewTally} }

// Assign is Rule.Assign.
func (p Player) Assign(x lp.Point) firm.Assignment { return p.Rule.Assign(p.Firm, x) }

// Bound computes the Lagrangian bound, as bnc.Objective asks. It takes only the multipliers from the LP,
// and first forces them into range. The scores come from the market's own data, or from
// explicit cuts, which were written from it. The bound is +Inf if no cut has any weight, or if the context ends.
func (p Player) Bound(ctx context.Context, domain *lp.Domain, m lp.Multipliers) *lp.Bound {
	usable := m.Normalise(maxBallDual * p.TotalDemand())
	if !usable {
		return lp.NoBound(p.Sites())
	}
	constant, score := 0.0, make([]float64, p.Sites())
	if m.Customers == nil {
		for k, cut := range m.Cuts {
			constant += m.Weights[k] * cut.Constant
			vec.Axpy(score, m.Weights[k], cut.Gain)
		}
	} else {
		constant = p.Rule.Score(ctx, p.Firm, domain, &m, score)
	}
	if ctx.Err() != nil {
		return lp.NoBound(p.Sites())
	}
	return lp.NewBound(domain, p.Budget, m, constant, score)
}

// TightAt is as bnc.Objective asks. It takes the cut whose thresholds are the plan's own attraction, which is exact at the plan.
func (p Player) TightAt(plan []int, rival *lp.Rival) lp.Multipliers {
	return p.multipliersAt(rival, p.AttractionOf(plan))
}

func (p Player) multipliersAt(rival *lp.Rival, thresholds []float64) lp.Multipliers {
	return lp.Multipliers{Cuts: []*lp.Cut{{Rival: rival}}, Weights: []float64{1}, Customers: p.Rule.Multipliers(p.Firm, rival, thresholds)}
}

// ExplicitCut writes out the rival's cut at these thresholds, for these sites. If
// the context ends first, the cut is unfinished and must not be used.
func (p Player) ExplicitCut(ctx context.Context, rival *lp.Rival, thresholds []float64, sites []int) *lp.Cut {
	m, gain := p.multipliersAt(rival, thresholds), make([]float64, p.Sites())
	constant := p.Rule.Score(ctx, p.Firm, lp.NewDomain(p.Sites(), sites), &m, gain)
	return &lp.Cut{Rival: rival, Thresholds: thresholds, Constant: constant, Gain: gain}
}

// CustomerMultipliers is u. For explicit cuts it is the mean of theirs by λ, whose bound is no weaker, as a score is convex in u.
func (p Player) CustomerMultipliers(m *lp.Multipliers) []float64 {
	if m.Customers != nil {
		return m.Customers
	}
	u := make([]float64, p.Customers())
	for k, cut := range m.Cuts {
		vec.Axpy(u, m.Weights[k], p.Rule.Multipliers(p.Firm, cut.Rival, cut.Thresholds))
	}
	return u
}
