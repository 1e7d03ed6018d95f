package lp

import (
	"math"

	"firstmover/engine/internal/firm"
)

// pace holds the saddle's step sizes, which adapt to the market.
type pace struct {
	customers, budget float64

	boldness float64 // scales both steps; their product must stay below what the coupling of u and x allows
	balance  float64 // trades the prices' step against x's
	margin   float64 // how far below its anchor a customer looks, as a part of the level
	support  float64 // about how many sites are open
	coupling float64 // see disagreement

	latest float64 // the bound at the last survey
	spent  int     // steps in this node
}

func newPace(f *firm.Firm) pace {
	return pace{
		customers: float64(f.Customers()), budget: float64(f.Budget), latest: math.Inf(1),
		boldness: firm.Knob("ETA", 0.8), balance: firm.Knob("OM", 0.1), support: firm.Knob("SUP", 10) * float64(f.Budget),
		margin: math.Ldexp(firm.Knob("MARGIN", 2), -f.Rule.Squarings),
	}
}

// size falls with the root of how many open sites a customer sees.
func (p *pace) size() float64 { return p.boldness / math.Sqrt(max(p.support/p.budget, leastSeen)) }

var leastSeen = firm.Knob("SEEN", 3)

func (p *pace) primalStep() float64 { return p.size() / p.balance * p.budget / p.customers }

func (p *pace) priceStep() float64 { return p.size() * p.balance }

func (p *pace) countOpen(open int) {
	const fading = 0.95
	p.support, p.spent = max(float64(open), fading*p.support), p.spent+1
}

// adapt moves the balance halfway to the ratio of the distances travelled, as PDLP does (Applegate et al., 2021).
func (p *pace) adapt(prices, sites, stopped float64) {
	if ratio := firm.Knob("AM", 1) * math.Sqrt(prices/(sites*p.customers/p.budget)); prices > 0 && sites > 0 {
		p.balance = math.Sqrt(p.balance * min(max(ratio, p.balance/16), p.balance*firm.Knob("UP", 4)))
		p.balance = min(max(p.balance, firm.Knob("OMIN", 1e-5)), firm.Knob("OMAX", 0.2))
	}
	if stopped > firm.Knob("STOPHI", 0.02) {
		p.margin = min(2*p.margin, 1e6)
	} else if stopped < firm.Knob("STOPLO", 0.005) {
		p.margin = max(firm.Knob("SHRINK", 0.7)*p.margin, firm.Knob("MMIN", 0.05))
	}
}

// observe takes shorter steps after a round that went wrong.
func (p *pace) observe(bound, best float64) {
	if bound > p.latest && p.latest > best {
		p.boldness *= firm.Knob("TIMID", 0.85)
	}
	p.latest = bound
}

func (p *pace) lost() bool { return math.IsNaN(p.latest) }

// branched readies the pace for a child, whose x has far to go.
func (p *pace) branched() {
	p.spent, p.latest = 0, math.Inf(1)
	p.boldness = math.Sqrt(p.boldness * firm.Knob("ETA", 0.8))
	p.balance *= firm.Knob("BBAL", 1)
	p.margin *= firm.Knob("BMAR", 2)
	p.support *= firm.Knob("BSUP", 1)
}
