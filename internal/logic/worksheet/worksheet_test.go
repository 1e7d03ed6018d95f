package worksheet

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"firstmover/internal/logic/lesson"
)

func written(t *testing.T, run *lesson.Run, withAnswers bool) string {
	t.Helper()
	var page strings.Builder
	if err := Write(t.Context(), &page, run, withAnswers); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestEveryLessonHasMapsAndAPlaceForEachAnswer(t *testing.T) {
	for _, l := range append(slices.Clone(lesson.Course()), lesson.Challenge(16)) {
		run := l.Start()
		blank, key := written(t, run, false), written(t, run, true)
		if places, answers := strings.Count(blank, `class="blank"`)-1, strings.Count(key, "<strong>Answer: "); places != answers || answers == 0 {
			t.Errorf("%s has %d places for %d answers", l.Title, places, answers)
		}
		if !strings.Contains(blank, "<svg") || strings.Contains(blank, "part explained") {
			t.Errorf("%s has no map, or tells its answers", l.Title)
		}
		for _, fault := range []string{"Press ", "NaN", "ZgotmplZ"} {
			if strings.Contains(blank+key, fault) {
				t.Errorf("%s has %q on paper", l.Title, fault)
			}
		}
	}
}

func TestTheChallengesSheetKeepsItsOptimumToItself(t *testing.T) {
	run := lesson.Challenge(16).Start()
	if strings.Contains(written(t, run, false), "optimal plan is") || !strings.Contains(written(t, run, true), "optimal plan is") {
		t.Error("the optimum is not on the sheet with the answers alone")
	}
}

func TestALessonsTextStaysText(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"towns.csv":  "id,name,x,y,demand\n1,<i>,0,0,3\n2,</svg><i>,4,1,5\n",
		"own.lesson": "firstmover lesson 2\n@title <i>\n@about <i>\n@market towns.csv\n# <i>\n@view map bars\n@caption <i>\n@bar 1 | <i>\n- *<i>*\n@ask leader optimal\n{you}",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run, err := lesson.Open(t.Context(), filepath.Join(folder, "own.lesson"))
	if err != nil {
		t.Fatal(err)
	}
	if page := written(t, run, true); strings.Contains(page, "<i>") || !strings.Contains(page, "&lt;/svg&gt;&lt;i&gt; 5</text>") {
		t.Errorf("got\n%s", page)
	}
}
