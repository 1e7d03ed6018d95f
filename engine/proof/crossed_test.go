package proof

import (
	"strings"
	"testing"

	"firstmover/engine/internal/oracle"
)

// No certificate can cross the bounds while the checker is right, so this starts from the halves' results.
func TestCrossedBoundsAreAnError(t *testing.T) {
	for _, crossed := range []Verdict{{Lower: 0.6, Upper: 0.5, Value: 0.6}, {Lower: 0.6, Upper: 0.6, Value: 0.5}} {
		c := checker{market: oracle.FromAttraction([][]float64{{1}}), claim: Claim{Lower: crossed.Lower, Upper: crossed.Upper}, verdict: crossed}
		if err := c.judge(t.Context()); err == nil || !strings.Contains(err.Error(), "contradicts itself") || c.verdict.Optimal {
			t.Errorf("%+v gives the error %v", crossed, err)
		}
	}
}
