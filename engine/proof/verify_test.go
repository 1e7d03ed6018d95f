package proof_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

func verify(t *testing.T, m *market.Market, c proof.Certificate) (proof.Verdict, error) {
	t.Helper()
	return proof.Verify(t.Context(), m, bytes.NewReader(c.Encode(m)))
}

func wantRejection(t *testing.T, err error, reason string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("got the error %v, want a rejection that says %q", err, reason)
	}
}

// triangle is the market of the paper's appendix: each of three customers likes one site twice as much as the others.
func triangle() *market.Market {
	return oracle.FromAttraction([][]float64{{2, 1, 1}, {1, 2, 1}, {1, 1, 2}})
}

// byHand proves that two sites of the triangle keep 4/3 against three. Against all
// three, a site earns 1/2 from the customer who likes it and 1/3 from each other.
func byHand() proof.Certificate {
	bound := func(balls ...float64) *proof.Bound {
		return &proof.Bound{Replies: []int{0}, Weights: []float64{1}, Customers: []float64{1. / 3, 1. / 3, 1. / 3}, Balls: balls, Close: true}
	}
	return proof.Certificate{
		Problem: proof.Problem{P: 2, R: 3},
		Replies: [][]int{{0, 1, 2}},
		Leader: []proof.Step{
			{Node: 1, Split: &proof.Split{Ball: []int{0}, With: 2, Without: 3}},
			{Node: 2, Bound: bound(0)},
			{Node: 3, Bound: bound()},
		},
		Claim: proof.Claim{Plan: []int{0, 1}, Reply: []int{0, 1, 2}, Lower: 4. / 3, Upper: 4. / 3},
	}
}

func TestAProofWorkedByHand(t *testing.T) {
	v, err := verify(t, triangle(), byHand())
	if err != nil || !v.Optimal || v.Lower >= 4./3 || v.Upper <= 4./3 || v.Nodes != 4 || v.Bounds != 2 {
		t.Errorf("got %+v with the error %v, want 4/3 proven with room for rounding", v, err)
	}
}

func TestAnEmptyProofGivesTheTrivialInterval(t *testing.T) {
	c := byHand()
	c.Leader, c.Claim.Upper = nil, 3
	if v, err := verify(t, triangle(), c); err != nil || v.Optimal || math.Abs(v.Upper-3) > 1e-12 {
		t.Errorf("got %+v with the error %v, want all the demand as the bound", v, err)
	}
	c.Claim.HalfMarket, c.Claim.Upper = true, 1.5
	if v, err := verify(t, triangle(), c); err != nil || v.Optimal || math.Abs(v.Upper-1.5) > 1e-12 {
		t.Errorf("got %+v with the error %v, want half the demand as the bound", v, err)
	}
}

func TestAReplyThatIsNotTheBestIsNotCalledOptimal(t *testing.T) {
	c := byHand()
	c.Claim.Reply = []int{0}
	if v, err := verify(t, triangle(), c); err != nil || v.Optimal {
		t.Errorf("got %+v with the error %v", v, err)
	}
}

func TestEmptyNodesNeedNoMultipliers(t *testing.T) {
	c := byHand()
	c.Leader[2].Node = 5
	c.Leader = slices.Insert(c.Leader, 2,
		proof.Step{Node: 3, Split: &proof.Split{Ball: []int{0}, With: 4, Without: 5}}, // node 3 has lost site 0
		proof.Step{Node: 4, Bound: &proof.Bound{Close: true}})
	if v, err := verify(t, triangle(), c); err != nil || !v.Optimal {
		t.Errorf("got %+v with the error %v", v, err)
	}
}

func TestEachRuleIsEnforced(t *testing.T) {
	type cert = *proof.Certificate
	leaf := func(c cert) *proof.Bound { return c.Leader[1].Bound }
	const unproven = "claims that no plan keeps more"
	for name, test := range map[string]struct {
		tamper func(cert)
		reason string
	}{
		"p of 0":                  {func(c cert) { c.Problem.P = 0 }, "and p is 0"},
		"r of 0":                  {func(c cert) { c.Problem.R = 0 }, "and r is 0"},
		"a pin given twice":       {func(c cert) { c.Problem.Open = []int{0, 0} }, "listed twice"},
		"a pin left out":          {func(c cert) { c.Problem.Open = []int{2} }, "lacks the pinned site"},
		"a ban ignored":           {func(c cert) { c.Problem.Ban = []int{1} }, "holds the banned site"},
		"a plan too large":        {func(c cert) { c.Claim.Plan = []int{0, 1, 2} }, "it has 3 sites, and p is 2"},
		"a plan with a repeat":    {func(c cert) { c.Claim.Plan = []int{0, 0} }, "listed twice"},
		"a site out of range":     {func(c cert) { c.Claim.Plan = []int{0, 3} }, "out of range"},
		"no reply to the plan":    {func(c cert) { c.Claim.Reply = nil }, "plan's reply is illegal"},
		"an undeclared reply":     {func(c cert) { c.Replies = nil }, "not declared"},
		"a weight missing":        {func(c cert) { leaf(c).Weights = nil }, "one weight for each reply"},
		"a negative weight":       {func(c cert) { leaf(c).Weights[0] = -1 }, "negative weight"},
		"weights short of 1":      {func(c cert) { leaf(c).Weights[0] = 0.9 }, unproven},
		"no replies at all":       {func(c cert) { leaf(c).Replies, leaf(c).Weights = nil, nil }, unproven},
		"a customer missing":      {func(c cert) { leaf(c).Customers = []float64{0, 0} }, "for 2 customers"},
		"a ball too many":         {func(c cert) { leaf(c).Balls = []float64{0, 1} }, "and 2 balls"},
		"a negative ball":         {func(c cert) { leaf(c).Balls[0] = -1 }, "negative multiplier"},
		"a ball lost in rounding": {func(c cert) { leaf(c).Balls[0] = 1e20 }, unproven},
		"a NaN":                   {func(c cert) { leaf(c).Customers[0] = math.NaN() }, "the number NaN"},
		"an overflow":             {func(c cert) { leaf(c).Balls[0] = math.MaxFloat64 }, "holds the number"},
		"a bare close":            {func(c cert) { *leaf(c) = proof.Bound{Close: true} }, unproven},
		"a bare drop":             {func(c cert) { *leaf(c) = proof.Bound{Drop: []int{0}, Close: true} }, unproven},
		"a dead site dropped":     {func(c cert) { c.Leader[2].Bound.Drop = []int{0} }, "which it does not have"},
		"twin children":           {func(c cert) { c.Leader[0].Split.Without = 2 }, "already open"},
		"a step after the close":  {func(c cert) { c.Leader = append(c.Leader, c.Leader[1]) }, "already ended"},
		"replies in the other half": {func(c cert) {
			c.Follower = []proof.Step{{Node: 1, Bound: c.Leader[2].Bound}}
		}, "belong in the leader's half"},
		"half the market with p > r": {func(c cert) {
			*c = proof.Certificate{Problem: proof.Problem{P: 2, R: 1}, Claim: proof.Claim{Plan: []int{0, 1}, Reply: []int{2}, Upper: 1.5, HalfMarket: true}}
		}, "half-market rule"},
	} {
		t.Run(name, func(t *testing.T) {
			c := byHand()
			test.tamper(&c)
			_, err := verify(t, triangle(), c)
			wantRejection(t, err, test.reason)
		})
	}
}

func TestRolesLimitPlansRepliesAndTheHalfMarketRule(t *testing.T) {
	for _, test := range []struct {
		site   int
		role   market.Role
		reason string
	}{
		{0, market.FollowerOnly, "not open to the leader"},
		{1, market.Closed, "not open to the leader"},
		{1, market.LeaderOnly, "not open to the follower"},
		{2, market.LeaderOnly, "half-market rule"},
		{2, market.LeaderOwned, "half-market rule"},
	} {
		spec := triangle().Spec
		spec.Sites[test.site].Role = test.role
		claim := proof.Claim{Plan: []int{0, 1}, Reply: []int{0, 1}, Upper: 1.5, HalfMarket: true}
		_, err := verify(t, oracle.Build(spec), proof.Certificate{Problem: proof.Problem{P: 2, R: 2}, Claim: claim})
		wantRejection(t, err, test.reason)
	}
}

func TestDamageAnywhereIsCaught(t *testing.T) {
	m := triangle()
	data := byHand().Encode(m)
	for k := range data {
		flipped := slices.Clone(data)
		flipped[k] ^= 1
		if _, err := proof.Verify(t.Context(), m, bytes.NewReader(flipped)); err == nil {
			t.Errorf("a flipped bit in byte %d passes", k)
		}
	}
	_, err := proof.Verify(t.Context(), m, bytes.NewReader(append(data, 0)))
	wantRejection(t, err, "goes on after its end")
}

func TestOtherFilesAreToldApart(t *testing.T) {
	for text, reason := range map[string]string{
		"":                             "not a firstmover certificate",
		"id,x,y\n":                     "not a firstmover certificate",
		"firstmover certificate\n\x03": "format version 3",
	} {
		_, err := proof.Verify(t.Context(), triangle(), strings.NewReader(text))
		wantRejection(t, err, reason)
	}
}

func TestAFailedReadAndAnEndedContextKeepTheirErrors(t *testing.T) {
	m, broken := triangle(), errors.New("the disk is gone")
	data := byHand().Encode(m)
	if _, err := proof.Verify(t.Context(), m, io.MultiReader(bytes.NewReader(data[:120]), iotest.ErrReader(broken))); !errors.Is(err, broken) {
		t.Errorf("got %v, want the reader's error", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := proof.Verify(ctx, m, bytes.NewReader(data)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestATreeThatOnlyGrowsIsRefused(t *testing.T) {
	c := byHand()
	c.Leader = nil
	for node := 1; node < 10_000; node += 2 {
		c.Leader = append(c.Leader, proof.Step{Node: node, Split: &proof.Split{Ball: []int{0}, With: node + 2, Without: node + 1}})
	}
	_, err := verify(t, triangle(), c)
	wantRejection(t, err, "too much memory")
}

// failing fails once, and counts the writes after that.
type failing struct{ writes int }

func (f *failing) Write([]byte) (int, error) {
	f.writes++
	return 0, io.ErrClosedPipe
}

func TestTheWritersFirstErrorSticks(t *testing.T) {
	var out failing
	w := proof.NewWriter(&out, triangle(), byHand().Problem)
	early := w.Err()
	if err := w.Finish(byHand().Claim, nil); !errors.Is(early, io.ErrClosedPipe) || !errors.Is(err, early) || out.writes != 1 {
		t.Errorf("got %v and then %v, after %d writes", early, err, out.writes)
	}
}
