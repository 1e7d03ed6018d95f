// Package lp solves the linear relaxation of one node of the search,
//
//	max η  subject to  Σx = budget,  x ≥ 0,  the cuts,  and Σ_{j∈b} x_j ≥ 1 for each ball b,
//
// and turns its duals into a bound that holds whatever the solver did.
//
// The package is not public.
package lp

import (
	"context"

	"firstmover/engine/internal/firm"
)

// Form is the kind of cut that a relaxation holds.
type Form uint8

// The forms of relaxation.
const (
	// Extended holds EF cuts, η ≤ Σ_ij c_i(v_ij)·z_ij with z_ij ≤ x_j and Σ_j z_ij ≤ 1.
	Extended Form = iota
	// Explicit holds cuts in x alone, and keeps x ≤ 1.
	Explicit
)

// Relaxation is the LP of one node. It starts each Solve from where the last one ended.
type Relaxation interface {
	// Add takes a cut. It needs one before the first Solve.
	Add(cut *Cut)
	// Cuts lists the cuts that it holds. It may let go of those that have long been slack.
	Cuts() []*Cut
	// Solve works toward the goal within the domain, which may only have shrunk since the last call.
	Solve(ctx context.Context, domain *Domain, goal Goal) Status
	// Objective is η. It is not safe to prune on: see SafeBound.
	Objective() float64
	// Point is x, after Optimal, Near, Rough or Paused.
	Point() firm.Point
	// Multipliers are the duals, after any status but Failed and Interrupted.
	// After Infeasible they lie so far along a ray that their bound is below zero.
	Multipliers() Multipliers
	// Fork returns a copy for a second child. The two are then independent.
	Fork() Relaxation
	// Restart discards the basis, after numerical trouble.
	Restart()
	// Pivots is the number of steps, of the simplex or any other kind, of the last Solve.
	Pivots() int
}

// Goal says when Solve may stop short of the optimum.
type Goal struct {
	// Cutoff is the value at which the node is of no interest.
	Cutoff float64
	// Slack is the part of η − Cutoff by which η may still overstate the point's worth.
	Slack float64
	// Pause asks for a feasible x now and then, to look for cuts on the way.
	Pause bool
	// WatchSites asks for Droppable.
	WatchSites bool
}

// Status says why Solve returned.
type Status uint8

// The ends of a Solve.
const (
	Optimal     Status = iota
	Near               // within the goal's slack
	Rough              // as Near, but another Solve would do much better: drop what sites can go, and ask again
	Paused             // on the way, as the goal asked
	Droppable          // the reduced costs show that many sites can go
	CutOff             // η fell to the cutoff
	Infeasible         // no x meets the balls
	Failed             // numerical trouble
	Interrupted        // the context ended
)

// Start is what a new relaxation is given.
type Start struct {
	Firm   *firm.Firm
	Form   Form
	Domain *Domain
	Plan   []int // a good plan to start from
}

// Maker makes the root's relaxation.
type Maker func(ctx context.Context, start Start) Relaxation
