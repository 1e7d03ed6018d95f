//go:build unix

package tui

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"firstmover/engine"
	"firstmover/internal/format/recording"
	"firstmover/internal/testkit/termtest"
	"firstmover/internal/testkit/testenv"
)

// slowSolve runs for much longer than any test.
var slowSolve = []string{"sample:river-towns", "-p", "12", "-r", "3", "--method", "sf", "--pace", "200"}

func TestFromStartToOptimalInATerminal(t *testing.T) {
	u := termtest.Start(t, termtest.Options{})
	u.See("Where should the leader open", "F follower")
	u.Type("w", "Map", "Gap", "Cuts", "Nodes", "slowly")
	u.Type("]]]]]]]]]]]]", "Space goes on")
	u.Type(">", "optimal, verified", "L leader")
	u.Quit()
	u.See("Proven optimal: the leader keeps", "Verified")
}

func TestWalkEveryScreenAtEverySize(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {120, 36}, {200, 50}} {
		t.Run(fmt.Sprintf("%d×%d", size[0], size[1]), func(t *testing.T) {
			u := termtest.Start(t, termtest.Options{Width: size[0], Height: size[1]}, "sample:villages", "--method", "sf", "--paused") // SF leaves a gap at the root, so any search splits
			u.See("paused", "step 1")
			u.Type("i", "A new best plan")
			u.Type("f", "The search for cuts stops", "choose split")
			u.Type("n", "node 2 must")
			u.Type(termtest.Enter, "LP point", "esc closes")
			u.Type(termtest.Enter+"b", "The search for cuts stops")
			u.Type(">", "optimal, verified")
			for k, sc := range allScreens(services{}, Config{}) {
				tab := sc.title() + "]"
				u.Type(fmt.Sprint(k+1), tab, "q quit", "╰")
				u.Type("?", helpTitle, "esc closes")
				u.Type(termtest.Enter+"P", "Projector mode", tab)
				u.Type(termtest.Tab+"P", "q quit", tab)
			}
			u.ClickOn("Tree")
			u.See("[2 Tree]", "● split", "every plan")
			u.Quit()
		})
	}
}

func TestThePapersOpenCaseInATerminal(t *testing.T) {
	if testenv.Race {
		t.Skip("the solve takes minutes under the race detector")
	}
	u := termtest.Start(t, termtest.Options{Width: 120, Height: 36}, testenv.Data(t, "guo/instance_1000_1000.csv"), "-p", "10", "-r", "2")
	u.See("Map", "Gap", "Cuts", "Nodes", "L leader")
	u.Type("?", helpTitle)
	u.Type(termtest.Enter, "Proven optimal", "4019.329407")
	u.Quit()
	u.See("4019.329407")
}

func TestResizingDownToNothingAndBack(t *testing.T) {
	u := termtest.Start(t, termtest.Options{}, "--paused")
	u.See("paused")
	u.Must(u.Resize(30, 8))
	u.See("Too small: 30×8")
	u.Must(u.Resize(1, 1))
	u.Must(u.Resize(130, 40))
	u.See("Market", "q quit")
	u.Quit()
}

func TestOnlyTheExplorerAsksForTheBackgroundAndItDoesNotWait(t *testing.T) {
	solve := termtest.Start(t, termtest.Options{Silent: true}, "solve", "sample:hotelling")
	if solve.Ends(0); strings.Contains(solve.Output(), "\x1b") {
		t.Errorf("solve wrote %q", solve.Output())
	}
	u := termtest.Start(t, termtest.Options{Silent: true, Light: true}, "--paused")
	u.See("paused")
	// The library's own query, which waits, ends in a request for the cursor's position.
	if output := u.Output(); strings.Count(output, "\x1b]11;?") != 1 || strings.Contains(output, "\x1b[6n") {
		t.Errorf("the explorer began with %.80q", output)
	}
	if cell := u.Cells()[0][1]; cell.Style.Bg == nil {
		t.Error("the explorer chose colours for a background that it neither knows nor paints")
	}
}

func TestALightTerminalGetsDarkText(t *testing.T) {
	u := termtest.Start(t, termtest.Options{Light: true}, "--paused")
	u.See("firstmover")
	u.Must(u.Await("the light theme", func() bool {
		style := u.Cells()[0][1].Style
		return style.Bg == nil && style.Fg != nil && color.GrayModel.Convert(style.Fg).(color.Gray).Y < 128
	}))
}

func TestTheMouseCanBeGivenBack(t *testing.T) {
	u := termtest.Start(t, termtest.Options{}, "--paused")
	u.See("paused")
	u.Must(u.Await("the mouse", u.CapturesMouse))
	u.Type("M")
	u.Must(u.Await("no mouse", func() bool { return !u.CapturesMouse() }))
	u.Type("M")
	u.Must(u.Await("the mouse again", u.CapturesMouse))
	u.Quit()
}

func TestSuspendingGivesAShellItsTerminalAndResumingTakesItBack(t *testing.T) {
	// The inner shell notes its process id, and becomes the explorer. The outer one has job control, and resumes it twice.
	const script = `set -m; sh -c 'echo $$ >pid; exec "$0" --paused' "$0"; for k in 1 2; do echo stop $k; read line; fg; done`
	dir := t.TempDir()
	u := termtest.StartProgram(t, termtest.Options{Dir: dir}, "sh", "-c", script, testenv.Binary(t))
	u.See("paused")
	fromOutside := func() {
		text, _ := os.ReadFile(filepath.Join(dir, "pid"))
		pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
		u.Must(err)
		u.Must(syscall.Kill(pid, syscall.SIGTSTP))
	}
	for k, suspend := range []func(){func() { u.Type(termtest.CtrlZ) }, fromOutside} {
		suspend()
		u.See(fmt.Sprint("stop ", k+1))
		u.Must(u.Restored())
		u.Type(termtest.Enter)
		u.Must(u.Await("the mouse after suspension", u.CapturesMouse))
		u.Type("n", fmt.Sprint("step ", k+2))
	}
	u.Quit()
}

func TestWithNoJobControlTheExplorerGoesOn(t *testing.T) {
	u := termtest.Start(t, termtest.Options{}, "--paused")
	u.See("paused")
	u.Type(termtest.CtrlZ, "no shell here to suspend to")
	u.Must(u.Signal(syscall.SIGTSTP))
	u.Type("n", "step 2")
	u.Quit()
}

func TestAMarketCanComeThroughAPipe(t *testing.T) {
	u := termtest.Start(t, termtest.Options{Stdin: strings.NewReader("id,x,y,demand\na,0,0,1\nb,5,0,2\nc,0,9,3\n")}, "-", "-r", "1")
	u.See("What was read", "the leader open?")
	u.Type("2"+termtest.Enter+">", "leader 2, follower 1", "optimal, verified")
	u.Quit()
}

func TestEveryEndLeavesAWholeRecording(t *testing.T) {
	for name, end := range map[string]func(u termtest.User){
		"q":      func(u termtest.User) { u.Quit() },
		"ctrl+c": func(u termtest.User) { u.Type(termtest.CtrlC); u.Ends(130); u.See("the best plan so far") },
		"SIGTERM": func(u termtest.User) {
			u.Must(u.Signal(syscall.SIGTERM))
			u.Ends(130)
			u.See("the best plan so far", "stopped by SIGTERM")
		},
		"hang-up": func(u termtest.User) {
			u.Must(u.HangUp())
			_, err := u.Exit()
			u.Must(err)
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			u := termtest.Start(t, termtest.Options{Dir: dir, Width: 100, Height: 50}, append([]string{"--record", "run.jsonl"}, slowSolve...)...)
			u.See("cut from") // which comes after the first plan
			end(u)
			if files, _ := os.ReadDir(dir); len(files) != 1 || recordedStatus(t, filepath.Join(dir, "run.jsonl")) != engine.Interrupted {
				t.Errorf("the folder holds %v", files)
			}
		})
	}
}

func recordedStatus(t *testing.T, path string) (status engine.Status) {
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for reader := replayOf(t, file).Replay; ; {
		switch event, err := reader.Next(); {
		case errors.Is(err, io.EOF), errors.Is(err, recording.ErrCutShort):
			return status
		case err != nil:
			t.Fatal(err)
		case event.Result != nil:
			status = event.Result.Status
		}
	}
}

func TestADiskThatFillsEndsTheExplorerAndLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	limited := append([]string{"-c", `ulimit -f 200 && exec "$@"`, "sh", testenv.Binary(t), "--record", "run.jsonl"}, slowSolve...)
	u := termtest.StartProgram(t, termtest.Options{Dir: dir}, "sh", limited...)
	u.Ends(1)
	u.See("run.jsonl")
	if files, _ := os.ReadDir(dir); len(files) != 0 {
		t.Errorf("the folder holds %v", files)
	}
}

// TestAPanicRestoresTheTerminal runs this test binary again in a terminal, where a task panics.
func TestAPanicRestoresTheTerminal(t *testing.T) {
	const inTerminal = "FIRSTMOVER_TEST_PANIC"
	if os.Getenv(inTerminal) == "" {
		self, _ := filepath.Abs(os.Args[0])
		u := termtest.StartProgram(t, termtest.Options{Env: []string{inTerminal + "=1"}}, self, "-test.run=^"+t.Name()+"$")
		u.Ends(0)
		u.See("internal error, please report it: on purpose")
		return
	}
	config := branchingSolve(t)
	config.Terminal = os.Stdout
	s := newApp(t.Context(), config)
	s.start(new(task), func(_ context.Context, post func(func())) {
		post(func() {}) // returns once the explorer has the terminal
		panic("on purpose")
	})
	_, err := s.run()
	fmt.Println(err)
}

func TestReplayInATerminalShowsWhatComesBeforeTheDamage(t *testing.T) {
	path := filepath.Join(t.TempDir(), "run.jsonl")
	if err := os.WriteFile(path, []byte(strings.Replace(string(storedRecording(t)), `"seq":20`, `"seq":2`, 1)), 0o644); err != nil {
		t.Fatal(err)
	}
	u := termtest.Start(t, termtest.Options{}, "replay", path)
	u.See("replay of far-isles", "line 22 of the recording is damaged")
	u.Type(">", "step 20", "L leader")
	u.Type("q")
	u.Ends(2)
}

func TestAPrintedResultBreaksNoWordAtEightyColumns(t *testing.T) {
	u := termtest.Start(t, termtest.Options{Width: 80, Height: 50}, "solve", "sample:harbour-city", "--rule", "huff")
	u.See("20,952          1,877\n", "stand side by\nside, and each takes the same demand.")
	u.Ends(0)
}
