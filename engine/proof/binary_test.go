package proof_test

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

func binaryMarket() *market.Market {
	spec := storedSpec()
	spec.Choice = market.Binary
	return oracle.Build(spec)
}

// storedBinary is a certificate that the solver wrote under the binary rule, in format version 2.
func storedBinary(t *testing.T) proof.Certificate {
	t.Helper()
	data, err := os.ReadFile("testdata/version2-binary.cert")
	if err != nil {
		t.Fatal(err)
	}
	if verdict, err := proof.Verify(t.Context(), binaryMarket(), bytes.NewReader(data)); err != nil || !verdict.Optimal {
		t.Fatalf("the stored certificate gives %+v and the error %v", verdict, err)
	}
	c, err := proof.Decode(binaryMarket(), data)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestABinaryCertificateOfVersion2ProvesTheTrueOptimum(t *testing.T) {
	c := storedBinary(t)
	if _, want := oracle.New(binaryMarket()).Optimum(c.Problem.P, c.Problem.R, nil, nil); c.Claim.Upper != want {
		t.Errorf("it claims %v, and the optimum is %v", c.Claim.Upper, want)
	}
}

func TestFalseFallbackSitesAreRejected(t *testing.T) {
	const leaderOnly = 2
	for reason, spoil := range map[string]func(sites, fallbacks []int) []int{
		upperUnproven:              func(sites, _ []int) []int { return sites },
		"not open to the follower": func(_, fallbacks []int) []int { return slices.Repeat([]int{leaderOnly}, len(fallbacks)) },
		"fallback sites for":       func(_, fallbacks []int) []int { return fallbacks[1:] },
	} {
		c := storedBinary(t)
		for k, fallbacks := range c.Fallbacks {
			if len(fallbacks) > 0 {
				c.Fallbacks[k] = spoil(c.Replies[k], fallbacks)
			}
		}
		_, err := verify(t, binaryMarket(), c)
		wantRejection(t, err, reason)
	}
}

func TestAFalseUnitOfDemandProvesNothing(t *testing.T) {
	c := storedBinary(t)
	c.Claim.Unit, c.Claim.Upper = 1000, 0
	_, err := verify(t, binaryMarket(), c)
	wantRejection(t, err, upperUnproven)
}

func TestACertificateHoldsOnlyForItsOwnRule(t *testing.T) {
	c, partial := storedBinary(t), oracle.Build(storedSpec())
	_, err := proof.Verify(t.Context(), partial, bytes.NewReader(c.Encode(binaryMarket())))
	wantRejection(t, err, "is for the binary rule")
	_, err = proof.Verify(t.Context(), binaryMarket(), bytes.NewReader(stored(t)))
	wantRejection(t, err, "is for the partially-binary rule")
	_, err = verify(t, partial, c)
	wantRejection(t, err, "fallback sites, which the partially-binary rule does not know")

	c.Claim.HalfMarket = true
	_, err = verify(t, binaryMarket(), c)
	wantRejection(t, err, "half-market")
}
