package newton

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/lp/simplex"
	"firstmover/engine/lp/tiled"
)

// relaxation takes Newton steps, and hands a node that they cannot decide to the simplex.
type relaxation struct {
	solver
	exact    lp.Relaxation // nil until it is needed
	mistrust bool          // the search has had numerical trouble here, so the simplex keeps the subtree
}

// New goes on from another solver's solution of an EF relaxation.
func New(ctx context.Context, f *firm.Firm, shares firm.TileShares, from lp.Solution) lp.Relaxation {
	m := tiled.New(ctx, f, shares, 1/f.TotalDemand())
	r := &relaxation{solver: solver{shared: &shared{Market: m}}}
	r.spare.New = func() any {
		return &workspace{model: newModel(m), duals: tiled.Duals{U: m.ByCustomer(), Reach: m.ByCustomer()}}
	}
	for _, attraction := range m.Tiling.Attraction {
		r.bestCustomer = append(r.bestCustomer, slices.Index(attraction, slices.Max(attraction)))
	}
	r.adopt(from)
	return r
}

func (r *relaxation) adopt(from lp.Solution) {
	r.point, r.rows, r.score = from.Point(), nil, nil
	r.core = coreOf(r.point)
	for _, cut := range from.Cuts() {
		r.rows = r.With(r.rows, cut)
	}
	mixture := new(from.Multipliers()).Mixture()
	for y, row := range r.rows {
		if k := slices.Index(mixture.Rivals, row.Cut.Rival); k >= 0 {
			r.rows[y].Weight = mixture.Weights[k]
		}
	}
	r.best = tiled.Duals{Bound: math.Inf(1)}
}

// Solve implements lp.Relaxation.
func (r *relaxation) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	r.pivots = 0
	if r.exact == nil && !r.mistrust && goal.Slack > 0 {
		status := r.solve(ctx, domain, goal)
		if status == lp.CutOff {
			r.release()
		}
		if status != lp.Failed {
			return status
		}
	}
	if r.exact == nil {
		r.release()
		r.exact = simplex.NewExtended(ctx, r.Firm, domain, r.Firm.AssignBestFirst(r.point).Thresholds())
		for _, cut := range r.rows.Cuts() {
			r.exact.Add(cut)
		}
	}
	status := r.exact.Solve(ctx, domain, goal)
	r.pivots += r.exact.Iterations()
	return status
}

// Add implements lp.Relaxation.
func (r *relaxation) Add(cut *lp.Cut) {
	if r.exact != nil {
		r.exact.Add(cut)
	} else {
		r.rows = r.With(r.rows, cut)
	}
}

// Fork implements lp.Relaxation. Both children go back to Newton steps.
func (r *relaxation) Fork() lp.Relaxation {
	if r.exact != nil && r.mistrust {
		return r.exact.Fork()
	}
	if r.exact != nil {
		r.adopt(r.exact)
	}
	r.release()
	r.exact, r.best = nil, tiled.Duals{Bound: math.Inf(1)}
	twin := *r
	twin.rows, twin.core = slices.Clone(r.rows), slices.Clone(r.core)
	return &twin
}

// Restart implements lp.Relaxation.
func (r *relaxation) Restart() {
	r.mistrust = true
	if r.exact != nil {
		r.exact.Restart()
	}
}

func (r *relaxation) current() lp.Solution {
	if r.exact != nil {
		return r.exact
	}
	return &r.solver
}

func (r *relaxation) Cuts() []*lp.Cut             { return r.current().Cuts() }
func (r *relaxation) Objective() float64          { return r.current().Objective() }
func (r *relaxation) Point() lp.Point             { return r.current().Point() }
func (r *relaxation) Multipliers() lp.Multipliers { return r.current().Multipliers() }
func (r *relaxation) Iterations() int             { return r.pivots }

func (s *solver) Cuts() []*lp.Cut             { return s.rows.Cuts() }
func (s *solver) Objective() float64          { return s.best.Bound / s.Scale }
func (s *solver) Point() lp.Point             { return s.point }
func (s *solver) Multipliers() lp.Multipliers { return s.Market.Multipliers(s.best) }
