package safefile

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

// startWithOld moves into a fresh folder that holds one file, plan.csv.
func startWithOld(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("plan.csv", []byte("old"), 0o600))
}

// wantOnly checks that plan.csv has this content, and that no temporary file is left.
func wantOnly(t *testing.T, content string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	if got, _ := os.ReadFile("plan.csv"); string(got) != content || len(entries) != 1 {
		t.Errorf("got %.20q among %v, want %q alone", got, entries, content)
	}
}

func wantError(t *testing.T, err error, cause string) {
	t.Helper()
	if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), ".tmp") {
		t.Errorf("got %v, want an *Error with %q", err, cause)
	}
}

func TestOldFileStandsUntilCommit(t *testing.T) {
	startWithOld(t)
	file, err := Create("plan.csv")
	must(t, err)
	defer file.Abort()
	long := strings.Repeat("x", 3*bufferSize)
	must(t, text(long)(file))
	if got, _ := os.ReadFile("plan.csv"); string(got) != "old" {
		t.Errorf("before Commit the file holds %.20q", got)
	}
	must(t, file.Commit())
	file.Abort()
	wantOnly(t, long)
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	startWithOld(t)
	failure := errors.New("the solve failed")
	err := Write("plan.csv", func(w io.Writer) error {
		return errors.Join(text(strings.Repeat("x", 3*bufferSize))(w), failure)
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v, want the filler's error", err)
	}
	wantOnly(t, "old")
}

func TestCommitAfterAbortFails(t *testing.T) {
	startWithOld(t)
	file, err := Create("plan.csv")
	must(t, err)
	file.Abort()
	wantError(t, file.Commit(), "closed")
	wantOnly(t, "old")
}

func TestCheck(t *testing.T) {
	startWithOld(t)
	must(t, Check("new.csv", "plan.csv"))
	must(t, Check("plan.csv", "other.csv"))
	for path, cause := range map[string]string{
		"": "is empty", ".": "is a folder", "maps/": "is a folder", "maps/plan.csv": "folder does not exist", "./plan.csv": "is an input",
	} {
		wantError(t, Check(path, "plan.csv"), cause)
	}
	wantOnly(t, "old")

	must(t, os.Chmod("plan.csv", 0o400))
	wantError(t, Check("plan.csv"), "read-only")
	must(t, os.Chmod("plan.csv", 0o600))
}

func TestSame(t *testing.T) {
	startWithOld(t)
	if !Same("new.csv", "./new.csv") || Same("new.csv", "other.csv") || Same("new.csv", "plan.csv") {
		t.Error("files that do not exist yet must be told apart by folder and name")
	}
}
