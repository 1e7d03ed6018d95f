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
	bracket := f.NewBracket()
	next, served := f.AttractionOf(x.Sites), make([]float64, f.Customers())
	for more := true; more; {
		layer := Layer{next, make([]float64, len(next))}
		f.Bracket(bracket, x, layer.Attraction)
		next, more = slices.Clone(next), false
		for i, mass := range bracket.AtLeast {
			if mass < 1-lp.MassTolerance && next[i] > f.Floor[i] {
				next[i], more = bracket.Down[i], true
			} else {
				mass = 1
			}
			layer.Demand[i] = f.Demand[i] * (mass - served[i])
			served[i] = mass
		}
		z = append(z, layer)
	}
	return z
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
