package firm

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// bracketBand is the number of customers whose sums stay in the first-level cache while every site adds to them.
const bracketBand = 512

// Assignment is the extended formulation's z, gathered by attraction: it says how much
// of each customer's demand is served at each attraction, the highest first.
type Assignment []Layer

// Layer holds one attraction for each customer, and the demand that is served at it.
type Layer struct {
	Attraction, Demand []float64
}

// Thresholds is the attraction at which each customer's unit of x is complete.
func (z Assignment) Thresholds() []float64 { return z[len(z)-1].Attraction }

// Coarse merges each customer's layers into at most so many, of equal demand, each at the mean attraction of what it replaces.
func (z Assignment) Coarse(layers int) Assignment {
	if len(z) <= layers {
		return z
	}
	customers, coarse := len(z[0].Demand), make(Assignment, layers)
	for k := range coarse {
		coarse[k] = Layer{make([]float64, customers), make([]float64, customers)}
	}
	for i := range customers {
		z.merge(coarse, i)
	}
	return coarse
}

func (z Assignment) merge(coarse Assignment, i int) {
	part := 0.0
	for _, layer := range z {
		part += layer.Demand[i] / float64(len(coarse))
	}
	k, room := 0, part
	for _, layer := range z {
		for left := layer.Demand[i]; left > 0 && k < len(coarse); {
			taken := min(left, room)
			coarse[k].Attraction[i] += layer.Attraction[i] * taken / part
			coarse[k].Demand[i] = part
			left -= taken
			room -= taken
			if room <= 0 {
				k, room = k+1, part
			}
		}
	}
}

// AllAt is the assignment that serves all of each customer's demand at one attraction.
func (f *Firm) AllAt(attraction []float64) Assignment { return Assignment{{attraction, f.Demand}} }

// Wins is the demand that the assignment wins from the rival's attraction.
func (f *Firm) Wins(z Assignment, rival []float64) (won float64) {
	for _, layer := range z {
		won += f.SumShares(layer.Demand, layer.Attraction, rival)
	}
	return won
}

// AssignBestFirst gives each customer the first unit of x, best site first, and the floor where x
// runs out. Where only a firm's best facility counts, that is the best z against every rival at once.
// A customer that is complete repeats its last attraction, with no demand, in the later layers.
func (f *Firm) AssignBestFirst(x lp.Point) (z Assignment) {
	m, top, depths := f.Customers(), f.AttractionOf(x.Sites), make([]int, f.Customers())
	f.eachGroup(x.Sites, func(first, count int, attraction []vec.ExactLanes) {
		var (
			layer  vec.ExactLayer
			served vec.ExactLanes
		)
		copy(layer.Attraction[:], top[first:])
		for depth, more := 0, true; more; depth++ {
			if depth == len(z) {
				z = append(z, Layer{make([]float64, m), make([]float64, m)})
			}
			var below vec.ExactLanes
			copy(below[:], f.Floor[first:])
			layer.Descend(&below, attraction, x.Mass)
			more = false
			for lane, mass := range layer.AtLeast[:count] {
				i := first + lane
				z[depth].Attraction[i], depths[i] = layer.Attraction[lane], depth
				if mass < 1-lp.MassTolerance && layer.Attraction[lane] > f.Floor[i] {
					layer.Attraction[lane], more = below[lane], true
				} else {
					mass = 1
				}
				z[depth].Demand[i] = f.Demand[i] * (mass - served[lane])
				served[lane] = mass
			}
		}
	})
	for i, depth := range depths {
		for _, later := range z[depth+1:] {
			later.Attraction[i] = z[depth].Attraction[i]
		}
	}
	return z
}

// MassAtLeast is, by layer and customer, the mass of a point's sites that reach the layer's attraction. It may be left 0 where the layer has no demand.
func (f *Firm) MassAtLeast(z Assignment, x lp.Point) [][]float64 {
	mass := make([][]float64, len(z))
	for k := range mass {
		mass[k] = make([]float64, f.Customers())
	}
	f.eachGroup(x.Sites, func(first, count int, attraction []vec.ExactLanes) {
		for k := range z {
			if slices.Max(z[k].Demand[first:first+count]) > 0 {
				var layer vec.ExactLayer
				copy(layer.Attraction[:], z[k].Attraction[first:])
				layer.Descend(new(vec.ExactLanes), attraction, x.Mass)
				copy(mass[k][first:], layer.AtLeast[:])
			}
		}
	})
	return mass
}

// eachGroup visits the customers a vector at a time, with the attraction of these sites to them.
func (f *Firm) eachGroup(sites []int, visit func(first, count int, attraction []vec.ExactLanes)) {
	attraction := make([]vec.ExactLanes, len(sites))
	for first := 0; first < f.Customers(); first += vec.Lanes64 {
		count := min(vec.Lanes64, f.Customers()-first)
		for k, j := range sites {
			if count == vec.Lanes64 {
				attraction[k] = vec.ExactLanes(f.Attraction[j][first:])
			} else {
				copy(attraction[k][:], f.Attraction[j][first:])
			}
		}
		visit(first, count, attraction)
	}
}

// ValueAt is the η that EF cuts allow at a point, with the assignment of AssignBestFirst.
func (f *Firm) ValueAt(x lp.Point, cuts []*lp.Cut) float64 {
	z, value := f.AssignBestFirst(x), math.Inf(1)
	for _, cut := range cuts {
		value = min(value, f.Wins(z, cut.Rival.Attraction))
	}
	return value
}

// NewBracket makes room for Bracket.
func (f *Firm) NewBracket() vec.Bracket {
	m := f.Customers()
	room := make([]float64, 4*m)
	return vec.Bracket{Above: room[:m], AtLeast: room[m : 2*m], Up: room[2*m : 3*m], Down: room[3*m:]}
}

// Bracket finds where x lies around each customer's threshold. Down is never below the floor.
func (f *Firm) Bracket(bracket vec.Bracket, x lp.Point, threshold []float64) {
	for from := 0; from < len(threshold); from += bracketBand {
		to := min(from+bracketBand, len(threshold))
		part := bracket.Slice(from, to)
		clear(part.Above)
		clear(part.AtLeast)
		copy(part.Down, f.Floor[from:])
		for i := range part.Up {
			part.Up[i] = math.MaxFloat64
		}
		for k, j := range x.Sites {
			part.Include(threshold[from:to], f.Attraction[j][from:to], x.Mass[k])
		}
	}
}
