package bnc

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// A customer is torn where its favourite sites hold only part of a unit of x.
// A ball is those sites, and every other that the customer likes about as much.
// To open one of them, or none, mends the tear for all who are torn in the same place.

// tear is one set of the point's sites that some customers prefer to all its others.
type tear struct {
	mass  float64 // of the set
	stake float64 // what those customers lose, in all, by going beyond it

	customer  int     // the one that loses most
	loss      float64 // its part of the stake
	near, far float64 // its levels on the two sides
}

func (t tear) score() float64 { return t.stake * t.mass * (1 - t.mass) }

// bestBall is the ball of the worst tear, or has no sites where no customer is torn.
func (w *Worker) bestBall() Split {
	tears := w.tears()
	if len(tears) == 0 {
		return Split{}
	}
	t := slices.MaxFunc(tears, func(a, b tear) int { return cmp.Compare(a.score(), b.score()) })
	// The edge lies a little nearer to the far side, as a wide ball leaves fewer ways around it.
	const towardNear = 0.4
	edge := min(t.near, max(math.Pow(t.far, 1-towardNear)*math.Pow(t.near, towardNear), math.Nextafter(t.far, t.near)))
	ball := slices.DeleteFunc(slices.Clone(w.node.domain.Sites), func(j int) bool { return w.firm.Levels[j][t.customer] < edge })
	return Split{Ball: ball, Customer: t.customer}
}

// tears walks down each customer's levels, and gathers the customers by the set of sites that lies above.
func (w *Worker) tears() []tear {
	f, blend, spread := w.firm, w.bound.Multipliers.Blend(), w.firm.Assign(w.point)
	var tears []tear
	names, byName := newSetNames(f, w.point.Sites), map[float64]int{}
	served, nearWorth := make([]float64, f.Customers()), blend.Worth(f, spread[0].Level)
	for k, near := range spread[:len(spread)-1] {
		far := spread[k+1]
		farWorth := blend.Worth(f, far.Level)
		for i, name := range names.atLeast(near.Level) {
			served[i] += near.Demand[i]
			mass, loss := served[i]/f.Demand[i], nearWorth[i]-farWorth[i]
			if torn := loss > 0 && mass > wholeNoise && mass < 1-wholeNoise; !torn {
				continue
			}
			at, known := byName[name]
			if !known {
				at, byName[name], tears = len(tears), len(tears), append(tears, tear{mass: mass})
			}
			tears[at].join(i, loss, near.Level[i], far.Level[i])
		}
		nearWorth = farWorth
	}
	return tears
}

func (t *tear) join(customer int, loss, near, far float64) {
	if t.stake += loss; loss > t.loss {
		t.customer, t.loss, t.near, t.far = customer, loss, near, far
	}
}

// setNames gives each site a random tag, so that the sum of its tags names a set.
type setNames struct {
	firm *firm.Firm
	tags firm.Point
	sums vec.Bracket
}

func newSetNames(f *firm.Firm, sites []int) setNames {
	names, dice := setNames{f, firm.Point{Sites: sites}, f.NewBracket()}, rand.New(rand.NewPCG(0, 0))
	for range sites {
		names.tags.Mass = append(names.tags.Mass, dice.Float64())
	}
	return names
}

// atLeast names, for each customer, the set of sites that reach its level.
func (n setNames) atLeast(level []float64) []float64 {
	n.firm.Bracket(n.sums, n.tags, level)
	return n.sums.AtLeast
}
