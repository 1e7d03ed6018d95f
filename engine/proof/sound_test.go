package proof_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

// improviser makes up well-formed steps at random, with no regard for what they prove.
type improviser struct {
	*rand.Rand
	market  *market.Market
	replies int
	open    map[int]branch
	steps   []proof.Step
}

type branch struct {
	live  []int
	balls int
}

func (im *improviser) some(sites []int, count int) []int {
	sites = slices.Clone(sites)
	im.Shuffle(len(sites), func(a, b int) { sites[a], sites[b] = sites[b], sites[a] })
	return sites[:min(count, len(sites))]
}

func except(sites, gone []int) []int {
	return slices.DeleteFunc(slices.Clone(sites), func(j int) bool { return slices.Contains(gone, j) })
}

func (im *improviser) half(candidates []int) []proof.Step {
	im.open, im.steps = map[int]branch{1: {live: candidates}}, nil
	for len(im.open) > 0 && len(im.steps) < 60 {
		id := im.some(slices.Sorted(maps.Keys(im.open)), 1)[0]
		node := im.open[id]
		delete(im.open, id)
		if im.IntN(4) == 0 {
			im.split(id, node)
		} else {
			im.bound(id, node)
		}
	}
	return im.steps
}

func (im *improviser) split(id int, node branch) {
	with := 2 + 2*len(im.steps)
	split := &proof.Split{Ball: im.some(node.live, 1+im.IntN(3)), With: with, Without: with + 1}
	im.open[split.With] = branch{node.live, node.balls + 1}
	im.open[split.Without] = branch{except(node.live, split.Ball), node.balls}
	im.steps = append(im.steps, proof.Step{Node: id, Split: split})
}

func (im *improviser) bound(id int, node branch) {
	bound := &proof.Bound{Drop: im.some(node.live, im.IntN(2)), Close: im.IntN(4) == 0}
	if im.replies > 0 {
		first := im.Float64()
		bound.Replies = []int{im.IntN(im.replies), im.IntN(im.replies)}
		bound.Weights = []float64{first, (1 - first) * []float64{1, 1, 1, 0.5}[im.IntN(4)]}
	}
	height := im.Float64()
	for _, demand := range im.market.Demand() {
		bound.Customers = append(bound.Customers, demand*(height*im.Float64()-0.05))
	}
	for range node.balls {
		bound.Balls = append(bound.Balls, im.market.TotalDemand()*[]float64{0, 0.02, 0.3, 1e17}[im.IntN(4)])
	}
	if !bound.Close {
		im.open[id] = branch{except(node.live, bound.Drop), node.balls}
	}
	im.steps = append(im.steps, proof.Step{Node: id, Bound: bound})
}

func improvise(seed int, c oracle.Case) proof.Certificate {
	im := improviser{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), market: c.Market, replies: 3}
	free, rivals := except(c.Market.Candidates(market.Leader), slices.Concat(c.Open, c.Ban)), c.Market.Candidates(market.Follower)
	certificate := proof.Certificate{
		Problem: proof.Problem{P: c.P, R: c.R, Open: c.Open, Ban: c.Ban},
		Replies: [][]int{im.some(rivals, c.R), im.some(rivals, c.R), im.some(rivals, 1)},
		Claim: proof.Claim{
			Plan: append(im.some(free, c.P-len(c.Open)), c.Open...), Reply: im.some(rivals, c.R),
			Upper: 2 * c.Market.TotalDemand(),
		},
	}
	if len(c.Open) < c.P {
		certificate.Leader = im.half(free)
	}
	im.replies = 0
	certificate.Follower = im.half(rivals)
	return certificate
}

func TestNoStepsWhateverProveAFalseBound(t *testing.T) {
	count, tight := 5000, 0
	if testing.Short() {
		count /= 10
	}
	for seed := range count {
		c := oracle.Random(seed)
		v, err := verify(t, c.Market, improvise(seed, c))
		if err != nil {
			t.Fatalf("%v: %v", c, err)
		}
		_, optimum := c.Optimum()
		worth := oracle.New(c.Market).Worth(v.Plan, c.R)
		slack := c.Market.Tolerance() / 10 // the oracle rounds too
		if !(v.Lower <= worth+slack && optimum <= v.Upper+slack) {
			t.Fatalf("%v: [%v, %v] is proven, but the plan is worth %v and the best %v", c, v.Lower, v.Upper, worth, optimum)
		}
		if len(c.Open) < c.P && math.Abs(v.Upper-optimum) < c.Market.TotalDemand()/100 {
			tight++
		}
	}
	if tight < count/50 {
		t.Errorf("only %d of %d bounds came near the optimum, too few to show an error", tight, count)
	}
}
