// Package testenv finds what tests need outside their own package: the public
// data, other programs, and the real binary. It is not public.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// The environment variables that the tests read. Only .ci/run sets them.
const (
	// DataVariable names the folder of public data. A relative path starts at the repository's root.
	DataVariable = "FIRSTMOVER_DATA"
	// StrictVariable turns each skip into a failure. CI is not used for this, as every hosted runner sets it.
	StrictVariable = "FIRSTMOVER_STRICT"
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

// Data is the absolute path of a file or folder in the public data, such as
// Data(t, "guo/instance_500_500.csv"). Where it is absent, the test ends as Missing says.
func Data(t testing.TB, parts ...string) string {
	t.Helper()
	folder, name := os.Getenv(DataVariable), filepath.Join(parts...)
	if folder == "" {
		Missing(t, DataVariable+" to name the folder of public data")
	}
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(root, folder)
	}
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err == nil {
		return path
	}
	// The authors' repository has the same instances as data/Qi/NAME and data/Biesinger/NAME.
	inClone, _ := filepath.Glob(filepath.Join(folder, "data", "*", filepath.Base(name)))
	if len(inClone) != 1 {
		Missing(t, "the public data at "+path)
		return path
	}
	return inClone[0]
}

// Program is the path of an outside program, such as cbc. Where it is absent, the test ends as Missing says.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "the program "+name)
	}
	return path
}

// Rounds is how many of a sweep's rounds to run: all, or a fifth under -short,
// with which the race detector and the emulator repeat the tests at a tenth of the speed.
func Rounds(all int) int {
	if testing.Short() {
		return (all + 4) / 5
	}
	return all
}

// Missing skips a test that lacks something from outside the repository. Under
// StrictVariable, where everything must run, it fails the test instead.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv(StrictVariable) != "" {
		t.Fatalf("%s is set, and this test needs %s", StrictVariable, what)
	}
	t.Skipf("this test needs %s", what)
}
