package input

import (
	"regexp"

	"firstmover/engine/market"
	"firstmover/internal/format/input/table"
)

// There are too many reference systems to list, and EPSG numbers both kinds side
// by side from 3800 to 19999. Outside the names here, the coordinates' range decides.
var (
	wgs84        = regexp.MustCompile(`(?i)CRS:*84$|[:/]4326$`)
	projectedCRS = regexp.MustCompile(`(?i)EPSG.*[:/](2\d{3}|3[0-7]\d\d|2[1-9]\d{3}|3[0-2]\d{3})$`)
	webMercator  = regexp.MustCompile(`[:/](3857|3785|900913|102100|102113)$`)
)

// layerHasDegrees decides for a map layer, whose coordinates have no headers to go by.
func (p *places) layerHasDegrees(x, y field) bool {
	inRange := 2*countDegrees(x.cells, y.cells) > len(x.cells) || countDegrees(y.cells, x.cells) == len(x.cells)
	switch {
	case wgs84.MatchString(p.CRS):
		return true
	case webMercator.MatchString(p.CRS):
		p.Warnf(table.Spot{}, "Web Mercator stretches distances away from the equator; export the layer as EPSG:4326 for true kilometres")
		return false
	case projectedCRS.MatchString(p.CRS):
		return false
	case inRange && p.CRS != "":
		p.Notef("its coordinates in %s fit the range of degrees, and were read as such", table.Quote(p.CRS))
	case !inRange:
		p.Notef("its coordinates are past the range of degrees, so they were read as projected")
	}
	return inRange
}

// checkSameSystem refuses two tables between whose places no distance can be measured.
func (p *places) checkSameSystem(other *places) error {
	switch {
	case p.geometry != other.geometry:
		return p.Errorf(table.Spot{}, "its coordinates are %s, but those of %s are %s; use one kind, or pass --coordinates degrees if both are degrees",
			geometryName(p.geometry), other.Name, geometryName(other.geometry))
	case p.geometry == market.Plane && p.CRS != "" && other.CRS != "" && p.CRS != other.CRS:
		return p.Errorf(table.Spot{}, "it is projected in %s, but %s is in %s; export both in one system", table.Quote(p.CRS), other.Name, table.Quote(other.CRS))
	case p.unit != "" && other.unit != "" && p.unit != other.unit:
		return p.Errorf(table.Spot{}, "its coordinates are in %s, but those of %s are in %s; use one unit", p.unit, other.Name, other.unit)
	}
	return nil
}
