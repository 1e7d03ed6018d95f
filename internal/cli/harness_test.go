package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// transcript is what a command printed, and how it ended.
type transcript struct {
	status         int
	stdout, stderr string
}

// invoke runs a command line in this process, with nothing on standard input.
func invoke(t *testing.T, args ...string) transcript {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0)) // --threads changes it
	var stdout, stderr strings.Builder
	status := run(t.Context(), args, strings.NewReader(""), &stdout, &stderr)
	return transcript{status, stdout.String(), stderr.String()}
}

// outputOf is the standard output of a command that must succeed.
func outputOf(t *testing.T, args ...string) string {
	t.Helper()
	got := invoke(t, args...)
	if got.status != exitResult {
		t.Fatalf("%v ended with status %d: %s", args, got.status, got.stderr)
	}
	return got.stdout
}

// jsonOf is the result of a command that must succeed, with --json added.
func jsonOf[T any](t *testing.T, args ...string) T {
	t.Helper()
	return decodeAs[T](t, outputOf(t, append(args, "--json")...))
}

func decodeAs[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return value
}

// wantFailure checks for this status, and one line on standard error that holds the text.
func (got transcript) wantFailure(t *testing.T, status int, text string) {
	t.Helper()
	if got.status != status || strings.Count(got.stderr, "\n") != 1 || !strings.Contains(got.stderr, text) {
		t.Errorf("got status %d and %q, want status %d and one line with %q", got.status, got.stderr, status, text)
	}
}

func wantTexts(t *testing.T, output string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(output, text) {
			t.Errorf("%q is missing from:\n%s", text, output)
		}
	}
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-8*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// putFile writes a file into the folder, and returns its path.
func putFile(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
