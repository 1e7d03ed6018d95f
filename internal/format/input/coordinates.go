package input

import (
	"math"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/crs"
	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// Longitudes may run from −180 to 180, or from 0 to 360.
const maxLatitude, maxLongitude, fullCircle = 90, 180, 360

func isLatitude(y float64) bool  { return math.Abs(y) <= maxLatitude }
func isLongitude(x float64) bool { return -maxLongitude <= x && x <= fullCircle }

// readCoordinates decides between degrees and a plane, and reads x and y.
func (p *places) readCoordinates(flags columnFlags) ([]field, error) {
	if p.located = p.columns.x != absent; !p.located {
		return nil, nil
	}
	x := p.newField(useX, p.columns.x, func(q *place) *float64 { return &q.x })
	y := p.newField(useY, p.columns.y, func(q *place) *float64 { return &q.y })
	if err := p.rejectUnplaced(); err != nil {
		return nil, err
	}
	inDegrees := p.namesDegrees(x, y)
	if p.columns.x == p.columns.y {
		var err error
		if inDegrees, err = p.splitPairs(x, y, flags.Coordinates); err != nil {
			return nil, err
		}
	}
	if !p.usesGeometry() && inDegrees != (p.System.Kind == crs.Geographic) { // a layer's columns are then in another system than its shapes
		p.System = crs.System{}
	}
	inDegrees = p.takeSystem(flags, inDegrees)
	if flags.Coordinates == degrees && p.System.Kind != crs.Projected || inDegrees && flags.Coordinates != plane {
		return []field{x, y}, p.readDegrees(x, y)
	}
	p.unit = p.sheet.headings[x.column].unit
	for _, f := range []field{x, y} {
		if err := p.readField(f, f.read); err != nil {
			return nil, err
		}
	}
	return []field{x, y}, nil
}

func (p *places) rejectUnplaced() error {
	if !p.usesGeometry() {
		return nil
	}
	for _, q := range p.list {
		if err := p.reject(q.line, p.Unplaced(q.line)); err != nil {
			return err
		}
	}
	return nil
}

func (p *places) namesDegrees(x, y field) bool {
	if p.usesGeometry() {
		return p.layerHasDegrees(x, y)
	}
	return slices.ContainsFunc([]int{x.column, y.column}, func(k int) bool {
		return min(useLongitude.rank(p.sheet.headings[k]), useLatitude.rank(p.sheet.headings[k])) < noRank
	})
}

// countDegrees counts the rows that make sense as a longitude and a latitude.
func countDegrees(xs, ys []string) int {
	count := 0
	for k := range xs {
		x, okX := number.Degrees(xs[k])
		y, okY := number.Degrees(ys[k])
		if okX && okY && isLongitude(x) && isLatitude(y) {
			count++
		}
	}
	return count
}

// splitPairs parts the cells of a column that holds both coordinates. Where neither the header nor
// the range gives their order, [a, b] is taken as in GeoJSON, and the rest as maps on the web give it.
func (p *places) splitPairs(x, y field, kind string) (inDegrees bool, err error) {
	wellKnownText := false
	for k, row := range p.sheet.rows {
		first, second, xFirst, ok := number.Pair(row.Cell(x.column))
		x.cells[k], y.cells[k] = first, second
		if ok {
			wellKnownText = xFirst
			continue
		}
		fault := p.Errorf(p.sheet.spot(row, x.column), "%s is not a pair of coordinates; write it as (latitude, longitude)", table.Quote(row.Cell(x.column)))
		if err := p.reject(row.Line, fault); err != nil {
			return false, err
		}
	}
	name := strings.Join(wordsOf(p.sheet.headings[x.column].text), "")
	lat, lon := strings.Index(name, "lat"), max(strings.Index(name, "lon"), strings.Index(name, "lng"))
	latFirst, lonFirst, rows := countDegrees(y.cells, x.cells), countDegrees(x.cells, y.cells), p.countGood()
	switch {
	case lat >= 0 && lon > lat && !wellKnownText:
	case lat > lon && lon >= 0:
		return true, nil
	case kind == plane || strings.Contains(name, "xy") || 2*max(latFirst, lonFirst) <= rows:
		return false, nil
	case wellKnownText:
		return true, nil
	case lonFirst == rows && latFirst < rows:
		p.Warnf(table.Spot{Column: p.sheet.labels[x.column]}, "the first number passes 90, so the pairs were read as (longitude, latitude)")
		return true, nil
	case lonFirst < rows:
		p.Notef("the pairs were read as (latitude, longitude)")
	case strings.HasPrefix(p.sheet.rows[0].Cell(x.column), "["):
		p.Warnf(table.Spot{Column: p.sheet.labels[x.column]}, "the pairs fit either order, and were read as [longitude, latitude]; head the column lon_lat or lat_lon to settle it")
		return true, nil
	default:
		p.Warnf(table.Spot{Column: p.sheet.labels[x.column]}, "the pairs fit either order, and were read as (latitude, longitude); head the column lat_lon or lon_lat to settle it")
	}
	for k := range x.cells {
		x.cells[k], y.cells[k] = y.cells[k], x.cells[k]
	}
	return true, nil
}

func (p *places) readDegrees(x, y field) error {
	p.geometry, p.unit = market.Globe, "km"
	x.what, y.what = useLongitude.name, useLatitude.name
	for _, f := range []field{x, y} {
		if err := p.readField(f, f.readAngle); err != nil {
			return err
		}
	}
	swapped := countDegrees(y.cells, x.cells) >= p.countGood()
	wrong := slices.DeleteFunc(indexes(len(p.list)), func(k int) bool { return p.isBad(k) || isLongitude(p.list[k].x) && isLatitude(p.list[k].y) })
	for _, k := range wrong {
		fault := p.outOfRange(k, x, y, swapped)
		if swapped && (len(wrong) > 1 || !p.defersFaults) { // to skip these would leave the rest swapped
			return fault
		}
		if err := p.reject(p.list[k].line, fault); err != nil {
			return err
		}
	}
	return nil
}

func (p *places) outOfRange(k int, x, y field, swapped bool) error {
	f, limit, fix := y, maxLatitude, "correct it, or pass --coordinates plane if these are not degrees"
	if isLatitude(p.list[k].y) {
		f, limit = x, maxLongitude
	}
	if swapped && x.column == y.column {
		fix = "latitude and longitude look swapped, so change their order in the header"
	} else if swapped {
		fix = "latitude and longitude look swapped, so pass --x-column " + p.sheet.labels[y.column] + " --y-column " + p.sheet.labels[x.column]
	}
	return p.Errorf(p.sheet.spot(p.sheet.rows[k], f.column), "the %s %s is past ±%d; %s", f.what, table.Quote(f.cells[k]), limit, fix)
}

// readAngle leaves nothing in doubt, and so shows its decimal mark to the other columns.
func (c *numberColumn) readAngle(text string, at table.Spot, _ slot) (float64, error) {
	angle, ok := number.Degrees(text)
	if !ok {
		return 0, c.notANumber(text, at, false)
	}
	if otherAxis := map[string]string{useLongitude.name: "NS", useLatitude.name: "EW"}[c.what]; strings.ContainsAny(text[len(text)-1:], otherAxis) {
		return 0, c.Errorf(at, "%s is not a %s; latitude and longitude look swapped, so exchange their headers", table.Quote(text), c.what)
	}
	if n, _ := number.Parse(text); n.Mark != number.NoMark && !c.hidesCustom(text, at) {
		c.mark = n.Mark
	}
	return angle, nil
}
