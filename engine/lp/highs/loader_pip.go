package highs

import (
	"context"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// pipLibraries lists the copies of the library that 'pip install highsbox' has left. Python itself
// is asked where its packages are, as that depends on the virtual environment, on pyenv and on the system.
func pipLibraries() []string {
	for _, python := range []string{"python3", "python", "py"} {
		var files []string
		for _, folder := range packageFolders(python) {
			if file := fileAt(filepath.Join(folder, "highsbox")); exists(file) {
				files = append(files, file)
			}
		}
		if files != nil {
			return files
		}
	}
	return nil
}

// packageFolders is the interpreter's sys.path, or nothing where it does not run.
func packageFolders(python string) []string {
	const patience = 10 * time.Second
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	// Only the built-in sys is imported, so no file of the working folder can run.
	const script = `import sys; sys.stdout.buffer.write("\n".join(sys.path).encode("utf-8", "surrogateescape"))`
	command := exec.CommandContext(ctx, python, "-c", script)
	command.WaitDelay = time.Second // a wrapper's child may hold the pipe open
	output, err := command.Output()
	if err != nil {
		return nil
	}
	var folders []string
	for folder := range strings.SplitSeq(string(output), "\n") {
		if filepath.IsAbs(folder) { // the working folder is listed too, and no library is loaded from it unasked
			folders = append(folders, folder)
		}
	}
	return folders
}
