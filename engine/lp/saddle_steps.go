package lp

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
	"firstmover/engine/internal/vec"
)

// A round has several periods of steps. The weights λ move once a period, as the core must then be valued again.
var (
	stepsPerPeriod  = int(firm.Knob("PER", 8))
	periodsPerRound = int(firm.Knob("PERS", 4))
)

func (s *saddle) round(ctx context.Context) {
	c := s.core
	s.chooseCore()
	copy(c.before, s.price)
	for period := 0; period < periodsPerRound && ctx.Err() == nil; period++ {
		for range stepsPerPeriod {
			s.step()
		}
		if len(s.rows) > 1 {
			s.reweigh(period < periodsPerRound-1)
		}
	}
	s.adapt(s.travel())
	s.moveAnchors()
	for k, site := range c.sites {
		s.x[site.site] = c.x[k]
	}
}

// step moves x along the scores, as they will be if they keep changing as they just did, and then the multipliers against x.
func (s *saddle) step() {
	c := s.core
	for k := range c.sites {
		c.ahead[k] = float64(vec.TileSurplus(c.sites[k].worth, c.sites[k].tiles, s.price))
	}
	for b, members := range c.balls {
		for _, k := range members {
			c.ahead[k] += s.ballDuals[b]
		}
	}
	primal := s.primalStep()
	vec.Axpy(c.x, 2*primal, c.ahead)
	vec.Axpy(c.x, -primal, c.score)
	c.score, c.ahead = c.ahead, c.score
	s.countOpen(project(c.x, float64(s.firm.Budget), primal*c.lastIn))

	for k, mass := range c.x {
		if mass > 0 {
			c.around.Include(c.sites[k].worth, c.sites[k].tiles, s.price, float32(mass))
		}
	}
	c.around.MovePrices(s.price, s.demand, c.least, float32(s.priceStep()))
	s.moveBallDuals(primal)
	s.steps++
}

func (s *saddle) moveBallDuals(primal float64) {
	c := s.core
	for b, members := range c.balls {
		mass, open := 0.0, 1.0
		for _, k := range members {
			mass, open = mass+c.x[k], open+indicator(c.x[k] > 0)
		}
		s.ballDuals[b] = max(0, s.ballDuals[b]+ballStep*(1-mass)/(primal*open))
	}
}

var ballStep = firm.Knob("BALL", 0.3)

// project moves x to the nearest point that is not negative and has this sum,
// and returns how many entries stay positive. The answer is x − shift, cut off
// at 0; Newton's method finds the shift from a guess.
func project(x []float64, sum, shift float64) (positive int) {
	const attempts = 50 // it takes a handful, unless x has run off to where rounding defeats it
	shift = min(shift, slices.Max(x)-sum/float64(len(x)))
	for range attempts {
		above, previous := 0.0, positive
		positive = 0
		for _, entry := range x {
			counts := indicator(entry > shift)
			above, positive = above+counts*entry, positive+int(counts)
		}
		if positive == previous {
			break
		}
		shift = (above - sum) / float64(positive)
	}
	for k := range x {
		x[k] = max(x[k]-shift, 0)
	}
	return positive
}

// moveAnchors takes each anchor toward the level that is worth its price. Against one rival it gets there at once.
func (s *saddle) moveAnchors() {
	const (
		edge   = 1e-6 // keeps the odds finite where a share is 0 or 1
		stride = 16   // the most that an anchor's v may change
	)
	for i, worth := range s.worth(s.core.base, s.tiling.All, s.anchor) {
		demand, price := s.demand[i], s.price[i]
		if demand < 1e-15 {
			s.anchor[i] = s.top[i] // so that no site is near it
			continue
		}
		slack := edge * demand
		ratio := (price + slack) * (max(demand-worth, 0) + slack) / ((max(demand-price, 0) + slack) * (worth + slack))
		ratio = min(max(ratio, 1.0/stride), stride)
		for range s.firm.Rule.Squarings {
			ratio = float32(math.Sqrt(float64(ratio)))
		}
		s.anchor[i] = min(max(max(s.anchor[i], 1e-35)*ratio, s.floor[i]), s.top[i])
	}
}

// reweigh moves λ toward the cuts that hold x lowest. Each price moves with its anchor's worth.
func (s *saddle) reweigh(more bool) {
	c := s.core
	s.moveAnchors() // leaves the old anchors' worth behind, so it is computed again
	s.shiftPrices(-1)
	weights := make([]float64, len(s.rows))
	values := s.valueRows()
	step := weightStep / (s.primalStep() * float64(stepsPerPeriod) * s.disagreement(values))
	for y := range s.rows {
		r := &s.rows[y]
		ahead := values[y] - values[0]
		if !math.IsNaN(r.value) {
			ahead += lookAhead * (values[y] - values[0] - (r.value - s.rows[0].value))
		}
		weights[y] = r.weight - step*ahead
	}
	project(weights, 1, 0)
	for y := range s.rows {
		s.rows[y].weight = weights[y]
	}
	for y := range s.rows {
		s.rows[y].value = values[y]
	}
	s.shiftPrices(1)
	if s.worth(c.least, s.tiling.All, c.reach); more {
		s.valueCore()
	}
}

var weightStep, lookAhead = firm.Knob("GAM", 2), firm.Knob("LX", 1)

func (s *saddle) shiftPrices(sign float32) {
	for i, worth := range s.worth(s.core.base, s.tiling.All, s.anchor) {
		s.price[i] += sign * worth
		s.core.before[i] += sign * worth
	}
}

// valueRows finds each cut's right-hand side at x, with the anchors as thresholds, and keeps its gains at the open sites.
func (s *saddle) valueRows() []float64 {
	c, rule, values := s.core, s.firm.Rule, make([]float64, len(s.rows))
	c.gains = c.gains[:0]
	for y := range s.rows {
		rival := s.rows[y].level
		clear(c.base)
		vec.AddTileWorth(rule, c.base, s.tiling.All, 1, s.demand, s.anchor, rival)
		for _, worth := range c.base {
			values[y] += float64(worth)
		}
		for k, site := range c.sites {
			if c.x[k] > 0 {
				worth := c.scratch[:len(site.worth)]
				clear(worth)
				vec.AddTileWorth(rule, worth, site.tiles, 1, s.demand, s.tiling.Levels[site.site], rival)
				gain := float64(vec.TileSurplus(worth, site.tiles, c.base))
				c.gains, values[y] = append(c.gains, gain), values[y]+c.x[k]*gain
			}
		}
	}
	return values
}

// disagreement measures how strongly λ and x pull on each other, which limits
// λ's step: the squares of the gains of the rows in play, with the means by row and by site taken out.
func (s *saddle) disagreement(values []float64) float64 {
	open, lowest := len(s.core.gains)/len(s.rows), slices.Min(values)
	siteSums, squares, count := make([]float64, open), 0.0, 0.0
	for y := range s.rows {
		if s.rows[y].weight == 0 && values[y] > lowest {
			continue
		}
		gains, mean := s.core.gains[y*open:][:open], 0.0
		for _, gain := range gains {
			mean += gain / float64(open)
		}
		for k, gain := range gains {
			siteSums[k] += gain - mean
			squares += (gain - mean) * (gain - mean)
		}
		count++
	}
	// Where few sites are open the sum says little, so the last one fades only slowly.
	s.coupling = max(squares-vec.Dot(siteSums, siteSums)/count, firm.Knob("FADE", 0.7)*s.coupling, 1e-9)
	return s.coupling
}

// travel measures how far the round moved the prices and x, and how many prices it stopped at their least.
func (s *saddle) travel() (prices, sites, stopped float64) {
	c := s.core
	for i, demand := range s.demand {
		if moved := s.price[i] - c.before[i]; demand > 1e-15 {
			prices += float64(moved * moved / demand)
			if s.price[i] <= c.least[i]+1e-6*demand && moved < 0 && c.reach[i] > s.floor[i] {
				stopped += float64(demand)
			}
		}
	}
	for k, site := range c.sites {
		sites += (c.x[k] - s.x[site.site]) * (c.x[k] - s.x[site.site])
	}
	return prices, sites, stopped / float64(s.firm.Customers())
}
