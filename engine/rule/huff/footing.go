package huff

import (
	"cmp"
	"slices"

	"firstmover/engine/internal/vec"
	"firstmover/engine/lp"
)

// footing is the attraction as one node sees it. Every plan of the node opens a site of each ball, so a
// customer is sure of the ball's least attraction m. For balls that share no live site,
//
//	Σ_{j∈ball} v_j·x_j = m + Σ_{j∈ball} (v_j − m)·x_j + m·(Σ_{j∈ball} x_j − 1).
//
// The first term joins the floor, and the last is one more site, which may open several times. The cut is then much
// tighter, as the LP can no longer move that attraction to where a customer's near sites are closed.
type footing struct {
	attraction [][]float64 // v, by site
	floor      []float64   // with each ball's m
	sure       []sureBall
	ballOf     []int32 // by site: its place in sure, counted from 1, or 0
}

// sureBall is a ball's live sites, and each customer's least attraction among them.
type sureBall struct {
	sites []int
	least []float64
}

// newFooting takes the balls of the domain from the smallest up, each unless it meets an earlier one. The
// checker of certificates chooses in the same way. What is known of a ball is used again.
func newFooting(v *view, domain *lp.Domain, known []sureBall) *footing {
	f := &footing{attraction: v.Attraction, floor: slices.Clone(v.Floor), ballOf: make([]int32, v.Sites())}
	live := make([][]int, len(domain.Balls))
	for b, ball := range domain.Balls {
		live[b] = domain.LiveAmong(ball)
	}
	slices.SortStableFunc(live, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	for _, sites := range live {
		if len(sites) == 0 || len(f.sure) == v.Budget || slices.ContainsFunc(sites, func(j int) bool { return f.ballOf[j] > 0 }) {
			continue
		}
		f.sure = append(f.sure, sureBall{sites, f.leastOf(sites, known)})
		vec.Axpy(f.floor, 1, f.sure[len(f.sure)-1].least)
		for _, j := range sites {
			f.ballOf[j] = int32(len(f.sure))
		}
	}
	return f
}

func (f *footing) leastOf(sites []int, known []sureBall) []float64 {
	for _, ball := range known {
		if slices.Equal(ball.sites, sites) {
			return ball.least
		}
	}
	least, room := slices.Clone(f.attraction[sites[0]]), newBlockSet(len(f.floor))
	for _, j := range sites[1:] {
		clip(least, room, f.attraction[j], least)
	}
	return least
}

// excessOf is a site's attraction beyond its ball's least, in the given room where that is needed.
func (f *footing) excessOf(site int, room []float64) []float64 {
	if f.ballOf[site] == 0 {
		return f.attraction[site]
	}
	subtract(room, f.attraction[site], f.sure[f.ballOf[site]-1].least)
	return room
}

// above is what the thresholds add to the floor.
func above(floor, thresholds []float64) []float64 {
	level := make([]float64, len(floor))
	for i, threshold := range thresholds {
		level[i] = lp.Clamp(threshold-floor[i], 0, maxThreshold)
	}
	return level
}
