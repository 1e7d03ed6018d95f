package highs

import (
	"os"
	"path/filepath"
	"runtime"
)

// usualNames lists what the system's loader is asked for. The first is the file's plain name.
func usualNames(system string) []string {
	switch system {
	case "windows":
		return []string{"highs.dll", "libhighs.dll"}
	case "darwin":
		// The loader does not look where Homebrew installs.
		return []string{"libhighs.dylib", "/opt/homebrew/lib/libhighs.dylib", "/usr/local/lib/libhighs.dylib"}
	}
	return []string{"libhighs.so", "libhighs.so.1", "/usr/local/lib/libhighs.so"}
}

// fileAt is the library that a path stands for: a file, or a folder into which HiGHS or highsbox was installed.
func fileAt(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return path // it may be a name that the loader knows
	}
	// Without a folder in the name, the loader would not look in the current one.
	if path, err = filepath.Abs(path); err != nil || !info.IsDir() {
		return path
	}
	name := usualNames(runtime.GOOS)[0]
	for _, prefix := range []string{"", "highs_dist", "highsbox/highs_dist"} {
		for _, folder := range []string{"", "lib", "lib64", "bin"} {
			file := filepath.Join(path, prefix, folder, name)
			if _, err := os.Stat(file); err == nil {
				return file
			}
		}
	}
	return filepath.Join(path, name)
}
