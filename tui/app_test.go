package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

func TestGoldenScreens(t *testing.T) {
	for name, c := range map[string]struct {
		width, height int
		keys          string
	}{
		"solve-80x24": {80, 24, "f n"}, "solve-120x36": {120, 36, "u c"}, "solve-200x50": {200, 50, "u d"},
		"tree-80x24": {80, 24, "2 f f n"}, "tree-120x36": {120, 36, "2 f f n N up"},
		"ascii-80x24": {80, 24, "T t f n"}, "projector-80x24": {80, 24, "P tab i"},
	} {
		config := replayOf(t, storedRecording(t))
		config.Theme = monoTheme
		e := explore(t, config)
		e.resize(c.width, c.height)
		e.do(strings.Fields(c.keys)...)
		lines := strings.Split(e.text(), "\n")
		wantFile(t, "testdata/"+name+".txt", strings.Join(lines[2:len(lines)-1], "\n")+"\n") // the tabs and hints depend on the other screens
	}
}

func TestChangingTheProblemSolvesTheNewOne(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.do("p", "99", "enter")
	e.see("99", "! ")
	e.do("ctrl+u", "2", "enter", "r", "1", "enter", "m", "g", "d", "inv", "tab", "enter")
	e.see("leader 2, follower 1 · partially binary · inverse · GSF")
	e.do("end")
	spec := e.loaded.Market.Spec
	spec.Decay = market.Decay{Law: market.Power, Rate: 1}
	_, want := batchSolve(t, Config{Loaded: loadedFrom(t, spec), Options: engine.Options{P: 2, R: 1, Method: engine.GSF}})
	if got := e.player.now().Result; got.Objective != want.Objective {
		t.Errorf("the objective is %v, want %v", got.Objective, want.Objective)
	}
}

func TestOpeningAFileShowsItsReportAndAsksForTheBudgets(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("towns.csv", []byte("name,x,y,population\nAsh,0,0,5\nElm,4,0,3\nOak,0,9,8\nYew,7,7,1\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	e := explore(t, branchingSolve(t))
	e.do("o", "absent.csv", "enter")
	e.see("! ", "absent.csv", "24 customers")
	e.do("o", "tow", "tab", "enter")
	e.see("What was read", "population", "the leader open?")
	e.do("2", "enter")
	e.see("the follower open?")
	e.do("1", "enter", "end")
	e.see("leader 2, follower 1", "optimal, verified")
	e.do("o", "hotel", "down", "enter")
	e.see("hotelling", "11 customers")
}

func TestEachExportKeyWritesItsFile(t *testing.T) {
	t.Chdir(t.TempDir())
	e := explore(t, branchingSolve(t))
	e.do("e", "c")
	e.see("no plan yet")
	e.do("f", "n")
	for key, c := range map[string][2]string{
		"c": {"csv", "leader"}, "g": {"geojson", "FeatureCollection"}, "j": {"json", `"interrupted"`}, "s": {"svg", "<svg"},
		"d": {"dot", "n1 -> n2"}, "t": {"json", `"fate":"waiting"`}, "r": {"jsonl", `"kind":"branched"`},
	} {
		e.do("e", key, "file-"+key, "enter")
		path := "file-" + key + "." + c[0]
		e.see("Saved " + path)
		if text, err := os.ReadFile(path); !strings.Contains(string(text), c[1]) {
			t.Errorf("%s lacks %s: %v\n%s", path, c[1], err, text)
		}
	}
}

func TestAnExportReplacesNoInputAndAsksBeforeAnyOtherFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("in.csv", []byte("mine"), 0o644), os.WriteFile("old.csv", []byte("mine"), 0o644)); err != nil {
		t.Fatal(err)
	}
	config := branchingSolve(t)
	config.Loaded.Paths = []string{"in.csv"}
	e := explore(t, config)
	e.do("i", "e", "c", "in.csv", "enter", "enter")
	e.see("input")
	e.do("ctrl+u", "old.csv", "enter")
	e.see("old.csv exists")
	e.do("enter")
	e.see("Saved old.csv")
	kept, _ := os.ReadFile("in.csv")
	if replaced, _ := os.ReadFile("old.csv"); string(kept) != "mine" || string(replaced) == "mine" {
		t.Errorf("in.csv holds %q and old.csv %q", kept, replaced)
	}
}

func TestInspectingPlacesByNameAndByMouse(t *testing.T) {
	spec, _ := sample.Generate(sample.Recipe{Customers: 12, Sites: 6, Seed: 4})
	spec.Customers[3].Name, spec.Sites[2].Name = "Fen End", "Old Mill"
	e := explore(t, Config{Loaded: loadedFrom(t, spec), Options: engine.Options{P: 2, R: 1}, Paused: true})
	e.do("end", "/", "fen", "enter")
	split := e.market.Play(e.player.now().Result.Leader, e.player.now().Result.Follower).Customers[3]
	e.see("Customer Fen End", fmt.Sprintf("%.1f%% at", 100*split.LeaderShare))
	e.do("/", "mill", "enter")
	e.see("Site Old Mill")
	for y, line := range strings.Split(e.text(), "\n")[3:] {
		if before, _, found := strings.Cut(line, "["); found {
			e.do("esc")
			e.see("Result: optimal")
			e.clickAt(len([]rune(before))+1, y+3)
			e.see("Site Old Mill")
			return
		}
	}
	t.Errorf("the map shows no cursor:\n%s", e.text())
}

func TestTreeFoldsFindsAndLeadsBackToTheStep(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.do("end", "2", "/", "1", "enter", "left")
	e.see(fmt.Sprintf("+%d nodes", e.player.history.Tree.Len()-1))
	last := e.player.history.Tree.Node(e.player.history.Tree.Len())
	e.do("/", strconv.Itoa(last.ID), "enter")
	e.see(fmt.Sprintf("Node %d, depth %d", last.ID, last.Depth))
	e.do("z")
	e.see("▲")
	if e.do("Z", "/", strconv.Itoa(last.ID), "enter", "v"); e.current != 0 || e.player.cursor != last.Latest {
		t.Errorf("on screen %d at event %d", e.current, e.player.cursor)
	}
}

func TestNamesFromAFileStayTextInEveryLook(t *testing.T) {
	spec, _ := sample.Generate(sample.Recipe{Customers: 8, Seed: 2})
	spec.Name = "\x1b]0;title\a"
	for j := range spec.Sites {
		spec.Sites[j].Name, spec.Customers[j].Name = "\x1b[2J東京\u009b\r\nÉ", "\x1b[2J"
	}
	e := explore(t, Config{Loaded: loadedFrom(t, spec), Options: engine.Options{P: 2, R: 1}, Paused: true, ASCII: true, Environment: []string{"NO_COLOR=1"}})
	e.do("end")
	for k := range e.screens {
		e.showScreen(Screens()[k])
		if view := styles.ReplaceAllString(e.View(), ""); strings.ContainsFunc(view, func(r rune) bool { return r != '\n' && r < ' ' || r >= unicode.MaxASCII }) {
			t.Errorf("screen %d wrote %q", k+1, view)
		}
		if view := e.View(); strings.Contains(view, "38;") || strings.Contains(view, "48;") {
			t.Errorf("screen %d wrote colours under NO_COLOR", k+1)
		}
	}
}

func TestWhatACancelledTaskPostsIsDropped(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.rest()
	var slot task
	answer := ""
	reply := func(text string) work {
		return func(_ context.Context, post func(func())) { post(func() { answer += text }) }
	}
	e.start(&slot, reply("stale"))
	late := <-e.mailbox
	e.start(&slot, reply("fresh"))
	e.Update(late)
	if e.until("the fresh answer", func() bool { return answer != "" }); answer != "fresh" {
		t.Errorf("got %q", answer)
	}
}

func TestALocaleThatIsNotUTF8GetsASCII(t *testing.T) {
	for environment, want := range map[string]bool{
		"": false, "LANG=en_US.UTF-8": false, "LANG=C LC_CTYPE=C.utf8": false, "LC_ALL= LANG=de_DE.utf8@euro": false,
		"LANG=C": true, "LANG=en_US": true, "LANG=C.UTF-8 LC_ALL=POSIX": true, "LANG=C.UTF-8 LC_CTYPE=de_DE.ISO-8859-1": true,
	} {
		if got := newDisplay(Config{Environment: strings.Fields(environment)}).theme.ASCII; got != want {
			t.Errorf("%q: ASCII is %v", environment, got)
		}
	}
}
