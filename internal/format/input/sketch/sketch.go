// Package sketch lays out customers and sites on a plane from the distances
// between them, for a map where the user has no coordinates. It is not public.
//
// It is metric unfolding by stress majorisation (de Leeuw's SMACOF). A few
// anchors of each kind settle against each other, and every other point then
// settles against the anchors, so the work grows with customers + sites.
package sketch

import (
	"math"
	"slices"
)

const (
	siteAnchors     = 32
	customerAnchors = 128
	anchorRounds    = 150
	settleRounds    = 30
)

// Point is a place on the plane, with x as the real part.
type Point = complex128

// Distance is from a customer to a site, and +Inf where there is no way.
type Distance func(customer, site int) float64

// Layout places the points. The same distances always give the same picture.
func Layout(customers, sites int, distance Distance) (ofCustomers, ofSites []Point) {
	someCustomers, someSites := spread(customers, customerAnchors), spread(sites, siteAnchors)
	l := layout{distance: distance}
	bySite := make([][]float64, len(someSites))
	for k, j := range someSites {
		bySite[k] = l.toCustomers(j, someCustomers)
	}
	byCustomer := make([][]float64, len(someCustomers))
	for k, i := range someCustomers {
		byCustomer[k] = l.toSites(i, someSites)
	}
	l.far = farthest(bySite)
	siteAt, customerAt := l.settleAnchors(bySite, byCustomer)

	ofCustomers, ofSites = make([]Point, customers), make([]Point, sites)
	for i := range ofCustomers {
		ofCustomers[i] = l.settle(i, siteAt, l.toSites(i, someSites))
	}
	for j := range ofSites {
		ofSites[j] = l.settle(j, customerAt, l.toCustomers(j, someCustomers))
	}
	return ofCustomers, ofSites
}

type layout struct {
	distance Distance
	far      float64 // the least distance at which an unreachable pair is drawn
}

// spread picks at most limit indexes, evenly.
func spread(count, limit int) []int {
	picks := make([]int, min(count, limit))
	for k := range picks {
		picks[k] = k * count / len(picks)
	}
	return picks
}

func (l layout) toCustomers(site int, customers []int) []float64 {
	distances := make([]float64, len(customers))
	for k, i := range customers {
		distances[k] = l.distance(i, site)
	}
	return distances
}

func (l layout) toSites(customer int, sites []int) []float64 {
	distances := make([]float64, len(sites))
	for k, j := range sites {
		distances[k] = l.distance(customer, j)
	}
	return distances
}

// farthest is the largest finite distance, or 1 where all are 0.
func farthest(table [][]float64) float64 {
	far := 0.0
	for _, d := range slices.Concat(table...) {
		if !math.IsInf(d, 1) {
			far = max(far, d)
		}
	}
	if far == 0 {
		return 1
	}
	return far
}

func (l layout) settleAnchors(bySite, byCustomer [][]float64) (siteAt, customerAt []Point) {
	siteAt, customerAt = l.triangulate(bySite), make([]Point, len(byCustomer))
	for i := range customerAt {
		customerAt[i] = l.settle(i, siteAt, byCustomer[i])
	}
	for range anchorRounds {
		for j := range siteAt {
			siteAt[j] = l.step(siteAt[j], customerAt, bySite[j])
		}
		for i := range customerAt {
			customerAt[i] = l.step(customerAt[i], siteAt, byCustomer[i])
		}
	}
	return siteAt, customerAt
}

// triangulate makes a first guess at the sites, as FastMap does: it projects
// them on the line through a far pair, then does so again with what is left.
func (l layout) triangulate(bySite [][]float64) []Point {
	at, between := make([]Point, len(bySite)), l.betweenSites(bySite)
	left := func(j, k int) float64 {
		drawn := length(at[j] - at[k])
		return max(0, between[j][k]*between[j][k]-drawn*drawn)
	}
	for _, axis := range []Point{1, 1i} {
		a := argmax(len(at), func(k int) float64 { return left(0, k) })
		b := argmax(len(at), func(k int) float64 { return left(a, k) })
		next := slices.Clone(at)
		if span := left(a, b); span > 0 {
			for k := range next {
				next[k] += axis * complex((left(a, k)+span-left(b, k))/(2*math.Sqrt(span)), 0)
			}
		}
		at = next
	}
	return at
}

// betweenSites estimates the distances among the sites by the shortest trips through customers.
func (l layout) betweenSites(bySite [][]float64) [][]float64 {
	between := make([][]float64, len(bySite))
	for a := range bySite {
		between[a] = slices.Repeat([]float64{float64(len(bySite)) * l.far}, len(bySite)) // where no trip joins them
		for b := range bySite {
			for i := range bySite[a] {
				between[a][b] = min(between[a][b], bySite[a][i]+bySite[b][i])
			}
		}
		between[a][a] = 0
	}
	for via := range between {
		for a := range between {
			for b := range between {
				between[a][b] = min(between[a][b], between[a][via]+between[via][b])
			}
		}
	}
	return between
}

func argmax(count int, score func(int) float64) int {
	best, top := 0, score(0)
	for k := 1; k < count; k++ {
		if s := score(k); s > top {
			best, top = k, s
		}
	}
	return best
}

// settle starts a point beside its nearest anchor, in a direction of its own so that equal points part.
func (l layout) settle(index int, anchors []Point, distances []float64) Point {
	const goldenAngle = 2.399963229728653
	nearest := argmax(len(anchors), func(k int) float64 { return -distances[k] })
	sin, cos := math.Sincos(goldenAngle * float64(index+1))
	at := anchors[nearest] + complex(cos, sin)*complex(min(distances[nearest], l.far)/10, 0)
	for range settleRounds {
		at = l.step(at, anchors, distances)
	}
	return at
}

// step moves a point to the mean of the places where each anchor would have it.
func (l layout) step(at Point, anchors []Point, distances []float64) Point {
	var sum Point
	for k, anchor := range anchors {
		away, wanted := at-anchor, distances[k]
		now := length(away)
		if math.IsInf(wanted, 1) {
			wanted = max(now, l.far)
		}
		if now > 0 {
			anchor += complex(real(away)/now*wanted, imag(away)/now*wanted)
		}
		sum += anchor
	}
	return sum * complex(1/float64(len(anchors)), 0)
}

func length(p Point) float64 { return math.Sqrt(real(p)*real(p) + imag(p)*imag(p)) }
