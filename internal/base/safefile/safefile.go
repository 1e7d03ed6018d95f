// Package safefile writes a file whole or not at all. It is not public.
//
// Bytes go to a temporary file beside the target, which takes the target's name
// only once they are all on the disk. Pipes and devices cannot be replaced, so
// they are written in place.
package safefile

import (
	"bufio"
	"errors"
	"io"
	"os"
)

const bufferSize = 64 << 10

// File is an output in progress. It is buffered, and for one goroutine at a time.
type File struct {
	target target
	file   *os.File
	buffer *bufio.Writer
	ended  bool
}

// Create starts a file. Defer Abort, and call Commit once all is written.
func Create(path string) (*File, error) {
	target, err := locate(path)
	if err != nil {
		return nil, explain(path, err)
	}
	file, err := target.open()
	if err != nil {
		return nil, explain(path, err)
	}
	return &File{target: target, file: file, buffer: bufio.NewWriterSize(file, bufferSize)}, nil
}

// Write writes the file at path with fill. If fill fails, the path stays as it was.
func Write(path string, fill func(io.Writer) error) error {
	file, err := Create(path)
	if err != nil {
		return err
	}
	defer file.Abort()
	if err := fill(file); err != nil {
		return err
	}
	return file.Commit()
}

// Write adds bytes. After one failure, every later Write and Commit fails too.
func (f *File) Write(bytes []byte) (int, error) {
	count, err := f.buffer.Write(bytes)
	return count, explain(f.target.given, err)
}

// Commit puts the finished file in place.
func (f *File) Commit() error {
	defer f.Abort()
	return explain(f.target.given, f.finish())
}

func (f *File) finish() error {
	if f.ended {
		return os.ErrClosed
	}
	if err := f.buffer.Flush(); err != nil || f.target.inPlace {
		return err
	}
	if err := errors.Join(f.file.Sync(), f.file.Close()); err != nil {
		return err
	}
	err := os.Rename(f.file.Name(), f.target.path)
	f.ended = err == nil
	return err
}

// Abort discards what was written. After Commit it does nothing.
func (f *File) Abort() {
	if f.ended {
		return
	}
	f.ended = true
	if f.target.stream == nil {
		_ = f.file.Close()
	}
	if !f.target.inPlace {
		_ = os.Remove(f.file.Name())
	}
}
