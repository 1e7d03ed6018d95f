package input

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
)

// tellOfCentroids is for a layer whose places come from its shapes.
func (p *places) tellOfCentroids() {
	areas := slices.DeleteFunc(slices.Clone(p.list), func(q place) bool { return p.Area(q.line) == nil })
	if len(areas) > 0 && p.usesGeometry() {
		p.Notef("took the centroid of each area as its place (%s)", counted(len(areas), "area"))
	}
}

func (p *places) usesGeometry() bool {
	return p.sheet != nil && p.IsLayer() && min(p.columns.x, p.columns.y) == 0
}

// outlines gives the rings of each place's area, in the coordinates that the places have now.
func (p *places) outlines() [][]backdrop.Line {
	// Columns of coordinates beside the shapes, such as a tract's centre of population, may be in another system.
	toDegrees := p.toDegrees
	if p.sheet != nil && !p.usesGeometry() {
		if p.geometry != market.Globe || !p.shapeSystem.Convertible() {
			return nil
		}
		toDegrees = p.shapeSystem.ToDegrees()
	}
	outlines := make([][]backdrop.Line, len(p.list))
	for k, q := range p.list {
		for _, polygon := range p.Area(q.line) {
			for _, ring := range polygon {
				line := orb.LineString(ring)
				if toDegrees != nil {
					line = project.LineString(line, toDegrees)
				}
				if !slices.ContainsFunc(line, isUnusable) {
					outlines[k] = append(outlines[k], line)
				}
			}
		}
	}
	return outlines
}

func isUnusable(at orb.Point) bool { return !(math.Abs(at.X())+math.Abs(at.Y()) <= largestNumber) }
