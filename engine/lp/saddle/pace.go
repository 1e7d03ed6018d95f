package saddle

import (
	"math"

	"firstmover/engine/internal/firm"
)

// pace holds the saddle's step sizes, which adapt to the market. Its constants
// were fitted on random markets. They decide speed alone.
type pace struct {
	customers, budget float64

	boldness float64 // scales both steps; their product must stay below what the coupling of u and x allows
	balance  float64 // trades the prices' step against x's
	margin   float64 // how far below its anchor a customer looks, as a part of the level
	support  float64 // about how many sites are open
	coupling float64 // of λ and x

	latest float64 // the bound at the last survey
	spent  int     // steps in this node
}

const (
	firstBoldness                           = 0.84
	firstBalance, leastBalance, mostBalance = 0.076, 0.0007, 0.2
	firstMargin, leastMargin, mostMargin    = 2, 0.05, 1e6
)

func newPace(f *firm.Firm) pace {
	return pace{
		customers: float64(f.Customers()), budget: float64(f.Budget), latest: math.Inf(1),
		boldness: firstBoldness, balance: firstBalance, margin: math.Ldexp(firstMargin, -f.Rule.Squarings),
		support: 10 * float64(f.Budget), // x spreads out in the first steps
	}
}

// size falls with the root of how many open sites a customer sees.
func (p *pace) size() float64 {
	const leastSeen = 3.8
	return p.boldness / math.Sqrt(max(p.support/p.budget, leastSeen))
}

func (p *pace) primalStep() float64 { return p.size() / p.balance * p.budget / p.customers }

func (p *pace) priceStep() float64 { return p.size() * p.balance }

func (p *pace) countOpen(open int) {
	const fading = 0.95
	p.support, p.spent = max(float64(open), fading*p.support), p.spent+1
}

// couple takes in a measure of the coupling. One made while few sites are open says little, so the last fades only slowly.
func (p *pace) couple(measured float64) float64 {
	const fading, least = 0.7, 1e-9
	p.coupling = max(measured, fading*p.coupling, least)
	return p.coupling
}

// adapt moves the balance halfway to the ratio of the distances travelled, as
// PDLP does (Applegate et al., 2021), and widens the margin where it got in the way.
func (p *pace) adapt(prices, sites, stopped float64) {
	if prices > 0 && sites > 0 {
		ratio := clamp(math.Sqrt(prices/(sites*p.customers/p.budget)), p.balance/16, p.balance*4)
		p.balance = clamp(math.Sqrt(p.balance*ratio), leastBalance, mostBalance)
	}
	const many, few = 0.02, 0.005
	if stopped > many {
		p.margin = min(2*p.margin, mostMargin)
	} else if stopped < few {
		p.margin = max(0.7*p.margin, leastMargin)
	}
}

func clamp(x, low, high float64) float64 { return min(max(x, low), high) }

// observe takes shorter steps once the bound has risen twice running.
func (p *pace) observe(bound, best float64) {
	if bound > p.latest && p.latest > best {
		p.boldness *= 0.85
	}
	p.latest = bound
}

func (p *pace) lost() bool { return math.IsNaN(p.latest) }

// branched readies the pace for a child, whose prices have far to go.
func (p *pace) branched() {
	p.spent, p.latest = 0, math.Inf(1)
	p.boldness = math.Sqrt(p.boldness * firstBoldness)
	p.balance, p.margin = 1.3*p.balance, 1.5*p.margin
}
