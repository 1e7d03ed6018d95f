package tui

import (
	"bytes"
	"cmp"
	"flag"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"go.uber.org/goleak"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/format/input"
	"firstmover/internal/format/recording"
	"firstmover/internal/testkit/testenv"
	"firstmover/sample"
)

var update = flag.Bool("update", false, "write the golden files and docs/keys.md again")

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// explorer drives the app as Bubble Tea would, with no terminal.
type explorer struct {
	*app
	posed
	t testing.TB
}

// posed gives tests the current problem's fields.
type posed struct{ *problem }

// explore opens the app at 120×36, and closes it with the test.
func explore(t testing.TB, config Config) explorer {
	config.Terminal = io.Discard
	config.Environment = append([]string{"TERM=xterm-256color", "COLORTERM=truecolor"}, config.Environment...)
	a := newApp(t.Context(), config)
	e := explorer{a, posed{&a.setup.problem}, t}
	t.Cleanup(func() { e.close() })
	e.Init()
	e.resize(120, 36)
	return e
}

// branchingSolve is a small market on which SF takes some hundreds of steps, paused at its first.
func branchingSolve(t testing.TB) Config {
	spec, _ := sample.Generate(sample.Recipe{Customers: 24, Seed: 1})
	return Config{Loaded: loadedFrom(t, spec), Options: engine.Options{P: 3, R: 2, Method: engine.SF}, Paused: true}
}

func loadedFrom(t testing.TB, spec market.Spec) *input.Loaded {
	t.Helper()
	m, err := market.New(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return &input.Loaded{Market: m, Sample: true}
}

// storedRecording does not change when the solver does, so golden files are made from it.
func storedRecording(t testing.TB) []byte {
	t.Helper()
	file, err := os.ReadFile(filepath.Join(testenv.Root(), "internal", "format", "recording", "testdata", "version-1.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func replayOf(t testing.TB, file []byte) Config {
	t.Helper()
	reader, err := recording.NewReader(t.Context(), bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return Config{Loaded: &input.Loaded{Market: reader.Market}, Options: reader.Options, Replay: reader, Paused: true}
}

func (e explorer) resize(width, height int) {
	e.Update(tea.WindowSizeMsg{Width: width, Height: height})
}

// text is the window, also after a test has set a screen's state directly.
func (e explorer) text() string {
	e.arrange()
	return e.render().Plain()
}

func (e explorer) showScreen(title string) { e.Update(showScreen(title)) }

func (e explorer) whatIf() *whatIfScreen {
	return e.screens[slices.Index(Screens(), "what-if")].(*whatIfScreen)
}

// waitsAt applies what the tasks post until one of them is held by the gate, and lets that one through.
func (e explorer) waitsAt(g *gate) {
	e.t.Helper()
	opened := g.opened.Load()
	if opened == nil {
		e.t.Fatal("the gate is open")
	}
	for deadline := time.After(time.Minute); ; {
		select {
		case *opened <- struct{}{}:
			return
		case change := <-e.mailbox:
			e.Update(change)
		case <-deadline:
			e.t.Fatal("no task waits at the gate")
		}
	}
}

// keyNamed is the message of a key as the key table names it. Any other text is typed as it is.
func keyNamed(name string) tea.KeyMsg {
	if name == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// hit presses keys at once, without waiting for what they start.
func (e explorer) hit(names ...string) {
	for _, name := range names {
		e.Update(keyNamed(name))
	}
}

// do presses keys, and lets the solve come to rest before and after each.
func (e explorer) do(names ...string) {
	e.t.Helper()
	e.rest()
	for _, name := range names {
		e.hit(name)
		e.rest()
	}
}

func (e explorer) rest() {
	e.t.Helper()
	e.until("the solve to rest", func() bool {
		p := e.player
		return p.feed.cancel == nil || p.source != nil && !p.isBusy() && p.cursor == p.target
	})
}

func (e explorer) clickAt(x, y int) {
	e.Update(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress})
	e.Update(tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft, Action: tea.MouseActionRelease})
}

// until applies what the tasks post until the condition holds.
func (e explorer) until(what string, holds func() bool) {
	e.t.Helper()
	for deadline := time.After(time.Minute); !holds(); {
		select {
		case change := <-e.mailbox:
			e.Update(change)
		case <-e.whole.Done():
			e.t.Fatalf("the explorer ended before %s: %+v", what, e.await())
		case <-deadline:
			e.t.Fatalf("waited in vain for %s:\n%s", what, e.text())
		}
	}
}

// see waits until the window shows each of the texts.
func (e explorer) see(texts ...string) {
	e.t.Helper()
	for _, text := range texts {
		e.until(text, func() bool { return strings.Contains(e.text(), text) })
	}
}

// wantFile compares text with a file, or writes the file under -update.
func wantFile(t *testing.T, path, text string) {
	t.Helper()
	if *update {
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	if stored, _ := os.ReadFile(path); strings.ReplaceAll(string(stored), "\r\n", "\n") != text {
		t.Errorf("%s is out of date; if this is right, run go test ./tui -update:\n%s", path, text)
	}
}
