package sep

import (
	"cmp"
	"context"
	"errors"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

var errRelaxFailed = errors.New("the LP solver could not solve the relaxation")

// Relax solves the root's LP with no branching, adding cuts until it finds no more.
func (s *Separator) Relax(ctx context.Context, newLP lp.Maker) (bound float64, x firm.Point, err error) {
	f := s.leader
	first := s.Judge(ctx, f.Fit(nil), math.Inf(-1))
	if x = firm.WholePoint(first.Plan); len(f.Candidates) <= f.Budget {
		return first.Value, x, ctx.Err()
	}
	domain := lp.NewDomain(len(f.Levels), f.Candidates)
	relaxation := newLP(ctx, lp.Start{Firm: f, Form: s.Family.Form, Domain: domain, Plan: first.Plan})
	for promised := math.Inf(1); s.tighten(ctx, relaxation, x, promised-f.Tolerance()); promised = relaxation.Objective() {
		if !solveToOptimum(ctx, relaxation, domain) {
			if bound > 0 && s.Family.MoreAims != nil {
				break // nearly parallel cuts; this family promises no more than a valid bound
			}
			return 0, x, cmp.Or(ctx.Err(), errRelaxFailed)
		}
		bound, x = lp.SafeBound(ctx, f, domain, relaxation.Multipliers()).Value, relaxation.Point()
		if relaxation.Pivots() == 0 && !math.IsInf(promised, 1) {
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
	if relaxation.Solve(ctx, domain, goal) == lp.Optimal {
		return true
	}
	relaxation.Restart()
	return relaxation.Solve(ctx, domain, goal) == lp.Optimal
}

// tighten adds cuts whose value at x is below the limit: from the pool, or else from x's exact best reply.
func (s *Separator) tighten(ctx context.Context, relaxation lp.Relaxation, x firm.Point, limit float64) (added bool) {
	aims := []Aim{s.Family.Aim(s.leader, x)}
	if s.Family.MoreAims != nil {
		aims = append(aims, s.Family.MoreAims(s.leader, x)...)
	}
	fromPool := func() bool {
		for _, aim := range aims {
			for _, violated := range s.cuts(ctx, aim, mostViolated(s.Pool.score(ctx, aim.Spread), limit)...) {
				relaxation.Add(violated.Cut)
				added = true
			}
		}
		return added
	}
	if fromPool() {
		return true
	}
	leader := s.leader.Assign(x)
	s.solveFractional(ctx, leader, s.Pool.strongest(ctx, leader).Sites)
	return fromPool()
}
