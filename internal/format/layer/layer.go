// Package layer reads map layers: shapefiles, GeoPackages and KML. Each error
// gives the cause, a semicolon and the fix. The package is not public.
package layer

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
)

// A layer is held whole, so these limits keep a wrong file from exhausting the memory.
const (
	MaxFields = 5000
	maxCells  = 50_000_000
)

// Layer is a table whose rows have shapes.
type Layer struct {
	Name     string // where the file may hold several
	CRS      string // a code or well-known text; empty where the file does not say
	Encoding string // of the text, where the file names one and it is left to the caller to decode
	Fields   []Field
	Features []Feature
}

// Field is a column.
type Field struct {
	Name    string
	Numeric bool // whether it is stored as numbers, with a decimal point
}

// Feature is a row. It may have fewer cells than the layer has fields.
type Feature struct {
	Cells []string
	Shape Shape
}

// Shape gathers the parts of a geometry that can stand for a place.
type Shape struct {
	Points   []orb.Point
	Polygons orb.MultiPolygon
	Other    string // names a part of any other kind, such as LineString
}

// Place is the shape's one point, or the centroid of its polygons, in the layer's own coordinates.
func (s Shape) Place() (orb.Point, error) {
	var place orb.Point
	switch {
	case len(s.Polygons) > 0:
		place = centroid(s.Polygons)
	case s.Other != "":
		return place, fmt.Errorf("its geometry (%.30q) is neither a point nor an area; export points or polygons", s.Other)
	case len(s.Points) > 1:
		return place, fmt.Errorf("its geometry is %d points; keep one, or split it into single parts", len(s.Points))
	case len(s.Points) == 0:
		return place, errors.New("it has no geometry; give it one, or remove the feature")
	default:
		place = s.Points[0]
	}
	if sum := place.X() + place.Y(); math.IsNaN(sum) || math.IsInf(sum, 0) {
		return place, ErrCoordinates
	}
	return place, nil
}

// ErrCoordinates is the fault of a geometry whose numbers cannot be used.
var ErrCoordinates = errors.New("its coordinates are not two numbers; correct them, or remove the feature")

// AddPolygon takes an outer ring and then its holes. It closes any that is open, and passes over those that are empty.
func (s *Shape) AddPolygon(rings orb.Polygon) {
	rings = slices.DeleteFunc(rings, func(ring orb.Ring) bool { return len(ring) == 0 })
	for k, ring := range rings {
		if ring[0] != ring[len(ring)-1] {
			rings[k] = append(ring, ring[0])
		}
	}
	if len(rings) > 0 {
		s.Polygons = append(s.Polygons, rings)
	}
}

func centroid(polygons orb.MultiPolygon) orb.Point {
	// An area in degrees that is cut at the 180th meridian has its parts at both ends of the map.
	const nearEdge, edge = 170, 180.001
	box := polygons.Bound()
	cut := -edge < box.Left() && box.Left() < -nearEdge && nearEdge < box.Right() && box.Right() < edge
	if cut {
		polygons = polygons.Clone()
		for _, polygon := range polygons {
			if polygon.Bound().Right() < 0 {
				project.Polygon(polygon, func(p orb.Point) orb.Point { return orb.Point{p.X() + 360, p.Y()} })
			}
		}
	}
	centre, area := planar.CentroidArea(polygons)
	if area == 0 {
		centre = polygons.Bound().Center()
	}
	if cut {
		centre[0] = math.Remainder(centre.X(), 360)
	}
	return centre
}

// choose finds the layer that the user named, or else the only one.
func choose(names []string, wanted string) (int, error) {
	k := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) })
	switch {
	case len(names) == 0:
		return 0, errors.New("it holds no layer of features; export the points or polygons again")
	case wanted == "" && len(names) == 1:
		return 0, nil
	case wanted == "":
		return 0, fmt.Errorf("it holds the layers %s; choose one by adding #%s to the path", listed(names), names[0])
	case k < 0:
		return 0, fmt.Errorf("no layer is named %q; use one of %s", wanted, listed(names))
	}
	return k, nil
}

func listed(names []string) string {
	const most = 12
	if len(names) > most {
		names = append(names[:most:most], "…")
	}
	return strings.Join(names, ", ")
}

func checkSize(features, fields int) error {
	if fields > MaxFields || features*max(fields, 1) > maxCells {
		return fmt.Errorf("it passes the limit of %d fields or %d million cells; drop the fields or features that are not needed", MaxFields, maxCells/1_000_000)
	}
	return nil
}
