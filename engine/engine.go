// Package engine finds the leader's provably best plan.
//
// [Solve] returns it. [Start] runs the same solve in a goroutine, sends each
// step as an [Event], and can be paused, stepped and steered. [Respond] finds
// the follower's best reply to any plan. Sites are indexes into the market.
//
// Everything that this package and package market export is public, as is
// package proof's Verify. The other packages below engine are its parts, and may change.
package engine

import (
	"context"

	"firstmover/engine/market"
	"firstmover/engine/sep"
)

// Methods lists the formulations, from the weakest to the fastest.
func Methods() (methods []Method) {
	for _, family := range sep.Families() {
		methods = append(methods, Method(family.Name))
	}
	return methods
}

// Solve finds the leader's best plan. A limit or the end of the context is no
// error: the result then holds the best plan so far and a valid bound.
func Solve(ctx context.Context, m *market.Market, options Options) (Result, error) {
	if err := options.Check(m); err != nil {
		return Result{}, err
	}
	return newSolve(m, options).run(ctx)
}

// Relax solves the root LP of options.Method with every cut that it can find,
// and returns its bound and point. For GSF and EF that is the formulation's
// full LP bound. SF has no exact separation, so its full bound may be lower.
// Under the Huff rule no method has, but the bound is valid all the same.
func Relax(ctx context.Context, m *market.Market, options Options) (float64, []SiteValue, error) {
	if err := options.Check(m); err != nil {
		return 0, nil, err
	}
	s := newSolve(m, options)
	newRelaxation, release, err := openBackend(s.LP, m)
	if err != nil {
		return 0, nil, err
	}
	defer release()
	s.pose(ctx)
	bound, point, err := s.follower.Relax(ctx, newRelaxation)
	return bound, s.withPinnedMass(point), err
}
