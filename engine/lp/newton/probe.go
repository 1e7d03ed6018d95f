package newton

import (
	"context"

	"firstmover/engine/lp"
)

// Probe implements lp.Prober. It asks the last step's program alone, and looks at no customer again.
func (r *relaxation) Probe(ctx context.Context, child *lp.Domain, cutoff float64) float64 {
	if r.exact != nil {
		return r.exact.(lp.Prober).Probe(ctx, child, cutoff)
	}
	return r.fall(r.program.Probe, child, cutoff)
}

// Screen implements lp.Screener.
func (r *relaxation) Screen(child *lp.Domain, cutoff float64) float64 {
	return r.fall(r.program.Screen, child, cutoff)
}

// CanScreen implements lp.Screener.
func (r *relaxation) CanScreen() bool { return r.exact == nil }

func (s *solver) fall(estimate func(child *lp.Domain, gap float64) float64, child *lp.Domain, cutoff float64) float64 {
	if s.massToMove(child) < minProbeMass {
		return 0
	}
	return probeTrust * estimate(child, s.best.Bound-cutoff*s.Scale) / s.Scale
}

// massToMove is the x at the sites that a child drops, and what its new ball lacks.
func (s *solver) massToMove(child *lp.Domain) (mass float64) {
	for k, j := range s.point.Sites {
		if !child.Live[j] {
			mass += s.point.Mass[k]
		}
	}
	for _, ball := range child.Balls[len(s.domain.Balls):] {
		mass += 1 - s.point.MassOf(ball...)
	}
	return mass
}
