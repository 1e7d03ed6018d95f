package engine

import (
	"slices"

	"firstmover/engine/lp"
	"firstmover/engine/market"
	"firstmover/engine/rule"
	"firstmover/engine/rule/binary"
	"firstmover/engine/rule/huff"
	"firstmover/engine/rule/partial"
	"firstmover/engine/sep"
)

// This file is the one place where the engine names a choice rule.

func ruleOf(m *market.Market) rule.Rule {
	switch m.Choice {
	case market.Binary:
		return binary.New(m)
	case market.Huff:
		return huff.Rule{}
	default:
		return partial.Rule{Squarings: m.Rule().Squarings}
	}
}

func familyOf(m *market.Market, method Method) sep.Family {
	family := sep.Families()[slices.Index(Methods(), method)]
	if m.Choice == market.Huff && method == SF {
		return sep.Family{Name: family.Name, Form: lp.Explicit, Prepare: tangentAndSubmodular}
	}
	return family
}

// tangentAndSubmodular is SF under the Huff rule. As in SF, only the pool is tried at a fractional point.
func tangentAndSubmodular(leader rule.Player, x lp.Point) sep.SeparationPoint {
	at := huff.TextbookAt(leader.Firm, x)
	return sep.SeparationPoint{Assignment: leader.AllAt(at.Attraction), Thresholds: at.Attraction, Write: at.Cuts}
}

// MethodFor is the method that a solve of this market uses: Method if it is set, and otherwise EF. Under the
// Huff rule the default of the textbook loop is SF, and that of HiGHS is GSF, as EF is then no linear program.
func (o Options) MethodFor(m *market.Market) Method {
	switch {
	case o.Method != "":
		return o.Method
	case m.Choice == market.Huff && o.Textbook:
		return SF
	case m.Choice == market.Huff && o.LP == HiGHS:
		return GSF
	}
	return EF
}

// checkRule refuses what has no meaning under the market's choice rule.
func (o Options) checkRule(m *market.Market) error {
	if m.Choice == market.Huff && o.Method == EF && o.LP == HiGHS {
		return inputErrorf("under the Huff rule ef is not a linear program, so HiGHS cannot solve it; use the built-in LP, or the method gsf or sf")
	}
	return nil
}
