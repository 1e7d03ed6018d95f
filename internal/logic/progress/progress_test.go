package progress

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"firstmover/internal/logic/lesson"
)

func TestAStoredFileOfFormat1Opens(t *testing.T) {
	got, err := Load(filepath.Join("testdata", "version-1.json"))
	want := &Progress{Format: signature, Version: 1, Name: "Pair 7", Lessons: map[string]Place{
		"lessons/1-customers.lesson": {
			Edition: "0123456789abcdef", Done: true, Page: 2, Tries: map[int]int{0: 2, 1: 1},
			Answers: map[int]lesson.Answer{0: {Number: 0.5, Tries: 2}, 1: {Option: 1, Tries: 1}},
		},
		"challenge:16": {Edition: "fedcba9876543210", Answers: map[int]lesson.Answer{0: {Sites: []int{0, 1, 2, 3}, Tries: 3}}, Tries: map[int]int{0: 3}},
	}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("got %+v, %v", got, err)
	}
	first := lesson.Course()[0]
	if place := got.PlaceIn(first); !reflect.DeepEqual(place, Place{Edition: first.Edition, Done: true}) {
		t.Errorf("a lesson that has changed is at %+v", place)
	}
}

func TestUpdatesKeepEachOthersLessons(t *testing.T) {
	path := Path([]string{"XDG_STATE_HOME=" + filepath.Join(t.TempDir(), "new")})
	for k, l := range lesson.Course()[:2] {
		if err := Update(path, func(p *Progress) { p.Lessons[l.Key] = Place{Edition: l.Edition, Page: k + 1} }); err != nil {
			t.Fatal(err)
		}
	}
	got, err := Load(path)
	if err != nil || got.PlaceIn(lesson.Course()[0]).Page != 1 || got.PlaceIn(lesson.Course()[1]).Page != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAFileThatCannotBeReadIsLeftAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "progress.json")
	for text, want := range map[string]string{
		`{"format": "firstmover progress", "version": 2, "lessons": []}`: "newer release",
		`{"format": "firstmover progress", "vers`:                        "damaged",
		`{"name": "another program's"}`:                                  "damaged",
	} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		err := Update(path, func(p *Progress) { p.Name = "new" })
		if after, _ := os.ReadFile(path); err == nil || !strings.Contains(err.Error(), want) || string(after) != text {
			t.Errorf("%s gives %v, and becomes %s", text, err, after)
		}
	}
}

func TestEachSystemHasItsStateFolder(t *testing.T) {
	environment := []string{"HOME=home", "LocalAppData=local", "XDG_STATE_HOME=relative"}
	for system, folder := range map[string]string{"linux": "home/.local/state", "darwin": "home/Library/Application Support", "windows": "local"} {
		if got := filepath.ToSlash(pathOn(system, environment)); got != folder+"/firstmover/progress.json" {
			t.Errorf("on %s it is %s", system, got)
		}
		if got := pathOn(system, nil); got != "" {
			t.Errorf("with no environment, on %s it is %s", system, got)
		}
	}
}
