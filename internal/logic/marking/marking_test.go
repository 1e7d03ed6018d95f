package marking

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"firstmover/internal/logic/lesson"
)

func marked(t *testing.T, text string, only *uint64) []Mark {
	t.Helper()
	marks, err := MarkAll(t.Context(), text, only)
	if err != nil {
		t.Fatal(err)
	}
	return marks
}

func TestAStoredLineOfFormat1IsReadAndWrittenAlike(t *testing.T) {
	text, err := os.ReadFile(filepath.Join("testdata", "version-1.txt"))
	if err != nil {
		t.Fatal(err)
	}
	marks := marked(t, string(text), nil)
	if len(marks) != 1 || marks[0].Rank != 1 || marks[0].Notes != nil || marks[0].Entry.String() != strings.TrimSpace(string(text)) {
		t.Errorf("got %+v", marks)
	}
}

func TestTheRankIsByTheComputedScoreWithinEachSeed(t *testing.T) {
	slide, err := lesson.Challenge(16).Start().Slide(t.Context(), 0, nil)
	if err != nil {
		t.Fatal(err)
	}
	best, poor := slide.Loaded.Market.SiteIDs(slide.Question.Model.Sites), strings.Fields("Ash Bay Cove Dale")
	text := "\ufeff" + strings.Join([]string{
		Entry{16, poor, 100, 1, "boaster"}.String(),
		"",
		"from a chat: " + Entry{16, best, 100, 9, ""}.String(),
		Entry{17, poor, 1, 1, "stray"}.String(),
		Entry{16, best, 100, 1, "joined"}.String() + Entry{16, poor, 100, 1, "Boaster"}.String(),
		`12:00,"` + Entry{16, best, 100, 1, "in a form"}.String() + `",done`,
	}, "\r\n")
	var got []string
	for _, row := range Table(marked(t, text, nil))[1:] {
		got = append(got, strings.Join([]string{row[0], row[1], row[2], row[6], row[7]}, "|"))
	}
	want := "16|1|from a chat|3|\n16|1|joined|5|\n16|1|in a form|6|\n16|4|boaster|1|claims 100\n16|4|Boaster|5|claims 100; same name as line 1\n17|1|stray|4|claims 1"
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), want)
	}
}

func TestAFaultyLineIsListedWithItsCause(t *testing.T) {
	const good = "firstmover/1 seed=16 plan=Ash,Bay,Cove,Dale score=1 tries=1 name=A"
	for want, change := range map[string][2]string{
		"not a line to hand in":     {"firstmover/", ""},
		"no version":                {"/1", "/"},
		"newer release":             {"/1", "/2"},
		"not a seed":                {"=16", "=x"},
		"is 17, and not 16":         {"=16", "=17"},
		"3 different sites; name 4": {"Bay", "Ash"},
		"has no site":               {"Bay", "\x1b[2J"},
		"score= is missing":         {",Bay", ", Bay"},
		"not a number":              {"score=1", "score=top"},
		"count of tries":            {"tries=1", "tries=0"},
		"goes after name=":          {"name=", ""},
	} {
		marks := marked(t, strings.Replace(good, change[0], change[1], 1)+"\n"+good, new(uint64(16)))
		if last := marks[1]; marks[0].Rank != 1 || last.Rank != 0 || !strings.Contains(last.Notes[0], want) || strings.ContainsRune(last.Notes[0], '\x1b') {
			t.Errorf("%q gives %+v, want %q", change, marks, want)
		}
	}
}

func FuzzMarks(f *testing.F) {
	f.Add("A: firstmover/1 seed=16 plan=Ash,Bay,Cove,Dale score=1 tries=1 name=<script>\u202e\n=1+1")
	f.Fuzz(func(t *testing.T, text string) {
		marks := marked(t, text, new(uint64(16)))
		var page strings.Builder
		if err := WriteHTML(&page, marks); err != nil || strings.Contains(page.String(), "<script") || strings.ContainsAny(page.String(), "\x1b\r\u202e") {
			t.Fatalf("got %q, %v", page.String(), err)
		}
	})
}
