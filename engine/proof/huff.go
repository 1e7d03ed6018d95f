package proof

import (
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
func (g *game) huffScore(ctx context.Context, rivals []rival, bound *Bound, live []int) (base float64, scores []float64) {
	scores = make([]float64, len(live))
	if len(bound.Cuts) == 0 {
		return g.addCut(ctx, scores, rivals, Cut{Thresholds: bound.Customers}, live), scores
	}
	for k, cut := range bound.Cuts {
		base += g.addCut(ctx, scores, rivals[k:k+1], cut, live)
	}
	return base, scores
}

// addCut adds the ψ of one set of thresholds to the scores, and returns Σ_i b_i. A site of the cut's
// base joins the floor whether it is chosen or not, which can only overstate a choice, and so needs no score.
func (g *game) addCut(ctx context.Context, scores []float64, rivals []rival, cut Cut, live []int) (base float64) {
	floor := slices.Clone(g.floor)
	for _, j := range cut.Base {
		for i, level := range g.market.Levels(j) {
			floor[i] += level
		}
	}
	// These are by customer. The tangent's rise, t·φ′(t), cannot overflow as its slope could.
	rise := make([]float64, len(floor))
	for i, t := range cut.Thresholds {
		for _, r := range rivals {
			own, other := floor[i]+t, max(r.levels[i], faintest)
			total, demand := own+other, r.weight*g.demand[i]
			base += demand * ((own/total)*(own/total) + (floor[i]/total)*(other/total))
			rise[i] += demand * (t / total) * (other / total)
		}
	}
	for k := 0; k < len(live) && ctx.Err() == nil; k++ {
		if !slices.Contains(cut.Base, live[k]) {
			scores[k] += g.huffGain(rivals, floor, cut.Thresholds, rise, g.market.Levels(live[k]))
		}
	}
	return base
}

// huffGain is Σ_i ψ_i(v_i). Beyond t, ψ(v) is the rise and φ(v) − φ(t), written so that nothing cancels.
func (g *game) huffGain(rivals []rival, floor, thresholds, rise, levels []float64) (gain float64) {
	for i, level := range levels {
		t := thresholds[i]
		switch {
		case level == 0:
		case level <= t:
			gain += rise[i] * (level / t)
		default:
			gain += rise[i]
			for _, r := range rivals {
				other := max(r.levels[i], faintest)
				gain += r.weight * g.demand[i] * (other / (floor[i] + t + other)) * ((level - t) / (floor[i] + level + other))
			}
		}
	}
	return gain
}

// huffAdditions is the most roundings that a term of huffScore passes through. All its terms are positive.
func huffAdditions(customers, rivals int) int { return (customers+1)*(rivals+1) + huffOperations }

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
		if slices.Min(cut.Thresholds) < 0 {
			return errors.New("a customer has a negative threshold")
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
