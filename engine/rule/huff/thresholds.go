package huff

import "firstmover/engine/internal/vec"

// leastRest is the x that can be told from none.
const leastRest = 1e-12

// thresholds holds each customer's threshold, and how a point lies around it.
type thresholds struct {
	level     []float64 // t, without the floor
	massAbove []float64 // the x of the sites above it
}

// supply is a point as the customers see it: columns of attraction, each with its mass.
type supply struct {
	columns [][]float64
	mass    []float64
}

func (s *supply) add(column []float64, mass float64) {
	if mass > leastRest {
		s.columns, s.mass = append(s.columns, column), append(s.mass, mass)
	}
}

func (s supply) scaled(factor float64) supply {
	mass := make([]float64, len(s.mass))
	vec.Axpy(mass, factor, s.mass)
	return supply{s.columns, mass}
}

func newThresholds(customers int) thresholds {
	room := make([]float64, 2*customers)
	return thresholds{room[:customers:customers], room[customers:]}
}

// fit finds the thresholds of the tightest cut at x, which are the same against every rival. Each is the largest root of
//
//	Σ_j x_j·min(v_j, t) = t.
//
// The left side is concave and piecewise linear in t, so Newton's method from above ends on the root.
func (at thresholds) fit(x supply) {
	i := 0
	if len(x.columns) > 0 {
		i = vectorPart(len(at.level), 2*block)
	}
	if i > 0 {
		fitAVX2(at.level[:i], at.massAbove, x.columns, x.mass, maxThreshold, leastRest)
	}
	for ; i < len(at.level); i++ {
		at.level[i], at.massAbove[i] = x.thresholdOf(i)
	}
}

func (s supply) thresholdOf(customer int) (level, massAbove float64) {
	for level = maxThreshold; ; {
		sumBelow, massAbove := 0.0, 0.0
		for k, column := range s.columns {
			if column[customer] > level {
				massAbove += s.mass[k]
			} else {
				sumBelow += s.mass[k] * column[customer]
			}
		}
		next := sumBelow / (1 - massAbove)
		if !(1-massAbove > leastRest && next < level) {
			return level, massAbove
		}
		level = next
	}
}
