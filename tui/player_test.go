package tui

import (
	"bytes"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"firstmover/engine"
	"firstmover/sample"
)

// timeless is the events without their clocks, which alone may differ between equal solves.
func timeless(t *testing.T, events []engine.Event) string {
	text, err := json.Marshal(events)
	if err != nil {
		t.Fatal(err)
	}
	return regexp.MustCompile(`"seconds":[^,}]*`).ReplaceAllString(string(text), "")
}

func (e explorer) events() (events []engine.Event) {
	for seq := range e.player.history.Last() + 1 {
		events = append(events, e.player.history.Event(seq))
	}
	return events
}

func batchSolve(t *testing.T, config Config) (events []engine.Event, result engine.Result) {
	options := config.Options
	options.Threads, options.Listen = 1, func(e engine.Event) { events = append(events, e) }
	result, err := engine.Solve(t.Context(), config.Loaded.Market, options)
	if err != nil {
		t.Fatal(err)
	}
	return events, result
}

func TestSteppedBatchAndReplayedSolvesAreOne(t *testing.T) {
	var file bytes.Buffer
	config := branchingSolve(t)
	batch, _ := batchSolve(t, config)
	config.Record = &file
	stepped := explore(t, config)
	stepped.do("n", "n", "i", "N", "b", "b", "f", "n", "pgdown", "B", "N", "N", "end")
	outcome := stepped.close()
	replayed := explore(t, replayOf(t, file.Bytes()))
	replayed.do("N", "end")
	want := timeless(t, batch)
	if timeless(t, stepped.events()) != want || timeless(t, replayed.events()) != want || !outcome.Recorded {
		t.Errorf("the batch has %d events, the stepped solve %d and the replay %d, and they differ", len(batch), len(stepped.events()), len(replayed.events()))
	}
}

func TestSteppingBackShowsWhatWasShownThen(t *testing.T) {
	e := explore(t, replayOf(t, storedRecording(t)))
	views := func() string { // the log is left out, as it keeps its scroll
		return strings.Join(strings.Split(e.text(), "\n")[2:20], "\n") + e.screens[0].(*solveScreen).inspector().Event().Title
	}
	for _, screen := range []string{"1", "2"} {
		e.do(screen, "home", "n")
		var seen []string
		for range 25 {
			seen = append(seen, views())
			e.do("n")
		}
		for _, want := range slices.Backward(seen) {
			if e.do("b"); screen == "1" && views() != want || screen == "2" && views()[:1500] != want[:1500] {
				t.Fatalf("on the way back:\n%s\non the way out:\n%s", views(), want)
			}
		}
	}
}

func TestEachWayToRunOnStopsAtItsFirstEvent(t *testing.T) {
	config := branchingSolve(t)
	events, _ := batchSolve(t, config)
	dropped := events[slices.IndexFunc(events, isKind(engine.Dropped))].Sites[0]
	for keys, wanted := range map[string]func(engine.Event) bool{
		"N": isKind(engine.NodeOpened), "i": isKind(engine.Improved), "f": isKind(engine.Fractional),
		"u x": isKind(engine.Replied), "u d": isKind(engine.Dropped), "u c": isKind(engine.CutAdded), "u b": isKind(engine.Branched),
		"u g 2% enter": func(e engine.Event) bool { return e.Gap() <= 0.02 },
		"u n 3 enter":  func(e engine.Event) bool { return e.Node == 3 },
		": 12 enter":   func(e engine.Event) bool { return e.Seq == 11 },
		"u s " + config.Loaded.Market.Sites[dropped].ID + " enter": func(e engine.Event) bool { return slices.Contains(e.Sites, dropped) },
	} {
		e := explore(t, config)
		e.do(strings.Fields(keys)...)
		if want := slices.IndexFunc(events, wanted); e.player.cursor != want || e.player.history.Last() != want {
			t.Errorf("%s: at event %d of %d, want the solve to wait at %d", keys, e.player.cursor, e.player.history.Last(), want)
		}
	}
}

func TestTheUsersSplitAndCutKeepTheSolveExact(t *testing.T) {
	config := branchingSolve(t)
	_, want := batchSolve(t, config)
	e := explore(t, config)
	e.do("f", "c", "1, nowhere", "enter")
	e.see(`no site is called "nowhere"`)
	e.do("ctrl+u", "1, 2", "enter")
	e.see("the reply {1, 2} that you gave")
	e.do("f", "s", "down", "enter")
	e.see("By your choice")
	e.do("end")
	e.see("optimal, verified")
	if got := e.player.now().Result; math.Abs(got.Objective-want.Objective) > e.market.Tolerance() || got.Work.Cuts.User != 1 {
		t.Errorf("got %+v, want the objective %v", got, want.Objective)
	}
}

func TestASamplePlaysForAboutHalfAMinute(t *testing.T) {
	first := sample.All()[0]
	config := Config{Loaded: loadedFrom(t, first.Spec()), Options: engine.Options{P: first.P, R: first.R}}
	events, result := batchSolve(t, config)
	e := explore(t, config)
	e.see("steps/s")
	e.until("the rehearsal", func() bool { return e.player.optimum != nil })
	if seconds := len(events) / e.player.pace; seconds < 20 && e.player.pace > slowestPace || seconds > 40 {
		t.Errorf("%d events at %d a second", len(events), e.player.pace)
	}
	if e.player.optimum.Objective != result.Objective {
		t.Errorf("the optimum known from the start is %+v", e.player.optimum)
	}
	e.hit(slices.Repeat([]string{"]"}, len(paces))...)
	e.see("optimal, verified")
}

func TestStoppingKeepsTheBestPlanAndClaimsNoOptimum(t *testing.T) {
	e := explore(t, branchingSolve(t))
	e.do("f", "X")
	e.see("interrupted", "keeps at least")
	if outcome := e.close(); strings.Contains(e.text(), "optimal") || outcome.Verified || len(outcome.Result.Leader) != 3 {
		t.Errorf("%+v after\n%s", outcome, e.text())
	}
}

func TestARecordingThatLiesFailsItsCheck(t *testing.T) {
	honest := explore(t, replayOf(t, storedRecording(t)))
	honest.do("end")
	honest.see("optimal, verified")
	for old, lie := range map[string]string{`"objective":`: `"objective":1`, `"status":"optimal","leader":\[\d+`: `"status":"optimal","leader":[0`} {
		e := explore(t, replayOf(t, regexp.MustCompile(old).ReplaceAll(storedRecording(t), []byte(lie))))
		e.hit("end")
		if e.see("failed its check"); e.player.optimum != nil || e.close().Result != nil {
			t.Errorf("%s is taken as proven", lie)
		}
	}
}

func TestARecordingThatWasCutShortPlaysToItsEnd(t *testing.T) {
	file := storedRecording(t)
	e := explore(t, replayOf(t, file[:len(file)-1000]))
	e.do("end")
	e.see("cut short")
	if e.player.cursor < 25 || e.close().Result != nil {
		t.Errorf("it ends at event %d", e.player.cursor)
	}
}

func TestALongRecordingIsReadOnlyAsFarAsItIsWatched(t *testing.T) {
	header, _, _ := bytes.Cut(storedRecording(t), []byte("\n"))
	file := bytes.NewBuffer(append(header, '\n'))
	for seq := range 2*maxBatch + 10 {
		_ = json.NewEncoder(file).Encode(engine.Event{Seq: seq, Kind: engine.Bounded})
	}
	e := explore(t, replayOf(t, file.Bytes()))
	if e.do("n"); e.player.ended {
		t.Error("it was all read at once")
	}
	e.do(":", "4,200", "enter")
	e.see("step 4,200")
	e.do("end")
	e.see("step 8,202")
}
