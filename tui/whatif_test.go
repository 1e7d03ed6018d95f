package tui

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/sample"
)

// analyst is an explorer on the What if screen.
type analyst struct {
	explorer
	*whatIfScreen
}

// tenTowns is small enough for brute force. Its sites are called Ash, Birch, Cedar and so on.
func tenTowns(t testing.TB, roles ...market.Role) Config {
	spec, _ := sample.Generate(sample.Recipe{Customers: 10, Seed: 3})
	for j, name := range strings.Fields("Ash Birch Cedar Damson Elm Fir Gorse Hazel Ivy Juniper") {
		spec.Sites[j].Name = name
	}
	for j, role := range roles {
		spec.Sites[j].Role = role
	}
	return Config{Loaded: loadedFrom(t, spec), Options: engine.Options{P: 3, R: 2}, Paused: true, Screen: "what-if"}
}

func analyse(t testing.TB, config Config) analyst {
	e := explore(t, config)
	return analyst{e, e.whatIf()}
}

// settle waits until all that the screen shows is known.
func (a analyst) settle() {
	a.t.Helper()
	a.until("the answers", func() bool {
		s := &a.study
		return !s.Optimum.IsSought() && !s.Naive.IsSought() && (!s.Draft.IsBound() || !s.Completed.IsSought()) &&
			(s.IsEmpty() || s.RunnersUp != nil && s.Gains != nil)
	})
}

func (a analyst) wantLeader(want ...int) {
	a.t.Helper()
	if got := a.study.Draft.Leader; !slices.Equal(got, want) {
		a.t.Fatalf("the plan is %v, want %v:\n%s", got, want, a.text())
	}
}

// place is where the window shows a text.
func (e explorer) place(text string) (x, y int) {
	e.t.Helper()
	e.see(text)
	before, _, _ := strings.Cut(e.text(), text)
	return ansi.StringWidth(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n")
}

// placeOf is the cell of a site on the map.
func (a analyst) placeOf(site int) (x, y int) {
	cursor := a.atlas.Cursor
	defer func() { a.atlas.Cursor = cursor }()
	a.atlas.Cursor = site
	area := a.areas[boardView]
	for y, line := range strings.Split(a.text(), "\n") {
		if before, _, found := strings.Cut(line, "["); found && y > area.Y {
			return ansi.StringWidth(before) + 1, y
		}
	}
	a.t.Fatalf("no cursor in\n%s", a.text())
	return 0, 0
}

func subsets(sites []int, size int) (all [][]int) {
	if size == 0 {
		return [][]int{nil}
	}
	for k, site := range sites {
		for _, rest := range subsets(sites[k+1:], size-1) {
			all = append(all, append([]int{site}, rest...))
		}
	}
	return all
}

// worth is what a plan keeps against every reply there is.
func worth(m *market.Market, plan []int, r int) float64 {
	least := math.Inf(1)
	for _, reply := range subsets(m.Candidates(market.Follower), r) {
		least = min(least, m.Play(plan, reply).Leader)
	}
	return least
}

func (a analyst) wantBestAmong(got float64, allowed func(plan []int) bool) {
	a.t.Helper()
	best := 0.0
	for _, plan := range subsets(a.market.Candidates(market.Leader), a.options.P) {
		if allowed(plan) {
			best = max(best, worth(a.market, plan, a.options.R))
		}
	}
	if math.Abs(got-best) > a.market.Tolerance() {
		a.t.Errorf("the screen has %v, and brute force %v", got, best)
	}
}

func TestAReplyIsAGuessUntilItIsProven(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.see("You are the leader", "0 of 3 sites")
	a.hit("/", "ash, elm,Ivy", "enter")
	a.wantLeader(0, 4, 8)
	a.see("finding the reply")
	a.until("the guess", func() bool { return a.study.Reply != nil })
	if text := a.text(); !strings.Contains(text, "? a guess") || !strings.Contains(text, "at most") || strings.Contains(text, "proven") {
		t.Errorf("the guess is not marked:\n%s", text)
	}
	a.settle()
	want := worth(a.market, []int{0, 4, 8}, 2)
	a.see("reply proven", phrase.Percent(want/a.market.TotalDemand()), phrase.Percent(1-want/a.study.Optimum.Worth), "less than the optimum", "instead of")
}

func TestNoAnswerToAnEarlierPlanIsEverShown(t *testing.T) {
	a := analyse(t, tenTowns(t))
	for step := range 300 {
		if a.atlas.Cursor = step * 7 % 10; step%11 == 0 {
			a.hit([]string{"u", "f", "U"}[step%3])
		}
		a.hit("space")
		for range step % 6 { // so that an edit comes at every stage of the work, with an answer on its way
			s := &a.study
			if s.IsEmpty() || s.RunnersUp != nil {
				break
			}
			a.Update(<-a.mailbox)
			a.wantFresh()
		}
		a.wantFresh()
	}
}

func (a analyst) wantFresh() {
	a.t.Helper()
	s, m := &a.study, a.market
	isOff := func(got, want float64) bool { return math.Abs(got-want) > m.Tolerance() }
	for _, reply := range s.Replies() {
		if isOff(reply.Objective, m.Play(s.Draft.Leader, reply.Follower).Leader) {
			a.t.Fatalf("%+v is no reply to %v", reply, s.Draft.Leader)
		}
	}
	if s.IsProven() && isOff(s.Reply.Objective, worth(m, s.Draft.Leader, s.R)) {
		a.t.Fatalf("%+v is not the best reply to %v", s.Reply, s.Draft.Leader)
	}
	if s.Outcome != nil && isOff(s.Outcome.Leader, m.Play(s.Draft.Leader, s.Follower()).Leader) {
		a.t.Fatalf("the shares are not those of %+v", s.Draft)
	}
	if gains, _ := engine.Gains(a.t.Context(), m, s.Draft.Firm(), s.Draft.Leader, s.Follower()); s.Gains != nil && !slices.Equal(s.Gains, gains) {
		a.t.Fatalf("the heat is not that of %+v", s.Draft)
	}
}

func TestTheOptimumAndThePlanThatIgnoresTheFollower(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.hit("*") // before it is known
	a.see("this one is optimal")
	a.wantBestAmong(a.study.Reply.Objective, func([]int) bool { return true })
	optimum := a.study.Draft.Leader

	a.hit("i")
	a.see("nearest to the demand", "follower costs")
	median, _ := engine.PMedian(t.Context(), a.market, a.options)
	a.wantLeader(median...)
	a.see(phrase.Percent(1 - worth(a.market, median, 2)/worth(a.market, optimum, 2)))
	a.hit("u")
	a.wantLeader(optimum...)
	a.hit("u", "u")
	a.see("nothing to undo")
	a.hit("U", "ctrl+r")
	a.wantLeader(median...)
}

func TestAnEditCallsOffTheWaitForAPlan(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.hit("i", "/", "Elm", "enter")
	a.settle()
	a.wantLeader(4)
}

func TestTheSolverCompletesAPlanAroundPinsAndBans(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.hit("c")
	a.see("nothing to complete")
	a.settle()
	optimum := a.study.Optimum.Leader
	pinned, banned := slices.IndexFunc(a.market.Candidates(market.Leader), func(j int) bool { return !slices.Contains(optimum, j) }), optimum[0]
	a.atlas.Cursor = pinned
	a.hit("!", "space")
	a.see("unpin it first")
	a.atlas.Cursor = banned
	a.hit("x", "c")
	a.see("the most that your pins and bans allow", "P pinned")
	a.wantBestAmong(a.study.Reply.Objective, func(plan []int) bool { return slices.Contains(plan, pinned) && !slices.Contains(plan, banned) })
	a.hit("*")
	a.see("breaks some of your pins")

	a.hit("C", "/", "Ash,Birch", "enter", "c")
	a.see("3 of 3 sites")
	a.wantBestAmong(a.study.Completed.Worth, func(plan []int) bool { return plan[0] == 0 && plan[1] == 1 })
	a.atlas.Cursor = a.study.Draft.Leader[2]
	a.hit("!")
	a.atlas.Cursor = slices.IndexFunc(a.market.Candidates(market.Leader), func(j int) bool { return !a.study.Draft.Has(j) })
	a.hit("!")
	a.see("4 sites are pinned open, but p is 3")
}

func TestPinsFromTheCommandLineStartTheDraftButDoNotBindTheOptimum(t *testing.T) {
	config := tenTowns(t)
	config.Options.Open, config.Options.Ban = []int{1, 0}, []int{2}
	a := analyse(t, config)
	a.settle()
	a.wantLeader(0, 1)
	a.wantBestAmong(a.study.Optimum.Worth, func([]int) bool { return true })
	a.wantBestAmong(a.study.Completed.Worth, func(plan []int) bool { return plan[0] == 0 && plan[1] == 1 && plan[2] != 2 })
}

func TestPlayingTheFollower(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.hit("/", "Ash,Elm,Ivy", "enter", "f")
	a.see("You are the follower", "follower, 0 of 2 sites")
	a.hit("/", "Birch,Cedar", "enter")
	a.wantLeader(0, 4, 8)
	a.see("your own reply", phrase.Percent(a.market.Play([]int{0, 4, 8}, []int{1, 2}).Leader/a.market.TotalDemand()), "The best reply takes")
	a.hit("*")
	a.see("this one is best")
	a.hit("f")
	a.settle()
	a.hit("tab", "tab", "tab", "down", "enter")
	if !slices.Equal(a.study.Follower(), a.study.RunnersUp[0].Follower) {
		t.Errorf("the first runner-up is not in play:\n%s", a.text())
	}
}

func TestTheHeatPointsAtTheBestNextSite(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.hit("/", "Ash", "enter", "w")
	a.settle()
	a.see("░▒▓█ gain")
	reply, best := a.study.Follower(), 0.0
	for j := 1; j < 10; j++ {
		best = max(best, a.market.Play([]int{0, j}, reply).Leader)
	}
	if a.hit("n"); math.Abs(a.market.Play(a.study.Draft.Leader, reply).Leader-best) > a.market.Tolerance() {
		t.Errorf("n made the plan %v", a.study.Draft.Leader)
	}
}

func TestRolesAndExistingFacilities(t *testing.T) {
	a := analyse(t, tenTowns(t, market.LeaderOwned, market.FollowerOwned, market.FollowerOnly, market.LeaderOnly, market.Closed))
	a.see("l Ash", "f Birch", "reply proven", "0 of 3 sites", phrase.Percent(worth(a.market, nil, 2)/a.market.TotalDemand()))
	for name, why := range map[string]string{"Ash": "the leader's already", "Birch": "the follower's already", "Cedar": "for the follower only", "Elm": "closed"} {
		a.hit("/", name, "enter")
		a.see("! " + name + " is " + why)
	}
	a.hit("f", "/", "Damson", "enter")
	a.see("! Damson is for the leader only")
	a.hit("f", "*")
	a.see("this one is optimal")
	a.wantBestAmong(a.study.Reply.Objective, func([]int) bool { return true })
}

func TestAMoveIsOneStepToUndo(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.hit("space")
	from := a.atlas.Cursor
	a.hit("v", "left", "up", "esc")
	a.wantLeader(from)
	a.atlas.Cursor = from
	a.hit("v", "left", "up")
	a.see("Moving")
	to := a.atlas.Cursor
	if a.hit("v", "right"); to == from {
		t.Fatal("the arrows went nowhere")
	}
	a.wantLeader(to)
	a.hit("u")
	a.wantLeader(from)
}

func TestWhatIfByMouseAlone(t *testing.T) {
	a := analyse(t, tenTowns(t))
	send := func(button tea.MouseButton, action tea.MouseAction, site int) {
		x, y := a.placeOf(site)
		a.Update(tea.MouseMsg{X: x, Y: y, Button: button, Action: action})
	}
	a.clickAt(a.placeOf(0))
	a.clickAt(a.placeOf(4))
	a.clickAt(a.placeOf(0))
	a.wantLeader(4)
	send(tea.MouseButtonLeft, tea.MouseActionPress, 4)
	send(tea.MouseButtonLeft, tea.MouseActionMotion, 7)
	a.wantLeader(7)
	send(tea.MouseButtonLeft, tea.MouseActionMotion, 8)
	send(tea.MouseButtonLeft, tea.MouseActionRelease, 8)
	a.wantLeader(8)
	a.clickAt(a.place("u b undo"))
	a.wantLeader(4)
	send(tea.MouseButtonRight, tea.MouseActionPress, 2)
	a.clickAt(a.place("pin the site"))
	a.see("Cedar is pinned")
	a.clickAt(a.place("A pins and bans"))
	a.see("3 of 3 sites")
	a.clickAt(a.place("instead of"))
	a.see("your own reply")
}

func TestThePlanSurvivesAnotherRButNotAnotherMarket(t *testing.T) {
	a := analyse(t, tenTowns(t))
	a.hit("/", "Ash,Elm", "enter")
	a.settle()
	if a.hit("r", "3", "enter"); a.study.Reply != nil {
		t.Error("the reply of two sites is still there")
	}
	a.settle()
	a.wantLeader(0, 4)
	a.wantFresh()
	a.hit("o", "hotelling", "enter")
	a.see("is not saved")
	a.hit("y")
	a.see("0 of 1 site")
}

func TestAnotherMarketAsksUntilThePlanIsSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	a := analyse(t, tenTowns(t))
	a.hit("/", "Ash,Elm", "enter", "o", "hotelling", "enter")
	a.see("is not saved")
	a.hit("enter")
	a.wantLeader(0, 4)
	a.hit("o", "hotelling", "enter")
	a.see("is not saved")
	a.hit("s", "mine", "enter")
	a.see("Saved mine.plan")
	a.hit("o", "hotelling", "enter")
	a.see("0 of 1 site")
}

func TestSavingAndOpeningAPlan(t *testing.T) {
	t.Chdir(t.TempDir())
	a := analyse(t, tenTowns(t))
	a.hit("/", "Ash,Elm", "enter", "!", "f", "/", "Ivy", "enter", "s", "mine", "enter")
	a.see("Saved mine.plan")

	config := tenTowns(t)
	config.Options.P, config.Screen = 1, "solve"
	b := analyse(t, config)
	b.hit("o", "mine.plan", "enter")
	b.see("[3 What if]", "with its p of 3 and r of 2")
	if !b.study.Draft.Equal(a.study.Draft) {
		t.Errorf("saved %+v, and opened %+v", a.study.Draft, b.study.Draft)
	}
	b.hit("u", "S", "yours", "enter")
	b.see("cannot open yours.plan")
	b.wantLeader()
	b.hit("esc", "d", "inverse", "enter")
	b.until("the new decay", func() bool { return b.market != config.Loaded.Market })
	b.hit("S", "mine", "enter")
	b.see("It was made under the decay")
}

func TestTheExportIsThePlanOnTheScreenAndProvenOnlyIfThatIs(t *testing.T) {
	t.Chdir(t.TempDir())
	a := analyse(t, tenTowns(t))
	a.hit("e", "j")
	a.see("the plan has no site yet")
	a.hit("/", "Ash,Elm", "enter")
	a.settle()
	for _, status := range []string{"optimal", "unproven"} {
		a.hit("e", "j", status, "enter")
		a.see("Saved " + status)
		var got struct {
			Status           string
			Objective        float64
			Leader, Follower []string
		}
		file, _ := os.ReadFile(status + ".json")
		if err := json.Unmarshal(file, &got); err != nil || got.Status != status || math.Abs(got.Objective-a.study.Outcome.Leader) > a.market.Tolerance() ||
			!slices.Equal(got.Leader, a.market.SiteIDs([]int{0, 4})) || !slices.Equal(got.Follower, a.market.SiteIDs(a.study.Follower())) {
			t.Errorf("want %s, got %+v, %v", status, got, err)
		}
		a.hit("f", "/", "Ivy", "enter")
	}
}

func TestASolveRestsWhileTheScreenIsOutOfView(t *testing.T) {
	config := tenTowns(t)
	config.Options.Open = []int{0}
	a := analyse(t, config)
	a.hit("1")
	a.findCompleted() // the solve that the screen began with may have ended already
	a.waitsAt(a.work.inView)
	if !a.study.Completed.IsSought() {
		t.Error("the solve went on")
	}
	a.hit("3")
	a.settle()
}

func TestQuittingGivesThePlanThatWasOnTheScreen(t *testing.T) {
	for keys, wantProven := range map[string]bool{"": true, "f / Birch enter": false} {
		a := analyse(t, tenTowns(t))
		a.do("1", "i", "3", "/", "Ash,Elm", "enter")
		a.settle()
		a.hit(strings.Fields(keys)...)
		got := a.close()
		if got.Draft == nil || got.Result != nil || got.Verified || !slices.Equal(got.Draft.Leader, []int{0, 4}) {
			t.Fatalf("after %q the outcome is %+v", keys, got)
		}
		reply := got.Draft.Reply
		if !slices.Equal(reply.Follower, a.study.Follower()) || math.Abs(reply.Objective-a.study.Outcome.Leader) > a.market.Tolerance() || wantProven != (reply.Status == engine.Optimal) {
			t.Errorf("after %q the reply is %+v", keys, reply)
		}
	}
	hasty := analyse(t, tenTowns(t))
	hasty.hit("/", "Ash", "enter")
	if got := hasty.close().Draft; got == nil || len(got.Reply.Follower) != 2 || got.Reply.Status != "" {
		t.Errorf("before any reply the outcome is %+v", got)
	}
}

func TestQuittingGivesASolveThatIsOutOfSightOnlyIfItHasEnded(t *testing.T) {
	for keys, want := range map[string]bool{"n": false, "n 2": false, "i 2": true, "i 3": false, "i 5": false, "end 3": true, "end 5": true} {
		e := explore(t, branchingSolve(t))
		e.do(strings.Fields(keys)...)
		if got := e.close(); (got.Result != nil) != want || got.Draft != nil {
			t.Errorf("after %q the outcome is %+v", keys, got)
		}
	}
}

func TestQuittingFromCompareGivesACellOnlyIfTheGridIsInSight(t *testing.T) {
	for _, showsGrid := range []bool{false, true} {
		e, v := compare(t, tenTowns(t))
		e.resize(80, 24)
		e.until("the cell", func() bool { return v.grid.IsFinal(v.grid.Chosen) })
		if showsGrid {
			e.hit("tab")
		}
		if got := e.close(); (got.Result != nil) != showsGrid {
			t.Errorf("the outcome is %+v after\n%s", got, e.text())
		}
	}
}

func TestTheMostDamagingReplyIsToldFromTheFollowersOwnBest(t *testing.T) {
	spec := market.Spec{
		Customers: []market.Customer{{ID: "Town", Demand: 100}, {ID: "Island", X: 9, Demand: 1000}},
		Sites:     []market.Site{{ID: "A"}, {ID: "B", X: 9, Role: market.FollowerOnly}},
		Distances: [][]float64{{5, math.Inf(1)}, {6, 1}}, Decay: market.Decay{Rate: 0.1},
	}
	a := analyse(t, Config{Loaded: loadedFrom(t, spec), Options: engine.Options{P: 1, R: 1}, Paused: true})
	a.resize(300, 50) // so that no sentence wraps
	const own = "own best reply is {B}, which earns it 1047.5 and leaves the leader 52.5."
	a.do("end")
	a.see("The map shows the most damaging reply.", own)
	a.hit("3", "*")
	a.see("most damaging A", "its own best B", own)
	t.Chdir(t.TempDir())
	a.hit("e", "j", "both", "enter")
	a.see("Saved both.json")
	if file, err := os.ReadFile("both.json"); !strings.Contains(string(file), `"follower_demand": 1047.5`) {
		t.Errorf("the export lacks the own best reply: %v\n%s", err, file)
	}
	a.clickAt(a.place("its own best B"))
	a.see("Your reply leaves the leader 52.5", "The most damaging reply takes 2.5 more")
}
