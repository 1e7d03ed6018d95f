package highs

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/lp"
)

const (
	massTolerance = 10 * feasibility // the x that counts as none
	rayLength     = 1e6              // times W; a basis of zeros and ones that misses a ball at all misses by more than its inverse
	cutPatience   = 8                // solves that a slack cut is kept for
)

// relaxation is one node's view of the shared model: its rows, its basis and its
// latest answer. It implements lp.Relaxation, and stops early only at the cutoff.
type relaxation struct {
	solver *Solver
	model  *model // only jobs of the solver touch it
	cuts   []heldCut
	balls  []*row
	basis  *basis // nil leaves the start to HiGHS

	objective   float64
	point       lp.Point
	multipliers lp.Multipliers
	pivots      int
}

type heldCut struct {
	*row
	idle int // the solves since it was last tight
}

func (r *relaxation) Add(cut *lp.Cut) { r.cuts = append(r.cuts, heldCut{row: &row{cut: cut}}) }

func (r *relaxation) Cuts() []*lp.Cut {
	cuts := make([]*lp.Cut, len(r.cuts))
	for k, held := range r.cuts {
		cuts[k] = held.cut
	}
	return cuts
}

func (r *relaxation) Objective() float64 { return r.objective }
func (r *relaxation) Point() lp.Point    { return r.point }
func (r *relaxation) Iterations() int    { return r.pivots }
func (r *relaxation) Restart()           { r.basis = nil }

// Multipliers returns a copy, as the bound mends them in place.
func (r *relaxation) Multipliers() lp.Multipliers { return r.multipliers.Clone() }

func (r *relaxation) Fork() lp.Relaxation { return r.clone() }

func (r *relaxation) clone() *relaxation {
	twin := *r
	twin.cuts, twin.balls = slices.Clone(r.cuts), slices.Clone(r.balls)
	return &twin
}

// Solve works on a copy, which is left to HiGHS's thread if the context ends.
func (r *relaxation) Solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	r.pivots = 0
	next, status := r.clone(), lp.Failed
	finished := r.solver.do(ctx, func() { status = next.solve(ctx, domain, goal) })
	if !finished {
		return lp.Interrupted
	}
	*r = *next
	return status
}

func (r *relaxation) solve(ctx context.Context, domain *lp.Domain, goal lp.Goal) lp.Status {
	m := r.model
	if m.instance == nil {
		m.build(r.solver.newInstance())
		r.basis = m.firstBasis(r.cuts[0].row)
	}
	r.load(domain, goal.Cutoff)
	var status int32
	status, r.pivots = m.run(ctx)
	r.basis, m.basis = nil, nil
	switch {
	case status == modelInfeasible:
		return r.readRay()
	case status != modelOptimal && status != modelObjectiveBound:
		return lp.Failed
	}
	r.readSolution(domain)
	if status == modelObjectiveBound {
		r.objective = min(r.objective, goal.Cutoff)
	}
	if r.objective <= goal.Cutoff {
		return lp.CutOff
	}
	r.retireIdleCuts()
	return lp.Optimal
}

// load makes the model this node's.
func (r *relaxation) load(domain *lp.Domain, cutoff float64) {
	m := r.model
	for _, ball := range domain.Balls[len(r.balls):] {
		r.balls = append(r.balls, &row{ball: ball})
	}
	rows := slices.Clone(r.balls)
	for _, held := range r.cuts {
		rows = append(rows, held.row)
	}
	m.confine(domain)
	// HiGHS keeps its basis and factors through new rows and bounds.
	deleted := m.hold(rows)
	if deleted || r.basis != m.basis || r.basis == nil {
		m.startFrom(r.basis.statuses(m.held))
	}
	if r.basis == nil {
		cutoff = -infinity // after trouble, only the optimum's duals are trusted
	}
	m.setNumber("objective_bound", -m.scale*cutoff)
}

func (r *relaxation) readSolution(domain *lp.Domain) {
	m := r.model
	values, duals := m.solution()
	r.objective, r.point = values[etaColumn]/m.scale, lp.Point{}
	for k, j := range m.sites {
		if mass := values[firstX+k]; mass > massTolerance && domain.Live[j] {
			r.point.Add(j, mass)
		}
	}
	r.readDuals(duals)
	r.basis = m.saveBasis()
	m.basis = r.basis
}

// readDuals turns HiGHS's duals into λ, u and ν. It minimises −η, so a ≤ row's dual is negative.
func (r *relaxation) readDuals(duals []float64) {
	m := r.model
	found := lp.Multipliers{Balls: make([]float64, len(r.balls))}
	for k, dual := range duals[m.fixed:] {
		if held := m.held[k]; held.cut == nil {
			found.Balls[slices.Index(r.balls, held)] = dual / m.scale
		} else if dual < 0 {
			found.Cuts, found.Weights = append(found.Cuts, held.cut), append(found.Weights, -dual)
		}
	}
	if m.form == lp.Extended {
		found.Customers = m.firm.Earnings(m.firm.Floor, found.Mixture())
		for i := range found.Customers {
			found.Customers[i] -= duals[firstCustomerRow+i] / m.scale
		}
	}
	r.multipliers = found
}

// readRay proves that no x meets the balls. At u_i = w_i no site has a
// surplus, so the bound is W less ν times the amount by which x must miss them.
func (r *relaxation) readRay() lp.Status {
	m, ray := r.model, r.model.ray()
	if ray == nil {
		return lp.Failed
	}
	duals, largest := make([]float64, len(r.balls)), 0.0
	for b, ball := range r.balls {
		duals[b] = math.Abs(ray[m.fixed+slices.Index(m.held, ball)])
		largest = max(largest, duals[b])
	}
	if !(largest > 0) {
		return lp.Failed
	}
	for b := range duals {
		duals[b] = duals[b] / largest * rayLength * m.firm.TotalDemand()
	}
	r.objective = -infinity
	r.multipliers = lp.Multipliers{Cuts: []*lp.Cut{r.cuts[0].cut}, Weights: []float64{1}, Customers: m.firm.Demand, Balls: duals}
	return lp.Infeasible
}

// retireIdleCuts lets go of cuts that have long been slack. To delete a row costs HiGHS its factors, so they go in batches.
func (r *relaxation) retireIdleCuts() {
	overdue := false
	for k := range r.cuts {
		held := &r.cuts[k]
		held.idle++
		if _, isTight := r.basis.tight[held.row]; isTight {
			held.idle = 0
		}
		overdue = overdue || held.idle > 2*cutPatience
	}
	if overdue {
		r.cuts = slices.DeleteFunc(r.cuts, func(held heldCut) bool { return held.idle > cutPatience })
	}
}
