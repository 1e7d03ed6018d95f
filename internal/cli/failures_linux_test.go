package cli

// These tests give the real binary a broken world. They need Linux for /dev/full and /dev/fd.

import (
	"bufio"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"firstmover/internal/format/bench"
)

func openPipe(t *testing.T) (reader, writer *os.File) {
	t.Helper()
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = reader.Close(), writer.Close() })
	return reader, writer
}

// readUntil returns what comes up to the first piece, ended by the delimiter, that holds the text.
func readUntil(t *testing.T, in *bufio.Reader, delimiter byte, text string) string {
	t.Helper()
	var all strings.Builder
	for {
		piece, err := in.ReadString(delimiter)
		all.WriteString(piece)
		if strings.Contains(piece, text) {
			return all.String()
		}
		if err != nil {
			t.Fatalf("%q never came: %v", text, err)
		}
	}
}

// midSolve starts an endless solve, and returns once its events show that it has a plan.
func midSolve(t *testing.T, args ...string) *process {
	t.Helper()
	events, writer := openPipe(t)
	p := launch(t, endless(append(args, "--record", "/dev/fd/3")...)...)
	p.ExtraFiles = []*os.File{writer}
	p.start()
	_ = writer.Close()
	readUntil(t, bufio.NewReader(events), '\n', `"improved"`)
	go func() { _, _ = io.Copy(io.Discard, events) }()
	return p
}

func (p *process) send(sent syscall.Signal) *process {
	p.t.Helper()
	if err := p.Process.Signal(sent); err != nil {
		p.t.Fatal(err)
	}
	return p
}

// passOnHangups lets children receive SIGHUP even where the tests run under nohup.
// A child inherits an ignored signal as ignored, but a handled one as the default.
func passOnHangups(t *testing.T) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGHUP)
	t.Cleanup(func() { signal.Stop(caught) })
}

func wantOnlyFiles(t *testing.T, dir string, count int) {
	t.Helper()
	if entries, _ := os.ReadDir(dir); len(entries) != count {
		t.Errorf("the folder holds %v, want %d files", entries, count)
	}
}

func TestASignalLeavesTheBestPlanAndWholeFiles(t *testing.T) {
	for sent, message := range map[syscall.Signal]string{syscall.SIGINT: "interrupted", syscall.SIGTERM: "SIGTERM", syscall.SIGHUP: "terminal closed"} {
		t.Run(sent.String(), func(t *testing.T) {
			passOnHangups(t)
			dir := t.TempDir()
			plan, certificate := filepath.Join(dir, "plan.json"), filepath.Join(dir, "proof")
			got := midSolve(t, "--json", "--out", plan, "--certificate", certificate).send(sent).wait()
			got.wantFailure(t, exitInterrupted, message)
			for _, text := range []string{got.stdout, textOf(t, plan)} {
				if result := decodeAs[printedPlan](t, text); result.Status != "interrupted" || len(result.Leader) != 20 || result.Bound <= result.Objective {
					t.Errorf("the result is %+v", result)
				}
			}
			wantTexts(t, outputOf(t, "verify", "sample:high-plains", certificate), "not proven optimal")
			wantOnlyFiles(t, dir, 2)
		})
	}
}

func TestAnInterruptedBenchKeepsItsFinishedRuns(t *testing.T) {
	dir := t.TempDir()
	putFile(t, dir, "towns.txt", outputOf(t, "generate", "-m", "200", "-n", "200"))
	putFile(t, dir, "one.txt", "1,1, # demand points, # candidate sites\n0,0,10\n1,0\n")
	putFile(t, dir, bench.CasesFile, "file,decay,m,n,p,r,optimum\none.txt,exp,1,1,1,1,5\ntowns.txt,exp,200,200,20,2,1\n")
	results := filepath.Join(dir, "results.csv")
	table, writer := openPipe(t)
	p := launch(t, "bench", dir, "--method", "sf", "--textbook", "--out", results)
	p.Stdout = writer
	p.start()
	_ = writer.Close()
	readUntil(t, bufio.NewReader(table), '\n', " ok ")
	p.send(syscall.SIGTERM).wait().wantFailure(t, exitInterrupted, "SIGTERM")
	if text := textOf(t, results); strings.Count(text, "\n") != 2 || !strings.HasSuffix(text, ",ok,partially-binary,1\n") {
		t.Errorf("the results are:\n%s", text)
	}
}

func TestAFullDiskOrAClosedPipeOnStandardOutput(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = full.Close() }()
	reader, closed := openPipe(t)
	_ = reader.Close()
	for message, stdout := range map[string]*os.File{"the disk is full": full, "closed the pipe": closed} {
		for _, line := range []string{
			"solve sample:hotelling", "solve sample:hotelling --json", "respond sample:hotelling --leader 1",
			"sweep sample:hotelling", "bench " + benchFolder(t, 5), "generate", "samples", "--help",
		} {
			p := launch(t, strings.Fields(line)...)
			p.Stdout = stdout
			p.wait().wantFailure(t, exitFailure, message)
		}
	}
}

func TestAFullDiskStopsTheSolveAndStillPrintsItsPlan(t *testing.T) {
	for _, flag := range []string{"--certificate", "--record"} {
		got := launch(t, "solve", "sample:harbour-city", flag, "/dev/full").wait()
		got.wantFailure(t, exitFailure, "cannot write /dev/full: the disk is full")
	}
	got := launch(t, endless("--certificate", "/dev/full")...).wait()
	got.wantFailure(t, exitFailure, "the disk is full")
	wantTexts(t, got.stdout, "No plan keeps more than")
}

func TestAWriteThatFailsHalfWayLeavesTheOldFile(t *testing.T) {
	for _, line := range []string{
		"solve sample:river-towns --out", "solve sample:river-towns --record", "solve sample:river-towns --certificate",
		"respond sample:river-towns --leader 1 --out", "generate -m 500 --out", "sweep sample:hotelling -p 1..6 -r 1..6 --out",
	} {
		dir := t.TempDir()
		path := putFile(t, dir, "old.csv", "yesterday's work")
		p := launch(t, append(strings.Fields(line), path)...)
		p.Path, p.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 1 && exec "$0" "$@"`}, p.Args...) // one block to a file
		p.wait().wantFailure(t, exitFailure, "cannot write "+path)
		if textOf(t, path) != "yesterday's work" {
			t.Errorf("%s damaged the old file", line)
		}
		wantOnlyFiles(t, dir, 1)
	}
}

// Were the path checked after the solve, these would never end.
func TestAnUnwritablePathIsRefusedBeforeTheSolve(t *testing.T) {
	dir := t.TempDir()
	missing := filepath.Join(dir, "missing", "plan.csv")
	for _, flag := range []string{"--out", "--record", "--certificate"} {
		launch(t, endless(flag, missing)...).wait().wantFailure(t, exitBadInput, "its folder does not exist")
	}
	launch(t, endless("--record", dir)...).wait().wantFailure(t, exitBadInput, "it is a folder")
	launch(t, append([]string{"sweep"}, endless("--out", missing)[1:]...)...).wait().wantFailure(t, exitBadInput, "its folder does not exist")
}

// onTerminal starts the process on a terminal of its own, which answers no query.
func (p *process) onTerminal() *os.File {
	p.t.Helper()
	passOnHangups(p.t)
	p.Stdout, p.Stderr = nil, nil
	p.Env = append(os.Environ(), "TERM=xterm-256color", "CI=") // under CI, libraries would not query at all
	terminal, err := pty.StartWithSize(p.Cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		p.t.Fatal(err)
	}
	p.t.Cleanup(func() { _ = terminal.Close() })
	return terminal
}

func TestATerminalShowsProgressAndGetsNoEscapeSequence(t *testing.T) {
	p := launch(t, endless()...)
	terminal := p.onTerminal()
	screen := bufio.NewReader(terminal)
	shown := readUntil(t, screen, '\r', " s  gap ")
	if _, err := terminal.WriteString("\x03"); err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(screen) // which ends with an error when the process does
	shown += string(rest)
	wantTexts(t, shown, " open  ", "\rhigh-plains: 400 customers", "Interrupted: the best plan so far keeps")
	if status := p.wait().status; status != exitInterrupted || strings.Contains(shown, "\x1b") {
		t.Errorf("status %d after %q", status, shown)
	}
}

func TestAClosedTerminalStillSavesThePlan(t *testing.T) {
	dir := t.TempDir()
	plan := filepath.Join(dir, "plan.json")
	p := launch(t, endless("--out", plan)...)
	terminal := p.onTerminal()
	readUntil(t, bufio.NewReader(terminal), '\r', " s  gap ")
	_ = terminal.Close()
	if status := p.wait().status; status != exitInterrupted || decodeAs[printedPlan](t, textOf(t, plan)).Status != "interrupted" {
		t.Errorf("status %d with the plan %s", status, textOf(t, plan))
	}
	wantOnlyFiles(t, dir, 1)
}
