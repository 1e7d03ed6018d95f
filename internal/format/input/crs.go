package input

// Tables in different reference systems meet in longitude and latitude.

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/market"
	"firstmover/internal/base/crs"
	"firstmover/internal/format/input/table"
)

// layerHasDegrees decides for a map layer, whose coordinates have no headers to go by.
func (p *places) layerHasDegrees(x, y field) bool {
	if p.System.Kind != crs.Unknown {
		return p.System.Kind == crs.Geographic
	}
	placed := p.countGood()
	inRange := 2*countDegrees(x.cells, y.cells) > placed || countDegrees(y.cells, x.cells) == placed
	switch {
	case inRange && p.System.Stated():
		p.Notef("its coordinates in %s fit the range of degrees, and were read as such", table.Quote(p.System.Name))
	case inRange && p.Format != table.GeoJSON:
		p.Notef("it names no reference system, and its coordinates were read as degrees")
	case !inRange:
		p.Notef("its coordinates are past the range of degrees, so they were read as projected")
	}
	return inRange
}

// takeSystem applies --crs where it is aimed at this table, or where the table has nothing else to go by.
func (p *places) takeSystem(flags columnFlags, inDegrees bool) bool {
	if flags.CRS == "" || !flags.aimed[crsFlag] && (inDegrees || p.System.Stated()) {
		return inDegrees
	}
	flags.markUsed(crsFlag)
	p.System, p.systemByFlag = crs.Parse(string(flags.CRS)), true
	return p.System.Kind == crs.Geographic
}

func (l *loader) alignSystems(context.Context) error {
	tables := slices.DeleteFunc(l.tables(), func(p *places) bool { return !p.located })
	if !l.needsDegrees(tables) {
		for _, p := range tables {
			p.tellOfGrid()
		}
		return nil
	}
	for _, p := range tables {
		p.borrowSystem(tables)
	}
	for _, p := range tables {
		switch {
		case p.System.Convertible():
			if err := p.convert(); err != nil {
				return err
			}
		case p.geometry == market.Plane && p.System.Stated() && l.flags.pairsFile() == "":
			return cannotConvert(p.Table)
		}
	}
	return nil
}

// needsDegrees leaves a market on its grid where all of it is GeoJSON on one: its decay is then per unit of that grid.
func (l *loader) needsDegrees(tables []*places) bool {
	if l.flags.Coordinates == plane {
		return false
	}
	return l.flags.Roads != "" || l.flags.Coordinates == degrees || slices.ContainsFunc(tables, func(p *places) bool {
		differs := func(other *places) bool {
			return p.System.Stated() && other.System.Stated() && !p.System.Same(other.System)
		}
		return p.geometry == market.Globe || slices.ContainsFunc(tables, differs) || p.System.Convertible() && (p.Format != table.GeoJSON || p.systemByFlag)
	})
}

func (p *places) tellOfGrid() {
	switch {
	case p.System.IsWebMercator():
		p.Warnf(table.Spot{}, "Web Mercator stretches distances away from the equator; pass --coordinates degrees for true kilometres")
	case p.System.Kind == crs.Projected && p.Format != table.GeoJSON:
		p.Notef("it stays on its grid, %s, so distances are in that grid's unit", p.System.Name)
	}
}

// borrowSystem takes plain x and y to be on the one grid that the other tables name.
func (p *places) borrowSystem(tables []*places) {
	if p.geometry != market.Plane || p.System.Stated() || p.sheet == nil || p.unit != "" && p.unit != "m" {
		return
	}
	lenders := slices.DeleteFunc(slices.Clone(tables), func(other *places) bool { return other.System.Kind != crs.Projected })
	if len(lenders) == 0 || slices.ContainsFunc(lenders, func(other *places) bool { return !other.System.Same(lenders[0].System) }) {
		return
	}
	p.System = lenders[0].System
	p.Warnf(table.Spot{}, "it names no reference system, and was taken to be in that of %s; pass --crs to settle it", lenders[0].Name)
}

func cannotConvert(t *table.Table) error {
	return t.Errorf(table.Spot{}, "it is in %s, which cannot be converted to degrees here; export it as EPSG:4326, as with ogr2ogr -t_srs EPSG:4326 out.gpkg FILE", t.System.Name)
}

func (p *places) convert() error {
	if p.geometry == market.Plane {
		p.Notef("its coordinates were converted to degrees from %s", p.System.Name)
		if !slices.ContainsFunc(p.list, func(q place) bool { return math.Abs(q.x) > maxLongitude || math.Abs(q.y) > maxLatitude }) {
			p.Warnf(table.Spot{}, "its coordinates look like degrees, though it names a grid; if they are, pass --crs %s:EPSG:4326", p.Name)
		}
	}
	if p.System.UnknownDatum {
		p.Warnf(table.Spot{}, "the shift from the datum of %s to WGS 84 is not known here, so its places may be off by some hundred metres; export it as EPSG:4326", p.System.Name)
	}
	p.geometry, p.unit = market.Globe, "km"
	p.toDegrees = p.System.ToDegrees()
	for k, q := range p.list {
		at := p.toDegrees(q.point())
		p.list[k].x, p.list[k].y = at.X(), at.Y()
		if isLongitude(at.X()) && isLatitude(at.Y()) {
			continue
		}
		p.list[k].x = math.NaN()
		if err := p.reject(q.line, p.Errorf(table.Spot{Line: q.line}, "the place lies off the grid of %s; correct it, or the reference system", p.System.Name)); err != nil {
			return err
		}
	}
	return nil
}

// checkSameSystem refuses two tables between whose places no distance can be measured.
func (p *places) checkSameSystem(other *places) error {
	switch {
	case p.geometry != other.geometry:
		return p.Errorf(table.Spot{}, "its coordinates are %s, but those of %s are %s; name the plane's grid with --crs, or pass --coordinates degrees if both are degrees",
			geometryName(p.geometry), other.Name, geometryName(other.geometry))
	case p.geometry == market.Plane && p.System.Stated() && other.System.Stated() && !p.System.Same(other.System):
		return p.Errorf(table.Spot{}, "it is in %s, but %s is in %s; leave out --coordinates plane, or export both in one system", p.System.Name, other.Name, other.System.Name)
	case p.unit != "" && other.unit != "" && p.unit != other.unit:
		return p.Errorf(table.Spot{}, "its coordinates are in %s, but those of %s are in %s; use one unit", p.unit, other.Name, other.unit)
	}
	return nil
}
