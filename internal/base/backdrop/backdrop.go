// Package backdrop holds what a map draws faintly behind a market: the
// customers' areas, and the main roads. It plays no part in a solve.
package backdrop

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"
)

// MaxPoints bounds the points of all the areas, and again those of all the roads, so that a frame takes the same time for any file.
const MaxPoints = 30_000

// Point is x and y in the market's own coordinates: on a globe, longitude and latitude.
type Point = orb.Point

// Line is a polyline. An outline ends on its first point.
type Line = orb.LineString

// Backdrop is empty for most markets. Its lines may run past the market's places.
type Backdrop struct {
	Areas [][]Line // by customer, the rings of its outline; nil where no customer has an area
	Roads []Line
}

// New simplifies the lines to within MaxPoints. Those too small to see are left out.
func New(areas [][]Line, roads []Line) Backdrop {
	var b Backdrop
	if countPoints(areas) > 0 {
		b.Areas = fit(areas)
	}
	if len(roads) > 0 {
		b.Roads = fit([][]Line{roads})[0]
	}
	return b
}

// fit coarsens the lines step by step, as each pass leaves less for the next.
func fit(groups [][]Line) [][]Line {
	const finest = 1e-5 // of the extent
	tolerance := max(finest*extent(groups), math.SmallestNonzeroFloat64)
	for countPoints(groups) > MaxPoints {
		coarser := make([][]Line, len(groups))
		for k, lines := range groups {
			coarser[k] = coarsen(lines, tolerance)
		}
		groups = coarser
		tolerance *= 1.5
	}
	return groups
}

func coarsen(lines []Line, tolerance float64) []Line {
	var kept []Line
	for _, line := range lines {
		if span(line.Bound()) > tolerance {
			kept = append(kept, simplify.DouglasPeucker(tolerance).LineString(line.Clone()))
		}
	}
	return kept
}

func extent(groups [][]Line) float64 {
	var all orb.MultiLineString
	for _, lines := range groups {
		all = append(all, lines...)
	}
	return span(all.Bound())
}

func span(b orb.Bound) float64 { return max(b.Right()-b.Left(), b.Top()-b.Bottom()) }

func countPoints(groups [][]Line) int {
	count := 0
	for _, lines := range groups {
		for _, line := range lines {
			count += len(line)
		}
	}
	return count
}
