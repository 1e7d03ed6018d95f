package engine_test

import (
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

func huff(family func(int) oracle.Case) func(int) oracle.Case {
	return func(seed int) oracle.Case { return family(seed).Under(market.Huff) }
}

func TestTheHuffRuleAgreesWithBruteForceInEverySetting(t *testing.T) {
	property := func(c oracle.Case, options engine.Options) error {
		return agreesWithBruteForce(t.Context(), c, options)
	}
	defaults := func(c oracle.Case) error { return property(c, engine.Options{}) }
	t.Run("small", func(t *testing.T) { eachSetting(t, huff(oracle.Random), 300, property) })
	t.Run("medium", func(t *testing.T) { eachSetting(t, huff(oracle.Medium), 10, property) })
	t.Run("defaults", func(t *testing.T) {
		eachCase(t, huff(oracle.Random), 2000, defaults)
		eachCase(t, huff(oracle.Medium), 100, defaults)
		eachCase(t, huff(oracle.Crowded), 5, defaults)
	})
}
