package cli

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"firstmover/internal/testkit/testenv"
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

// The manual's test runs every page's commands. This one holds the tutorial to the output that it shows.
func TestTutorialShowsWhatItsCommandsPrint(t *testing.T) {
	t.Chdir(testenv.Root())
	picture := filepath.Join(t.TempDir(), "map.svg")
	page := strings.NewReplacer("\r", "", "\\\r\n", "", "\\\n", "").Replace(textOf(t, "docs/tutorial.md"))
	for _, block := range regexp.MustCompile("(?s)```console\n\\$ firstmover (.*?)\n(.*?)```").FindAllStringSubmatch(page, -1) {
		args := strings.Fields(block[1])
		if out := slices.Index(args, "--out"); out >= 0 {
			args[out+1] = picture
		}
		wantTexts(t, outputOf(t, args...), strings.Split(block[2], "…\n")...)
	}
	words := func(svg string) string { return regexp.MustCompile(`<[^>]*>|\s`).ReplaceAllString(svg, "") }
	if got, shown := words(textOf(t, picture)), words(textOf(t, "docs/tutorial/map.svg")); got != shown {
		t.Errorf("the map says %q, but docs/tutorial/map.svg says %q", got, shown)
	}
}
