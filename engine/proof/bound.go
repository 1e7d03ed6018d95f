package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"firstmover/engine/market"
)

// game is one firm's problem: to open budget sites, and win the most demand from a rival.
type game struct {
	market *market.Market
	share  shareFunc
	budget int
	demand []float64
	floor  []float64 // each customer's level before any site is chosen
	rivals func(*Bound) ([]rival, error)
}

// rival is one choice of the other firm, with its weight λ.
type rival struct {
	weight float64
	levels []float64
}

// worth is C_i(level): what a facility of this level wins from customer i. It rises with the level.
func (g *game) worth(rivals []rival, i int, level float64) float64 {
	share := 0.0
	for _, r := range rivals {
		share += r.weight * g.share(level, r.levels[i])
	}
	return g.demand[i] * share
}

// limit is what one Bound proves about a node.
type limit struct {
	all    float64   // L, with its rounding error added
	scores []float64 // s, by place among the live sites
	cutoff float64   // the least s that L counts
}

// with bounds the choices that hold the k-th live site, which displaces the weakest that L counts.
func (l limit) with(k int) float64 { return l.all - max(0, l.cutoff-l.scores[k]) }

// evaluate computes L. It bounds every choice x in the node, for any u and any λ, ν ≥ 0:
//
//	x's worst outcome ≤ Σ_i max_{j∈x} C_i(v_ij)                   a minimum is at most a mean
//	                  ≤ Σ_i u_i + Σ_{j∈x} Σ_i (C_i(v_ij) − u_i)⁺   a maximum is at most a sum
//	                  ≤ Σ_i u_i − Σ_b ν_b + Σ_{j∈x} s_j            x meets every ball
//
// Under the Huff rule the middle step is that of huff.go.
func (g *game) evaluate(ctx context.Context, n *node, bound *Bound) (limit, error) {
	rivals, err := g.rivals(bound)
	if err != nil {
		return limit{}, err
	}
	if err := g.checkMultipliers(n, bound); err != nil {
		return limit{}, err
	}
	scored := g.scoreByRule(ctx, rivals, bound, n)
	scores := scored.scores
	for b, ball := range n.balls {
		for _, j := range ball {
			if k, live := slices.BinarySearch(n.live, j); live {
				scores[k] += bound.Balls[b]
			}
		}
	}
	best := slices.Sorted(slices.Values(scores))[max(0, len(scores)-g.budget):]
	gain, penalty := scored.base+sum(best), scored.charge+sum(bound.Balls)

	// Weight that λ lacks is given to a reply that leaves the firm all the demand.
	weight := totalWeight(rivals)
	gain += max(0, 1-weight) * allDemand(g.market)
	additions := scored.additions + len(n.balls) + len(best)
	result := limit{scores: scores}
	result.all = gain - penalty + sumError(additions, gain+penalty) + max(1, weight)*worthError(g.market, len(rivals))
	if len(best) > 0 {
		result.cutoff = best[0]
	}
	return result, ctx.Err()
}

// scoring says that a choice is worth at most base − charge + the scores of its sites.
type scoring struct {
	base, charge float64
	scores       []float64 // by place among the live sites
	additions    int       // the most that any term of these went through, unless base allows for them already
}

func (g *game) scoreByRule(ctx context.Context, rivals []rival, bound *Bound, n *node) scoring {
	if g.market.Choice == market.Huff {
		return g.huffScore(ctx, rivals, bound, n)
	}
	base, scores := g.score(ctx, rivals, bound.Customers, n.live)
	return scoring{base: base, scores: scores, additions: blockSize + len(g.demand)/blockSize}
}

func (g *game) checkMultipliers(n *node, bound *Bound) error {
	if g.market.Choice == market.Huff {
		if err := checkThresholds(bound, len(g.demand)); err != nil {
			return err
		}
	}
	if len(bound.Cuts) == 0 && len(bound.Customers) != len(g.demand) || len(bound.Balls) != len(n.balls) {
		return fmt.Errorf("it has multipliers for %d customers and %d balls, but needs them for %d and %d",
			len(bound.Customers), len(bound.Balls), len(g.demand), len(n.balls))
	}
	if slices.ContainsFunc(bound.Balls, func(nu float64) bool { return nu < 0 }) {
		return errors.New("a ball has a negative multiplier")
	}
	return nil
}

// blockSize is the customers that one goroutine scores. It is fixed, so that no result depends on the number of processors.
const blockSize = 512

// score returns Σ_i u_i, and Σ_i (C_i(v_ij) − u_i)⁺ for each live site.
func (g *game) score(ctx context.Context, rivals []rival, u []float64, live []int) (base float64, scores []float64) {
	scores = make([]float64, len(live))
	bases := make([]float64, (len(u)+blockSize-1)/blockSize)
	parts := make([][]float64, len(bases))
	run := func(b int) {
		first := b * blockSize
		bases[b], parts[b] = g.scoreBlock(ctx, rivals, first, u[first:min(first+blockSize, len(u))], live)
	}
	var workers sync.WaitGroup
	for b := 1; b < len(parts); b++ {
		workers.Go(func() { run(b) })
	}
	run(0)
	workers.Wait()
	for _, part := range parts {
		for k, s := range part {
			scores[k] += s
		}
	}
	return sum(bases), scores
}

// scoreBlock is score for the customers from first on. It first raises each u_i
// to the worth of the customer's floor, after which the floor adds to no score.
func (g *game) scoreBlock(ctx context.Context, rivals []rival, first int, u []float64, live []int) (base float64, scores []float64) {
	// A level known to be worth at most u_i rules out all below it, which spares most divisions.
	tooLow := slices.Clone(g.floor[first : first+len(u)])
	for i := range u {
		u[i] = max(u[i], g.worth(rivals, first+i, tooLow[i]))
	}
	scores = make([]float64, len(live))
	for k := 0; k < len(live) && ctx.Err() == nil; k++ {
		for i, level := range g.market.Levels(live[k])[first:][:len(tooLow)] {
			if level <= tooLow[i] {
				continue
			}
			if excess := g.worth(rivals, first+i, level) - u[i]; excess > 0 {
				scores[k] += excess
			} else {
				tooLow[i] = level
			}
		}
	}
	return sum(u), scores
}

func totalWeight(rivals []rival) float64 {
	total := 0.0
	for _, r := range rivals {
		total += r.weight
	}
	return total
}

func sum(terms []float64) float64 {
	total := 0.0
	for _, x := range terms {
		total += x
	}
	return total
}
