package sep

import (
	"cmp"
	"context"
	"errors"
	"math"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/rmedian"
)

var errRelaxFailed = errors.New("the LP solver could not solve the relaxation")

// Relax solves the root's LP with no branching, adding cuts until it finds no more.
func (s *Follower) Relax(ctx context.Context, newRelaxation firm.NewRelaxation) (bound float64, x lp.Point, err error) {
	f, problem := s.leader, s.Problem(newRelaxation)
	first := problem.Objective.Evaluate(ctx, nil, math.Inf(-1))
	x = lp.PointOf(first.Plan)
	if len(f.Candidates) <= f.Budget {
		return first.Value, x, ctx.Err()
	}
	domain := lp.NewDomain(f.Sites(), f.Candidates)
	relaxation := problem.NewRelaxation(ctx, domain, first.Plan)
	for objective := math.Inf(1); ; objective = relaxation.Objective() {
		cuts := s.separateExactly(ctx, x, objective-f.Tolerance())
		if len(cuts) == 0 {
			break
		}
		for _, violated := range cuts {
			relaxation.Add(violated.Cut)
		}
		solved := solveToOptimum(ctx, relaxation, domain)
		if !solved && bound > 0 && s.Family.Alternatives != nil {
			break // nearly parallel cuts; this family promises no more than a valid bound
		}
		if !solved {
			return 0, x, cmp.Or(ctx.Err(), errRelaxFailed)
		}
		bound, x = f.Bound(ctx, domain, relaxation.Multipliers()).Value, relaxation.Point()
		if relaxation.Iterations() == 0 && !math.IsInf(objective, 1) {
			break // the cuts are violated by less than the LP can see
		}
	}
	if ctx.Err() != nil {
		return 0, x, ctx.Err()
	}
	return bound, x, nil
}

// solveToOptimum tries once more from a fresh basis after numerical trouble.
func solveToOptimum(ctx context.Context, relaxation lp.Relaxation, domain *lp.Domain) bool {
	goal := lp.Goal{Cutoff: math.Inf(-1)}
	status := relaxation.Solve(ctx, domain, goal)
	if status != lp.Optimal {
		relaxation.Restart()
		status = relaxation.Solve(ctx, domain, goal)
	}
	return status == lp.Optimal
}

// separateExactly finds cuts whose value at x is below the limit: from the pool, or else from x's exact best reply.
func (s *Follower) separateExactly(ctx context.Context, x lp.Point, limit float64) []bnc.Violated {
	points := []SeparationPoint{s.Family.Prepare(s.leader, x)}
	if s.Family.Alternatives != nil {
		points = append(points, s.Family.Alternatives(s.leader, x)...)
	}
	fromPool := func() (cuts []bnc.Violated) {
		for _, at := range points {
			cuts = append(cuts, s.cuts(ctx, at, mostViolated(s.Pool.strongest(at.Assignment, maxCutsPerRound, true), limit)...)...)
		}
		return cuts
	}
	if cuts := fromPool(); len(cuts) > 0 {
		return cuts
	}
	leader := s.leader.Assign(x)
	s.exactSolves.Add(1)
	s.Pool.add(s.Pool.plain(rmedian.SolveFractional(ctx, s.follower, leader, s.Pool.strongest(leader, 1, true)[0].Sites)), bnc.FromExact)
	return fromPool()
}
