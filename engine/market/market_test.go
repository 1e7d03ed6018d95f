package market

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// street has customers and sites at these places on a line.
func street(decay Decay, places ...float64) Spec {
	spec := Spec{Decay: decay}
	for k, x := range places {
		id := string(rune('a' + k))
		spec.Customers = append(spec.Customers, Customer{ID: id, X: x, Demand: 10})
		spec.Sites = append(spec.Sites, Site{ID: id, X: x})
	}
	return spec
}

func mustMake(t *testing.T, spec Spec) *Market {
	t.Helper()
	m, err := New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*max(1, want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestACustomerSplitsItsDemandByAttraction(t *testing.T) {
	spec := street(Decay{Power, 1}, 0, 1, 3)
	spec.Sites[2].Size = 4
	outcome := mustMake(t, spec).Play([]int{1}, []int{2})
	wantNear(t, "the first customer's share", outcome.Customers[0].LeaderShare, (1.0/2)/(1.0/2+4.0/4))
	wantNear(t, "the leader's facility", outcome.Facilities[0].Demand, outcome.Leader)
	wantNear(t, "all demand", outcome.Leader+outcome.Follower, 30)
}

func TestSharesSurviveDecayThatWouldUnderflow(t *testing.T) {
	m := mustMake(t, street(Decay{Exponential, 1}, 0, 5000, 5001))
	if m.Rule().Squarings == 0 {
		t.Fatal("exp(−5000) was not rescaled")
	}
	wantNear(t, "the far customer's share", m.Play([]int{1}, []int{2}).Customers[0].LeaderShare, 1/(1+math.Exp(-1)))
}

func TestACustomerOutOfReachCountsForNeither(t *testing.T) {
	spec := street(Decay{Power, 1}, 0, 1)
	spec.Distances = [][]float64{{0, math.Inf(1)}, {math.Inf(1), math.Inf(1)}}
	outcome := mustMake(t, spec).Play([]int{0}, []int{1})
	if outcome.Leader != 10 || outcome.Follower != 0 || outcome.Unserved != 10 || outcome.Customers[1].LeaderSite != -1 {
		t.Errorf("the outcome is %+v", outcome)
	}
}

func TestDegreesGiveGreatCircleKilometres(t *testing.T) {
	spec := street(Decay{Power, 1}, 0, 90)
	spec.Geometry = Globe
	wantNear(t, "a quarter of the equator", spec.Distance(0, 1), math.Pi/2*earthRadiusKM)
}

func TestBadSpecsNameTheCause(t *testing.T) {
	for cause, spoil := range map[string]func(*Spec){
		"at least one customer": func(s *Spec) { s.Customers = nil },
		"two sites":             func(s *Spec) { s.Sites[1].ID = "a" },
		"two customers":         func(s *Spec) { s.Customers[1].ID = "a" },
		"finite coordinates":    func(s *Spec) { s.Sites[0].Y = math.NaN() },
		"has demand -1":         func(s *Spec) { s.Customers[0].Demand = -1 },
		"too small":             func(s *Spec) { s.Customers[0].Demand, s.Customers[1].Demand = 1e-305, 0 },
		"has size":              func(s *Spec) { s.Sites[0].Size = math.Inf(1) },
		"out of range":          func(s *Spec) { s.Decay.Rate = 0 },
		"too steep":             func(s *Spec) { s.Decay.Rate = 1e11 },
		"covers 1 sites":        func(s *Spec) { s.Distances = [][]float64{{0, 0}} },
		"is -2":                 func(s *Spec) { s.Attraction = [][]float64{{1, 1}, {1, -2}} },
	} {
		spec := street(Decay{Exponential, 1}, 0, 1)
		spoil(&spec)
		if _, err := New(t.Context(), spec); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want an error with %q, got %v", cause, err)
		}
	}
	if CheckSize(25_000, 2_000) != nil || CheckSize(100_000, 100_000) == nil {
		t.Error("the size limit must lie between 25,000 × 2,000 and 100,000 × 100,000")
	}
}

func TestNewStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(ctx, street(Decay{Exponential, 1}, 0, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDecaysReadBackAsTheyAreWritten(t *testing.T) {
	for _, text := range []string{"exp:0.1", "inverse", "power:2.5"} {
		if decay, err := ParseDecay(text); err != nil || decay.String() != text {
			t.Errorf("%q reads as %v, %v", text, decay, err)
		}
	}
	for _, text := range []string{"", "exp", "exp:NaN", "exp:-1", "linear:1", "inverse:2"} {
		if _, err := ParseDecay(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestTheFingerprintFollowsNumbersAndNotNames(t *testing.T) {
	spec := street(Decay{Exponential, 1}, 0, 1)
	before := spec.Fingerprint()
	if spec.Sites[0].Name = "Mill"; spec.Fingerprint() != before {
		t.Error("a name changed the fingerprint")
	}
	if spec.Sites[0].Role = Closed; spec.Fingerprint() == before {
		t.Error("a role did not change the fingerprint")
	}
}

func TestExpAgreesWithTheStandardLibrary(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for range 200_000 {
		x := 800 * (2*dice.Float64() - 1) * math.Pow(dice.Float64(), 4)
		if got, want := exp(x), math.Exp(x); got != want && !(math.Abs(got-want) <= 0x1p-50*want) {
			t.Fatalf("exp(%v) is %v, want %v", x, got, want)
		}
	}
	if exp(0) != 1 || exp(math.Inf(-1)) != 0 {
		t.Error("exp must be exact at 0 and at −Inf")
	}
}
