package highs

import (
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// model is the LP as HiGHS holds it, in demand scaled to a mean of 1. All nodes of a search share one.
//
//	columns:  η,  x_j,  z_ij
//	rows:     Σx = budget,  Σ_j z_ij ≤ 1,  z_ij ≤ x_j,  then the cuts and balls of one node
//
// Only the Extended form has z. The floor serves whatever z leaves of a
// customer, so z_ij exists only where site j is better, and earns the difference.
type model struct {
	*instance // nil until the first solve

	firm  *firm.Firm
	form  lp.Form
	scale float64

	guess   []float64 // by customer: the threshold to start from
	sites   []int     // of the x columns
	choices [][]int   // by customer: the sites of its z columns
	fixed   int       // the rows before a node's own

	// These are of the node that was solved last.
	held  []*row
	upper []float64 // of x
	basis *basis
}

// row is a cut or a ball.
type row struct {
	cut  *lp.Cut
	ball []int
}

// The places of what every model has.
const (
	etaColumn, firstX = 0, 1
	firstCustomerRow  = 1
)

var infinity = math.Inf(1)

func newModel(f *firm.Firm, start lp.Start) *model {
	return &model{
		firm: f, form: start.Form, scale: f.DemandScale(),
		guess: f.AttractionOf(start.Plan), sites: start.Domain.Sites,
	}
}

// build writes the columns and the fixed rows.
func (m *model) build(in *instance) {
	m.instance = in
	f := m.firm
	// No cut lets η reach these bounds. With every column boxed, any basis is a start for the dual simplex.
	reach := float64(f.Customers() * (f.Budget + 2))
	m.addColumns(1, -1, -reach, reach)
	m.addColumns(len(m.sites), 0, 0, 1)

	var rows rowBatch
	rows.begin(float64(f.Budget), float64(f.Budget))
	for k := range m.sites {
		rows.term(firstX+k, 1)
	}
	m.addRows(&rows)
	if m.form == lp.Extended {
		m.writeAssignment()
	}
	m.fixed = m.rows
}

// writeAssignment adds z and its rows.
func (m *model) writeAssignment() {
	f := m.firm
	var once, ifOpen rowBatch
	m.choices = make([][]int, f.Customers())
	z := m.columns
	for i := range f.Customers() {
		once.begin(-infinity, 1)
		for k, j := range m.sites {
			if f.Demand[i] > 0 && f.Attraction[j][i] > f.Floor[i] {
				m.choices[i] = append(m.choices[i], j)
				once.term(z, 1)
				ifOpen.begin(-infinity, 0)
				ifOpen.term(firstX+k, -1)
				ifOpen.term(z, 1)
				z++
			}
		}
	}
	m.addColumns(z-m.columns, 0, 0, 1)
	m.addRows(&once)
	m.addRows(&ifOpen)
}

// hold makes these the node's rows, and reports whether any had to go.
func (m *model) hold(wanted []*row) (deleted bool) {
	missing := make(map[*row]bool, len(wanted))
	for _, r := range wanted {
		missing[r] = true
	}
	var kept []*row
	var unwanted []int
	for k, r := range m.held {
		if missing[r] {
			kept, missing[r] = append(kept, r), false
		} else {
			unwanted = append(unwanted, m.fixed+k)
		}
	}
	m.deleteRows(unwanted)
	var rows rowBatch
	for _, r := range wanted {
		if missing[r] {
			m.write(&rows, r)
			kept = append(kept, r)
		}
	}
	m.addRows(&rows)
	m.held = kept
	return len(unwanted) > 0
}

func (m *model) write(rows *rowBatch, r *row) {
	switch {
	case r.cut == nil:
		m.writeBall(rows, r.ball)
	case m.form == lp.Explicit:
		m.writeExplicit(rows, r.cut)
	default:
		m.writeExtended(rows, r.cut.Rival)
	}
}

// writeBall writes Σ_{j∈ball} x_j ≥ 1.
func (m *model) writeBall(rows *rowBatch, ball []int) {
	rows.begin(1, infinity)
	for k, j := range m.sites {
		if slices.Contains(ball, j) {
			rows.term(firstX+k, 1)
		}
	}
}

// writeExplicit writes η − Gain·x ≤ Constant.
func (m *model) writeExplicit(rows *rowBatch, cut *lp.Cut) {
	rows.begin(-infinity, m.scale*cut.Constant)
	rows.term(etaColumn, 1)
	for k, j := range m.sites {
		rows.term(firstX+k, -m.scale*cut.Gain[j])
	}
}

// writeExtended writes η − Σ_ij (c_i(v_ij) − c_i(floor_i))·z_ij ≤ Σ_i c_i(floor_i).
func (m *model) writeExtended(rows *rowBatch, rival *lp.Rival) {
	f, z := m.firm, firstX+len(m.sites)
	rows.begin(-infinity, m.scale*f.Captured(f.Floor, rival.Attraction))
	rows.term(etaColumn, 1)
	for i, sites := range m.choices {
		demand, base := m.scale*f.Demand[i], f.Share(f.Floor[i], rival.Attraction[i])
		for _, j := range sites {
			rows.term(z, demand*(base-f.Share(f.Attraction[j][i], rival.Attraction[i])))
			z++
		}
	}
}

// confine closes the sites that the domain has dropped, and opens the others to x.
func (m *model) confine(domain *lp.Domain) {
	upper := make([]float64, len(m.sites))
	for k, j := range m.sites {
		if domain.Live[j] {
			upper[k] = 1
		}
	}
	if !slices.Equal(upper, m.upper) {
		m.limitColumns(firstX, upper)
		m.upper = upper
	}
}
