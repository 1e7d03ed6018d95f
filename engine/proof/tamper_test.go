package proof_test

import (
	"bytes"
	"os"
	"slices"
	"strconv"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

// storedSpec is the market of the certificates in testdata. It must never change.
func storedSpec() market.Spec {
	spec := market.Spec{Decay: market.Decay{Law: market.Exponential, Rate: 0.1}}
	for i := range 30 {
		spec.Customers = append(spec.Customers, market.Customer{ID: strconv.Itoa(i), Demand: float64(1 + i*7%10)})
	}
	for j := range 18 {
		spec.Sites = append(spec.Sites, market.Site{ID: strconv.Itoa(j)})
		column := make([]float64, len(spec.Customers))
		for i := range column {
			column[i] = float64((i + 3) * (i + 5*j + 1) * (j + 7) % 53) // no geometry, so that both halves branch
		}
		spec.Distances = append(spec.Distances, column)
	}
	spec.Sites[0].Role, spec.Sites[1].Role, spec.Sites[2].Role = market.LeaderOwned, market.FollowerOwned, market.LeaderOnly
	spec.Sites[3].Size = 1.5
	return spec
}

// stored is a certificate that the solver wrote in format version 1.
func stored(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/version1.cert")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// tampered verifies the stored certificate after a change, with its checksum made good.
func tampered(t *testing.T, tamper func(*proof.Certificate)) error {
	t.Helper()
	_, err := verify(t, oracle.Build(storedSpec()), decoded(t, tamper))
	return err
}

func decoded(t *testing.T, changes ...func(*proof.Certificate)) proof.Certificate {
	t.Helper()
	c, err := proof.Decode(oracle.Build(storedSpec()), stored(t))
	if err != nil {
		t.Fatal(err)
	}
	for _, change := range changes {
		change(&c)
	}
	return c
}

// The reasons for a claim that outruns each half.
const (
	lowerUnproven = "claims that its plan keeps at least"
	upperUnproven = "claims that no plan keeps more"
)

func TestACertificateOfVersion1StillVerifies(t *testing.T) {
	m := oracle.Build(storedSpec())
	v, err := proof.Verify(t.Context(), m, bytes.NewReader(stored(t)))
	if err != nil || !v.Optimal {
		t.Fatalf("got %+v with the error %v", v, err)
	}
	plan, optimum := oracle.New(m).Optimum(v.Problem.P, v.Problem.R, v.Problem.Open, v.Problem.Ban)
	if !slices.Equal(v.Plan, plan) || optimum < v.Lower || optimum > v.Upper {
		t.Errorf("got %+v, but brute force finds %v worth %v", v, plan, optimum)
	}
	if err := tampered(t, func(*proof.Certificate) {}); err != nil {
		t.Errorf("written again with no change, it is rejected: %v", err)
	}
}

func TestAChangedValueIsRejected(t *testing.T) {
	step := 1.5 * oracle.Build(storedSpec()).Tolerance()
	for change, reason := range map[float64]string{step: lowerUnproven, -step: upperUnproven} {
		wantRejection(t, tampered(t, func(c *proof.Certificate) {
			c.Claim.Lower += change
			c.Claim.Upper += change
		}), reason)
	}
}

func TestAChangedPlanIsRejected(t *testing.T) {
	c := decoded(t)
	others := except(oracle.Build(storedSpec()).Candidates(market.Leader), slices.Concat(c.Claim.Plan, c.Problem.Ban))
	for _, out := range except(c.Claim.Plan, c.Problem.Open) {
		for _, in := range others {
			wantRejection(t, tampered(t, func(c *proof.Certificate) { c.Claim.Plan[slices.Index(c.Claim.Plan, out)] = in }), lowerUnproven)
		}
	}
}

func TestAChangedProblemIsRejected(t *testing.T) {
	wantRejection(t, tampered(t, func(c *proof.Certificate) { c.Problem.Ban = nil }), upperUnproven)
	wantRejection(t, tampered(t, func(c *proof.Certificate) { c.Problem.Open = nil }), upperUnproven)
	wantRejection(t, tampered(t, func(c *proof.Certificate) { c.Problem.R++ }), lowerUnproven)
}

// prune removes every step of a node and of all below it.
func prune(steps []proof.Step, node int) []proof.Step {
	gone := map[int]bool{node: true}
	return slices.DeleteFunc(steps, func(step proof.Step) bool {
		if gone[step.Node] && step.Split != nil {
			gone[step.Split.With], gone[step.Split.Without] = true, true
		}
		return gone[step.Node]
	})
}

func TestARemovedLeafOrBranchIsRejected(t *testing.T) {
	for reason, half := range map[string]func(*proof.Certificate) *[]proof.Step{
		upperUnproven: func(c *proof.Certificate) *[]proof.Step { return &c.Leader },
		lowerUnproven: func(c *proof.Certificate) *[]proof.Step { return &c.Follower },
	} {
		whole, splits := decoded(t), 0
		for k, step := range *half(&whole) {
			wantRejection(t, tampered(t, func(c *proof.Certificate) { *half(c) = prune(*half(c), step.Node) }), reason)
			if step.Split != nil {
				splits++
				wantRejection(t, tampered(t, func(c *proof.Certificate) { *half(c) = slices.Delete(*half(c), k, k+1) }), "no split made it")
			}
		}
		if splits == 0 {
			t.Errorf("the half that %s never branches", reason)
		}
	}
}

func TestAnIllegalReplyIsRejected(t *testing.T) {
	for k := range decoded(t).Replies {
		for reason, spoil := range map[string]func([]int) []int{
			"sites, and r is":          func(reply []int) []int { return append(reply, except([]int{3, 4, 5, 6, 7}, reply)[0]) },
			"not open to the follower": func(reply []int) []int { return append(reply[1:], 2) },
			"listed twice":             func(reply []int) []int { return append(reply[1:], reply[1]) },
		} {
			wantRejection(t, tampered(t, func(c *proof.Certificate) { c.Replies[k] = spoil(c.Replies[k]) }), reason)
		}
	}
}

func TestAFileCutShortAnywhereIsRejected(t *testing.T) {
	const firstLine, stride = len("firstmover certificate\n"), 13
	m, data := oracle.Build(storedSpec()), stored(t)
	for missing := 1; missing <= len(data)-firstLine; missing += min(missing, stride) {
		_, err := proof.Verify(t.Context(), m, bytes.NewReader(data[:len(data)-missing]))
		wantRejection(t, err, "cut short")
	}
}

func TestAChangedMarketIsRejected(t *testing.T) {
	for name, change := range map[string]func(*market.Spec){
		"a demand":  func(s *market.Spec) { s.Customers[5].Demand++ },
		"distances": func(s *market.Spec) { clear(s.Distances[9]) },
		"a size":    func(s *market.Spec) { s.Sites[9].Size = 20 },
		"a role":    func(s *market.Spec) { s.Sites[0].Role = market.Closed },
		"the law":   func(s *market.Spec) { s.Decay.Rate = 0.11 },
	} {
		t.Run(name, func(t *testing.T) {
			spec := storedSpec()
			change(&spec)
			_, err := proof.Verify(t.Context(), oracle.Build(spec), bytes.NewReader(stored(t)))
			wantRejection(t, err, "for another market")
			// The fingerprint is only a courtesy: with it forged, the sums themselves fail.
			_, err = verify(t, oracle.Build(spec), decoded(t))
			wantRejection(t, err, "but proves only")
		})
	}
}
