package huff

import (
	"math"

	"firstmover/engine/internal/vec"
)

// leastPivot is what elimination leaves of a row that depends on the others.
const leastPivot = 1e-30

// linearSystem is a square system of equations, each followed by its right-hand side.
type linearSystem struct {
	size      int
	entries   []float64
	equations [][]float64
	solution  []float64
}

func (s *linearSystem) reset(size int) {
	s.size, s.entries, s.equations = size, zeros(s.entries, size*(size+1)), s.equations[:0]
	for k := range size {
		s.equations = append(s.equations, s.entries[k*(size+1):][:size+1])
	}
}

func (s *linearSystem) equation(k int) []float64 { return s.equations[k] }

// solve is Gaussian elimination with partial pivoting. It returns nil if the system is singular.
func (s *linearSystem) solve() []float64 {
	equations := s.equations
	for k := range equations {
		best, largest := k, 0.0
		for other := k; other < s.size; other++ {
			if size := math.Abs(equations[other][k]); size > largest {
				best, largest = other, size
			}
		}
		if !(largest > leastPivot) {
			return nil
		}
		equations[k], equations[best] = equations[best], equations[k]
		pivot, inverse := equations[k][k+1:], 1/equations[k][k]
		for _, equation := range equations[k+1:] {
			if equation[k] != 0 {
				vec.Axpy(equation[k+1:], -equation[k]*inverse, pivot)
			}
		}
	}
	s.solution = zeros(s.solution, s.size)
	for k := s.size - 1; k >= 0; k-- {
		s.solution[k] = (equations[k][s.size] - vec.Dot(s.solution[k+1:], equations[k][k+1:])) / equations[k][k]
	}
	return s.solution
}
