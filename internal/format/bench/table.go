package bench

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/input/table"
)

// maxBytes holds a few hundred thousand runs, and is read in about a second.
const maxBytes = 64 << 20

// row is a line of a table, read by column name. It keeps its first fault,
// so that a reader can ask for every cell and check once.
type row struct {
	table.Row
	header []string
	err    error
}

// readTable gives each line after the header to read.
func readTable[T any](path string, read func(*row) T) ([]T, error) {
	if _, err := os.Stat(path); err != nil { // callers look for fs.ErrNotExist
		return nil, err
	}
	return readSource(table.Source{Path: path}, read)
}

func readSource[T any](source table.Source, read func(*row) T) ([]T, error) {
	source.MaxBytes = maxBytes
	t, err := table.Open(context.Background(), source)
	if err != nil {
		return nil, err
	}
	defer t.Close()
	var header []string
	for _, name := range t.Head[0].Cells {
		header = append(header, strings.ToLower(name))
	}
	var items []T
	for line, err := range t.Rows(1) {
		if err != nil {
			return nil, err
		}
		r := row{Row: line, header: header}
		if items = append(items, read(&r)); r.Width() > len(header) {
			r.fail("it has more cells than the header; write decimals with a point")
		}
		if r.err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", source.Path, r.Line, r.err)
		}
	}
	return items, nil
}

func (r *row) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *row) has(column string) bool { return slices.Contains(r.header, column) }

func (r *row) text(column string) string {
	k := slices.Index(r.header, column)
	if k < 0 {
		r.fail("there is no column %q; name it in the first line", column)
		return ""
	}
	return plaintext.Line(r.Cell(k))
}

func (r *row) number(column string) float64 {
	x, err := strconv.ParseFloat(r.text(column), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		r.fail("column %s holds %q; use a finite number, with a point for decimals", column, r.text(column))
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
