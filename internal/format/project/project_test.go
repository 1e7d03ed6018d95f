package project

import (
	"bytes"
	"os"
	"reflect"
	"strings"
	"testing"
)

const version1 = "testdata/version-1.project"

func TestVersion1OpensWhole(t *testing.T) {
	want := Project{"towns.csv", map[string][]string{
		"decay": {"exp:0.25"}, "demand-column": {"households"}, "id-column": {"stores/new.csv:code"},
		"rule": {"binary"}, "sites": {"stores/old.csv", "stores/new.csv"},
	}}
	got, err := Open(version1)
	if !Is(version1) || err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v and %v", got, err)
	}
	if Is("project.go") || Is("testdata") {
		t.Error("took another file for a project")
	}
}

func TestAProjectEditedByHand(t *testing.T) {
	const start = `{"format": "firstmover project", `
	got, err := parse([]byte(start + `"version": 1, "market": "a", "flags": {"max-distance": 30, "skip-bad-rows": true}}`))
	if want := (map[string][]string{"max-distance": {"30"}, "skip-bad-rows": {"true"}}); err != nil || !reflect.DeepEqual(got.Flags, want) {
		t.Errorf("got %v and %v", got, err)
	}
	for rest, want := range map[string]string{
		`"version": 2, "market": {}}`:                        "use a later release",
		`"market": "a"}`:                                     "no version",
		`"version": 1}`:                                      "names no market",
		`"version": 1, "market": "a", "sites": "b"}`:         `unknown field "sites"`,
		`"version": 1, "market": "a", "flags": {"x": [{}]}}`: "a list of values",
		"\"version\": 1,\n}":                                 "line 2",
	} {
		if _, err := parse([]byte(start + rest)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", rest, err, want)
		}
	}
}

func FuzzWhatIsReadIsWrittenBack(f *testing.F) {
	text, err := os.ReadFile(version1)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(text)
	f.Fuzz(func(t *testing.T, text []byte) {
		first, err := parse(text)
		if err != nil {
			return
		}
		var out bytes.Buffer
		if err := first.Write(&out); err != nil {
			t.Fatal(err)
		}
		if second, err := parse(out.Bytes()); err != nil || second.Market != first.Market || len(second.Flags) != len(first.Flags) {
			t.Errorf("%v came back as %v, with %v", first, second, err)
		}
	})
}
