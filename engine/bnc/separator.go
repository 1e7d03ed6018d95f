package bnc

import (
	"context"
	"iter"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// Separator is the other firm, as the search sees it. Threads may call it at the same time.
type Separator interface {
	// Opening proposes plans to start from. Each is judged before the next is made.
	Opening(ctx context.Context) iter.Seq[[]int]
	// Improve looks near a plan among the list's sites, for one that may beat the cutoff.
	// The plan found is worth at most hope.
	Improve(ctx context.Context, list firm.Shortlist, plan []int, cutoff float64) (better []int, hope float64)
	// Judge says what a plan is worth, or that it does not beat the cutoff.
	Judge(ctx context.Context, plan []int, cutoff float64) Verdict
	// Separate finds cuts that the query's point violates.
	Separate(ctx context.Context, query Query) []Violated
}

// Query is an LP point to separate.
type Query struct {
	Point    firm.Point
	Whole    bool    // Point is a plan, and Judge will be asked about it if no cut is found
	Promised float64 // the LP's η
	Least    float64 // a smaller violation is not worth a cut
	Held     []*lp.Cut
	// Reply, if set, is the only reply to try. Its cut is wanted even if it is not violated.
	Reply []int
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

// Violated is a cut that a separator found.
type Violated struct {
	Cut    *lp.Cut
	Origin Origin
	Value  float64 // its right-hand side at the point
	// Thresholds turn an EF cut into the explicit one that equals it at the point.
	Thresholds []float64
}

// Standing says what a verdict's value means.
type Standing uint8

// The standings of a verdict.
const (
	Beaten  Standing = iota // Reply holds the plan to Value, which does not beat the cutoff
	Proven                  // Reply is the best reply, and the plan is worth Value
	Partial                 // the context ended: the plan is worth at least Value
)

// Verdict is what a plan is worth.
type Verdict struct {
	Plan     []int
	Reply    *firm.Rival
	Value    float64
	Standing Standing
	Proof    []Note // the other firm's own search, where it was kept
}
