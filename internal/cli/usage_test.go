package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestBadUsageGetsOneLineAndStatus2(t *testing.T) {
	dir := t.TempDir()
	towns := putFile(t, dir, "towns.csv", outputOf(t, "generate", "-m", "12"))
	putFile(t, dir, "cut.txt", "5,5, # demand points, # candidate sites\n1,2,3\n")
	putFile(t, dir, "nan.csv", "id,x,y,demand\na,1,2,NaN\nb,3,4,5\n")
	before := textOf(t, towns)
	t.Chdir(dir)
	const street, file = "solve sample:hotelling ", "solve towns.csv --decay exp:0.1 "
	for line, want := range map[string]string{
		"solve":                               "solve needs a market",
		"solve missing.csv -p 1 -r 1":         "missing.csv",
		"solve cut.txt -p 1 -r 1":             "cut.txt",
		"solve nan.csv -p 1 -r 1":             "line 2",
		"solve sample:atlantis":               "river-towns",
		file + "-p 2":                         "-p 3 -r 2",
		file + "-p 1 -r 1 --out towns.csv":    "it is an input",
		street + "-p -1":                      "p is -1",
		street + "-p 12":                      "use 0 to 11",
		street + "-r 12":                      "r is 12",
		street + "--target 55":                "such as 55% or 0.55",
		street + "--target 1":                 "such as 55% or 0.55",
		street + "--target NaN":               "such as 55% or 0.55",
		street + "--target 55% -p 2":          "leave out -p",
		street + "--lines --out plan.csv":     ".geojson or .svg",
		street + "--keep-columns":             ".csv, .geojson or .json",
		street + "-p two":                     "whole number",
		street + "--open 1 2":                 "commas",
		street + "--open 99":                  `--open: no site has the id "99"`,
		street + "--ban \x1b[31m":             `\x1b[31m`,
		street + "--open 1,2":                 "2 sites are pinned",
		street + "--open 1 --ban 1":           "both",
		street + "--method lp":                "sf, gsf, ef",
		street + "--lp cplex":                 "builtin, highs",
		street + "--gap NaN":                  "0.01",
		street + "--gap -1":                   "0.01",
		street + "--time-limit soon":          "90s",
		street + "--threads -1":               "every processor",
		street + "--decay exp:inf":            "exp:0.1",
		street + "--fast":                     "see 'firstmover solve --help'",
		street + "--out plan.docx":            ".geojson",
		street + "--record a --certificate a": "two outputs",

		"respond sample:hotelling":                      "--leader 1",
		"respond sample:hotelling --leader 0":           `--leader: no site has the id "0"`,
		"respond sample:hotelling --leader 1 -r 12":     "r is 12",
		"respond towns.csv --decay inverse --leader 1":  "-r 2",
		"sweep towns.csv --decay inverse -p 1..3":       "-p 2..10 -r 2,5",
		"sweep sample:hotelling -p 5..2":                "rising",
		"sweep sample:hotelling -p 1..999999999999":     "rising",
		"sweep sample:hotelling -p 1..12":               "p is 12",
		"bench .":                                       "optima.csv",
		"bench . --shard 9/8":                           "8/8",
		"bench . --method ef,lp":                        "sf, gsf, ef",
		"generate -m 0":                                 "customers",
		"generate --side 0":                             "--side",
		"generate --spread 0":                           "--spread",
		"generate -n 5 --format csv":                    "--sites-out",
		"generate --format guo --sites-out s":           "--format csv",
		"generate --out " + filepath.Join("no", "such"): "folder does not exist",
	} {
		t.Run(line, func(t *testing.T) {
			got := invoke(t, strings.Fields(line)...)
			got.wantFailure(t, exitBadInput, want)
			if got.stdout != "" {
				t.Errorf("printed %q", got.stdout)
			}
		})
	}
	if textOf(t, towns) != before {
		t.Error("the input was overwritten")
	}
}

func TestVersion(t *testing.T) {
	wantTexts(t, outputOf(t, "--version"), "firstmover version "+release)
}

func TestHelpSetsTheMarketFlagsApart(t *testing.T) {
	own, reading, _ := strings.Cut(outputOf(t, "solve", "--help"), "Reading the market:")
	wantTexts(t, own, "--leader-sites", "--certificate")
	wantTexts(t, reading, "--sites", "--encoding")
	if help := outputOf(t, "generate", "--help"); strings.Contains(help, "Reading") || strings.Contains(help, "cpuprofile") {
		t.Errorf("generate's help is:\n%s", help)
	}
}

func TestCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"so":                 "solve\t",
		"solve sample:har":   "sample:harbour-city\t",
		"respond sam":        "sample:hotelling\t",
		"solve x --method ":  "sf\ngsf\nef\n",
		"sweep x --lp ":      "builtin\nhighs\n",
		"bench x --method ":  "sf\ngsf\nef\n",
		"generate --layout ": "uniform\nclustered\n",
	} {
		wantTexts(t, outputOf(t, strings.Split("__complete "+line, " ")...), want)
	}
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		wantTexts(t, outputOf(t, "completion", shell), "__complete")
	}
}

func TestBudgetLists(t *testing.T) {
	for text, want := range map[string]string{"3": "3", "2..4": "2,3,4", "2-4": "2,3,4", "9, 2..3,3": "2,3,9"} {
		var got budgets
		if err := got.Set(text); err != nil || got.String() != want {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestTablesAlignWideTextAndHoldNoEscape(t *testing.T) {
	var out strings.Builder
	printTable(&out, "llr", [][]string{{"東京", "", "1"}, {"a\x1b", "", "22"}})
	if want := "東京    1\na\\x1b  22\n"; out.String() != want {
		t.Errorf("got\n%s, want\n%s", out.String(), want)
	}
}
