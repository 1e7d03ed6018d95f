package pdhg

import (
	"cmp"
	"slices"
	"sort"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// workspace is the memory that rounds reuse.
type workspace struct {
	score  []float64 // s, by site, at the last full pricing
	lastIn float64   // the least score that counted in it
	core   core

	// During a round, a multiplier stays above least, the worth of the attraction reach. So sites below reach cannot matter.
	reach, least  []float32
	before        []float32 // the multipliers when the round began
	base, scratch []float32
	around        vec.Around
}

// core is the few sites that a round of steps works on.
type core struct {
	sites           []coreSite
	x, score, ahead []float64 // by core site
	balls           [][]int   // the core sites in each ball

	tiles []int32 // the memory of the sites' lists
	worth []float32
}

type coreSite struct {
	site  int
	tiles []int32
	worth []float32
}

func newWorkspace(t *firm.Tiling) *workspace {
	byCustomer := func() []float32 { return make([]float32, t.Size()) }
	return &workspace{
		reach: byCustomer(), least: byCustomer(), before: byCustomer(), base: byCustomer(), scratch: byCustomer(),
		score: make([]float64, len(t.Attraction)), around: vec.NewAround(t.Size()),
	}
}

// setReach says how far down each multiplier may move in the next round.
func (s *saddle) setReach() {
	shrink := float32(1 / (1 + s.margin))
	for i, threshold := range s.threshold {
		s.reach[i] = max(threshold*shrink, s.Floor[i])
	}
	for i, least := range s.worth(s.least, s.Tiling.All, s.reach) {
		s.u[i] = max(s.u[i], least)
	}
}

// coreSites lists the open sites and the most promising others, in ascending order.
func (s *saddle) coreSites() []int {
	var open, closed []int
	openScore := 0.0
	for _, j := range s.domain.Sites {
		if s.x[j] > 0 {
			open, openScore = append(open, j), openScore+s.score[j]*s.x[j]/float64(s.Firm.Budget)
		} else {
			closed = append(closed, j)
		}
	}
	spare := minSpareSites + len(open)/2
	if len(closed) <= spare {
		return s.domain.Sites
	}
	// The best scores crowd around one place. So while many sites outscore the open
	// ones, the core takes a sample of them, ever sparser down the list.
	slices.SortFunc(closed, func(a, b int) int { return cmp.Compare(s.score[b], s.score[a]) })
	better := sort.Search(len(closed), func(k int) bool { return s.score[closed[k]] < openScore })
	skipped := min(max(spare, better*3/2), len(closed)) - spare
	for k := range spare {
		open = append(open, closed[k+skipped*k*k/(spare*spare)])
	}
	slices.Sort(open)
	return open
}

// chooseCore values the core's sites for the customers near each.
func (s *saddle) chooseCore() {
	c := &s.core
	c.sites, c.tiles = c.sites[:0], c.tiles[:0]
	c.x, c.score = c.x[:0], c.score[:0]
	for _, j := range s.coreSites() {
		c.tiles = slices.Grow(c.tiles, len(s.Tiling.All))
		tiles := vec.PickTiles(c.tiles[len(c.tiles):], s.Tiling.Attraction[j], s.reach)
		c.tiles = c.tiles[:len(c.tiles)+len(tiles)]
		c.sites = append(c.sites, coreSite{site: j, tiles: tiles})
		c.x, c.score = append(c.x, s.x[j]), append(c.score, s.score[j])
	}
	c.ahead, c.worth = append(c.ahead[:0], c.score...), slices.Grow(c.worth[:0], vec.Tile*len(c.tiles))
	room := c.worth[:cap(c.worth)]
	for k := range c.sites {
		size := vec.Tile * len(c.sites[k].tiles)
		c.sites[k].worth, room = room[:size], room[size:]
	}
	s.valueCore()
	c.findBalls(s.domain.Balls)
}

func (s *saddle) valueCore() {
	sites := s.core.sites
	s.Firm.Threads.For(len(sites), len(s.rows)*len(s.core.tiles)/len(sites), func(from, to int) {
		for _, site := range sites[from:to] {
			s.worth(site.worth, site.tiles, s.Tiling.Attraction[site.site])
		}
	})
}

func (c *core) findBalls(balls [][]int) {
	c.balls = c.balls[:0]
	for _, ball := range balls {
		var members []int
		for k := range c.sites {
			if _, inBall := slices.BinarySearch(ball, c.sites[k].site); inBall {
				members = append(members, k)
			}
		}
		c.balls = append(c.balls, members)
	}
}
