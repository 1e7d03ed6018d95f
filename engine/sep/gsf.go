package sep

import (
	"firstmover/engine/lp"
	"firstmover/engine/rule"
)

// improvedSubmodular is the paper's GSF. Each customer has a threshold of its own:
//
//	η ≤ Σ_i [ c_i(t_i) + Σ_j (c_i(v_ij) − c_i(t_i))⁺·x_j ]
//
// At any x, and for every reply, the tightest t_i is the attraction at which the
// customer's x, best site first, adds up to 1. So separation is exact anywhere.
var improvedSubmodular = Family{
	Name:        "gsf",
	Form:        lp.Explicit,
	Prepare:     tightestAt,
	Fractional:  true,
	AlwaysExact: true,
}

func tightestAt(leader rule.Player, x lp.Point) SeparationPoint {
	z := leader.Assign(x)
	return SeparationPoint{Assignment: z, Thresholds: z.Thresholds()}
}
