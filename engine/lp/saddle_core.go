package lp

import (
	"cmp"
	"slices"
	"sort"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// core is the few sites that a round of steps works on, and its working memory.
type core struct {
	sites           []coreSite
	x, score, ahead []float64 // by core site
	balls           [][]int   // the core sites in each ball
	lastIn          float64   // the least score that counted in the last survey

	// During a round, a price stays above least, the worth of the level reach. So sites below reach cannot matter.
	reach, least  []float32
	around        vec.Around
	before        []float32 // the prices when the round began
	base, scratch []float32
	gains         []float64 // by row, then open core site
	tiles         []int32
	worth         []float32
}

type coreSite struct {
	site  int
	tiles []int32
	worth []float32
}

func newCore(t *firm.Tiling) *core {
	byCustomer := func() []float32 { return make([]float32, t.Size()) }
	return &core{
		reach: byCustomer(), least: byCustomer(), before: byCustomer(), base: byCustomer(), scratch: byCustomer(),
		around: vec.NewAround(t.Size()),
	}
}

// setReach says how far down each price may move in the next round.
func (s *saddle) setReach() {
	c, shrink := s.core, float32(1/(1+s.margin))
	for i, anchor := range s.anchor {
		c.reach[i] = max(anchor*shrink, s.floor[i])
	}
	for i, least := range s.worth(c.least, s.tiling.All, c.reach) {
		s.price[i] = max(s.price[i], least)
	}
}

// coreSites lists the open sites and the most promising others, in ascending order.
func (s *saddle) coreSites() []int {
	var open, closed []int
	for _, j := range s.domain.Sites {
		if s.x[j] > 0 {
			open = append(open, j)
		} else {
			closed = append(closed, j)
		}
	}
	spare := int(firm.Knob("SPARE", 0.5)*float64(len(open)) + firm.Knob("SPARE0", 60))
	if len(closed) <= spare {
		return s.domain.Sites
	}
	slices.SortFunc(closed, func(a, b int) int { return cmp.Compare(s.score[b], s.score[a]) })
	// The best scores crowd around one place. While many sites outscore the open ones, a sample of them covers the map.
	level := 0.0
	for _, j := range open {
		level += s.score[j] * s.x[j] / float64(s.firm.Budget)
	}
	better := max(spare, int(firm.Knob("WIDE", 1.5)*float64(sort.Search(len(closed), func(k int) bool { return s.score[closed[k]] < level }))))
	better = min(better, len(closed))
	for k := range spare {
		open = append(open, closed[k+k*k*(better-spare)/(spare*spare)])
	}
	slices.Sort(open)
	return open
}

// chooseCore values the core's sites for the customers near each.
func (s *saddle) chooseCore() {
	c := s.core
	c.sites, c.x, c.score, c.tiles = c.sites[:0], c.x[:0], c.score[:0], c.tiles[:0]
	for _, j := range s.coreSites() {
		s.addToCore(j)
	}
	c.ahead = slices.Grow(c.ahead[:0], len(c.x))[:len(c.x)]
	c.worth = slices.Grow(c.worth[:0], vec.Tile*len(c.tiles))
	tiles, worth := c.tiles, c.worth[:cap(c.worth)]
	for k := range c.sites {
		count := len(c.sites[k].tiles)
		c.sites[k].tiles, c.sites[k].worth = tiles[:count], worth[:vec.Tile*count]
		tiles, worth = tiles[count:], worth[vec.Tile*count:]
	}
	s.valueCore()
	s.findCoreBalls()
}

func (s *saddle) addToCore(j int) {
	c := s.core
	c.tiles = slices.Grow(c.tiles, len(s.tiling.All))
	tiles := vec.PickTiles(c.tiles[len(c.tiles):], s.tiling.Levels[j], c.reach)
	c.tiles = c.tiles[:len(c.tiles)+len(tiles)]
	c.sites, c.x, c.score = append(c.sites, coreSite{site: j, tiles: tiles}), append(c.x, s.x[j]), append(c.score, s.score[j])
}

func (s *saddle) valueCore() {
	for _, site := range s.core.sites {
		s.worth(site.worth, site.tiles, s.tiling.Levels[site.site])
	}
}

// findCoreBalls relies on both lists of sites being in ascending order.
func (s *saddle) findCoreBalls() {
	c := s.core
	c.balls = c.balls[:0]
	for _, ball := range s.domain.Balls {
		var members []int
		k := 0
		for _, j := range ball {
			for k < len(c.sites) && c.sites[k].site < j {
				k++
			}
			if k < len(c.sites) && c.sites[k].site == j {
				members = append(members, k)
			}
		}
		c.balls = append(c.balls, members)
	}
}
