package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestLearnPrintsWithoutATerminal(t *testing.T) {
	wantTexts(t, outputOf(t, "learn"), "1  How a customer splits", "9  Ties, and more")
	wantTexts(t, outputOf(t, "learn", "5"), "Weak and strong cuts", "Answer: 25/18")
	wantTexts(t, outputOf(t, "learn", "../logic/lesson/testdata/version-1.lesson", "--print"), "West has 30 of 60")
	wantTexts(t, outputOf(t, "learn", "--challenge", "1", "--plan", "ash,2,Cove,Dale"), "Score: ", "You open in Ash, Bay, Cove and Dale.")
}

func TestLearnRefusesBadInput(t *testing.T) {
	for want, args := range map[string][]string{
		"use 1 to 9":            {"10"},
		"--out needs a lesson":  {"--out", "a.html"},
		"not end in .html":      {"1", "--out", "a.pdf"},
		"add --out":             {"1", "--answers"},
		"goes with --plan":      {"--challenge", "1", "--name", "A"},
		"needs a FILE":          {"mark"},
		"cannot read the lines": {"mark", "missing.txt"},
		"input is empty":        {"mark", "-"},
		"no line of learn.go":   {"mark", "learn.go"},
		"in .csv or .html":      {"mark", "-", "--out", "a.pdf"},
		"cannot read":           {"missing.lesson"},
		"line 1: this is not":   {"learn.go"},
		"leave one out":         {"1", "--challenge", "1"},
		"not a seed":            {"--challenge", "-1"},
		"add --challenge":       {"--plan", "Ash"},
		"3 different sites":     {"--challenge", "1", "--plan", "Ash,Ash,Bay,Cove"},
		`has no site "Zurich"`:  {"--challenge", "1", "--plan", "Zurich"},
	} {
		invoke(t, append([]string{"learn"}, args...)...).wantFailure(t, 2, want)
	}
}

func TestTheLineThatAPlanPrintsIsMarked(t *testing.T) {
	dir := t.TempDir()
	printed := outputOf(t, "learn", "--challenge", "16", "--plan", "Ash,Bay,Cove,Dale", "--name", "=Pair\x1b[2J <b>")
	_, line, _ := strings.Cut(printed, "\n\n")
	class := putFile(t, dir, "class.csv", line+"\x1b[2Jhello\n")
	sheet, page := filepath.Join(dir, "marks.csv"), filepath.Join(dir, "marks.html")
	table := outputOf(t, "learn", "mark", class, "--out", sheet, "--out", page)
	wantTexts(t, table, `16     1  =Pair\x1b[2J <b>`, "1 line could not be marked:", `line 2: “\x1b[2Jhello” is not`)
	wantTexts(t, textOf(t, sheet), `16,1,'=Pair\x1b[2J <b>,`)
	wantTexts(t, textOf(t, page), "&lt;b&gt;")
	if strings.ContainsRune(printed+table+textOf(t, sheet)+textOf(t, page), '\x1b') || strings.Contains(table, "claims") {
		t.Errorf("an escape got through, or the score is another: %q", table)
	}
	if got := invoke(t, "learn", "mark", class, "--out", class); got.status != exitBadInput {
		t.Errorf("the marks may replace the lines: %+v", got)
	}
}

func TestAWorksheetIsWrittenAndALessonsWarningsAreShown(t *testing.T) {
	dir := t.TempDir()
	putFile(t, dir, "towns.csv", "id,x,y,folk\n1,0,0,30\n2,1,0,10\n")
	own, sheet := putFile(t, dir, "own.lesson", "firstmover lesson 2\n@title T\n@market towns.csv\n# P\n@ask number total\nIt is {total}."), filepath.Join(dir, "sheet.html")
	got := invoke(t, "learn", own, "--out", sheet, "--answers")
	wantTexts(t, got.stderr, "warning: "+own+", line 3: ", "--demand-column")
	wantTexts(t, textOf(t, sheet), "<svg", "It is 2.")
}
