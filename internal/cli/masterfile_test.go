package cli

import (
	"os"
	"path/filepath"
	"testing"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/sample"
)

func TestMasterFileTakesItsFormatFromItsName(t *testing.T) {
	for name, end := range map[string]string{"master.lp": "\nEnd\n", "master.MPS": "\nENDATA\n"} {
		path := filepath.Join(t.TempDir(), name)
		outputOf(t, "solve", "sample:hotelling", "--master", path)
		wantTexts(t, textOf(t, path), "reply0", end)
	}
}

func TestMasterFileTurnsOffTheHalfMarketShortcut(t *testing.T) {
	file, options := masterFile("master.lp"), engine.Options{P: 2, R: 2}
	m, err := market.New(t.Context(), sample.All()[0].Spec())
	if err != nil {
		t.Fatal(err)
	}
	if err := file.prepare(m, &options); err != nil || !options.NoShortcut {
		t.Errorf("NoShortcut is %v, with the error %v", options.NoShortcut, err)
	}
}

func TestMasterFileIsCheckedBeforeTheSolve(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "master.lp")
	for text, flags := range map[string][]string{
		".lp or .mps":  {"--master", filepath.Join(dir, "master.txt")},
		"absent":       {"--master", filepath.Join(dir, "absent", "master.lp")},
		"its own file": {"--master", path, "--certificate", path},
	} {
		invoke(t, append([]string{"solve", "sample:hotelling"}, flags...)...).wantFailure(t, 2, text)
	}
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Errorf("the refusals left %v", files)
	}
}
