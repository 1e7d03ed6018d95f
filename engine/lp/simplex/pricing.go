package simplex

import (
	"math"

	"firstmover/engine/internal/vec"
)

// violation is a constraint that x breaks by amount. Its dual is to move in the direction of sign.
type violation struct {
	constraint
	sign   float64 // 0 where there is no violation
	amount float64
}

func (v *violation) consider(kind constraintKind, id int, sign, amount float64) {
	if amount > v.amount {
		*v = violation{constraint{kind: kind, id: id}, sign, amount}
	}
}

// priceDomain finds a negative x, the x of a fixed site, or a ball that holds less than 1.
// Among the sites it prices by dual steepest edge, with weights from the rows of the inverse.
func (s *basis) priceDomain() violation {
	worst, steepest := violation{amount: primalTolerance}, 0.0
	for v := 1; v < len(s.basic); v++ {
		column, x := s.basic[v], s.value[v]
		if x >= -primalTolerance && (x <= primalTolerance || !s.fixed[column]) {
			continue
		}
		row := s.inverse.row(v)
		if slope := x * x / (1 + vec.Dot(row, row)); !(slope <= steepest) {
			worst, steepest = violation{constraint{kind: zeroBound, id: column}, math.Copysign(1, x), math.Abs(x)}, slope
		}
	}
	for b := range s.balls {
		if !s.balls[b].active {
			worst.consider(ballRow, b, 1, 1-s.atPoint(s.balls[b].member))
		}
	}
	return worst
}

// priceRows finds the most violated cut.
func (s *basis) priceRows() violation {
	worst := violation{amount: rowTolerance * float64(s.firm.Customers())}
	for y := range s.rows {
		if r := &s.rows[y]; !r.active {
			worst.consider(cutRow, y, 1, s.value[0]-r.constant-s.atPoint(r.gain))
		}
	}
	return worst
}

// atPoint is coefficients·x.
func (s *basis) atPoint(coefficients []float64) (sum float64) {
	for v := 1; v < len(s.basic); v++ {
		sum += coefficients[s.basic[v]] * s.value[v]
	}
	return sum
}
