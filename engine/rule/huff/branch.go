package huff

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// edgeTowardNear puts a ball's edge a little nearer to the sites outside it, as a wide ball leaves fewer ways around it.
const edgeTowardNear = 0.4

// branching branches on a ball: the sites that one customer finds at least so attractive.
// It seeks the customers' favourite sites that hold only part of a unit of x, and are worth much more to them than the next.
type branching struct {
	*firm.Firm
	panel panel
}

// Branching implements rule.Brancher.
func (Rule) Branching(f *firm.Firm) bnc.BranchingRule { return branching{f, newPanel(f)} }

// favourites is a set of the point's sites that some customers prefer to all its others.
type favourites struct {
	score float64 // summed over those customers

	customer      int // the one that adds most to it
	customerScore float64
	near, far     float64 // its attraction on the two sides
}

// Candidates implements bnc.BranchingRule.
func (b branching) Candidates(solution bnc.Solution, count int) (candidates []bnc.Branching) {
	sets := b.fractionalFavourites(solution)
	slices.SortStableFunc(sets, func(a, b favourites) int { return cmp.Compare(b.score, a.score) })
	for _, set := range sets[:min(count, len(sets))] {
		edge := math.Pow(set.far, 1-edgeTowardNear) * math.Pow(set.near, edgeTowardNear)
		edge = min(set.near, max(edge, math.Nextafter(set.far, set.near)))
		ball := slices.DeleteFunc(slices.Clone(solution.Domain.Sites), func(j int) bool { return b.Attraction[j][set.customer] < edge })
		candidates = append(candidates, bnc.Branching{Ball: ball, Customer: set.customer})
	}
	return candidates
}

// fractionalFavourites walks down each customer's order of the point's sites, and gathers the customers by the set that lies above.
func (b branching) fractionalFavourites(solution bnc.Solution) (sets []favourites) {
	x, mixture := solution.Point, solution.Bound.Multipliers.Mixture()
	if len(mixture.Rivals) == 0 {
		return nil
	}
	// Each site gets a random tag, so that the sum of its tags names a set.
	tags, dice := make([]uint64, len(x.Sites)), rand.New(rand.NewPCG(0, 0))
	for k := range tags {
		tags[k] = dice.Uint64()
	}
	rival, byName := mixture.Heaviest().Attraction, map[uint64]int{}
	attraction := make([]float64, len(x.Sites))
	for place, i := range b.panel.customers {
		whole := b.Floor[i] // the firm's attraction at the point
		for k, j := range x.Sites {
			attraction[k] = b.Attraction[j][i]
			whole += x.Mass[k] * attraction[k]
		}
		var (
			name      uint64
			mass, sum float64 // the set's x, and its part of the whole
		)
		for k := largest(attraction); attraction[k] > 0 && mass+x.Mass[k] < 1-lp.IntegralityTolerance; {
			near := attraction[k]
			name, attraction[k] = name+tags[k], 0
			mass, sum = mass+x.Mass[k], sum+x.Mass[k]*near
			k = largest(attraction)
			far := attraction[k]
			beyond := max(whole-sum, b.Floor[i])
			score := b.panel.weight[place] * mass * (1 - mass) * (b.Share(beyond+near, rival[i]) - b.Share(beyond+far, rival[i]))
			if !(far < near && score > 0 && mass > lp.IntegralityTolerance) {
				continue
			}
			at, known := byName[name]
			if !known {
				at, byName[name] = len(sets), len(sets)
				sets = append(sets, favourites{})
			}
			sets[at].join(i, score, near, far)
		}
	}
	return sets
}

func largest(values []float64) (at int) {
	for k, value := range values {
		if value > values[at] {
			at = k
		}
	}
	return at
}

func (f *favourites) join(customer int, score, near, far float64) {
	f.score += score
	if score > f.customerScore {
		f.customer, f.customerScore = customer, score
		f.near, f.far = near, far
	}
}
