package pdhg

import (
	"context"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// Project is project.
var Project = project

// Walk starts at a plan and takes steps of fixed sizes, in the market's own unit of demand. After each it reports x, u and the bound.
func Walk(ctx context.Context, f *firm.Firm, plan []int, rival *lp.Rival, primal, dual float64, steps int) (states [][]float64) {
	s := newSaddle(ctx, f, f.Shares.(Shares), plan)
	s.threshold, s.margin = s.Tiling.Arrange(f.AttractionOf(plan), 1), maxMargin
	s.add(&lp.Cut{Rival: rival})
	s.follow(lp.NewDomain(f.Sites(), f.Candidates))
	s.priceAll(ctx)
	s.chooseCore()
	for range steps {
		s.step(primal/s.Scale, dual)
		s.priceAll(ctx)
		state := append(append([]float64{}, s.core.x...), s.Tiling.Restore(s.u, s.Scale)...)
		states = append(states, append(state, s.latest/s.Scale))
	}
	return states
}
