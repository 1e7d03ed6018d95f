package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestWithNoTerminalTheExplorerPrintsTheResult(t *testing.T) {
	wantTexts(t, outputOf(t), "river-towns", "Proven optimal")
	wantTexts(t, outputOf(t, "sample:hotelling", "-p", "2", "--ascii", "--pace", "full"), "opens 2 sites", "Proven optimal")
}

func TestTheExplorersBadInputIsOneLine(t *testing.T) {
	invoke(t, "slove", "towns.csv").wantFailure(t, exitBadInput, `did you mean "solve"`)
	invoke(t, "absent.csv").wantFailure(t, exitBadInput, "absent.csv")
	invoke(t, "sample:hotelling", "extra").wantFailure(t, exitBadInput, "one argument too many")
	invoke(t, "--pace", "0").wantFailure(t, exitBadInput, "or full")
	invoke(t, "--theme", "pink").wantFailure(t, exitBadInput, "colour-blind")
}

func TestReplayWithNoTerminalSaysHowTheRecordingEnds(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "run.jsonl")
	solved := outputOf(t, "solve", "sample:river-towns", "--record", path)
	wantTexts(t, outputOf(t, "replay", path), solved)

	whole := textOf(t, path)
	wantTexts(t, outputOf(t, "replay", putFile(t, dir, "short", whole[:len(whole)-50])), "cut short after", "no plan keeps more than")
	invoke(t, "replay", putFile(t, dir, "damaged", strings.Replace(whole, `"seq":2`, `"seq":"`, 1))).wantFailure(t, exitBadInput, "line 4")
	invoke(t, "replay", putFile(t, dir, "table.csv", "id,x,y\n")).wantFailure(t, exitBadInput, "not a recording")
	invoke(t, "replay", filepath.Join(dir, "absent")).wantFailure(t, exitBadInput, "cannot read")
}
