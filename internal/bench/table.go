package bench

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/plaintext"
)

// row is a line of a CSV file, read by column name. It keeps its first fault,
// so that a reader can ask for every cell and check once.
type row struct {
	header, cells []string
	err           error
}

// readTable gives each line after the header to read.
func readTable[T any](path string, read func(*row) T) ([]T, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	items, err := parseTable(file, read)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return items, nil
}

func parseTable[T any](in io.Reader, read func(*row) T) ([]T, error) {
	reader := csv.NewReader(in)
	header, err := readHeader(reader)
	var items []T
	for err == nil {
		r := row{header: header}
		if r.cells, err = reader.Read(); err != nil {
			break
		}
		items = append(items, read(&r))
		if r.err != nil {
			line, _ := reader.FieldPos(0)
			return nil, fmt.Errorf("line %d: %w", line, r.err)
		}
	}
	if errors.Is(err, io.EOF) {
		return items, nil
	}
	return nil, err
}

func readHeader(reader *csv.Reader) ([]string, error) {
	const byteOrderMark = "\ufeff"
	header, err := reader.Read()
	for k, name := range header {
		header[k] = strings.ToLower(strings.TrimSpace(strings.TrimPrefix(name, byteOrderMark)))
	}
	return header, err
}

func (r *row) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *row) text(column string) string {
	k := slices.Index(r.header, column)
	if k < 0 {
		r.fail("the header has no column %q; name the columns, with commas between them", column)
		return ""
	}
	return plaintext.Line(strings.TrimSpace(r.cells[k]))
}

func (r *row) number(column string) float64 {
	x, err := strconv.ParseFloat(r.text(column), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		r.fail("column %s holds %q; use a finite number", column, r.text(column))
	}
	return x
}

func (r *row) count(column string) int {
	n, err := strconv.Atoi(r.text(column))
	if err != nil || n < 0 {
		r.fail("column %s holds %q; use a whole number", column, r.text(column))
	}
	return n
}
