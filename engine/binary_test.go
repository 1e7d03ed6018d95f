package engine_test

import (
	"testing"

	"firstmover/engine"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
)

func binary(family func(int) oracle.Case) func(int) oracle.Case {
	return func(seed int) oracle.Case { return family(seed).Under(market.Binary) }
}

func TestTheBinaryRuleAgreesWithBruteForceInEverySetting(t *testing.T) {
	property := func(c oracle.Case, options engine.Options) error {
		return agreesWithBruteForce(t.Context(), c, options)
	}
	t.Run("small", func(t *testing.T) { eachSetting(t, binary(oracle.Random), 300, property) })
	t.Run("medium", func(t *testing.T) { eachSetting(t, binary(oracle.Medium), 20, property) })
	t.Run("crowded", func(t *testing.T) {
		eachCase(t, binary(oracle.Crowded), 10, func(c oracle.Case) error { return property(c, engine.Options{}) })
	})
}
