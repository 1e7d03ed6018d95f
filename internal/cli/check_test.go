package cli

import (
	"slices"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"
)

func TestCheckShowsFactsAndWarnings(t *testing.T) {
	path := putFile(t, t.TempDir(), "metres.csv", "Town;Easting;Northing;POP2000\nA;0;0;5\nB;5000;1000;6\nC;9000;7000;7\n")
	got := invoke(t, "check", path)
	if got.status != exitResult || got.stderr != "" {
		t.Errorf("got status %d and %q", got.status, got.stderr)
	}
	wantTexts(t, got.stdout, "id = Town, x = Easting, y = Northing, demand = POP2000", "3 customers with a total demand of 18", "Memory", "Warning", "try --decay exp:0.0006")
	wantTexts(t, invoke(t, "solve", path, "-p", "2", "-r", "1").stderr, "warning:", "try --decay exp:0.0006")

	report := jsonOf[struct {
		Customers   int     `json:"customers"`
		TotalDemand float64 `json:"total_demand"`
		Suggested   string  `json:"suggested_decay"`
		Warnings    []string
	}](t, "check", path)
	if report.Customers != 3 || report.TotalDemand != 18 || report.Suggested != "exp:0.0006" || len(report.Warnings) != 1 {
		t.Errorf("got %+v", report)
	}
}

func TestCheckRefusesBadInput(t *testing.T) {
	path := putFile(t, t.TempDir(), "towns.csv", "x,y,demand\n1,2,-3\n")
	invoke(t, "check", path).wantFailure(t, exitBadInput, `line 2, column "demand"`)
	invoke(t, "check").wantFailure(t, exitBadInput, "needs a market")
}

func TestForeignAndHostileNamesOnScreen(t *testing.T) {
	path := putFile(t, t.TempDir(), "towns.csv", "id,x,y\n東京都,0,0\n\x1b[2J,9,0\n=1+1,0,9\n<b>,9,9\n")
	output := outputOf(t, "solve", path, "-p", "4", "-r", "1")
	wantTexts(t, output, "東京都", `\x1b[2J`, "=1+1", "<b>")
	var widths []int
	for line := range strings.Lines(output) {
		if strings.HasPrefix(line, "leader ") {
			widths = append(widths, runewidth.StringWidth(line))
		}
	}
	if strings.Contains(output, "\x1b") || len(widths) != 4 || slices.Min(widths) != slices.Max(widths) {
		t.Errorf("want four aligned rows and no escape in:\n%s", output)
	}
}
