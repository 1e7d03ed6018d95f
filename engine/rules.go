package engine

import (
	"firstmover/engine/market"
	"firstmover/engine/rule"
	"firstmover/engine/rule/binary"
	"firstmover/engine/rule/partial"
)

// ruleOf is the one place where the engine names a choice rule.
func ruleOf(m *market.Market) rule.Rule {
	switch m.Choice {
	case market.Binary:
		return binary.New(m)
	default:
		return partial.Rule{Squarings: m.Rule().Squarings}
	}
}
