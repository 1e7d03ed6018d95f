package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/export"
	"firstmover/internal/format/input"
	"firstmover/internal/format/recording"
	"firstmover/sample"
)

// printedPlan is the JSON of solve and respond, spelled out again so that a renamed field fails a test.
type printedPlan struct {
	Status      string         `json:"status"`
	Objective   float64        `json:"objective"`
	Bound       float64        `json:"bound"`
	Gap         float64        `json:"gap"`
	RootBound   float64        `json:"root_bound"`
	TotalDemand float64        `json:"total_demand"`
	Leader      []string       `json:"leader"`
	Follower    []string       `json:"follower"`
	Nodes       int            `json:"nodes"`
	Cuts        map[string]int `json:"cuts"`
	Seconds     float64        `json:"seconds"`
}

// endless is a solve that no machine finishes during a test: the weakest formulation, unaided.
func endless(more ...string) []string {
	return append([]string{"solve", "sample:high-plains", "-p", "20", "-r", "2", "--method", "sf", "--textbook"}, more...)
}

func TestSolveAndRespondAgreeOnEverySample(t *testing.T) {
	for _, s := range sample.All() {
		best := jsonOf[printedPlan](t, "solve", samplePrefix+s.Name)
		if best.Status != "optimal" || len(best.Leader) != s.P || len(best.Follower) != s.R || best.RootBound < best.Objective*(1-1e-8) || best.Seconds <= 0 {
			t.Errorf("%s gives %+v", s.Name, best)
		}
		wantNear(t, s.Name+"'s bound", best.Bound, best.Objective)
		reply := jsonOf[printedPlan](t, "respond", samplePrefix+s.Name, "--leader", strings.Join(best.Leader, ", "))
		if reply.Status != "optimal" || reply.TotalDemand != best.TotalDemand {
			t.Errorf("%s's reply is %+v", s.Name, reply)
		}
		wantNear(t, s.Name+"'s plan against its reply", reply.Objective, best.Objective)
	}
}

func TestHotellingsStreetInPlainText(t *testing.T) {
	wantTexts(t, outputOf(t, "solve", "sample:hotelling"),
		"hotelling: 11 customers, 11 sites, decay exp:1, distances in blocks",
		"Proven optimal: the leader keeps 55.00 of 110 (50.00%).",
		"leader    6     Block 6   55.00  50.00%", "objective 55.000000")

	// Against a leader at the end of the street, try each reply by the formula.
	least := math.Inf(1)
	for reply := 1.0; reply <= 11; reply++ {
		kept := 0.0
		for x := 1.0; x <= 11; x++ {
			kept += 10 / (1 + math.Exp(x-1-math.Abs(x-reply)))
		}
		least = min(least, kept)
	}
	wantTexts(t, outputOf(t, "respond", "sample:hotelling", "--leader", "1"), "Proven best reply: the leader keeps "+fmt.Sprintf("%.2f of", least))
}

func TestEveryMethodFindsTheSameOptimum(t *testing.T) {
	base := []string{"solve", "sample:hotelling", "-p", "3", "-r", "2", "--threads", "1"}
	want := jsonOf[printedPlan](t, base...).Objective
	for _, method := range words(engine.Methods()) {
		got := jsonOf[printedPlan](t, append(base, "--method", method, "--textbook")...)
		wantNear(t, method+"'s optimum", got.Objective, want)
		if got.Cuts[method] == 0 {
			t.Errorf("%s added the cuts %v", method, got.Cuts)
		}
	}
}

func TestPinsAndBans(t *testing.T) {
	free := jsonOf[printedPlan](t, "solve", "sample:hotelling", "-p", "3")
	held := jsonOf[printedPlan](t, "solve", "sample:hotelling", "-p", "3", "--open", "1", "--ban", free.Leader[1])
	if !slices.Contains(held.Leader, "1") || slices.Contains(held.Leader, free.Leader[1]) || held.Objective >= free.Objective {
		t.Errorf("got %+v, and with no pins %+v", held, free)
	}
}

func TestLimitsGiveAPlanAndAValidBound(t *testing.T) {
	optimum := jsonOf[printedPlan](t, "solve", "sample:high-plains", "-p", "20", "-r", "2", "--gap", "2%")
	for status, limit := range map[string][]string{"time_limit": {"--time-limit", "0.3"}, "gap_limit": {"--gap", "0.5"}} {
		got := jsonOf[printedPlan](t, endless(limit...)...)
		if got.Status != status || len(got.Leader) != 20 || got.Objective > optimum.Bound || got.Bound < optimum.Objective {
			t.Errorf("%v gives %+v, beside %+v", limit, got, optimum)
		}
	}
}

func TestAVerdictClaimsOnlyWhatIsProven(t *testing.T) {
	street, _ := sample.Find("hotelling")
	m, err := market.New(t.Context(), street.Spec())
	if err != nil {
		t.Fatal(err)
	}
	plan := []int{0}
	for want, result := range map[string]engine.Result{
		"a gap of 10.00%":       {Status: engine.GapLimit, Leader: plan, Exact: true, Objective: 50, Bound: 55},
		"a gap of 0.0002%":      {Status: engine.TimeLimit, Leader: plan, Exact: true, Objective: 50, Bound: 50.0001},
		"at least 50.00 of":     {Status: engine.Interrupted, Leader: plan, Objective: 50, Bound: 55},
		"before the first plan": {Status: engine.Interrupted, Bound: 55},
	} {
		if got := verdict(m, 1, result); !strings.Contains(got, want) || strings.Contains(got, "optimal") {
			t.Errorf("%+v reads %q", result, got)
		}
	}
}

func TestSolveWritesItsThreeFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	printed := jsonOf[printedPlan](t, "solve", "sample:harbour-city", "--out", "plan.json", "--certificate", "proof", "--record", "events")
	if saved := decodeAs[printedPlan](t, textOf(t, "plan.json")); !slices.Equal(saved.Leader, printed.Leader) {
		t.Errorf("saved %v, but printed %v", saved.Leader, printed.Leader)
	}
	wantTexts(t, outputOf(t, "verify", "sample:harbour-city", "proof"), "Verified optimal", demandText(printed.Objective))

	reader, err := recording.NewReader(t.Context(), strings.NewReader(textOf(t, "events")))
	if err != nil {
		t.Fatal(err)
	}
	var last engine.Event
	for last.Kind != engine.Finished {
		if last, err = reader.Next(); err != nil {
			t.Fatal(err)
		}
	}
	wantNear(t, "the recorded optimum", last.Result.Objective, printed.Objective)
	if left, _ := os.ReadDir("."); len(left) != 3 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestEveryGeneratedFormatHoldsTheSameMarket(t *testing.T) {
	t.Chdir(t.TempDir())
	recipe := []string{"generate", "-m", "40", "-n", "15", "--layout", "clustered", "--side", "140", "--spread", "4", "--seed", "9"}
	putFile(t, ".", "both.txt", outputOf(t, recipe...))
	outputOf(t, append(recipe, "--out", "customers.csv", "--sites-out", "sites.csv")...)

	spec, _ := sample.Generate(sample.Recipe{Customers: 40, Sites: 15, Layout: sample.Clustered, Side: 140, Spread: 4, Seed: 9})
	for _, request := range []input.Request{{File: "both.txt"}, {File: "customers.csv", Sites: "sites.csv", Decay: "exp:0.1"}} {
		loaded, err := input.Load(t.Context(), request)
		if err != nil || loaded.Market.Fingerprint() != spec.Fingerprint() {
			t.Errorf("%s is not the recipe's market: %v", request.File, err)
		}
	}
}

func TestSamplesListsWhatSolveTakes(t *testing.T) {
	listed := jsonOf[sampleList](t, "samples").Samples
	if len(listed) != len(sample.All()) || listed[0].Name != sample.Default || listed[0].Customers != 120 {
		t.Errorf("listed %+v", listed)
	}
	wantTexts(t, outputOf(t, "samples"), "hotelling", "firstmover sample:"+sample.Default)
}

func TestSweepMatchesSingleSolves(t *testing.T) {
	path := filepath.Join(t.TempDir(), "grid.csv")
	flags := []string{"sweep", "sample:harbour-city", "-p", "2..4", "-r", "3,1", "--ban", "S04"}
	cells, text := jsonOf[export.Grid](t, flags...).Cells, outputOf(t, append(flags, "--out", path)...)
	if len(cells) != 6 {
		t.Fatalf("got %d cells", len(cells))
	}
	for _, cell := range cells {
		p, r := strconv.Itoa(cell.P), strconv.Itoa(cell.R)
		alone := jsonOf[printedPlan](t, "solve", "sample:harbour-city", "-p", p, "-r", r, "--ban", "S04")
		wantNear(t, "the cell "+p+","+r, cell.Objective, alone.Objective)
		wantTexts(t, textOf(t, path), "\n"+p+","+r+",optimal,")
	}
	wantTexts(t, text, "6 of 6 cells proven optimal")
}

func TestSweepMarksCellsThatAreNotProven(t *testing.T) {
	grid := export.Grid{TotalDemand: 200, Cells: []export.GridCell{
		{P: 1, R: 2, Status: engine.Optimal, Objective: 80},
		{P: 3, R: 2, Status: engine.TimeLimit, Objective: 120, Gap: 0.05},
		{P: 1, R: 5, Status: engine.Optimal, Objective: 50},
	}}
	var out strings.Builder
	printGrid(&out, &grid, []int{1, 3}, []int{2, 5})
	wantTexts(t, out.String(),
		"1   80.00  40.00%              50.00  25.00%\n",
		"3  120.00  60.00% (gap 5.00%)      -\n",
		"2 of 4 cells proven optimal")
}
