package table

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"firstmover/internal/base/memory"
)

const bufferSize = 64 << 10

// Source says where a table is, and what its bytes do not say themselves.
type Source struct {
	Path     string // "-" for Stdin
	Stdin    io.Reader
	Encoding string // found from the bytes where empty
	MaxBytes int64  // after any gzip is undone

	TakesRouter bool // whether a router's table may stand in for rows

	Sheet string // of a workbook, or the layer of a file that has several
	// Suits, where no Sheet is named, reports whether a sheet's name suggests the table wanted.
	Suits func(sheet string) bool
}

func (t *Table) openBytes(ctx context.Context, source Source) (*bufio.Reader, error) {
	in, err := t.openFile(ctx, source)
	if err != nil {
		return nil, err
	}
	raw := bufio.NewReaderSize(&guard{ctx.Err, t, in, source.MaxBytes, 0}, bufferSize)
	if !startsWith(raw, "\x1f\x8b") {
		return raw, nil
	}
	unpacked, err := gzip.NewReader(raw)
	if err != nil {
		return nil, t.readError(err)
	}
	return bufio.NewReaderSize(&guard{ctx.Err, t, unpacked, source.MaxBytes, 0}, bufferSize), nil
}

func (t *Table) openFile(ctx context.Context, source Source) (io.Reader, error) {
	if source.Path == "-" {
		t.Name = "standard input"
		return t.interruptible(ctx, source.Stdin), nil
	}
	info, err := os.Stat(source.Path)
	switch {
	case err != nil:
		return nil, t.readError(err)
	case info.IsDir():
		return nil, t.Errorf(Spot{}, "it is a folder; name a file inside it")
	case info.Size() > source.MaxBytes:
		return nil, t.tooLarge(sizeText(info.Size()), source.MaxBytes)
	}
	file, err := os.Open(source.Path)
	if err != nil {
		return nil, t.readError(err)
	}
	t.closers = append(t.closers, func() { _ = file.Close() })
	if !info.Mode().IsRegular() {
		return t.interruptible(ctx, file), nil
	}
	return file, nil
}

// interruptible lets the context end a read that waits on a pipe or a keyboard.
func (t *Table) interruptible(ctx context.Context, in io.Reader) io.Reader {
	reader, writer := io.Pipe()
	stop := context.AfterFunc(ctx, func() { _ = writer.CloseWithError(ctx.Err()) })
	t.closers = append(t.closers, func() { stop(); _ = reader.Close() })
	go func() {
		_, err := io.Copy(writer, in)
		_ = writer.CloseWithError(err)
	}()
	return reader
}

// readWhole is for a container that cannot be streamed, and that takes so many bytes of memory for each of its own.
func (t *Table) readWhole(in io.Reader, heldPerByte int64) ([]byte, error) {
	var whole bytes.Buffer
	var meter memory.Meter
	for {
		_, err := io.CopyN(&whole, in, bufferSize)
		if errors.Is(err, io.EOF) {
			return whole.Bytes(), nil
		} else if err != nil {
			return nil, t.readError(err)
		}
		const growth = 3 // a buffer that doubles holds both its old bytes and its new
		if err := meter.Reach((growth + heldPerByte) * int64(whole.Len())); err != nil {
			return nil, t.OutOfMemory(Spot{}, err)
		}
	}
}

// OutOfMemory explains the failure of a memory.Meter.
func (t *Table) OutOfMemory(at Spot, err error) error {
	return t.Errorf(at, "reading on would need %v; drop the columns or rows that are not needed, or allow more memory", err)
}

// guard ends a stream at its limit, or with the context.
type guard struct {
	cancelled   func() error
	table       *Table
	in          io.Reader
	limit, read int64
}

func (g *guard) Read(into []byte) (int, error) {
	if err := g.cancelled(); err != nil {
		return 0, err
	}
	count, err := g.in.Read(into)
	if g.read += int64(count); g.read > g.limit {
		return 0, g.table.tooLarge("more", g.limit)
	}
	return count, err
}

func (t *Table) tooLarge(size string, limit int64) error {
	return t.Errorf(Spot{}, "the limit for this table is %s, and it holds %s; drop the columns or rows that are not needed", sizeText(limit), size)
}

func sizeText(bytes int64) string {
	if bytes >= 1e9 {
		return fmt.Sprintf("%.3g GB", float64(bytes)/1e9)
	}
	return fmt.Sprintf("%.3g MB", float64(bytes)/1e6)
}

// readError explains a failure of the system or of gzip.
func (t *Table) readError(err error) error {
	if _, explained := errors.AsType[*Error](err); explained || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return t.Errorf(Spot{}, "no such file; check the path")
	case errors.Is(err, fs.ErrPermission):
		return t.Errorf(Spot{}, "permission denied; make the file readable")
	}
	return t.Errorf(Spot{}, "it cannot be read (%v); check that the file is whole", err)
}
