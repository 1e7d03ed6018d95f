package tui

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/logic/stress"
)

func TestWithStoresAResultGivesTheFourFiguresAndNewSitesFirst(t *testing.T) {
	e := explore(t, tenTowns(t, market.LeaderOwned, market.FollowerOwned))
	e.do("1", "end")
	m, plan := e.market, e.player.now().Result.Leader
	share := func(demand float64) string { return phrase.PercentOf(demand, m.TotalDemand()) }
	today, idle, before, after := share(m.Play(nil, nil).Leader), share(worth(m, nil, 2)), share(m.Play(plan, nil).Leader), share(worth(m, plan, 2))
	e.seeSentence("over doing nothing while the follower opens 2")
	e.resize(80, 24)
	e.hit("enter")
	e.seeSentence(fmt.Sprintf("%s today, %s doing nothing,", today, idle))
	e.see(before + " before the reply")
	e.hit("esc", "3", "*")
	e.see("today "+today, "doing nothing "+idle, "before reply "+before, "after "+after)
	if facilities := e.whatIf().study.Facilities(); slices.IndexFunc(facilities, func(c market.Capture) bool { return c.Existing }) != 5 {
		t.Errorf("the facilities are listed as %+v", facilities)
	}
	e.whatIf().atlas.Cursor = plan[0]
	e.hit("enter")
	e.see("from its rival", "from its own firm")
}

func TestCompareStressesTheOptimumOrTheUsersPlan(t *testing.T) {
	e, v := compare(t, tenTowns(t))
	e.resize(80, 24)
	check := func(title string, plan []int) {
		e.until("the test", func() bool { return v.stress.study.IsComplete() && v.stress.step == "" })
		want, err := stress.Run(t.Context(), e.market, e.options, plan, nil)
		if err != nil {
			t.Fatal(err)
		}
		e.see(title, "half the decay", "binary rule", "follower opens 1", want.CaseTable().Rows[1][1])
		e.seeSentence(strings.Join(want.Sentences(), " "))
	}
	e.hit("shift+tab")
	check("The optimum, under", nil)
	e.hit("3", "/", "Ash,Birch,Cedar", "enter", "4")
	check("Your plan, under", []int{0, 1, 2})
	e.hit(strings.Repeat("j", 30))
	e.see("in place of")
	if strings.Contains(e.text(), "plan keeps  optimum") || strings.Contains(e.text(), "↓ more") {
		t.Errorf("the tables do not scroll to their end:\n%s", e.text())
	}
	safest := v.stress.study.Plans[v.stress.study.Safest()]
	e.hit("enter")
	analyst{e, e.whatIf()}.wantLeader(safest...)
	e.hit("4", "space")
	check("The optimum, under", nil)
}

func TestCompareExportsEachOfItsParts(t *testing.T) {
	t.Chdir(t.TempDir())
	e, v := compare(t, tenTowns(t))
	e.hit("%", "b")
	e.until("the end", func() bool { return len(v.race.Lanes) == 4 && v.race.Lanes.IsOver() && len(v.grid.Unfinished()) == 0 })
	e.hit("shift+tab")
	e.until("the test", func() bool { return v.stress.study.IsComplete() })
	for _, c := range [][3]string{
		{"R", "race.csv", "textbook-ef"}, {"R", "race.json", `"curve"`}, {"G", "grid.csv", "\n8,4,optimal"}, {"G", "grid.json", `"binary"`},
		{"S", "stress.csv", "huff rule"}, {"S", "stress.json", `"safest"`}, {"h", "report.html", "<svg"},
	} {
		e.hit("e", c[0], c[1], "enter")
		e.see("Saved " + c[1])
		if text, err := os.ReadFile(c[1]); !strings.Contains(string(text), c[2]) {
			t.Errorf("%s lacks %q: %v\n%.500s", c[1], c[2], err, text)
		}
	}
	e.hit("e", "G", "grid.txt", "enter")
	e.see("end the name in .csv or .json")
}
