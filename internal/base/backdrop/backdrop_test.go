package backdrop

import (
	"math"
	"testing"
)

func circle(x float64, points int) Line {
	line := make(Line, points+1)
	for k := range line {
		sin, cos := math.Sincos(2 * math.Pi * float64(k%points) / float64(points))
		line[k] = Point{x + cos, sin}
	}
	return line
}

func TestLargeOutlinesKeepTheirShapeWithinTheLimit(t *testing.T) {
	areas := make([][]Line, 101) // the last customer is a point
	for i := range 100 {
		areas[i] = []Line{circle(float64(3*i), 2000)}
	}
	b := New(areas, nil)
	if count := countPoints(b.Areas); count > MaxPoints || len(b.Areas) != len(areas) || b.Areas[100] != nil {
		t.Fatalf("%d points in %d areas", count, len(b.Areas))
	}
	for i, rings := range b.Areas[:100] {
		if ring := rings[0]; ring[0] != ring[len(ring)-1] || math.Abs(span(ring.Bound())-2) > 0.01 {
			t.Errorf("area %d became %v", i, ring)
		}
	}
	if len(areas[0][0]) != 2001 {
		t.Error("the caller's line was changed")
	}
}

func TestTheShortestRoadsGoFirst(t *testing.T) {
	roads := []Line{{{0, 0}, {1000, 0}}}
	for k := range MaxPoints {
		roads = append(roads, Line{{float64(k % 1000), 0}, {float64(k % 1000), 1}})
	}
	if b := New(make([][]Line, 3), roads); len(b.Roads) != 1 || !b.Roads[0].Equal(roads[0]) || b.Areas != nil {
		t.Errorf("kept %d roads and %d areas", len(b.Roads), len(b.Areas))
	}
}
