package testenv

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"
	"testing"
)

// Binary is the path of the real program, built from this checkout on first
// use. It has the race detector when the tests do.
func Binary(t testing.TB) string {
	t.Helper()
	path, err := buildOnce()
	if err != nil {
		t.Fatalf("building firstmover: %v", err)
	}
	return path
}

var buildOnce = sync.OnceValues(build)

// build keeps one binary for each checkout in the user's cache, so that no
// test has to clean up and packages tested together link it only once.
func build() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	dir := filepath.Join(cache, "firstmover-test", fmt.Sprintf("%.6x-race-%t", sha256.Sum256([]byte(root)), Race))
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	path := filepath.Join(dir, "firstmover")
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	if err := dependOnSources(); err != nil {
		return "", err
	}
	// The race detector would otherwise sleep for a second at every exit.
	if err := os.Setenv("GORACE", os.Getenv("GORACE")+" atexit_sleep_ms=0"); err != nil {
		return "", err
	}
	return path, refresh(path)
}

// refresh builds under another name and renames, as another package's tests may be running the old file.
func refresh(path string) error {
	draft := path + "." + strconv.Itoa(os.Getpid())
	defer func() { _ = os.Remove(draft) }()
	_ = os.Link(path, draft) // go build leaves a current binary as it is
	command := exec.Command("go", "build", "-race="+strconv.FormatBool(Race), "-o", draft, ".")
	command.Dir = root
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	return os.Rename(draft, path)
}

// dependOnSources reads every folder, which tells go test that a cached result is stale once a file changes.
func dependOnSources() error {
	return filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return filepath.SkipDir
		}
		return err
	})
}
