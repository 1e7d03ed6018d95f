package safefile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks is how many symbolic links in a row are followed, as on Linux.
const maxLinks = 40

// target is where a path leads.
type target struct {
	given    string
	path     string      // with links followed, so that a link stays a link
	existing fs.FileInfo // nil for a new file
	inPlace  bool
	stream   *os.File // standard output or error, where the path names one
}

// Check reports whether path could be written now, and changes nothing. It
// refuses a path that leads to the same file as one of the inputs.
func Check(path string, inputs ...string) error {
	target, err := locate(path)
	if err != nil {
		return explain(path, err)
	}
	if target.inPlace { // opening a pipe would wait for its reader, and closing it would end the reader
		return nil
	}
	for _, input := range inputs {
		if Same(path, input) {
			return explain(path, errIsInput)
		}
	}
	file, err := Create(path)
	if err == nil {
		file.Abort()
	}
	return err
}

// Same reports whether two paths lead to one file, which need not exist yet.
func Same(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst == nil || errSecond == nil {
		return errFirst == nil && errSecond == nil && os.SameFile(first, second)
	}
	a, b = followLinks(a), followLinks(b)
	first, errFirst = os.Stat(filepath.Dir(a))
	second, errSecond = os.Stat(filepath.Dir(b))
	return errFirst == nil && errSecond == nil && os.SameFile(first, second) && filepath.Base(a) == filepath.Base(b)
}

func locate(path string) (target, error) {
	t := target{given: path, path: path}
	info, err := os.Stat(path)
	switch {
	case path == "":
		return t, errNoName
	case err == nil && info.IsDir(), os.IsPathSeparator(path[len(path)-1]):
		return t, errIsFolder
	case err == nil:
		t.existing, t.stream = info, standardStream(path, info)
		t.inPlace = t.stream != nil || !info.Mode().IsRegular()
	case !errors.Is(err, fs.ErrNotExist):
		return t, err
	}
	if !t.inPlace {
		t.path = followLinks(path)
	}
	return t, nil
}

// standardStream recognises /dev/stdout and its kin. They may lead to a regular
// file, which the shell holds open and which must not be replaced.
func standardStream(path string, info fs.FileInfo) *os.File {
	if !strings.HasPrefix(path, "/dev/") && !strings.HasPrefix(path, "/proc/") {
		return nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if open, err := stream.Stat(); err == nil && os.SameFile(open, info) {
			return stream
		}
	}
	return nil
}

// followLinks differs from filepath.EvalSymlinks in that the last file need not exist.
func followLinks(path string) string {
	for range maxLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(next) {
			next = filepath.Join(folder, next)
		}
		path = next
	}
	return path
}

func (t target) open() (*os.File, error) {
	switch {
	case t.stream != nil:
		return t.stream, nil
	case t.inPlace:
		return os.OpenFile(t.path, os.O_WRONLY, 0)
	case t.existing != nil && t.existing.Mode().Perm()&0o200 == 0:
		return nil, errReadOnly
	}
	// Unlike os.CreateTemp, this leaves a new file's permissions to the umask.
	name := filepath.Join(filepath.Dir(t.path), ".firstmover-"+rand.Text()+".tmp")
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && t.existing != nil {
		_ = file.Chmod(t.existing.Mode().Perm()) // some file systems have no permissions
	}
	return file, err
}
