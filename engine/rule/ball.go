package rule

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/lp"
)

// edgeTowardNear puts a ball's edge a little nearer to the sites outside it, as a wide ball leaves fewer ways around it.
const edgeTowardNear = 0.4

// ballBranching branches on a ball: the sites that one customer finds at least so attractive.
// To fix one site at 0 gains little, as the LP moves next door. To empty a ball does not allow that.
//
// A customer is served fractionally where its favourite sites hold only part of a unit of x.
// One branch settles that for all customers who have the same favourites, so they are scored together.
type ballBranching struct{ Player }

// favourites is a set of the point's sites that some customers prefer to all its others.
type favourites struct {
	mass float64 // the set's x
	loss float64 // what those customers lose, in all, when they are served from beyond it

	customer     int // the one that loses most
	customerLoss float64
	near, far    float64 // its attraction on the two sides
}

func (f favourites) score() float64 {
	return f.loss * f.mass * (1 - f.mass)
}

// Candidates implements bnc.BranchingRule.
func (b ballBranching) Candidates(solution bnc.Solution, count int) (candidates []bnc.Branching) {
	sets := b.fractionalFavourites(solution)
	slices.SortStableFunc(sets, func(a, b favourites) int { return cmp.Compare(b.score(), a.score()) })
	for _, set := range sets[:min(count, len(sets))] {
		edge := math.Pow(set.far, 1-edgeTowardNear) * math.Pow(set.near, edgeTowardNear)
		edge = min(set.near, max(edge, math.Nextafter(set.far, set.near)))
		ball := slices.DeleteFunc(slices.Clone(solution.Domain.Sites), func(j int) bool { return b.Attraction[j][set.customer] < edge })
		candidates = append(candidates, bnc.Branching{Ball: ball, Customer: set.customer})
	}
	return candidates
}

// fractionalFavourites walks down each customer's assignment, and gathers the customers by the set of sites that lies above.
func (b ballBranching) fractionalFavourites(solution bnc.Solution) (sets []favourites) {
	mixture, z := solution.Bound.Multipliers.Mixture(), b.Assign(solution.Point)
	// Each site gets a random tag, so that the sum of its tags names a set.
	tags, dice := lp.Point{}, rand.New(rand.NewPCG(0, 0))
	for _, j := range solution.Point.Sites {
		tags.Add(j, dice.Float64())
	}
	upper := z[:len(z)-1] // the layers that have one below them
	names, byName := b.MassAtLeast(upper, tags), map[float64]int{}
	served, nearValue := make([]float64, b.Customers()), b.Earnings(z[0].Attraction, mixture)
	for k, near := range upper {
		far := z[k+1]
		farValue := b.Earnings(far.Attraction, mixture)
		for i, name := range names[k] {
			served[i] += near.Demand[i]
			mass, loss := served[i]/b.Demand[i], nearValue[i]-farValue[i]
			if !(loss > 0 && mass > lp.IntegralityTolerance && mass < 1-lp.IntegralityTolerance) {
				continue
			}
			if _, known := byName[name]; !known {
				byName[name] = len(sets)
				sets = append(sets, favourites{mass: mass})
			}
			sets[byName[name]].join(i, loss, near.Attraction[i], far.Attraction[i])
		}
		nearValue = farValue
	}
	return sets
}

func (f *favourites) join(customer int, loss, near, far float64) {
	f.loss += loss
	if loss > f.customerLoss {
		f.customer, f.customerLoss = customer, loss
		f.near, f.far = near, far
	}
}
