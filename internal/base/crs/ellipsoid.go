package crs

import "math"

// ellipsoid is a figure of the earth. Its methods take and give radians.
type ellipsoid struct{ radius, flattening float64 }

var (
	wgs84Ellipsoid = ellipsoid{6378137, 1 / 298.257223563}
	bessel         = ellipsoid{6377397.155, 1 / 299.1528128}
	airy           = ellipsoid{6377563.396, 1 / 299.3249646}
	clarke1866     = ellipsoid{6378206.4, 1 / 294.9786982}
)

// iterations of a fixed point that gains two digits each time.
const iterations = 7

func (e ellipsoid) squaredEccentricity() float64 { return e.flattening * (2 - e.flattening) }

// normal is the radius of curvature across the meridian.
func (e ellipsoid) normal(lat float64) float64 {
	sin := math.Sin(lat)
	return e.radius / math.Sqrt(1-e.squaredEccentricity()*sin*sin)
}

// parallel is the radius of a circle of latitude, as a part of the equator's.
func (e ellipsoid) parallel(lat float64) float64 { return e.normal(lat) * math.Cos(lat) / e.radius }

// isometric is Mercator's ordinate.
func (e ellipsoid) isometric(lat float64) float64 { return math.Asinh(math.Tan(lat)) - e.bulge(lat) }

func (e ellipsoid) bulge(lat float64) float64 {
	eccentricity := math.Sqrt(e.squaredEccentricity())
	return eccentricity * math.Atanh(eccentricity*math.Sin(lat))
}

func (e ellipsoid) fromIsometric(psi float64) float64 {
	lat := 0.0
	for range iterations {
		lat = math.Atan(math.Sinh(psi + e.bulge(lat)))
	}
	return lat
}

// area is that of the belt between the equator and a parallel, over πa².
func (e ellipsoid) area(lat float64) float64 {
	e2, sin := e.squaredEccentricity(), math.Sin(lat)
	if e2 == 0 {
		return 2 * sin
	}
	return (1 - e2) * (sin/(1-e2*sin*sin) + e.bulge(lat)/e2)
}

// fromAuthalic takes a latitude on the sphere of equal area.
func (e ellipsoid) fromAuthalic(beta float64) float64 {
	e2 := e.squaredEccentricity()
	e4, e6 := e2*e2, e2*e2*e2
	series := [3]float64{e2/3 + 31*e4/180 + 517*e6/5040, 23*e4/360 + 251*e6/3780, 761 * e6 / 45360}
	return beta + real(sineSeries(series, complex(beta, 0)))
}
