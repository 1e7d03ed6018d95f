// Package lp describes the LP relaxation of one node of the search,
//
//	max η  subject to  Σx = budget,  x ≥ 0,  the cuts,  and Σ_{j∈b} x_j ≥ 1 for each ball b,
//
// and the Lagrangian bound that its multipliers give. Here x_j is how far site j is open, and η,
// the LP objective, is the demand that x wins. Domain says what a ball is. The packages below this one solve the LP.
//
// The package is not public.
package lp

import "context"

// Form is the kind of cut that a relaxation holds.
type Form uint8

// The forms of relaxation.
const (
	// Extended holds the cuts of the extended formulation, EF: η ≤ Σ_ij c_i(v_ij)·z_ij with z_ij ≤ x_j and
	// Σ_j z_ij ≤ 1. c_i(v) is what attraction v wins from customer i against the cut's rival.
	Extended Form = iota
	// Explicit holds cuts in x alone, as the submodular formulations SF and GSF have, and keeps x ≤ 1.
	Explicit
)

// Start is what a new relaxation is given.
type Start struct {
	Form   Form
	Domain *Domain
	Plan   []int // a good plan to start from
}

// Relaxation is the LP of one node. It starts each Solve from where the last one ended.
type Relaxation interface {
	// Add takes a cut. It needs one before the first Solve.
	Add(cut *Cut)
	// Solve works toward the goal within the domain, which may only have shrunk since the last call.
	Solve(ctx context.Context, domain *Domain, goal Goal) Status
	Solution
	// Fork returns a copy for a second child. The two are then independent.
	Fork() Relaxation
	// Restart discards the basis, after numerical trouble.
	Restart()
	// Iterations is the number of pivots or other steps of the last Solve.
	Iterations() int
}

// Solution is what a Relaxation reports.
type Solution interface {
	// Cuts lists the cuts that it holds. It may let go of those that have long been slack.
	Cuts() []*Cut
	// Objective is η. It is not safe to prune on: see Bound.
	Objective() float64
	// Point is x, after Optimal, NearOptimal, Approximate or Paused.
	Point() Point
	// Multipliers are the duals, after any status but Failed and Interrupted.
	// After Infeasible they lie so far along a ray that their bound is below zero.
	Multipliers() Multipliers
}

// Prober is a Relaxation that can look ahead, for strong branching.
type Prober interface {
	// Probe estimates, with little work and changing nothing, how far η would fall in a part of the domain. It may stop at the cutoff.
	Probe(ctx context.Context, domain *Domain, cutoff float64) float64
}

// Screener is a Prober with a far cheaper and rougher estimate too, by which to choose what to probe.
type Screener interface {
	// Screen is like Probe.
	Screen(domain *Domain, cutoff float64) float64
	// CanScreen reports whether Screen works after the last Solve.
	CanScreen() bool
}

// Goal says when Solve may stop short of the optimum.
type Goal struct {
	// Cutoff is the value at which the node can be pruned.
	Cutoff float64
	// Slack is a relative optimality tolerance. Solve may stop once η exceeds what its point
	// is worth against the cuts by less than Slack·(η − Cutoff).
	Slack float64
	// Pause asks for a feasible x now and then, to separate on the way.
	Pause bool
	// WatchReducedCosts lets Solve stop with Fixable, so that the caller can shrink the LP.
	WatchReducedCosts bool
}

// Status says why Solve returned.
type Status uint8

// The ends of a Solve.
const (
	Optimal     Status = iota
	NearOptimal        // within the goal's slack
	Approximate        // first-order steps have settled: do reduced-cost fixing and Solve again, for the simplex to finish
	Paused             // on the way, as the goal asked
	Fixable            // reduced-cost fixing would remove many sites
	CutOff             // η fell to the cutoff
	Infeasible         // no x meets the balls
	Failed             // numerical trouble
	Interrupted        // the context ended
)
