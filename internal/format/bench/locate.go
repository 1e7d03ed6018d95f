package bench

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// Locate finds each file under dir: at its listed path if it is there, and else by its name in any
// subfolder. A file that is nowhere has no entry. Two different files of one name are an error.
func Locate(dir string, files []string) (map[string]string, error) {
	paths := map[string]string{}
	var byName map[string][]string // listed only if needed, as dir may be large
	for _, file := range files {
		if paths[file] != "" {
			continue
		}
		listed := filepath.Join(dir, filepath.FromSlash(file))
		if _, err := os.Stat(listed); err == nil {
			paths[file] = listed
			continue
		}
		if byName == nil {
			byName = filesByName(dir)
		}
		if found := byName[path.Base(file)]; found != nil {
			if err := checkAlike(found); err != nil {
				return nil, err
			}
			paths[file] = found[0]
		}
	}
	return paths, nil
}

// Files lists the file of each case.
func Files(cases []Case) []string {
	files := make([]string, len(cases))
	for k, c := range cases {
		files[k] = c.File
	}
	return files
}

// filesByName passes over hidden folders, such as .git, and those that cannot be read.
func filesByName(dir string) map[string][]string {
	byName := map[string][]string{}
	_ = fs.WalkDir(os.DirFS(dir), ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || file == ".":
		case entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case !entry.IsDir():
			byName[entry.Name()] = append(byName[entry.Name()], filepath.Join(dir, filepath.FromSlash(file)))
		}
		return nil
	})
	return byName
}

func checkAlike(paths []string) error {
	for _, other := range paths[1:] {
		first, err := os.ReadFile(paths[0])
		if err != nil {
			return err
		}
		second, err := os.ReadFile(other)
		if err != nil {
			return err
		}
		if !bytes.Equal(first, second) {
			return fmt.Errorf("%s and %s have one name but differ; give a folder that holds only the one you mean", paths[0], other)
		}
	}
	return nil
}
