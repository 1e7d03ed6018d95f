package testenv

import (
	"os/exec"
	"testing"
)

// Browser is the path of Chromium or Chrome. Where neither is installed, the test ends as Missing says.
func Browser(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(t, "the program chromium or google-chrome")
	return ""
}
