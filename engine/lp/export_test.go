package lp

import (
	"math"
	"math/rand/v2"
)

// Faults lists the ways in which a test can corrupt a simplex that has a basis.
var Faults = map[string]func(s *Simplex, dice *rand.Rand){
	"duals drift": func(s *Simplex, dice *rand.Rand) { shake(s.inverse.row(0), 1e-3, dice) },
	"duals wild":  func(s *Simplex, dice *rand.Rand) { shake(s.inverse.row(0), 10, dice) },
	"inverse":     func(s *Simplex, dice *rand.Rand) { shake(s.inverse.cells, 0.1, dice) },
	"NaN":         func(s *Simplex, dice *rand.Rand) { s.inverse.row(dice.IntN(s.inverse.size))[0] = math.NaN() },
	"reduced costs": func(s *Simplex, dice *rand.Rand) {
		for column := range s.reduced {
			s.reduced[column] += 100 * dice.Float64()
		}
	},
	"objective": func(s *Simplex, _ *rand.Rand) { s.value[0] /= 2 },
}

// HasBasis reports whether there is anything to corrupt.
func (s *Simplex) HasBasis() bool { return !s.stale }

func shake(values []float64, size float64, dice *rand.Rand) {
	for k := range values {
		values[k] += size * dice.NormFloat64()
	}
}
