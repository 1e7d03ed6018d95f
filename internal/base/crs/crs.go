// Package crs knows the common coordinate reference systems, and takes their
// coordinates to the longitude and latitude of WGS 84.
package crs

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

const degree = math.Pi / 180

// Kind says what a system's coordinates are.
type Kind uint8

// The kinds of system.
const (
	Unknown    Kind = iota // not stated, or stated by a code that is not listed here
	Geographic             // angles
	Projected              // lengths on a grid
)

// System is a coordinate reference system. The zero System is one that is not stated.
type System struct {
	Name string // for messages
	ID   string // as a GIS reads it: a code, or else the whole definition
	Kind Kind
	// UnknownDatum says that ToDegrees lacks the shift to WGS 84, which may be some hundred metres.
	UnknownDatum bool

	definition
}

// definition is what a conversion needs. Its method is empty where we have none.
type definition struct {
	projection
	datum
	meridian float64 // the prime one, in degrees east of Greenwich
	unit     float64 // of the coordinates: in metres, or for angles in degrees
}

var codePattern = regexp.MustCompile(`(?i)^(?:.*(?:EPSG|ESRI).*[:/])?(\d{4,6})$`)

// Parse takes an EPSG code in any of its spellings, or well-known text such as that of a .prj file.
func Parse(text string) System {
	text = strings.TrimSpace(strings.TrimPrefix(text, "\ufeff"))
	if root, isWKT := parseWKT(text); isWKT {
		return root.system(text)
	}
	if match := codePattern.FindStringSubmatch(text); match != nil {
		code, _ := strconv.Atoi(match[1])
		s := byCode(code)
		if match[1] != text {
			s.ID = text
		}
		return s
	}
	if upper := strings.ToUpper(text); strings.HasSuffix(upper, "CRS84") || strings.HasSuffix(upper, "CRS:84") {
		return WGS84
	}
	return System{Name: text, ID: text}
}

// WGS84 is plain longitude and latitude.
var WGS84 = byCode(4326)

// Stated is false of the zero System.
func (s System) Stated() bool { return s.ID != "" }

// Convertible reports whether ToDegrees can be called.
func (s System) Convertible() bool { return s.method != "" }

// IsWebMercator is true of the grid of web maps, whose lengths are true only at the equator.
func (s System) IsWebMercator() bool { return s.method == webMercator }

// Same reports whether coordinates mean the same in both systems, however they were spelled.
func (s System) Same(other System) bool {
	return s.ID == other.ID || !s.Convertible() && s.Name == other.Name || s.Convertible() && s.definition == other.definition
}

// ToDegrees gives the conversion to longitude and latitude. A point far off the grid may come out as NaN.
func (s System) ToDegrees() orb.Projection {
	unproject := s.inverse(s.ellipsoid)
	return func(p orb.Point) orb.Point {
		lon, lat := p.X()*s.unit, p.Y()*s.unit
		if s.Kind == Projected {
			east, phi := unproject(lon-s.falseEasting, lat-s.falseNorthing)
			lon, lat = s.originLon+east/degree, phi/degree
		}
		lon, lat = s.toWGS84(lon+s.meridian, lat)
		if s.Kind == Projected {
			lon = math.Remainder(lon, 360)
		}
		return orb.Point{lon, lat}
	}
}
