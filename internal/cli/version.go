package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

const release = "0.1.0"

// version is the release, with the commit where the build knows it, and the platform.
func version() string {
	commit := ""
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			if setting.Key == "vcs.revision" {
				commit = fmt.Sprintf("commit %.12s, ", setting.Value)
			}
		}
	}
	return fmt.Sprintf("%s (%s%s, %s/%s)", release, commit, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
