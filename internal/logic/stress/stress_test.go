package stress

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/testkit/brute"
)

func TestLossesAgreeWithBruteForce(t *testing.T) {
	fragile := 0
	for seed := range 150 {
		m, options := brute.Market(t, seed), engine.Options{P: 2, R: seed / 3 % 3, Threads: 1}
		study, err := Run(t.Context(), m, options, [][]int{nil, {2, 0}}[seed%2], nil)
		if err != nil || !study.IsComplete() {
			t.Fatalf("seed %d: %v", seed, err)
		}
		worst := make([]float64, len(study.Plans))
		for _, row := range study.Rows {
			variant, _ := row.market(t.Context(), m)
			optimum := brute.Optimum(variant, engine.Options{P: 2, R: row.R})
			for k, plan := range study.Plans {
				want := optimum - brute.Worth(variant, plan, row.R)
				worst[k] = max(worst[k], want)
				if got, _ := study.Loss(row, k); !got.IsProven() || math.Abs(got.Most-want) > 3*m.Tolerance() {
					t.Fatalf("seed %d, %s: plan %v loses %+v, want %v", seed, row.Name, plan, got, want)
				}
			}
			for _, j := range study.Core() {
				if brute.Optimum(variant, engine.Options{P: 2, R: row.R, Open: []int{j}}) < optimum-3*m.Tolerance() {
					t.Fatalf("seed %d, %s: no optimum holds site %d", seed, row.Name, j)
				}
			}
		}
		if got := worst[study.Safest()]; got > slices.Min(worst)+3*m.Tolerance() {
			t.Fatalf("seed %d: the safest plan loses %v, of %v", seed, got, worst)
		}
		fragile += min(study.Safest(), 1)
	}
	if fragile < 20 {
		t.Errorf("only %d plans had a safer one", fragile)
	}
}

// street has one customer, and two sites at these distances from it.
func street(t *testing.T, choice market.Choice, rate float64) *market.Market {
	t.Helper()
	m, err := market.New(t.Context(), market.Spec{
		Choice: choice, Decay: market.Decay{Rate: rate},
		Customers: []market.Customer{{ID: "c", Demand: 100}}, Sites: []market.Site{{ID: "near", X: 1}, {ID: "far", X: 2}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestCasesLeaveOutWhatCannotDiffer(t *testing.T) {
	for want, cases := range map[string][]Case{
		"as given, half the decay, twice the decay, binary rule, huff rule, follower opens 0, follower opens 2": Cases(street(t, market.PartiallyBinary, 1), 1),
		"as given, half the decay, twice the decay, partially-binary rule, binary rule, follower opens 1":       Cases(street(t, market.Huff, 1), 0),
		"as given, partially-binary rule with exp:1, huff rule with exp:1, follower opens 1":                    Cases(street(t, market.Binary, 1), 2),
	} {
		var names []string
		for _, c := range cases {
			names = append(names, c.Name)
		}
		if got := strings.Join(names, ", "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if cases := Cases(street(t, market.Huff, 3), 1); cases[1].Decay.Rate != 1.5 || cases[2].Decay.Rate != 6 {
		t.Errorf("got %+v", cases)
	}
}

func TestACaseThatCannotBeComputedIsSkippedInWords(t *testing.T) {
	study, err := Run(t.Context(), street(t, market.Binary, 1e11), engine.Options{R: 1}, []int{1}, nil)
	if err != nil || !study.IsComplete() || !strings.Contains(study.CaseTable().Rows[1][4], "skipped: the decay is too steep") {
		t.Fatalf("got %v and %v", study.CaseTable(), err)
	}
	want := []string{
		"At worst (as given) the plan keeps 100.00 points less than that case's optimum.",
		"None of its sites is chosen in every case.",
		"Of the 2 plans found, the one with the least worst loss, 0.00 points, opens site near.",
	}
	if got := study.Sentences(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnOpenGapGivesARangeAndNoClaim(t *testing.T) {
	row := Row{
		Case:    Case{Name: "as given"},
		Optimum: engine.Result{Status: engine.TimeLimit, Leader: []int{0}, Objective: 50, Bound: 53},
		Replies: []engine.Reply{{Status: engine.Optimal, Objective: 50, Floor: 50}},
	}
	study := Study{Market: street(t, market.Huff, 1), P: 1, Plans: [][]int{{0}}, Rows: []Row{row}}
	text := strings.Join(slices.Concat(study.Sentences(), study.CaseTable().Rows[0]), " ")
	if !strings.Contains(text, "50.00% to 53.00% 0.00 to 3.00") || !strings.Contains(text, "A limit stopped") || strings.Contains(text, "optimal") {
		t.Errorf("got %s", text)
	}
}

func TestAStudyThatIsStoppedKeepsItsCasesAndGivesNoVerdict(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	study, err := Run(ctx, street(t, market.Huff, 1), engine.Options{P: 1, R: 1}, nil, func(soFar Study, _ string) {
		if soFar.Rows[1].Optimum.Status != "" {
			stop()
		}
	})
	var file strings.Builder
	if !errors.Is(err, context.Canceled) || study.Sentences() != nil || study.WriteCSV(&file) != nil || strings.Count(file.String(), ",optimal,") != 2 {
		t.Errorf("got %v, %q and\n%s", err, study.Sentences(), file.String())
	}
}
