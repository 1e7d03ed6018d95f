package lp

import (
	"math"
	"slices"
)

const (
	// MassTolerance is the x that counts as none: the simplex's own error.
	MassTolerance = 1e-9
	// IntegralityTolerance is how far from an integer an x may be and still count as one.
	IntegralityTolerance = 1e-6
)

// Point is an LP's x: the sites where it is positive, and its value, or mass, at each.
type Point struct {
	Sites []int
	Mass  []float64
}

// PointOf is the integral point that opens exactly these sites.
func PointOf(sites []int) Point { return Point{sites, slices.Repeat([]float64{1}, len(sites))} }

// Add gives a site its mass.
func (p *Point) Add(site int, mass float64) {
	p.Sites = append(p.Sites, site)
	p.Mass = append(p.Mass, mass)
}

// IsIntegral reports whether the point is a plan.
func (p Point) IsIntegral() bool {
	return !slices.ContainsFunc(p.Mass, func(x float64) bool { return math.Abs(x-math.Round(x)) > IntegralityTolerance })
}

// Rounded lists the sites that are more than half open.
func (p Point) Rounded() (sites []int) {
	for k, j := range p.Sites {
		if p.Mass[k] > 0.5+MassTolerance {
			sites = append(sites, j)
		}
	}
	return sites
}

// MassOf is the sum of x over these sites.
func (p Point) MassOf(sites ...int) (mass float64) {
	for k, j := range p.Sites {
		if slices.Contains(sites, j) {
			mass += p.Mass[k]
		}
	}
	return mass
}
