package proof_test

import (
	"bytes"
	"testing"

	"firstmover/engine/internal/oracle"
	"firstmover/engine/market"
	"firstmover/engine/proof"
)

// FuzzVerify holds whatever is accepted to brute force. It makes the checksum good, so that changes reach the verdict.
func FuzzVerify(f *testing.F) {
	spec := oracle.Plain(1, 4, 8).Spec
	spec.Sites[0].Role, spec.Sites[1].Role, spec.Sites[2].Role = market.LeaderOwned, market.FollowerOwned, market.LeaderOnly
	mixed := oracle.Case{Market: oracle.Build(spec), P: 3, R: 2, Open: []int{4}, Ban: []int{5}}
	markets := []*market.Market{triangle(), mixed.Market}
	f.Add(byHand().Encode(markets[0]))
	for seed := range 4 {
		f.Add(improvise(seed, mixed).Encode(mixed.Market))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, m := range markets {
			v, err := proof.Verify(t.Context(), m, bytes.NewReader(proof.Reseal(data)))
			if err != nil {
				continue
			}
			truth, r := oracle.New(m), min(v.Problem.R, len(m.Candidates(market.Follower)))
			_, optimum := truth.Optimum(v.Problem.P, r, v.Problem.Open, v.Problem.Ban)
			if worth, slack := truth.Worth(v.Plan, r), m.Tolerance()/10; !(v.Lower <= worth+slack && optimum <= v.Upper+slack) {
				t.Errorf("%+v is accepted, but the plan is worth %v and the best %v", v, worth, optimum)
			}
		}
	})
}
