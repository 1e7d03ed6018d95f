package newton

import (
	"math"
	"math/bits"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
	"firstmover/engine/lp/qp"
	"firstmover/engine/lp/tiled"
)

// model is the quadratic program of one step, on the windows last fitted.
type model struct {
	windows
	program qp.Program
	cuts    []*qp.Row // by row

	sites        []modelSite // by site of the program, and some spare
	top, bottom  []float32   // by customer: the worth at the window's two ends
	damping      float64     // on the Hessian's diagonal
	scratch      []float32
	otherColumns [qp.FirstX][]float64 // the Hessian's columns of η and σ
}

// modelSite is a site's worth to the customers whose window it may reach.
type modelSite struct {
	tiles   []int32
	worth   []float32 // packed
	regions uint64    // a bit for each run of tiles in which it has one
	surplus float64   // over the windows' bottom
	column  []float64 // of the Hessian; empty until it is asked for
}

func newModel(m *tiled.Market) model {
	return model{windows: newWindows(m), top: m.ByCustomer(), bottom: m.ByCustomer(), scratch: m.ByCustomer()}
}

// solve writes the program of the core and solves it. It reports false if the domain looks empty, or the numbers have gone wrong.
func (m *model) solve(core []coreSite, rows tiled.Rows, domain *lp.Domain) bool {
	p, budget := &m.program, m.market.Firm.Budget
	p.Reset(domain, budget)
	for _, c := range core {
		p.Add(c.site, c.mass, float64(budget+1)) // x ≤ 1 is left to the curvature, as a dual of its own would not be in the bound
	}
	p.SpendBudget()
	m.writeCuts(rows)
	m.readyHessian(rows)
	p.Hessian = m.column
	p.Solve(m.cuts)
	total := p.Z[qp.Eta] + p.Curvature()
	for _, cut := range m.cuts {
		total += cut.Dual
	}
	return !math.IsNaN(total) && !math.IsInf(total, 0) && p.Z[qp.Miss] < lp.IntegralityTolerance
}

func (m *model) writeCuts(rows tiled.Rows) {
	p, t := &m.program, m.market.Tiling
	m.cuts = slices.Grow(m.cuts[:0], len(rows))[:len(rows)]
	for y := range m.cuts {
		if m.cuts[y] == nil {
			m.cuts[y] = new(qp.Row)
		}
		cut := m.cuts[y]
		*cut = qp.Row{Coefficients: vec.Zeros(cut.Coefficients, len(p.Z)), Limit: tiled.Sum(m.means[y])}
		cut.Coefficients[qp.Eta] = 1
	}
	for len(m.sites) < len(p.Sites) {
		m.sites = append(m.sites, modelSite{tiles: make([]int32, len(t.All))})
	}
	for k, j := range p.Sites {
		tiles := vec.PickTiles(m.sites[k].tiles[:len(t.All)], t.Attraction[j], m.low)
		m.sites[k].tiles = tiles
		for y, cut := range m.cuts {
			worth := m.market.WorthAgainst(m.scratch, &rows[y], tiles, t.Attraction[j])
			cut.Coefficients[qp.FirstX+k] = -float64(vec.TileSurplus(worth, tiles, m.means[y]))
		}
	}
}

// readyHessian values the sites against the rows, at the weights of the last step.
func (m *model) readyHessian(rows tiled.Rows) {
	p, t := &m.program, m.market.Tiling
	m.market.Worth(m.top, rows, t.All, m.high)
	m.market.Worth(m.bottom, rows, t.All, m.low)
	diagonal, shift := 0.0, max(bits.Len(uint(t.Size()-1))-6, 0)
	for k, j := range p.Sites {
		s := &m.sites[k]
		s.worth = m.market.Worth(slices.Grow(s.worth[:0], vec.Tile*len(s.tiles)), rows, s.tiles, t.Attraction[j])
		s.regions = 0
		for _, first := range s.tiles {
			s.regions |= 1 << (uint(first) >> shift)
		}
		s.surplus, s.column = float64(vec.TileSurplus(s.worth, s.tiles, m.bottom)), s.column[:0]
		diagonal += p.Centre[qp.FirstX+k] * (s.surplus - float64(vec.TileSurplus(s.worth, s.tiles, m.top)))
	}
	m.damping = damping*diagonal/float64(m.market.Firm.Budget)/(2*m.width) + minDamping
	for v := range m.otherColumns {
		m.otherColumns[v] = vec.Zeros(m.otherColumns[v], len(p.Z))
	}
	m.otherColumns[qp.Miss][qp.Miss] = 1
}

// column is the Hessian's column of a variable. With b_i = bottom_i + a_ik, the
// sum of min(a_ij, a_ik) is site j's surplus over the bottom, less its surplus over b.
func (m *model) column(v int) []float64 {
	if v < qp.FirstX {
		return m.otherColumns[v]
	}
	own, level := &m.sites[v-qp.FirstX], m.scratch
	if len(own.column) > 0 {
		return own.column
	}
	copy(level, m.bottom)
	vec.AddClamped(level, 1, own.worth, own.tiles, m.bottom, m.top)
	column := vec.Zeros(own.column, len(m.program.Z))
	for k := range m.program.Sites {
		switch other := &m.sites[k]; {
		case other.regions&own.regions == 0:
		case len(other.column) > 0:
			column[qp.FirstX+k] = other.column[v]
		default:
			column[qp.FirstX+k] = (other.surplus - float64(vec.TileSurplus(other.worth, other.tiles, level))) / (2 * m.width)
		}
	}
	column[v] += m.damping
	own.column = column
	return column
}

// step is Δ at the program's k-th site.
func (m *model) step(k int) float64 {
	return m.program.Z[qp.FirstX+k] - m.program.Centre[qp.FirstX+k]
}

// addStep adds Δu to the multipliers.
func (m *model) addStep(u []float32) {
	for k := range m.program.Sites {
		if s, step := &m.sites[k], m.step(k); step != 0 {
			vec.AddClamped(u, float32(step/(2*m.width)), s.worth, s.tiles, m.bottom, m.top)
		}
	}
}

// nextWidth follows the root mean square of the mass that the step moves past the customers' thresholds.
func (m *model) nextWidth() float64 {
	moved := math.Sqrt(m.program.Curvature() * 2 * m.width / (tiled.Sum(m.top) - tiled.Sum(m.bottom)))
	return lp.Clamp(lp.Clamp(windowPerStep*moved, windowFall*m.width, windowRise*m.width), minWindow, childWindow)
}

// slope is the Lagrangian's along the step, at the point whose multipliers are u.
func (m *model) slope(u []float32, rows tiled.Rows) (slope float64) {
	for k, j := range m.program.Sites {
		if m.step(k) == 0 {
			continue
		}
		attraction := m.market.Tiling.Attraction[j]
		tiles := vec.PickTiles(m.room, attraction, m.low)
		score := float64(vec.TileSurplus(m.market.Worth(m.scratch, rows, tiles, attraction), tiles, u))
		for _, ball := range m.program.Balls {
			score -= ball.Dual * ball.Coefficients[qp.FirstX+k]
		}
		slope += score * m.step(k)
	}
	return slope
}
