package proof_test

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

func storedHuffMarket() *market.Market {
	return oracle.Case{Market: oracle.Build(storedSpec())}.Under(market.Huff).Market
}

// eachStoredHuff runs a subtest on two certificates of format version 2: one of the fast path, and one of the textbook's cuts.
func eachStoredHuff(t *testing.T, test func(t *testing.T, data []byte, tampered func(func(*proof.Certificate)) error)) {
	for _, name := range []string{"version2-huff.cert", "version2-huff-textbook.cert"} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile("testdata/" + name)
			if err != nil {
				t.Fatal(err)
			}
			m := storedHuffMarket()
			test(t, data, func(tamper func(*proof.Certificate)) error {
				c, err := proof.Decode(m, data)
				if err != nil {
					t.Fatal(err)
				}
				tamper(&c)
				_, err = verify(t, m, c)
				return err
			})
		})
	}
}

func TestStoredHuffCertificatesStillVerify(t *testing.T) {
	eachStoredHuff(t, func(t *testing.T, data []byte, tampered func(func(*proof.Certificate)) error) {
		m := storedHuffMarket()
		v, err := proof.Verify(t.Context(), m, bytes.NewReader(data))
		if err != nil || !v.Optimal {
			t.Fatalf("got %+v with the error %v", v, err)
		}
		plan, optimum := oracle.New(m).Optimum(v.Problem.P, v.Problem.R, v.Problem.Open, v.Problem.Ban)
		if !slices.Equal(v.Plan, plan) || optimum < v.Lower || optimum > v.Upper {
			t.Errorf("got %+v, but brute force finds %v worth %v", v, plan, optimum)
		}
		if err := tampered(func(*proof.Certificate) {}); err != nil {
			t.Errorf("written again with no change, it is rejected: %v", err)
		}
		_, err = proof.Verify(t.Context(), oracle.Build(storedSpec()), bytes.NewReader(data))
		wantRejection(t, err, "for the huff rule")
	})
}

// eachThresholds changes every list of thresholds in the steps.
func eachThresholds(steps []proof.Step, change func([]float64) []float64) {
	for _, step := range steps {
		if step.Bound == nil {
			continue
		}
		if len(step.Bound.Customers) > 0 {
			step.Bound.Customers = change(step.Bound.Customers)
		}
		for k, cut := range step.Bound.Cuts {
			step.Bound.Cuts[k].Thresholds = change(cut.Thresholds)
		}
	}
}

func TestATamperedHuffCertificateIsRejected(t *testing.T) {
	step := 1.5 * storedHuffMarket().Tolerance()
	all := func(value float64) func([]float64) []float64 {
		return func(old []float64) []float64 { return slices.Repeat([]float64{value}, len(old)) }
	}
	eachStoredHuff(t, func(t *testing.T, _ []byte, tampered func(func(*proof.Certificate)) error) {
		for _, attempt := range []struct {
			reason string
			tamper func(*proof.Certificate)
		}{
			{lowerUnproven, func(c *proof.Certificate) { c.Claim.Lower += step }},
			{upperUnproven, func(c *proof.Certificate) { c.Claim.Upper -= step }},
			{lowerUnproven, func(c *proof.Certificate) { c.Problem.R++ }},
			{lowerUnproven, func(c *proof.Certificate) { c.Follower = nil }},
			{upperUnproven, func(c *proof.Certificate) { c.Leader = prune(c.Leader, 2) }},
			{upperUnproven, func(c *proof.Certificate) { eachThresholds(c.Leader, all(-1)) }},
			{upperUnproven, func(c *proof.Certificate) { eachThresholds(c.Leader, all(1e280)) }},
			{lowerUnproven, func(c *proof.Certificate) { eachThresholds(c.Follower, all(0)) }},
			{"holds the number", func(c *proof.Certificate) { eachThresholds(c.Leader, all(math.NaN())) }},
			{"has thresholds for", func(c *proof.Certificate) {
				eachThresholds(c.Leader, func(old []float64) []float64 { return old[1:] })
			}},
			{"one cut for each reply", func(c *proof.Certificate) {
				bound := c.Leader[slices.IndexFunc(c.Leader, func(s proof.Step) bool { return s.Bound != nil })].Bound
				bound.Cuts = append(bound.Cuts, proof.Cut{})
			}},
			{"cannot copy", func(c *proof.Certificate) { c.Claim.HalfMarket = true }},
		} {
			wantRejection(t, tampered(attempt.tamper), attempt.reason)
		}
	})
}

// improviseThresholds puts each near some level of its customer, and gives some bounds a cut for each reply.
func improviseThresholds(random *rand.Rand, m *market.Market, steps []proof.Step) {
	thresholds := func([]float64) (near []float64) {
		for i := range m.Customers {
			near = append(near, m.Levels(random.IntN(len(m.Sites)))[i]*3*random.Float64())
		}
		return near
	}
	eachThresholds(steps, thresholds)
	for _, step := range steps {
		if step.Bound != nil && len(step.Bound.Replies) > 0 && random.IntN(3) == 0 {
			step.Bound.Customers = nil
			for range step.Bound.Replies {
				step.Bound.Cuts = append(step.Bound.Cuts, proof.Cut{Base: random.Perm(len(m.Sites))[:random.IntN(2)], Thresholds: thresholds(nil)})
			}
		}
	}
}

func TestNoStepsWhateverProveAFalseBoundUnderHuff(t *testing.T) {
	count, tight := 2000, 0
	if testing.Short() {
		count /= 10
	}
	for seed := range count {
		c, random := oracle.Random(seed).Under(market.Huff), rand.New(rand.NewPCG(uint64(seed), 1))
		certificate := improvise(seed, c)
		improviseThresholds(random, c.Market, slices.Concat(certificate.Leader, certificate.Follower))
		v, err := verify(t, c.Market, certificate)
		if err != nil {
			t.Fatalf("%v: %v", c, err)
		}
		_, optimum := c.Optimum()
		worth := oracle.New(c.Market).Worth(v.Plan, c.R)
		slack := c.Market.Tolerance() / 10 // the oracle rounds too
		if !(v.Lower <= worth+slack && optimum <= v.Upper+slack) {
			t.Fatalf("%v: [%v, %v] is proven, but the plan is worth %v and the best %v", c, v.Lower, v.Upper, worth, optimum)
		}
		if len(c.Open) < c.P && math.Abs(v.Upper-optimum) < c.Market.TotalDemand()/100 {
			tight++
		}
	}
	if tight < count/50 {
		t.Errorf("only %d of %d bounds came near the optimum, too few to show an error", tight, count)
	}
}
