package bnc

import (
	"context"
	"iter"

	"firstmover/engine/lp"
)

// Problem is to open Budget of the Candidates so that the Objective is highest.
// Its plugins are all that the search knows of the market. Threads may call them at the same time.
type Problem struct {
	Sites      int // sites are numbered below this
	Candidates []int
	Budget     int
	Ceiling    float64 // no plan is worth more
	Scale      float64 // the size of the objective's terms: the total demand
	Tolerance  float64 // values that differ by less count as equal
	// Granularity, if positive, divides every plan's value, so a bound may be rounded down to a multiple of it.
	Granularity float64

	Objective     Objective
	NewRelaxation func(ctx context.Context, domain *lp.Domain, plan []int) lp.Relaxation
	Separator     Separator
	Branching     BranchingRule // optional; without one, the search branches on the most fractional site
	Heuristic     Heuristic     // optional
}

// Objective values one plan exactly, and bounds many at once.
type Objective interface {
	// Evaluate adds sites until these are a plan, and returns its value. It may stop once it knows that the plan does not beat the cutoff.
	Evaluate(ctx context.Context, sites []int, cutoff float64) Evaluation
	// Bound is the Lagrangian bound of the multipliers. It must hold however wrong they are.
	Bound(ctx context.Context, domain *lp.Domain, multipliers lp.Multipliers) *lp.Bound
	// TightAt returns multipliers that close a node with only this plan left: their bound there is the plan's value against the rival.
	TightAt(plan []int, rival *lp.Rival) lp.Multipliers
}

// Evaluation is what a plan is worth.
type Evaluation struct {
	Plan   []int
	Reply  *lp.Rival
	Value  float64
	Status EvaluationStatus
	Proof  []Note // the other firm's own search, where it was kept
}

// EvaluationStatus says what an evaluation's value means.
type EvaluationStatus uint8

// The meanings of a value.
const (
	BelowCutoff EvaluationStatus = iota // Reply holds the plan to Value, which does not beat the cutoff
	Exact                               // Reply is the best reply, and the plan is worth Value
	LowerBound                          // the context ended: the plan is worth at least Value
)

// Separator finds cuts that an LP point violates.
type Separator interface {
	Separate(ctx context.Context, query Query) []Violated
}

// Query is an LP point to separate.
type Query struct {
	Point        lp.Point
	Integral     bool      // Point is a plan, and will be evaluated if no cut is found
	Objective    float64   // the LP's η
	MinViolation float64   // a smaller one is not worth a cut
	Held         []*lp.Cut // the cuts that the LP has now
	// Reply, if set, is the only reply to try. Its cut is wanted even if it is not violated.
	Reply []int
}

// Violated is a cut that a separator found.
type Violated struct {
	Cut    *lp.Cut
	Origin Origin
	Value  float64 // its right-hand side at the point
	// Thresholds turn an EF cut into the explicit one that equals it at the point.
	Thresholds []float64
}

// Origin says where a cut's reply came from.
type Origin uint8

// The origins of a reply.
const (
	FromPool Origin = iota
	FromSwap
	FromExact
	FromUser
)

// Solution is a node's LP point, with the bound of its multipliers.
type Solution struct {
	Domain *lp.Domain
	Point  lp.Point
	Bound  *lp.Bound
}

// BranchingRule chooses how to divide a node.
type BranchingRule interface {
	// Candidates lists at most count branchings that cut off the fractional point, the most promising first.
	Candidates(solution Solution, count int) []Branching
}

// Heuristic is a primal heuristic: it proposes plans, which the search then evaluates.
type Heuristic interface {
	// Initial proposes plans to start from. Each is evaluated before the next is made.
	Initial(ctx context.Context) iter.Seq[[]int]
	// Round searches near an LP point. It returns a plan that may beat the cutoff, or nil.
	Round(ctx context.Context, solution Solution, effort Effort, cutoff float64) []int
}

// Effort is how hard a heuristic should try.
type Effort struct {
	Tries int // roundings of the point
	// Iterations are those of the LP since the last call, once the tree is large. Work in proportion to them stays a fixed part of the whole.
	Iterations int
}
