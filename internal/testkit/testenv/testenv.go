// Package testenv finds what tests need outside their own package: the public
// data beside the repository, and the real binary. It is not public.
package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// Root is the folder that holds go.mod.
func Root() string { return root }

// root is found before any test can change the working directory.
var root = findRoot()

func findRoot() string {
	dir, _ := filepath.Abs(".")
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}

// Data is the absolute path of a file or folder in ../shared/data, such as
// Data(t, "guo/instance_500_500.csv"). Where it is absent, the test ends as Missing says.
func Data(t testing.TB, parts ...string) string {
	t.Helper()
	path := filepath.Join(root, "..", "shared", "data", filepath.Join(parts...))
	if _, err := os.Stat(path); err != nil {
		Missing(t, "the public data at "+path)
	}
	return path
}

// Missing skips a test that lacks something from outside the repository. In
// CI, which must run everything, it fails the test instead.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("CI must have %s", what)
	}
	t.Skipf("this test needs %s", what)
}
