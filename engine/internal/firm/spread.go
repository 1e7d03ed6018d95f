package firm

import (
	"math"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/market"
)

// massNoise is the mass that counts as none: the simplex's own error.
const massNoise = 1e-9

// Point is an LP's x: the sites that have any mass, and the mass of each.
type Point struct {
	Sites []int
	Mass  []float64
}

// WholePoint is the point that opens exactly these sites.
func WholePoint(sites []int) Point {
	return Point{sites, slices.Repeat([]float64{1}, len(sites))}
}

// Rounded lists the sites that are more than half open.
func (p Point) Rounded() []int {
	var sites []int
	for k, j := range p.Sites {
		if p.Mass[k] > 0.5+massNoise {
			sites = append(sites, j)
		}
	}
	return sites
}

// Spread says which levels serve each customer, and how much of its demand
// each serves. It is the extended formulation's z, gathered by level.
type Spread []Layer

// Layer holds one level for each customer, and the demand that is served at it.
type Layer struct {
	Level, Demand []float64
}

// Against is the demand that the spread wins from the rival's levels.
func (s Spread) Against(rule market.Rule, rival []float64) (won float64) {
	for _, layer := range s {
		won += vec.Captured(rule, layer.Demand, layer.Level, rival)
	}
	return won
}

// Thresholds is, for the result of Assign, the level at which each customer's unit of x is complete.
func (s Spread) Thresholds() []float64 { return s[len(s)-1].Level }

// Coarse merges each customer's levels into at most so many, of equal demand, each at the mean of what it replaces.
func (s Spread) Coarse(layers int) Spread {
	if len(s) <= layers {
		return s
	}
	coarse := make(Spread, layers)
	for k := range coarse {
		coarse[k] = Layer{make([]float64, len(s[0].Level)), make([]float64, len(s[0].Level))}
	}
	for i := range s[0].Level {
		s.merge(coarse, i)
	}
	return coarse
}

func (s Spread) merge(coarse Spread, i int) {
	total := 0.0
	for _, layer := range s {
		total += layer.Demand[i]
	}
	part, k, room := total/float64(len(coarse)), 0, total/float64(len(coarse))
	for _, layer := range s {
		for left := layer.Demand[i]; left > 0 && k < len(coarse); {
			taken := min(left, room)
			coarse[k].Level[i] += layer.Level[i] * taken / part
			coarse[k].Demand[i] = part
			if left, room = left-taken, room-taken; room <= 0 {
				k, room = k+1, part
			}
		}
	}
}

// Whole is the spread that serves all of each customer's demand at one level.
func (f *Firm) Whole(level []float64) Spread { return Spread{{level, f.Demand}} }

// Assign gives each customer the first unit of x, best site first, which is the
// best z against every rival at once. A customer that is complete repeats its
// last level, with no demand, in the later layers.
func (f *Firm) Assign(x Point) Spread {
	var spread Spread
	bracket := f.NewBracket()
	level, served := f.Reach(x.Sites), make([]float64, f.Customers())
	for more := true; more; {
		f.Bracket(bracket, x, level)
		layer := Layer{level, make([]float64, len(level))}
		level, more = slices.Clone(level), false
		for i, mass := range bracket.AtLeast {
			if mass < 1-massNoise && level[i] > f.Floor[i] {
				level[i], more = bracket.Down[i], true
			} else {
				mass = 1
			}
			layer.Demand[i], served[i] = f.Demand[i]*(mass-served[i]), mass
		}
		spread = append(spread, layer)
	}
	return spread
}

// NewBracket makes room for Bracket.
func (f *Firm) NewBracket() vec.Bracket {
	m := f.Customers()
	room := make([]float64, 4*m)
	return vec.Bracket{Above: room[:m], AtLeast: room[m : 2*m], Up: room[2*m : 3*m], Down: room[3*m:]}
}

// Bracket finds where x lies around each customer's threshold. Down is never below the floor.
func (f *Firm) Bracket(bracket vec.Bracket, x Point, threshold []float64) {
	// A band's sums stay in the first-level cache while every site adds to them.
	const band = 512
	for from := 0; from < len(threshold); from += band {
		to := min(from+band, len(threshold))
		part := bracket.Slice(from, to)
		clear(part.Above)
		clear(part.AtLeast)
		copy(part.Down, f.Floor[from:])
		for i := range part.Up {
			part.Up[i] = math.MaxFloat64
		}
		for k, j := range x.Sites {
			part.Include(threshold[from:to], f.Levels[j][from:to], x.Mass[k])
		}
	}
}
