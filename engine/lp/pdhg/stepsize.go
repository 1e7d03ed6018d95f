package pdhg

import (
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// stepSizes adapt to the market as the method runs.
type stepSizes struct {
	customers, budget float64

	stepSize           float64
	primalWeight       float64
	minStep, minWeight float64
	margin             float64 // how far below its threshold a customer looks, as a part of that attraction
	support            float64 // about how many sites are open
	coupling           float64 // of λ and x

	latest float64 // the bound at the last full pricing
	spent  int     // steps in this node
}

func newStepSizes(f *firm.Firm, shares Shares) stepSizes {
	return stepSizes{
		customers: float64(f.Customers()), budget: float64(f.Budget), latest: math.Inf(1),
		minWeight: minPrimalWeight, stepSize: firstStepSize, primalWeight: firstPrimalWeight, margin: math.Ldexp(firstMargin, -shares.Squarings()),
		support: firstSupport * float64(f.Budget),
	}
}

// sizes returns τ and σ.
func (p *stepSizes) sizes() (primal, dual float64) {
	size := p.stepSize / math.Sqrt(max(p.support/p.budget, minSeenSites))
	return size / p.primalWeight * p.budget / p.customers, size * p.primalWeight
}

// rebalance moves the primal weight halfway to the ratio of the distances travelled, as
// PDLP does (Applegate et al., 2021), and widens the margin where it got in the way.
func (p *stepSizes) rebalance(dualTravel, primalTravel, stopped float64) {
	if dualTravel > 0 && primalTravel > 0 {
		ratio := math.Sqrt(dualTravel / (primalTravel * p.customers / p.budget))
		ratio = lp.Clamp(ratio, p.primalWeight/maxWeightFall, p.primalWeight*maxWeightRise)
		p.primalWeight = lp.Clamp(math.Sqrt(p.primalWeight*ratio), p.minWeight, maxPrimalWeight)
	}
	if stopped > manyStopped {
		p.margin = min(marginRise*p.margin, maxMargin)
	} else if stopped < fewStopped {
		p.margin = max(marginFall*p.margin, minMargin)
	}
}

// observe takes shorter steps once the bound has risen twice running.
func (p *stepSizes) observe(bound, best float64) {
	if bound > p.latest && p.latest > best {
		p.stepSize = max(p.stepSize*stepBackoff, p.minStep)
	}
	p.latest = bound
}

func (p *stepSizes) readyForChild(hard bool) {
	if hard {
		p.minStep, p.minWeight = hardMinStepSize, hardMinPrimalWeight
	}
	p.spent, p.latest = 0, math.Inf(1)
	p.stepSize = math.Sqrt(p.stepSize * firstStepSize)
	p.primalWeight = max(p.primalWeight*childWeightRise, p.minWeight)
	p.margin *= childMarginRise
}
