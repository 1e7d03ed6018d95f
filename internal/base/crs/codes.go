package crs

import (
	"slices"
	"strconv"
)

// A shapefile or a GeoPackage spells out its system. This list serves GeoJSON and flags, which give only a code.

func utm(zone int, falseNorthing float64) projection {
	return transverse(float64(6*zone-183), 0, 0.9996, 500e3, falseNorthing)
}

func transverse(lon, lat, scale, easting, northing float64) projection {
	return projection{transverseMercator, lon, lat, [2]float64{}, scale, easting, northing}
}

func cone(m method, lon, lat, first, second, easting, northing float64) projection {
	return projection{m, lon, lat, [2]float64{first, second}, 1, easting, northing}
}

const southern = 10e6 // the false northing of UTM south of the equator

var webMercatorGrid = definition{projection{method: webMercator, scale: 1}, modern, 0, 1}

// utmSeries are runs of codes, one for each zone.
var utmSeries = []struct {
	base, firstZone, lastZone int
	falseNorthing             float64
}{
	{32600, 1, 60, 0}, {32700, 1, 60, southern}, // WGS 84
	{25800, 28, 37, 0},                                  // ETRS89
	{26900, 1, 23, 0},                                   // NAD83
	{6329, 1, 19, 0},                                    // NAD83(2011)
	{28300, 48, 58, southern}, {7800, 46, 59, southern}, // GDA94 and GDA2020
	{31960, 17, 25, southern}, // SIRGAS 2000
}

var nationalGrids = map[int]projection{
	2154: cone(lambertConic, 3, 46.5, 49, 44, 700e3, 6600e3),                  // France
	2157: transverse(-8, 53.5, 0.99982, 600e3, 750e3),                         // Ireland
	2180: transverse(19, 0, 0.9993, 500e3, -5300e3),                           // Poland
	2193: transverse(173, 0, 0.9996, 1600e3, southern),                        // New Zealand
	3006: utm(33, 0),                                                          // Sweden
	3034: cone(lambertConic, 10, 52, 35, 65, 4000e3, 2800e3),                  // Europe
	3035: cone(lambertAzimuthal, 10, 52, 0, 0, 4321e3, 3210e3),                // Europe
	3067: utm(35, 0),                                                          // Finland
	3310: cone(albers, -120, 0, 34, 40.5, 0, -4000e3),                         // California
	3347: cone(lambertConic, -91.8-4.0/60, 63.390675, 49, 77, 6200e3, 3000e3), // Canada
	3577: cone(albers, 132, 0, -18, -36, 0, 0),                                // Australia
	5070: cone(albers, -96, 23, 29.5, 45.5, 0, 0),                             // the United States
}

var geographicDatums = map[int]datum{
	4326: modern, 4979: modern, 4258: modern, 4269: modern, 6318: modern, 4617: modern, 4283: modern, 7844: modern,
	4167: modern, 4171: modern, 4674: modern, 4612: modern, 6668: modern, 4490: modern,
	4267: nad27, 4277: osgb, 4314: dhdn,
}

func byCode(code int) System {
	name := "EPSG:" + strconv.Itoa(code)
	s := System{Name: name, ID: name, definition: definitionOf(code)}
	switch {
	case s.method == angles:
		s.Kind = Geographic
	// From 3800 to 19999, EPSG numbers both kinds side by side.
	case s.method != "", 2000 <= code && code < 3800, 21000 <= code && code < 33000:
		s.Kind = Projected
	}
	return s
}

func definitionOf(code int) definition {
	if d, found := geographicDatums[code]; found {
		return definition{projection{method: angles}, d, 0, 1}
	}
	if grid, found := nationalGrids[code]; found {
		return definition{grid, modern, 0, 1}
	}
	for _, series := range utmSeries {
		if zone := code - series.base; series.firstZone <= zone && zone <= series.lastZone {
			return definition{utm(zone, series.falseNorthing), modern, 0, 1}
		}
	}
	switch {
	case slices.Contains([]int{3857, 3785, 900913, 102100, 102113}, code):
		return webMercatorGrid
	case code == 27700:
		return definition{transverse(-2, 49, 0.9996012717, 400e3, -100e3), osgb, 0, 1}
	case 31466 <= code && code <= 31469: // Gauss-Krüger
		zone := float64(code - 31464)
		return definition{transverse(3*zone, 0, 1, zone*1e6+500e3, 0), dhdn, 0, 1}
	}
	return definition{}
}
