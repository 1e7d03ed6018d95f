package crs

// Only the inverse of each projection is needed. The formulas are those of EPSG's
// Guidance Note 7-2, but for Krüger's series, which hold far outside a grid's own zone.

import (
	"math"
	"math/cmplx"
)

type method string

const (
	angles             method = "geographic"
	webMercator        method = "Web Mercator"
	transverseMercator method = "transverse Mercator"
	lambertConic       method = "Lambert conformal conic"
	lambertAzimuthal   method = "Lambert azimuthal equal-area"
	albers             method = "Albers equal-area"
)

// projection has its angles in degrees, and its lengths in metres.
type projection struct {
	method                      method
	originLon, originLat        float64
	parallels                   [2]float64 // the standard ones of a cone
	scale                       float64
	falseEasting, falseNorthing float64
}

// unprojection takes metres from the origin to radians: east of the origin's meridian, and north of the equator.
type unprojection func(x, y float64) (east, lat float64)

func (p projection) inverse(e ellipsoid) unprojection {
	switch p.method {
	case transverseMercator:
		return p.inverseTransverse(e)
	case lambertConic:
		return p.inverseConformalConic(e)
	case albers:
		return p.inverseAlbers(e)
	case lambertAzimuthal:
		return p.inverseAzimuthal(e)
	default:
		return func(x, y float64) (east, lat float64) { return x / e.radius, math.Atan(math.Sinh(y / e.radius)) }
	}
}

func (p projection) inverseTransverse(e ellipsoid) unprojection {
	n := e.flattening / (2 - e.flattening)
	n2, n3 := n*n, n*n*n
	radius := p.scale * e.radius / (1 + n) * (1 + n2/4 + n2*n2/64)
	forward := [3]float64{n/2 - 2*n2/3 + 5*n3/16, 13*n2/48 - 3*n3/5, 61 * n3 / 240}
	backward := [3]float64{n/2 - 2*n2/3 + 37*n3/96, n2/48 + n3/15, 17 * n3 / 480}
	conformal := complex(math.Atan(math.Sinh(e.isometric(p.originLat*degree))), 0)
	origin := conformal + sineSeries(forward, conformal)
	return func(x, y float64) (east, lat float64) {
		z := origin + complex(y/radius, x/radius)
		z -= sineSeries(backward, z) // now on the conformal sphere
		along, across := real(z), imag(z)
		return math.Atan2(math.Sinh(across), math.Cos(along)), e.fromIsometric(math.Atanh(math.Sin(along) / math.Cosh(across)))
	}
}

func sineSeries(coefficients [3]float64, z complex128) complex128 {
	var sum complex128
	for k, c := range coefficients {
		sum += complex(c, 0) * cmplx.Sin(complex(float64(2*k+2), 0)*z)
	}
	return sum
}

// inverseConformalConic rests on ρ = c·exp(−nψ), the radius of the parallel at the isometric latitude ψ.
func (p projection) inverseConformalConic(e ellipsoid) unprojection {
	first, second := p.parallels[0]*degree, p.parallels[1]*degree
	n := math.Sin(first)
	if first != second {
		n = math.Log(e.parallel(first)/e.parallel(second)) / (e.isometric(second) - e.isometric(first))
	}
	c := p.scale * e.radius * e.parallel(first) * math.Exp(n*e.isometric(first)) / n
	apex := c * math.Exp(-n*e.isometric(p.originLat*degree))
	return func(x, y float64) (east, lat float64) {
		rho, theta := polar(x, apex-y, n)
		return theta / n, e.fromIsometric(-math.Log(rho/c) / n)
	}
}

// inverseAlbers rests on ρ = a·√(c − nq)/n, where q measures the area from the equator.
func (p projection) inverseAlbers(e ellipsoid) unprojection {
	first, second := p.parallels[0]*degree, p.parallels[1]*degree
	m1, m2 := e.parallel(first), e.parallel(second)
	n := math.Sin(first)
	if first != second {
		n = (m1*m1 - m2*m2) / (e.area(second) - e.area(first))
	}
	c := m1*m1 + n*e.area(first)
	apex := e.radius * math.Sqrt(c-n*e.area(p.originLat*degree)) / n
	return func(x, y float64) (east, lat float64) {
		rho, theta := polar(x, apex-y, n)
		root := rho * n / e.radius
		return theta / n, e.fromAuthalic(math.Asin((c - root*root) / n / e.area(math.Pi/2)))
	}
}

// polar is about a cone's apex. The radius has the sign of n, which is negative in the south.
func polar(x, y, n float64) (rho, theta float64) {
	sign := math.Copysign(1, n)
	return sign * math.Hypot(x, y), math.Atan2(sign*x, sign*y)
}

func (p projection) inverseAzimuthal(e ellipsoid) unprojection {
	origin, hemisphere := p.originLat*degree, e.area(math.Pi/2)
	radius := e.radius * math.Sqrt(hemisphere/2) // of the sphere of equal area
	sin0, cos0 := math.Sincos(math.Asin(e.area(origin) / hemisphere))
	stretch := 1.0
	if math.Abs(p.originLat) != 90 {
		stretch = e.radius * e.parallel(origin) / (radius * cos0)
	}
	return func(x, y float64) (east, lat float64) {
		rho, bearing := polar(x/stretch, y*stretch, 1)
		sin, cos := math.Sincos(2 * math.Asin(rho/(2*radius)))
		north := sin * math.Cos(bearing)
		return math.Atan2(sin*math.Sin(bearing), cos0*cos-sin0*north), e.fromAuthalic(math.Asin(sin0*cos + cos0*north))
	}
}
