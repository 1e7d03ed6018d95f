package lp

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// saddle solves the Extended LP roughly, as the saddle point of the safe bound:
//
//	min over λ, u, ν   max over x   Σ_i u_i − Σ_b ν_b + Σ_j x_j·s_j
//
// It is the primal-dual method of Chambolle and Pock (2011): x climbs the
// scores s while the multipliers descend against x. A step moves every
// customer's price, where a pivot moves one, and costs about the same. It works
// in float32, on tiles, with demand scaled to a mean of 1; what it finds proves
// nothing until SafeBound has valued it.
type saddle struct {
	firm   *firm.Firm
	tiling *firm.Tiling
	scale  float64

	demand, floor, top []float32 // by customer; shared between forks
	price              []float32 // u
	anchor             []float32 // a level that is worth about the price: the threshold
	x                  []float64 // by site
	rows               []roughRow
	ballDuals          []float64 // ν

	pace
	domain  *Domain
	score   []float64 // s, by site, at the last survey
	best    estimate
	steps   int
	history []float64 // the lowest bound after each round
	paused  bool
	core    *core
}

// roughRow is a cut as the saddle holds it.
type roughRow struct {
	cut           *Cut
	level         []float32
	weight, value float64 // λ, and the cut's right-hand side at x
	idle          int     // the solves since it last had weight
}

// estimate is the lowest bound seen in a domain, with its multipliers.
type estimate struct {
	value     float64
	price     []float32
	rows      []roughRow
	ballDuals []float64
}

func newSaddle(ctx context.Context, start Start) *saddle {
	f, t := start.Firm, start.Firm.Tiling(ctx)
	s := &saddle{
		firm: f, tiling: t, scale: demandScale(f), pace: newPace(f),
		floor: t.Arrange(f.Floor, 1), top: t.Arrange(f.Top, 1), anchor: t.Arrange(firstAnchors(f, start.Plan), 1),
		x: make([]float64, len(f.Levels)),
	}
	s.demand = t.Arrange(f.Demand, s.scale)
	for _, j := range start.Plan {
		s.x[j] = 1
	}
	return s
}

// firstAnchors lie between each customer's two favourite sites of the plan, as its threshold will if the plan is the LP's optimum.
func firstAnchors(f *firm.Firm, plan []int) []float64 {
	first := f.Reach(plan)
	bracket := f.NewBracket()
	f.Bracket(bracket, firm.WholePoint(plan), first)
	for i, second := range bracket.Down {
		if second > 0 {
			first[i] *= math.Pow(second/first[i], firm.Knob("ANCHOR", 0.25))
		}
	}
	return first
}

func (s *saddle) add(cut *Cut) {
	s.rows = append(s.rows, roughRow{cut: cut, level: s.tiling.Arrange(cut.Rival.Level, 1), value: math.NaN()})
	if s.price == nil {
		s.rows[0].weight, s.price = 1, make([]float32, s.tiling.Size())
		s.worth(s.price, s.tiling.All, s.anchor)
	}
}

func (s *saddle) cuts() (cuts []*Cut) {
	for _, r := range s.rows {
		cuts = append(cuts, r.cut)
	}
	return cuts
}

// worth sets out to C_i(level), packed for these tiles.
func (s *saddle) worth(out []float32, tiles []int32, level []float32) []float32 {
	out = out[:vec.Tile*len(tiles)]
	clear(out)
	for y := range s.rows {
		if r := &s.rows[y]; r.weight > 0 {
			vec.AddTileWorth(s.firm.Rule, out, tiles, float32(r.weight), s.demand, level, r.level)
		}
	}
	return out
}

// solve works in rounds: a survey of all live sites, then steps on the core of
// the best ones. It returns Failed where only the simplex can go further.
func (s *saddle) solve(ctx context.Context, domain *Domain, goal Goal) Status {
	s.follow(domain)
	cutoff, noise := goal.Cutoff*s.scale, firm.Knob("NOISE", 3e-7)*float64(s.firm.Customers())
	if !s.paused {
		s.history = nil
	}
	s.paused = false
	for s.steps = 0; ; s.round(ctx) {
		if s.survey(ctx); ctx.Err() != nil {
			return Interrupted
		}
		if s.steps > 0 || s.history == nil {
			s.history = append(s.history, s.best.value)
		}
		switch gap := s.best.value - cutoff; {
		case gap < -noise:
			return CutOff
		case s.steps > 0 && s.manySitesHopeless(cutoff-noise):
			s.paused = true
			return Droppable
		case !(gap > firm.Knob("TINY", 3)*noise) || s.spent > int(firm.Knob("SPENT", 1500)) || s.lost():
			return Failed
		case s.hasSettled(s.history, goal.Slack*gap):
			s.retireIdleRows()
			return Near
		case goal.Pause && s.steps >= int(firm.Knob("PSTEPS", 64)):
			s.retireIdleRows()
			return Paused
		}
	}
}

// hasSettled reports whether the last rounds have gained too little to go on.
func (s *saddle) hasSettled(history []float64, slack float64) bool {
	span := int(firm.Knob("SPAN", 2))
	last := len(history) - 1
	return last >= span && history[last-span]-history[last] < firm.Knob("SETTLE", 3)*slack && s.latest-history[last] < firm.Knob("SETTLE2", 10)*slack
}

// follow takes in the sites that the domain has lost, and the balls that it has gained.
func (s *saddle) follow(domain *Domain) {
	if s.core == nil {
		s.core, s.score = newCore(s.tiling), make([]float64, len(s.x))
		s.best.value = math.Inf(1)
	}
	s.domain = domain
	s.ballDuals = append(s.ballDuals, make([]float64, len(domain.Balls)-len(s.ballDuals))...)
	for j, live := range domain.Live {
		if !live {
			s.x[j] = 0
		}
	}
}

// survey scores every live site, which gives the bound.
func (s *saddle) survey(ctx context.Context) {
	s.setReach()
	sites, c := s.domain.Sites, s.core
	s.firm.Split(len(sites), s.tiling.Size()/4, func(from, to int) {
		room, worth := make([]int32, len(s.tiling.All)), make([]float32, s.tiling.Size())
		for k := from; k < to && ctx.Err() == nil; k++ {
			level := s.tiling.Levels[sites[k]]
			tiles := vec.PickTiles(room, level, c.reach)
			s.score[sites[k]] = float64(vec.TileSurplus(s.worth(worth, tiles, level), tiles, s.price))
		}
	})
	value := 0.0
	for _, price := range s.price {
		value += float64(price)
	}
	for b, dual := range s.ballDuals {
		value -= dual
		for _, j := range s.domain.Balls[b] {
			s.score[j] += dual
		}
	}
	sum, lastIn := sumLargest(s.score, sites, s.firm.Budget)
	s.observe(value+sum, s.best.value)
	if c.lastIn = lastIn; s.latest < s.best.value {
		s.best = estimate{s.latest, slices.Clone(s.price), slices.Clone(s.rows), slices.Clone(s.ballDuals)}
	}
	if firm.Knob("TRACE", 0) > 0 {
		println("   saddle", s.steps, len(sites), len(c.sites), int(s.support), s.latest/s.scale, s.balance, s.boldness, s.margin)
	}
}

func (s *saddle) manySitesHopeless(cutoff float64) bool {
	hopeless := 0
	for _, j := range s.domain.Sites {
		if s.latest-(s.core.lastIn-s.score[j]) < cutoff {
			hopeless++
		}
	}
	live := len(s.domain.Sites)
	return s.latest == s.best.value && hopeless > 0 && (float64(hopeless) > firm.Knob("HOPE", 0.3)*float64(live) || live-hopeless <= s.firm.Budget)
}

func (s *saddle) retireIdleRows() {
	for y := range s.rows {
		if s.rows[y].idle++; s.rows[y].weight > 0 {
			s.rows[y].idle = 0
		}
	}
	s.rows = slices.DeleteFunc(s.rows, func(r roughRow) bool { return r.idle > rowPatience })
}

// point is x. One that is nearly whole is made whole, as steps alone would never get there.
func (s *saddle) point() (x firm.Point) {
	const nearly = 0.03
	whole := true
	for _, j := range s.domain.Sites {
		if s.x[j] > 0 {
			x.Sites, x.Mass = append(x.Sites, j), append(x.Mass, s.x[j])
			whole = whole && min(s.x[j], math.Abs(s.x[j]-1)) < nearly
		}
	}
	if rounded := x.Rounded(); whole && len(rounded) == s.firm.Budget {
		return firm.WholePoint(rounded)
	}
	return x
}

func (s *saddle) multipliers() Multipliers {
	m := Multipliers{Prices: s.tiling.Restore(s.best.price, s.scale), Balls: make([]float64, len(s.ballDuals))}
	vec.Axpy(m.Balls, 1/s.scale, s.best.ballDuals)
	for _, r := range s.best.rows {
		m.Cuts, m.Weights = append(m.Cuts, r.cut), append(m.Weights, r.weight)
	}
	return m
}

// thresholds starts the simplex: each anchor, moved onto the level of an open site where one is very near.
func (s *saddle) thresholds() []float64 {
	for range 3 {
		s.moveAnchors()
	}
	anchor := s.tiling.Restore(s.anchor, 1)
	bracket := s.firm.NewBracket()
	s.firm.Bracket(bracket, s.point(), anchor)
	near := firm.Knob("SNAP", 1e-4)
	for i, level := range anchor {
		if bracket.Up[i] < level*(1+near) {
			anchor[i] = bracket.Up[i]
		} else if bracket.Down[i] > level*(1-near) {
			anchor[i] = bracket.Down[i]
		}
	}
	return anchor
}

func (s *saddle) fork() *saddle {
	s.branched()
	s.best.value = math.Inf(1)
	twin := *s
	twin.price, twin.anchor, twin.x = slices.Clone(s.price), slices.Clone(s.anchor), slices.Clone(s.x)
	twin.rows, twin.ballDuals, twin.core = slices.Clone(s.rows), slices.Clone(s.ballDuals), nil
	return &twin
}
