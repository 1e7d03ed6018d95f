package simplex

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"firstmover/engine/lp"
)

// faults lists the ways in which a test can corrupt a simplex that has a basis.
var faults = map[string]func(s *basis, dice *rand.Rand){
	"duals drift": func(s *basis, dice *rand.Rand) { shake(s.inverse.row(0), 1e-3, dice) },
	"duals wild":  func(s *basis, dice *rand.Rand) { shake(s.inverse.row(0), 10, dice) },
	"inverse":     func(s *basis, dice *rand.Rand) { shake(s.inverse.cells, 0.1, dice) },
	"NaN":         func(s *basis, dice *rand.Rand) { s.inverse.row(dice.IntN(s.inverse.size))[0] = math.NaN() },
	"reduced costs": func(s *basis, dice *rand.Rand) {
		for column := range s.reduced {
			s.reduced[column] += 100 * dice.Float64()
		}
	},
	"objective": func(s *basis, _ *rand.Rand) { s.value[0] /= 2 },
}

// Faults names the faults.
func Faults() []string { return slices.Sorted(maps.Keys(faults)) }

// Corrupt strikes a simplex of either form with a fault, and reports whether it had a basis to strike.
func Corrupt(relaxation lp.Relaxation, fault string, dice *rand.Rand) bool {
	s := relaxation.(interface{ core() *basis }).core()
	if !s.stale {
		faults[fault](s, dice)
	}
	return !s.stale
}

func (s *basis) core() *basis { return s }

func shake(values []float64, size float64, dice *rand.Rand) {
	for k := range values {
		values[k] += size * dice.NormFloat64()
	}
}
