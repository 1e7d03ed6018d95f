package layer

import (
	"encoding/binary"

	"github.com/paulmach/orb"
)

// The kinds of geometry in well-known binary. Those past these are curved.
const (
	wkbPoint = iota + 1
	wkbLine
	wkbPolygon
	wkbMultiPoint
	wkbMultiLine
	wkbMultiPolygon
	wkbCollection
	wkbMultiSurface = 12 // of polygons, which may be curved
)

// addWKB reads well-known binary. Unlike orb's reader, it takes heights and measures, which layers often have.
func (s *Shape) addWKB(c *cursor, depth int) {
	const deepest, smallestPart, curve = 8, 9, "Curve"
	c.order = binary.BigEndian
	if c.take(1)[0] == 1 {
		c.order = binary.LittleEndian
	}
	code := c.uint32() // 1000 is added for heights, and 2000 for measures
	if code >= 4000 || depth > deepest {
		c.failed = true
		return
	}
	dimensions := [...]int{2, 3, 3, 4}[code/1000]
	line := func() []orb.Point { return c.points(c.count(dimensions*ordinateSize), dimensions) }
	switch code % 1000 {
	case wkbPoint:
		s.Points = append(s.Points, c.points(1, dimensions)...)
	case wkbLine:
		line()
		s.Other = "LineString"
	case wkbPolygon:
		rings := make(orb.Polygon, c.count(4))
		for k := range rings {
			rings[k] = line()
		}
		s.AddPolygon(rings)
	case wkbMultiPoint, wkbMultiLine, wkbMultiPolygon, wkbCollection, wkbMultiSurface:
		for parts := c.count(smallestPart); parts > 0 && !c.failed && s.Other != curve; parts-- {
			s.addWKB(c, depth+1)
		}
	default:
		*s = Shape{Other: curve} // the centroid of the other parts would be wrong
	}
}
