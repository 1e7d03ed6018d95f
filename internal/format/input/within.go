package input

// --within cuts the tables down to a study area: a box, or the polygons of a layer.

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"firstmover/engine/market"
	"firstmover/internal/base/crs"
	"firstmover/internal/format/input/table"
)

const boxForm = "WEST,SOUTH,EAST,NORTH"

// looksLikeBox is true of a list of numbers, which may yet be a wrong one.
func looksLikeBox(text string) bool {
	return strings.Contains(text, ",") && strings.Trim(text, "0123456789+-.,eE ") == ""
}

func parseBox(text string) (box orb.Bound, err error) {
	var edges []float64
	for part := range strings.SplitSeq(text, ",") {
		edge, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil {
			edges = nil
			break
		}
		edges = append(edges, edge)
	}
	if len(edges) != 4 {
		return box, flagError("--within %s is not a box; give four numbers, %s, or a layer of polygons", table.Quote(text), boxForm)
	}
	box = orb.Bound{Min: orb.Point{edges[0], edges[1]}, Max: orb.Point{edges[2], edges[3]}}
	crossesDateLine := fitsDegrees(box) && box.Left() > 0 && box.Right() < 0
	if box.Bottom() >= box.Top() || box.Left() >= box.Right() && !crossesDateLine {
		return box, flagError("--within %s is an empty box; give its edges in the order %s", table.Quote(text), boxForm)
	}
	return box, nil
}

func fitsDegrees(box orb.Bound) bool {
	return isLongitude(box.Left()) && isLongitude(box.Right()) && isLatitude(box.Bottom()) && isLatitude(box.Top())
}

// region says whether a place, in its table's present coordinates, is in the study area.
type region func(orb.Point) bool

func (l *loader) cutToArea(ctx context.Context) error {
	layers := map[string]*places{} // standard input can be read only once
	for _, p := range l.tables() {
		area := string(l.flags.aimedAt(p.source).Within)
		if area == "" {
			continue
		}
		if !p.located {
			return p.Errorf(table.Spot{}, "it has no coordinates for --within to go by; cut it with --where, or aim --within at another file")
		}
		var contains region
		var err error
		if looksLikeBox(area) {
			contains, err = p.boxRegion(area)
		} else {
			contains, err = l.layerRegion(ctx, p, area, layers)
		}
		if err == nil {
			err = p.cut(area, contains)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// cut keeps a row whose place is unknown, as it may belong inside.
func (p *places) cut(area string, contains region) error {
	placed := slices.DeleteFunc(slices.Clone(p.list), func(q place) bool { return math.IsNaN(q.x) })
	if len(placed) == 0 {
		return nil
	}
	if !slices.ContainsFunc(placed, func(q place) bool { return contains(q.point()) }) {
		e := extentOf(placed)
		return p.Errorf(table.Spot{}, "none of its places is within %s; they span %.7g,%.7g,%.7g,%.7g as %s", area, e.low[0], e.low[1], e.high[0], e.high[1], boxForm)
	}
	before := len(p.list)
	p.keep(func(k int) bool { return math.IsNaN(p.list[k].x) || contains(p.list[k].point()) })
	p.Notef("--within keeps %s of %s", grouped(len(p.list)), counted(before, "row"))
	return nil
}

// system is the one that the places are in now.
func (p *places) system() crs.System {
	if p.geometry == market.Globe {
		return crs.WGS84
	}
	return p.System
}

func (p *places) boxRegion(text string) (region, error) {
	box, err := parseBox(text)
	switch {
	case err != nil:
		return nil, err
	case p.geometry == market.Globe && !fitsDegrees(box):
		return nil, flagError("--within %s is not in degrees, as the market is; give longitudes and latitudes as %s", table.Quote(text), boxForm)
	case !p.system().Convertible() || !fitsDegrees(box):
		return box.Contains, nil
	}
	toDegrees := p.system().ToDegrees()
	width := box.Right() - box.Left()
	if width < 0 {
		width += fullCircle
	}
	return func(at orb.Point) bool {
		at = toDegrees(at)
		return math.Mod(at.X()-box.Left()+2*fullCircle, fullCircle) <= width+1e-12 && box.Bottom() <= at.Y() && at.Y() <= box.Top()
	}, nil
}

func (l *loader) layerRegion(ctx context.Context, p *places, path string, layers map[string]*places) (region, error) {
	if layers[path] == nil {
		area, err := l.readArea(ctx, path)
		if err != nil {
			return nil, err
		}
		layers[path], l.areaTables = area, append(l.areaTables, area)
	}
	area := layers[path]
	var polygons orb.MultiPolygon
	for _, q := range area.list {
		polygons = append(polygons, area.Area(q.line).Clone()...)
	}
	if polygons == nil {
		return nil, area.Errorf(table.Spot{}, "it has no polygons; give --within a layer of areas, or a box as %s", boxForm)
	}
	own, theirs := area.System, p.system()
	if !own.Convertible() && own.Kind != crs.Projected && fitsDegrees(polygons.Bound()) && theirs.Stated() {
		own = crs.WGS84
	} else if !own.Stated() {
		own = p.System
	}
	switch {
	case own.Same(theirs):
		return polygonRegion(polygons), nil
	case !own.Stated():
		return nil, area.Errorf(table.Spot{}, "it names no reference system, and is not in degrees; export it as EPSG:4326")
	case !theirs.Stated():
		return nil, p.Errorf(table.Spot{}, "it names no reference system, but %s is in %s; name its own with --crs", area.Name, own.Name)
	case !own.Convertible():
		return nil, cannotConvert(area.Table)
	case !theirs.Convertible():
		return nil, cannotConvert(p.Table)
	}
	contains, toDegrees := polygonRegion(project.MultiPolygon(polygons, own.ToDegrees())), theirs.ToDegrees()
	return func(at orb.Point) bool { return contains(toDegrees(at)) }, nil
}

// readArea reads a layer for its polygons alone, of which --where may choose some.
func (l *loader) readArea(ctx context.Context, path string) (*places, error) {
	t, err := l.open(ctx, path, "", maxPlacesBytes)
	if err != nil {
		return nil, err
	}
	defer t.Close()
	if !t.IsLayer() {
		return nil, t.Errorf(table.Spot{}, "it is not a map layer; give --within a layer of areas, or a box as %s", boxForm)
	}
	s, err := readSheet(t, nil)
	if err != nil {
		return nil, err
	}
	area := newPlaces(s, noColumns())
	return area, area.applyConditions(l.flags.aimedAt(source{withinWord, path}))
}

func polygonRegion(polygons orb.MultiPolygon) region {
	boxes := make([]orb.Bound, len(polygons))
	for k, polygon := range polygons {
		boxes[k] = polygon.Bound()
	}
	return func(at orb.Point) bool {
		for k, box := range boxes {
			if box.Contains(at) && planar.PolygonContains(polygons[k], at) {
				return true
			}
		}
		return false
	}
}
