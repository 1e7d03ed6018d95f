package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"firstmover/internal/format/export"
)

// onCase is a command on a folder of testdata that has customers.csv and sites.csv.
func onCase(folder, command string, args ...string) []string {
	folder = filepath.Join("testdata", folder)
	return append([]string{command, filepath.Join(folder, "customers.csv"), "--sites", filepath.Join(folder, "sites.csv")}, args...)
}

func onTwoStores(command string, args ...string) []string {
	return onCase("no-reply-r0", command, args...)
}

type decision struct {
	printedPlan
	export.FiguresJSON
	Rule   string
	P      int
	Target *export.Target
}

// The figures are by brute force.
const twoStoresToday, twoStoresWithC = 470.183165, 630.970229

func TestAgainstARivalWhoStandsStill(t *testing.T) {
	wantNear(t, "today's demand", jsonOf[decision](t, onTwoStores("solve", "-p", "0", "-r", "0")...).Objective, twoStoresToday)
	got := jsonOf[decision](t, onTwoStores("solve", "-p", "1", "-r", "0")...)
	if got.Status != "optimal" || !slices.Equal(got.Leader, []string{"C"}) || len(got.Follower) > 0 {
		t.Errorf("got %+v", got)
	}
	wantNear(t, "the optimum", got.Objective, twoStoresWithC)
	wantNear(t, "today", *got.Today, twoStoresToday)
	wantTexts(t, outputOf(t, onTwoStores("solve", "-p", "1", "-r", "0")...),
		"the follower stands still", "keeps 631.0 of 1,050 (60.09%)", "The plan gains 160.8 (+15.31 points) over doing nothing.")
	wantTexts(t, outputOf(t, onTwoStores("solve", "-p", "0", "-r", "1")...), "The leader stands still", "Proven optimal", "opened by")
}

func TestEveryCommandGivesTheRuleAndTheFourFigures(t *testing.T) {
	proof, events := filepath.Join(t.TempDir(), "proof"), filepath.Join(t.TempDir(), "events")
	for _, rule := range ruleNames() {
		on := func(command string, args ...string) []string {
			return onTwoStores(command, append(args, "-r", "1", "--rule", rule)...)
		}
		solve := on("solve", "-p", "1", "--certificate", proof, "--record", events)
		solved, idle := jsonOf[decision](t, solve...), jsonOf[decision](t, on("solve", "-p", "0")...)
		respond, verify, sweep := on("respond", "--leader", solved.Leader[0]), on("verify", proof), on("sweep", "-p", "1")
		grid := jsonOf[struct {
			Rule  string
			Cells []decision
		}](t, sweep...)
		grid.Cells[0].Rule = grid.Rule
		for _, got := range []decision{solved, jsonOf[decision](t, respond...), jsonOf[decision](t, verify...), grid.Cells[0]} {
			if got.Rule != rule || got.Today == nil || got.DoingNothing == nil || got.BeforeReply == nil {
				t.Fatalf("%s: got %+v", rule, got)
			}
			wantNear(t, rule+": doing nothing", *got.DoingNothing, idle.Objective)
		}
		for _, args := range [][]string{solve, respond, verify, sweep, {"replay", events}} {
			text := outputOf(t, args...)
			wantTexts(t, strings.ToLower(text), "today", " nothing")
			if isDefault := rule == "partially-binary"; strings.Contains(text, rule+" rule") == isDefault {
				t.Errorf("the rule is named only where it is not the default, but %s gives:\n%s", rule, text)
			}
		}
	}
}

func TestTheSlideNamesNewSitesFirstAndDrawsThemLast(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.svg")
	plan := jsonOf[printedPlan](t, onCase("svg-hides-new-sites", "solve", "-p", "1", "-r", "1", "--threads", "1", "--out", path)...)
	drawn, panel, _ := strings.Cut(textOf(t, path), ">Leader ")
	for _, id := range append(plan.Leader, plan.Follower...) {
		if at := strings.Index(panel, ">"+id+"<"); at < 0 || at > strings.Index(panel, ">K") {
			t.Errorf("%s is not listed before the existing stores in:\n%s", id, panel)
		}
	}
	const hollow, filled = `fill="#ffffff" stroke=`, `stroke="#ffffff"`
	if strings.Count(drawn, filled) != 2 || strings.Index(drawn, filled) < strings.LastIndex(drawn, hollow) {
		t.Errorf("an existing store's marker lies over a new one in:\n%s", drawn)
	}
	wantTexts(t, panel, "more existing stores", "doing nothing")
	wantTexts(t, outputOf(t, onCase("svg-hides-new-sites", "solve", "-p", "1", "-r", "1")...), " others ")
}

func TestATargetTakesThePlaceOfP(t *testing.T) {
	for share, want := range map[string]struct {
		p       int
		reached bool
		text    string
	}{
		"40%":  {0, true, "The leader keeps at least 40% with no new site."},
		"0.55": {1, true, "To keep 55% takes 1 site, and it is proven that no fewer will do."},
		"99 %": {3, false, "No plan keeps 99%: the most that can be kept is"},
	} {
		args := onTwoStores("solve", "--target", share, "-r", "0")
		if got := jsonOf[decision](t, args...); got.P != want.p || got.Target.Reached != want.reached || !got.Target.Proven || got.Status != "optimal" {
			t.Errorf("%s gives %+v with %+v", share, got, got.Target)
		}
		wantTexts(t, outputOf(t, args...), want.text)
	}
	proof := filepath.Join(t.TempDir(), "proof")
	outputOf(t, onTwoStores("solve", "--target", "55%", "-r", "0", "--certificate", proof)...)
	wantTexts(t, outputOf(t, onTwoStores("verify", "-p", "1", proof)...), "Verified optimal")
}

func TestStressAgreesWithSingleSolves(t *testing.T) {
	type stressCase struct {
		Rule, Decay   string
		R             float64
		Optimum, Kept float64
	}
	table := filepath.Join(t.TempDir(), "cases.csv")
	args := onTwoStores("stress", "--leader", "D", "-r", "1", "--out", table)
	cases := jsonOf[struct{ Cases []stressCase }](t, args...).Cases
	for _, c := range cases {
		flags := []string{"--rule", c.Rule, "--decay", c.Decay, "-r", exactText(c.R)}
		wantNear(t, "the optimum", c.Optimum, jsonOf[printedPlan](t, onTwoStores("solve", append(flags, "-p", "1")...)...).Objective)
		wantNear(t, "what the plan keeps", c.Kept, jsonOf[printedPlan](t, onTwoStores("respond", append(flags, "--leader", "D")...)...).Objective)
	}
	if len(cases) != 7 || strings.Count(textOf(t, table), "\n") != 8 {
		t.Errorf("got %+v and\n%s", cases, textOf(t, table))
	}
	wantTexts(t, outputOf(t, args...), "The plan opens site D.", "twice the decay", "in place of site D", "least worst loss")
	invoke(t, append(args, "-p", "2")...).wantFailure(t, exitBadInput, "leave out -p")
	invoke(t, onTwoStores("stress", "--leader", "B", "-r", "1")...).wantFailure(t, exitBadInput, `may not open site "B"`)
}

func TestTheMethodIsTheRulesOwnUnlessGiven(t *testing.T) {
	for want, flags := range map[string][]string{"ef": {}, "sf": {"--textbook"}, "gsf": {"--textbook", "--method", "gsf"}} {
		args := onTwoStores("solve", append(flags, "-p", "1", "-r", "1", "--rule", "huff")...)
		if got := jsonOf[struct{ Method string }](t, args...).Method; got != want {
			t.Errorf("%v uses %s, want %s", flags, got, want)
		}
	}
	invoke(t, "solve", "sample:hotelling", "--rule", "huff", "--master", "master.lp").wantFailure(t, exitBadInput, "use --certificate")
}

func TestCutsWithFallbackSitesAreAFamilyOfTheirOwn(t *testing.T) {
	events := filepath.Join(t.TempDir(), "events")
	args := []string{"solve", "sample:harbour-city", "--rule", "binary", "--threads", "1", "--record", events}
	for textbook, flags := range map[bool][]string{false: nil, true: {"--textbook"}} {
		got := jsonOf[struct {
			Cuts     map[string]int
			CutCount int `json:"cut_count"`
		}](t, append(args, flags...)...)
		if got.Cuts["ef"]+got.Cuts["fallback"] != got.CutCount || (got.Cuts["fallback"] == 0) != textbook {
			t.Errorf("%v gives %+v", flags, got)
		}
		wantTexts(t, outputOf(t, "replay", events), "Proven optimal")
	}
}

func TestASiteMayBeGivenByItsName(t *testing.T) {
	towns := putFile(t, t.TempDir(), "towns.csv", "id,name,x,y,demand\nA,Old Mill,0,0,1\nB,A,4,0,2\nC,Quay,9,0,3\nD,Quay,9,5,4\n")
	got := jsonOf[struct{ Leader []string }](t, "respond", towns, "--leader", "old mill,C", "-r", "1")
	if !slices.Equal(got.Leader, []string{"A", "C"}) {
		t.Errorf("the plan is %q", got.Leader)
	}
	got = jsonOf[struct{ Leader []string }](t, "solve", towns, "--open", "A", "-p", "1", "-r", "1")
	if !slices.Equal(got.Leader, []string{"A"}) {
		t.Errorf("an id lost to a name: the plan is %q", got.Leader)
	}
	invoke(t, "respond", towns, "--leader", "Quay", "-r", "1").wantFailure(t, exitBadInput, `2 sites are named "Quay"; use an id, such as "C" or "D"`)
}

func TestCSVUnderAnotherFormatsNameIsWarnedOf(t *testing.T) {
	for _, command := range []string{"stress", "sweep", "distances"} {
		for name, isWarned := range map[string]bool{"out.html": true, "out.XLSX": true, "out.csv": false, "out": false} {
			got := invoke(t, command, "sample:triangle", "--out", filepath.Join(t.TempDir(), name))
			if strings.Contains(got.stderr, "will hold CSV") != isWarned {
				t.Errorf("%s --out %s says %q", command, name, got.stderr)
			}
		}
	}
}

func TestProseKeepsAHyphenatedWordWhole(t *testing.T) {
	var text strings.Builder
	start := strings.Repeat("word ", 18) + "a"
	printProse(&text, start+" leader-only site")
	if want := start + "\nleader-only site\n"; text.String() != want {
		t.Errorf("got %q, want %q", text.String(), want)
	}
}
