package binary

import (
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/rule"
)

// A plain cut is weak: a leader who takes a site k of the reply wins all of k's customers on ties,
// where the real follower would move next door. So each k gets a fallback site, to which the follower
// goes if the leader has k. This is the idea of Roboredo and Pessoa (2013).
//
// Take a customer whose best site of the reply is k. If the leader has nothing as good, k is free and the
// follower wins. If the leader's best is k itself, the follower is at the fallback, and wins if that is better.
// So the lifted cut is the plain one, with the tie at k going to the follower for those customers: half a rank more.
const halfRank = 0.5

// idleWeight, a part of its demand, lets a customer whom the point does not serve from k break ties between fallbacks.
const idleWeight = 1e-4

// lifter lifts replies at one LP point.
type lifter struct {
	Rule
	follower *firm.Firm
	x        lp.Point
	z        firm.Assignment
}

// LifterAt implements rule.Lifting.
func (r Rule) LifterAt(follower *firm.Firm, x lp.Point, z firm.Assignment) rule.Lifter {
	return &lifter{r, follower, x, z}
}

// Target lowers the leader by half a rank wherever the follower would win a tie by the best fallback.
func (l *lifter) Target() firm.Assignment {
	target := make(firm.Assignment, len(l.z))
	for k, layer := range l.z {
		target[k] = firm.Layer{Attraction: slices.Clone(layer.Attraction), Demand: layer.Demand}
	}
	thresholds := l.z.Thresholds()
	for _, k := range l.x.Sites {
		if !l.follower.MayOpen(k) {
			continue
		}
		_, won := l.bestFallback(k, thresholds, 0)
		for _, i := range won {
			target[l.layerOf(i, k)].Attraction[i] -= halfRank
		}
	}
	return target
}

// Lift gives each site of the reply the fallback that wins most at the point.
func (l *lifter) Lift(reply *lp.Rival) {
	plain := slices.Clone(reply.Attraction)
	for _, k := range reply.Sites {
		fallback, won := l.bestFallback(k, plain, idleWeight)
		reply.Fallbacks = append(reply.Fallbacks, fallback)
		for _, i := range won {
			reply.Attraction[i] += halfRank
		}
	}
}

// layerOf is the layer in which the point serves the customer at site k's attraction, or -1.
func (l *lifter) layerOf(i, k int) int {
	attraction := l.follower.Attraction[k][i]
	for at := 0; at < len(l.z) && l.z[at].Attraction[i] >= attraction; at++ {
		if l.z[at].Attraction[i] == attraction {
			return at
		}
	}
	return -1
}

// bestFallback looks at the customers who like k at least as much as least. It returns the site that takes
// most of what the point serves from k, and the customers whose tie it wins. It counts those that are not served only with an idle weight.
func (l *lifter) bestFallback(k int, least []float64, idle float64) (fallback int, won []int) {
	f, everySite, scale := l.follower, l.follower.EverySite(), l.follower.DemandScale()
	taken, tied := make([]float32, everySite.Width), l.ties.of(k)
	var customers []int
	for i, attraction := range f.Attraction[k] {
		if attraction < least[i] || attraction == 0 || tied[i] {
			continue
		}
		weight, layer := idle*f.Demand[i], l.layerOf(i, k)
		if layer >= 0 {
			weight += l.z[layer].Demand[i]
		} else if idle == 0 {
			continue
		}
		customers = append(customers, i)
		f.AddRoughShares(taken, float32(scale*weight), everySite.Row(i), float32(attraction))
	}
	fallback = k
	for _, j := range f.Candidates {
		if taken[j] > taken[fallback] {
			fallback = j
		}
	}
	return fallback, slices.DeleteFunc(customers, func(i int) bool { return f.Attraction[fallback][i] <= f.Attraction[k][i] })
}
