package newton

import (
	"context"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/lp/qp"
	"firstmover/engine/lp/tiled"
)

// Smooth fits a window at x for a market of one customer. It reports u, the Hessian by rows, and u after the step.
func Smooth(ctx context.Context, f *firm.Firm, rival *lp.Rival, x lp.Point, width float64, step []float64) (u float64, hessian []float64, after float64) {
	market := tiled.New(ctx, f, f.Shares.(firm.TileShares), 1)
	m, rows, multipliers := newModel(market), market.With(nil, &lp.Cut{Rival: rival}), market.ByCustomer()
	rows[0].Weight = 1
	m.fit(x, rows, width)
	m.solve(coreOf(x), rows, lp.NewDomain(f.Sites(), f.Candidates))
	for k := range x.Sites {
		m.program.Z[qp.FirstX+k] = x.Mass[k] + step[k]
		hessian = append(hessian, m.column(qp.FirstX + k)[qp.FirstX:]...)
		hessian[len(x.Sites)*k+k] -= m.damping
	}
	m.multipliers(multipliers, rows)
	u = tiled.Sum(multipliers)
	m.addStep(multipliers)
	return u, hessian, tiled.Sum(multipliers)
}

// TookSteps reports whether Newton steps ended the last solve, and not the simplex.
func TookSteps(r lp.Relaxation) bool { return r.(*relaxation).exact == nil }
