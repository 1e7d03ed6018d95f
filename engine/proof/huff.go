package proof

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"firstmover/engine/market"
)

// Under the Huff rule a customer is worth φ(A) = w·(A₀ + A)/(A₀ + A + F) to a firm that adds the attraction
// A to its floor A₀. For a threshold t ≥ 0, let b = φ(t) − t·φ′(t), and let ψ(v) be v·φ′(t) up to t and φ(v) − b beyond.
//
//	φ(Σ_{j∈x} v_j) ≤ b + ψ(Σ_{j∈x} v_j)    φ is concave, so it lies below its tangent at t
//	               ≤ b + Σ_{j∈x} ψ(v_j)    ψ is concave and ψ(0) = 0
//
// So the b_i take the place of the u_i, and ψ_i that of (C_i − u_i)⁺.

const (
	// faintest stands for a rival that is out of reach. Every level is above 1e-261, so that costs a share less than 1e-29.
	faintest = 1e-290
	// maxThreshold is above any sum of levels, and low enough that no sum with it overflows.
	maxThreshold = 1e280
	// huffOperations covers the roundings in one term of b or ψ.
	huffOperations = 16
)

// huffScore returns Σ_i b_i, and Σ_i ψ_i(v_ij) for each live site, as a mean over the rivals.
func (g *game) huffScore(ctx context.Context, rivals []rival, bound *Bound, n *node) scoring {
	s := scoring{scores: make([]float64, len(n.live))}
	if len(bound.Cuts) == 0 {
		g.addCut(ctx, &s, rivals, Cut{Thresholds: bound.Customers}, n.live, g.sureBalls(n))
	}
	for k, cut := range bound.Cuts {
		g.addCut(ctx, &s, rivals[k:k+1], cut, n.live, nil)
	}
	// Every term is positive, so rounding costs a part of the sums. It is charged here, before a large ν joins them.
	largest := slices.Sorted(slices.Values(s.scores))[max(0, len(s.scores)-g.budget):]
	s.base += sumError(len(g.demand)+2*len(rivals)+g.budget+huffOperations, s.base+s.charge+sum(largest))
	return s
}

// sureBall is the live sites of a ball, and each customer's least level m among them. Every choice of the node holds one of them, so
//
//	Σ_{j∈x∩ball} v_j = m + Σ_{j∈x∩ball} (v_j − m) + m·(|x∩ball| − 1).
//
// The first term joins the floor, and ψ is taken of the others apart. That holds for several balls if they share no site.
type sureBall struct {
	sites []int
	least []float64
}

// sureBalls takes the node's balls by their number of live sites, the fewest first and ties in the order of
// branching. It passes over one that shares a site with an earlier one, and stops at the budget.
func (g *game) sureBalls(n *node) (sure []sureBall) {
	var (
		balls [][]int
		taken []int
	)
	for _, ball := range n.balls {
		balls = append(balls, slices.DeleteFunc(slices.Clone(ball), func(j int) bool { return !n.has(j) }))
	}
	slices.SortStableFunc(balls, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	for _, sites := range balls {
		if len(sites) == 0 || len(sure) == g.budget || len(without(sites, taken)) < len(sites) {
			continue
		}
		least := slices.Clone(g.market.Levels(sites[0]))
		for _, j := range sites[1:] {
			for i, level := range g.market.Levels(j) {
				least[i] = min(least[i], level)
			}
		}
		sure, taken = append(sure, sureBall{sites, least}), append(taken, sites...)
	}
	return sure
}

// addCut adds the cut of one set of thresholds. A site of the cut's base joins the
// floor whether it is chosen or not, which can only overstate a choice, and so needs no score.
func (g *game) addCut(ctx context.Context, s *scoring, rivals []rival, cut Cut, live []int, balls []sureBall) {
	floor := slices.Clone(g.floor)
	for _, j := range cut.Base {
		addLevels(floor, 1, g.market.Levels(j))
	}
	for _, ball := range balls {
		addLevels(floor, 1, ball.least)
	}
	c := curve{game: g, rivals: rivals, floor: floor}
	s.base += c.touchAt(cut.Thresholds)
	again := make([]float64, len(balls))
	for b, ball := range balls {
		again[b] = c.gain(ball.least)
		s.charge += again[b]
	}
	excess := make([]float64, len(floor))
	for k := 0; k < len(live) && ctx.Err() == nil; k++ {
		if slices.Contains(cut.Base, live[k]) {
			continue
		}
		copy(excess, g.market.Levels(live[k]))
		for b, ball := range balls {
			if _, inside := slices.BinarySearch(ball.sites, live[k]); inside {
				addLevels(excess, -1, ball.least)
				s.scores[k] += again[b]
			}
		}
		s.scores[k] += c.gain(excess)
	}
}

func addLevels(sum []float64, sign float64, levels []float64) {
	for i, level := range levels {
		sum[i] += sign * level
	}
}

// curve is each customer's ψ.
type curve struct {
	*game
	rivals []rival
	// These are by customer. The tangent's rise, t·φ′(t), cannot overflow as its slope could.
	floor, threshold, rise []float64
}

// touchAt sets each t to what a certificate's threshold adds to the floor, and returns Σ_i b_i.
func (c *curve) touchAt(thresholds []float64) (base float64) {
	c.threshold, c.rise = make([]float64, len(c.floor)), make([]float64, len(c.floor))
	for i, floor := range c.floor {
		t := max(0, thresholds[i]-floor)
		c.threshold[i] = t
		intercept := 0.0
		for _, r := range c.rivals {
			own, other := floor+t, max(r.levels[i], faintest)
			total, demand := own+other, r.weight*c.demand[i]
			intercept += demand * ((own/total)*(own/total) + (floor/total)*(other/total))
			c.rise[i] += demand * (t / total) * (other / total)
		}
		base += intercept
	}
	return base
}

// gain is Σ_i ψ_i(v_i). Beyond t, ψ(v) is the rise and φ(v) − φ(t), written so that nothing cancels.
func (c *curve) gain(levels []float64) (gain float64) {
	for i, level := range levels {
		switch t := c.threshold[i]; {
		case level == 0:
		case level <= t:
			gain += c.rise[i] * (level / t)
		default:
			term := c.rise[i]
			for _, r := range c.rivals {
				other := max(r.levels[i], faintest)
				term += r.weight * c.demand[i] * (other / (c.floor[i] + t + other)) * ((level - t) / (c.floor[i] + level + other))
			}
			gain += term
		}
	}
	return gain
}

// checkThresholds makes sure that a bound has thresholds for all its replies together, or a cut for each.
func checkThresholds(bound *Bound, customers int) error {
	cuts := bound.Cuts
	switch {
	case len(cuts) == 0:
		cuts = []Cut{{Thresholds: bound.Customers}}
	case len(cuts) != len(bound.Weights) || len(bound.Customers) > 0 || slices.Contains(bound.Weights, 0):
		return errors.New("it needs one cut for each reply, each with some weight, and no other thresholds")
	}
	for _, cut := range cuts {
		if len(cut.Thresholds) != customers {
			return fmt.Errorf("it has thresholds for %d customers, but needs them for %d", len(cut.Thresholds), customers)
		}
	}
	return nil
}

// mostReach is a level that no choice of so many sites exceeds.
func mostReach(m *market.Market, floor float64, customer, budget int) float64 {
	if m.Choice != market.Huff {
		return m.TopLevels()[customer]
	}
	return floor + float64(budget)*m.TopLevels()[customer]
}
