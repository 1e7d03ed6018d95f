package crs

import (
	"math"
	"slices"
	"strings"
)

// helmert moves a datum onto WGS 84: three shifts in metres, three rotations
// of the position vector in seconds of arc, and a scale in parts per million.
type helmert [7]float64

type datum struct {
	ellipsoid ellipsoid
	shift     helmert
}

// The shifts are EPSG's for each datum's whole country, and good to a few metres.
var (
	modern = datum{ellipsoid: wgs84Ellipsoid} // NAD83, ETRS89, GDA94 and the like are within two metres of WGS 84
	dhdn   = datum{bessel, helmert{598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7}}
	osgb   = datum{airy, helmert{446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489}}
	nad27  = datum{clarke1866, helmert{-8, 160, 176}}
)

// shiftsByName has each datum as EPSG and Esri spell it, in the form that plain gives.
var shiftsByName = []struct {
	names string
	shift helmert
}{
	{"deutscheshauptdreiecksnetz", dhdn.shift},
	{"osgb1936 ordnancesurveyofgreatbritain1936", osgb.shift},
	{"northamerican1927 northamericandatum1927", nad27.shift},
	{"european1950 europeandatum1950", helmert{-87, -98, -121}},
	{"mgi militargeographischeinstitut militargeographischeinstitute", helmert{577.326, 90.129, 463.919, 5.137, 1.474, 5.297, 2.4232}},
	{"ntf ntfparis nouvelletriangulationfrancaise nouvelletriangulationfrancaiseparis", helmert{-168, -60, 320}},
	{"belge1972 reseaunationalbelge1972", helmert{-106.8686, 52.2978, -103.7239, 0.3366, -0.457, 1.8422, -1.2747}},
	{"montemario", helmert{-104.1, -49.1, -9.9, 0.971, -2.917, 0.714, -11.68}},
	{"tm65 tm75 geodeticdatumof1965", helmert{482.5, -130.6, 564.6, -1.042, -0.214, -0.631, 8.15}},
	{"ggrs1987 greekgeodeticreferencesystem1987", helmert{-199.87, 74.79, 246.62}},
	{"israel israel1993", helmert{-48, 55, 52}},
	{"tokyo", helmert{-146.414, 507.337, 680.507}},
}

// datumNamed takes any other datum on the ellipsoid of WGS 84, or its twin GRS 80, to be a modern one.
func datumNamed(name string, e ellipsoid) (d datum, known bool) {
	name = plain(strings.TrimPrefix(name, "D_"))
	for _, entry := range shiftsByName {
		if slices.Contains(strings.Fields(entry.names), name) {
			return datum{e, entry.shift}, true
		}
	}
	if e.radius == wgs84Ellipsoid.radius && math.Abs(e.flattening-wgs84Ellipsoid.flattening) < 1e-9 {
		return modern, true
	}
	return datum{ellipsoid: e}, e.flattening == 0 // a sphere is used with the angles of WGS 84
}

// toWGS84 works in degrees, by way of geocentric coordinates.
func (d datum) toWGS84(lon, lat float64) (float64, float64) {
	if d.shift == (helmert{}) {
		return lon, lat
	}
	normal := d.ellipsoid.normal(lat * degree)
	sin, cos := math.Sincos(lat * degree)
	x, y := normal*cos*math.Cos(lon*degree), normal*cos*math.Sin(lon*degree)
	moved := d.shift.apply([3]float64{x, y, normal * (1 - d.ellipsoid.squaredEccentricity()) * sin})
	phi := lat * degree
	for range iterations {
		phi = math.Atan2(moved[2]+wgs84Ellipsoid.squaredEccentricity()*wgs84Ellipsoid.normal(phi)*math.Sin(phi), math.Hypot(moved[0], moved[1]))
	}
	return math.Atan2(moved[1], moved[0]) / degree, phi / degree
}

func (h helmert) apply(v [3]float64) [3]float64 {
	const second = degree / 3600
	rotation, scale := h[3:6], 1+h[6]/1e6
	var moved [3]float64
	for k := range moved {
		next, last := (k+1)%3, (k+2)%3
		moved[k] = h[k] + scale*(v[k]+second*(rotation[next]*v[last]-rotation[last]*v[next]))
	}
	return moved
}
