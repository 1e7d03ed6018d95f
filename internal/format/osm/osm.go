// Package osm streams the nodes and ways of an OpenStreetMap extract, in PBF or
// XML. Each error gives the cause, a semicolon and the fix. The package is not public.
package osm

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"

	"github.com/paulmach/orb"
)

// MaxBytes holds for the file, and for its XML once that is unpacked. A large state or a small country fits as PBF.
const MaxBytes = 2e9

var errTooLarge = fmt.Errorf("it passes the limit of %.0f GB for an extract; cut out the study area as PBF, as with osmium extract", MaxBytes/1e9)

// Way is valid only during the call that receives it, though its strings may be kept.
type Way struct {
	Nodes []int64
	Tags  Tags
}

// Tags is a way's keys and values.
type Tags [][2]string

// Get is empty for a key that is absent.
func (tags Tags) Get(key string) string {
	for _, tag := range tags {
		if tag[0] == key {
			return tag[1]
		}
	}
	return ""
}

// Visitor receives what is read. What has no function is passed over cheaply.
type Visitor struct {
	Node     func(id int64, at orb.Point)
	Way      func(Way) error
	Progress func(done float64)
}

// Scan reads a file from end to end. Its content tells its format, and XML may be packed by gzip or bzip2.
func Scan(ctx context.Context, path string, v Visitor) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("no such file; check the path")
	case err == nil && !info.Mode().IsRegular():
		return errors.New("it is a folder or a pipe; name a file, which can be read twice")
	case err == nil && info.Size() > MaxBytes:
		return errTooLarge
	}
	file, errOpen := os.Open(path)
	if err := cmp.Or(err, errOpen); err != nil {
		return fmt.Errorf("it cannot be opened (%w); make the file readable", errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }()
	return scan(&meter{in: file, watch: func(read int64) error {
		v.Progress(float64(read) / float64(max(info.Size(), 1)))
		return ctx.Err()
	}}, v)
}

func scan(file io.Reader, v Visitor) error {
	const bufferSize, enough = 1 << 16, 1024
	in := bufio.NewReaderSize(file, bufferSize)
	start, _ := in.Peek(enough) // a failure comes back on reading
	var text io.Reader = in
	switch {
	case bytes.Contains(start[:min(len(start), 32)], []byte(headerBlock)):
		return scanPBF(in, v)
	case bytes.HasPrefix(start, []byte("BZh")):
		text = bzip2.NewReader(in)
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		var err error
		if text, err = gzip.NewReader(in); err != nil {
			return errDamaged
		}
	}
	in = bufio.NewReaderSize(&meter{in: text, watch: func(read int64) error {
		if read > MaxBytes {
			return errTooLarge
		}
		return nil
	}}, bufferSize)
	if start, _ = in.Peek(enough); !bytes.Contains(start, []byte("<osm")) || bytes.Contains(start, []byte("<osmChange")) {
		return errors.New("it is not an OpenStreetMap extract; give a .osm.pbf or .osm file")
	}
	return scanXML(in, v)
}

var errDamaged = errors.New("the extract is damaged or cut short; download it again")

// meter tells its watcher how much has been read, and stops at the watcher's error.
type meter struct {
	in    io.Reader
	watch func(read int64) error
	read  int64
}

func (m *meter) Read(into []byte) (int, error) {
	count, err := m.in.Read(into)
	m.read += int64(count)
	return count, cmp.Or(m.watch(m.read), err)
}

func onEarth(at orb.Point) bool { return math.Abs(at.Lon()) <= 180 && math.Abs(at.Lat()) <= 90 }
