package simplex

import "firstmover/engine/internal/vec"

type constraintKind uint8

const (
	budgetRow  constraintKind = iota // Σx = budget; always in slot 0
	cutRow                           // η − gain·x ≤ constant; id is the row
	ballRow                          // −Σ_{j∈ball} x_j ≤ −1; id is the ball
	upperBound                       // x_j ≤ 1; id is the column
	breakpoint                       // Σ x over a customer's best sites = 1; id is the customer
	zeroBound                        // x_j = 0; id is the column. It only ever enters, which makes j non-basic.
)

// constraint is what a slot of the basis holds.
type constraint struct {
	kind constraintKind
	id   int

	// A breakpoint constraint sums these columns: the start of the customer's ranking, which ends at lastColumn, of lastAttraction.
	columns        []int32
	lastAttraction float64
	lastColumn     int
}

// ball is a branching constraint.
type ball struct {
	member []float64 // by column, 1 or 0; shared between forks
	active bool
}

// coefficient is the constraint's entry in a column.
func (s *basis) coefficient(c *constraint, column int) float64 {
	switch {
	case column == eta:
		return indicator(c.kind == cutRow)
	case c.kind == breakpoint:
		v := s.firm.Attraction[s.sites[column]][c.id]
		return indicator(v > c.lastAttraction) + indicator(v == c.lastAttraction && column <= c.lastColumn)
	case c.kind == cutRow:
		return -s.rows[c.id].gain[column]
	case c.kind == ballRow:
		return -s.balls[c.id].member[column]
	}
	return indicator(c.kind == budgetRow || c.id == column)
}

// indicator compiles without a branch.
func indicator(holds bool) float64 {
	one := 0
	if holds {
		one = 1
	}
	return float64(one)
}

func (s *basis) rightSide(c *constraint) float64 {
	switch c.kind {
	case budgetRow:
		return float64(s.firm.Budget)
	case cutRow:
		return s.rows[c.id].constant
	case ballRow:
		return -1
	case zeroBound:
		return 0
	default:
		return 1
	}
}

// combine sets out to Σ_slot sign·weight[slot]·(that constraint), over all columns.
func (s *basis) combine(out, weight []float64, sign float64) {
	for column := range out {
		out[column] = sign * weight[0]
	}
	for slot := 1; slot < len(weight); slot++ {
		if w := sign * weight[slot]; w > negligibleDual || w < -negligibleDual {
			s.addConstraint(out, &s.active[slot], w)
		}
	}
}

func (s *basis) addConstraint(out []float64, c *constraint, weight float64) {
	switch c.kind {
	case cutRow:
		vec.Axpy(out, -weight, s.rows[c.id].gain)
	case ballRow:
		vec.Axpy(out, -weight, s.balls[c.id].member)
	case breakpoint:
		addAt(out, c.columns, weight)
	case upperBound:
		out[c.id] += weight
	default: // a zero bound's dual is the site's reduced cost itself
	}
}

func addAt(out []float64, columns []int32, amount float64) {
	for _, column := range columns {
		out[column] += amount
	}
}

// markActive records whether a constraint is in the basis, so that pricing can skip it.
func (s *basis) markActive(c *constraint, active bool) {
	switch c.kind {
	case cutRow:
		s.rows[c.id].active, s.rows[c.id].idle = active, 0
	case ballRow:
		s.balls[c.id].active = active
	case upperBound, breakpoint:
		s.held[c.id] = active
	default:
	}
}

// moveSlot moves a constraint, and what the rows keep for it, to another slot.
func (s *basis) moveSlot(from, to int) {
	s.active[to] = s.active[from]
	if s.active[to].kind != breakpoint {
		return
	}
	for y := range s.rows {
		r := &s.rows[y]
		r.step[up][to], r.step[down][to] = r.step[up][from], r.step[down][from]
	}
}
