package market

import "math"

// Geometry says what the coordinates mean.
type Geometry uint8

// The meanings of coordinates.
const (
	Plane  Geometry = iota // straight-line distances, in the coordinates' unit
	Globe                  // longitude and latitude in degrees; great-circle kilometres
	Sketch                 // laid out from a table, for drawing only
)

const earthRadiusKM = 6371.0088 // the mean radius

// Distance is the distance from a customer to a site, or +Inf where there is
// no way. A market given by its attraction v has none, and −ln v stands in.
func (s *Spec) Distance(customer, site int) float64 {
	switch {
	case s.Distances != nil:
		return s.Distances[site][customer]
	case s.Attraction != nil:
		return -math.Log(s.Attraction[site][customer])
	}
	from, to := &s.Customers[customer], &s.Sites[site]
	if s.Geometry == Globe {
		return greatCircle(from.X, from.Y, to.X, to.Y)
	}
	return straightLine(from.X-to.X, from.Y-to.Y)
}

// fillDistances is Distance for every customer of a site.
func (s *Spec) fillDistances(out []float64, site int) {
	to, straight := s.Sites[site], s.Distances == nil && s.Geometry != Globe
	for i := range out {
		if from := &s.Customers[i]; straight {
			out[i] = straightLine(from.X-to.X, from.Y-to.Y)
		} else {
			out[i] = s.Distance(i, site)
		}
	}
}

func straightLine(dx, dy float64) float64 { return math.Sqrt(dx*dx + dy*dy) }

// greatCircle is the haversine formula.
func greatCircle(lon1, lat1, lon2, lat2 float64) float64 {
	const radians = math.Pi / 180
	north, east := math.Sin((lat2-lat1)*radians/2), math.Sin((lon2-lon1)*radians/2)
	h := north*north + math.Cos(lat1*radians)*math.Cos(lat2*radians)*east*east
	return 2 * earthRadiusKM * math.Asin(math.Sqrt(min(max(h, 0), 1)))
}
