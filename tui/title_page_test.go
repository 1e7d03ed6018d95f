package tui

import (
	"strings"
	"testing"
	"time"

	"firstmover/engine"
	"firstmover/internal/base/phrase"
)

func atTitlePage(t *testing.T) explorer {
	config := branchingSolve(t)
	config.Paused, config.TitlePage = false, true
	e := explore(t, config)
	e.resize(80, 24)
	e.see("A leader opens 3 shops", "Where should the leader open", "L leader  F follower", "Play the leader", "Watch a solve", "Take the lessons", "Open a file")
	return e
}

func TestTheTitlePageLeadsEachWayIn(t *testing.T) {
	for keys, want := range map[string]string{
		"p": "You are the leader", "enter": "You are the leader", "down enter": "▶ slowly", "l": "Lessons",
		"o hotelling enter": "hotelling · leader", "o esc": "Play the leader", "esc 2 ?": "Press p, w, l or o",
	} {
		e := atTitlePage(t)
		e.hit(strings.Fields(keys)...)
		e.see(want)
	}
	e := atTitlePage(t)
	e.clickAt(e.place("Take the lessons"))
	e.see("Lessons")
	if outcome := atTitlePage(t).close(); outcome.Result != nil {
		t.Errorf("leaving the title page prints %+v", outcome.Result)
	}
}

func TestWatchingStartsSlowlyAndStopsOnceAtTheFirstPlanCutAndSplit(t *testing.T) {
	e := atTitlePage(t)
	e.hit("w")
	if delay := e.player.tour.delay(0); !e.player.isSlow() || delay < 3*time.Second {
		t.Errorf("the first sentence stays for %v", delay)
	}
	e.hit(strings.Repeat("]", len(paces)+1))
	for range phrase.Introductions {
		e.until("a stop", func() bool { return !e.player.playing })
		stop := e.player.now().Event
		if first, _ := e.player.history.Find(none, 1, isKind(stop.Kind)); first != stop.Seq || phrase.Introductions[stop.Kind] == "" {
			t.Fatalf("it stopped at step %d, which is %s", stop.Seq, stop.Kind)
		}
		e.seeSentence(phrase.Introductions[stop.Kind] + " Space goes on.")
		e.hit("space")
	}
	e.until("the end", func() bool { return !e.player.playing })
	if kind := e.player.now().Kind; kind != engine.Finished {
		t.Errorf("it stopped again, at %s", kind)
	}
}

// seeSentence waits for a caption, however it is wrapped.
func (e explorer) seeSentence(want string) {
	e.t.Helper()
	e.until(want, func() bool {
		return strings.Contains(strings.Join(strings.Fields(strings.ReplaceAll(e.text(), "┃", "")), " "), want)
	})
}

func TestNoSentenceCoversABorder(t *testing.T) {
	config := branchingSolve(t)
	for j := range config.Loaded.Market.Sites {
		config.Loaded.Market.Sites[j].Name = strings.Repeat("Long ", 6) + config.Loaded.Market.Sites[j].ID
	}
	e := explore(t, config)
	e.resize(80, 24)
	for _, keys := range []string{"i", "G c", "end", "2", "3 *", "4", "tab"} {
		e.do(strings.Fields(keys)...)
		e.see("┃")
		if above, _, _ := strings.Cut(e.text(), "\n┃"); !strings.HasSuffix(above, "╯") {
			t.Errorf("after %q:\n%s", keys, e.text())
		}
	}
}

func TestQuittingAndRestartingAskBeforeWorkIsLost(t *testing.T) {
	isAsking := func(e explorer) bool { _, is := e.overlay.(*menu); return is }
	quits := func(e explorer, key string) bool { _, command := e.Update(keyNamed(key)); return command != nil }
	e := explore(t, branchingSolve(t))
	if e.do("f", "R"); isAsking(e) || !quits(e, "q") {
		t.Fatalf("it asks with nothing to lose:\n%s", e.text())
	}
	e.do("f", "c", "1,2", "enter", "R")
	e.see("Your own splits and cuts will be lost")
	if e.do("n"); !e.player.steered || quits(e, "q") {
		t.Fatal("the steered solve was not kept")
	}
	if e.do("n", "R", "R"); e.player.cursor != 0 {
		t.Fatal("the solve did not start again")
	}
	if e.do("3", "space", "1"); quits(e, "q") {
		t.Fatal("it quits with a plan that is not saved")
	}
	if e.see("Your plan on What if is not saved"); !quits(e, "q") {
		t.Error("a second q does not quit")
	}
}

func TestHelpStartsWithAFewKeysAndFindsThoseOfEveryScreen(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.resize(80, 24)
	e.do("?")
	first, _, _ := strings.Cut(e.text(), "Stepping")
	if !strings.Contains(first, "Start with these") || !strings.Contains(first, "run or pause") || !strings.Contains(first, "quit") {
		t.Errorf("the help starts with\n%s", first)
	}
	e.do("/", "SAVE")
	e.see("What if: save the plan")
	e.do("enter")
	e.see("ctrl+s", "open a saved plan")
	e.do("/", "xyzzy", "enter")
	e.see("no key is about")
}
