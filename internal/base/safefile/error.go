package safefile

import (
	"errors"
	"io/fs"
	"syscall"

	"firstmover/internal/base/plaintext"
)

var (
	errNoName   = errors.New("the path is empty; give a file name")
	errIsFolder = errors.New("it is a folder; give a file name")
	errIsInput  = errors.New("it is an input of this run; choose another name")
	errReadOnly = errors.New("the file is read-only; choose another name")
)

// Error is a failure to write a file, with its cause and fix on one line.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Error() string {
	return plaintext.Line("cannot write " + e.Path + ": " + advice(e.Err))
}

// Unwrap returns the system's own error.
func (e *Error) Unwrap() error { return e.Err }

func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	return &Error{path, err}
}

func advice(err error) string {
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		return "the disk is full; free some space, or write to another disk"
	case errors.Is(err, syscall.EPIPE):
		return "the program reading it has closed the pipe"
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return "its folder does not exist; create the folder, or choose another"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return "permission denied; choose a folder that you may write to"
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return cause.Err.Error() // without the temporary file's name
	}
	return err.Error()
}
