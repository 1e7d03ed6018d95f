package cli

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func TestOutTwiceWritesBothFiles(t *testing.T) {
	dir := t.TempDir()
	table, picture := filepath.Join(dir, "plan.csv"), filepath.Join(dir, "plan.svg")
	solve := strings.Fields("solve testdata/out-flag-twice/customers.csv --sites testdata/out-flag-twice/sites.csv -p 2 -r 1")
	outputOf(t, append(solve, "--out", table, "--out", picture)...)
	wantTexts(t, textOf(t, table), "kind,id,name,longitude")
	wantTexts(t, textOf(t, picture), "<svg")
	invoke(t, append(solve, "--out", table, "--out", table)...).wantFailure(t, exitBadInput, "its own file")
	invoke(t, append(solve, "--out", "plan.png", "--out", table)...).wantFailure(t, exitBadInput, "plan.png")

	for _, line := range []string{"respond sample:hotelling --leader 1", "sweep sample:hotelling", "generate"} {
		first, second := filepath.Join(t.TempDir(), "a,b.csv"), filepath.Join(t.TempDir(), "c.csv")
		outputOf(t, append(strings.Fields(line), "--out", first, "--out", second)...)
		if text := textOf(t, first); text == "" || text != textOf(t, second) {
			t.Errorf("%s wrote two different files", line)
		}
	}
}

func TestASecondFileIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, line := range []string{
		"solve sample:hotelling --certificate", "solve sample:hotelling --record", "solve sample:hotelling --master",
		"check towns.csv --distances", "towns.csv --attraction", "bench . --out", "generate --sites-out", "samples --cpuprofile",
	} {
		args := strings.Fields(line)
		invoke(t, append(args, "a.lp", args[len(args)-1], "b.lp")...).wantFailure(t, exitBadInput, `already has "a.lp"`)
	}
}

func TestASecondNumberWinsWithAWarning(t *testing.T) {
	got := invoke(t, "solve", "sample:hotelling", "-p", "2", "-p", "3", "-r", "1", "-r", "1")
	wantTexts(t, got.stdout, "The leader opens 3 sites")
	got.wantFailure(t, exitResult, `--leader-sites is given twice, so "3" replaces "2"`)
}

func TestEveryFlagGathersItsValuesOrIsGuarded(t *testing.T) {
	root := rootCommand()
	root.SetErr(io.Discard)
	guardRepeats(root)
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if _, guarded := flag.Value.(*singleValue); guarded || flag.Value.Type() == "bool" {
				return
			}
			first, second := "7", "9"
			if flag.Name == "method" {
				first, second = "gsf", "ef"
			}
			if flag.Value.Set(first) != nil || flag.Value.Set(second) != nil || !strings.Contains(flag.Value.String(), first+","+second) {
				t.Errorf("%s --%s holds %s after %s and %s", cmd.Name(), flag.Name, flag.Value, first, second)
			}
		})
	}
}
