package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"firstmover/internal/testkit/testenv"
)

// The manual's test runs every page's commands. This one holds the tutorial to the output that it shows.
func TestTheTutorialGoesFromLayersToAReportInThreeCommands(t *testing.T) {
	docs := filepath.Join(testenv.Root(), "docs")
	t.Chdir(t.TempDir())
	if err := os.CopyFS(filepath.Join("docs", "tutorial"), os.DirFS(filepath.Join(docs, "tutorial"))); err != nil {
		t.Fatal(err)
	}
	page := strings.NewReplacer("\r", "", "\\\r\n", "", "\\\n", "").Replace(textOf(t, filepath.Join(docs, "tutorial.md")))
	blocks := regexp.MustCompile("(?s)```console\n\\$ firstmover (.*?)\n(.*?)```").FindAllStringSubmatch(page, -1)
	if len(blocks) < 3 {
		t.Fatalf("found %d commands", len(blocks))
	}
	for k, block := range blocks {
		got := invoke(t, strings.Fields(block[1])...)
		if got.status != exitResult || strings.Contains(got.stderr, "warning") {
			t.Fatalf("%s ends with status %d and:\n%s", block[1], got.status, got.stderr)
		}
		wantTexts(t, got.stderr+got.stdout, strings.Split(block[2], "…\n")...)
		if k == 2 {
			wantTexts(t, textOf(t, "report.html"), "<h1>Open Old Dairy and Brickfield.</h1>", "keeps 49.22% of the demand", `id="roads"`, `<path d="M`)
		}
	}
}
