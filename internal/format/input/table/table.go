// Package table streams the rows of a file as text, whatever its container and
// encoding. It knows nothing of what the cells mean. It is not public.
package table

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"firstmover/internal/base/crs"
	"firstmover/internal/format/input/number"
	"firstmover/internal/format/layer"
	"firstmover/internal/format/sqlite"
)

// Format is a container, as reports name it.
type Format string

// The containers.
const (
	Commas     Format = "CSV"
	Tabs       Format = "tab-separated text"
	Semicolons Format = "semicolon-separated text"
	Bars       Format = "bar-separated text"
	Spaces     Format = "space-separated text"
	Workbook   Format = "xlsx workbook"
	GeoJSON    Format = "GeoJSON"
	Shapefile  Format = "shapefile"
	GeoPackage Format = "GeoPackage"
	KML        Format = "KML"
	Router     Format = "a router's JSON"
)

// The head is enough of a table to tell its shape from.
const (
	headRows  = 1000
	headCells = 1 << 20
)

// Table is an open file. Its rows can be walked once.
type Table struct {
	Name     string
	Format   Format
	Encoding string     // final once the rows have been walked; empty for a workbook
	System   crs.System // the reference system that a map layer declares
	Sidecars []string   // the other files that were read with it
	JSON     []byte     // the whole of a router's table, which has no rows
	// Typed says that the container tells numbers from text, and marks their decimals with a point.
	Typed bool
	// Head is the first rows. Here and in Rows, blank rows are left out.
	Head            []Row
	HeadIsAll       bool
	Notes, Warnings []string

	next     func() (Row, error) // io.EOF after the last
	closers  []func()
	areas    map[int]orb.MultiPolygon // by line
	unplaced map[int]error            // by line
	texts    map[cellText]bool        // where Typed, the cells of text that look like a number with a mark
}

type cellText struct {
	line int
	text string
}

// HoldsNumber reports whether the container stores this cell of a line as a
// number, whose point is a decimal one whatever its author's custom.
func (t *Table) HoldsNumber(line int, cell string) bool {
	return t.Typed && !t.texts[cellText{line, cell}]
}

func (t *Table) markAsText(line int, cell string) {
	if n, _ := number.Parse(cell); n.Mark != number.NoMark {
		t.texts[cellText{line, cell}] = true
	}
}

// Row is one record. Its cells are trimmed.
type Row struct {
	Line  int
	Cells []string
}

// Open reads the head of a file. Every error but the context's own is an *Error.
func Open(ctx context.Context, source Source) (*Table, error) {
	t := &Table{Name: source.Path, texts: map[cellText]bool{}}
	err := t.start(ctx, source)
	if err == nil && t.Format != Router {
		err = t.readHead()
	}
	if err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

func (t *Table) start(ctx context.Context, source Source) error {
	raw, err := t.openBytes(ctx, source)
	if err != nil {
		return err
	}
	switch {
	case startsWith(raw, "PK\x03\x04"):
		return t.startArchive(ctx, raw, source)
	case startsWith(raw, layer.ShapefileMagic):
		return t.startShapefile(raw, source)
	case startsWith(raw, sqlite.Magic):
		return t.startGeoPackage(raw, source)
	}
	if other, known := foreignBinary(t.Name, peek(raw)); known {
		return t.refuse(other)
	}
	text, err := t.decode(raw, source.Encoding)
	if err != nil {
		return err
	}
	if isKML(peek(text)) {
		return t.startKML(text, source)
	}
	if source.Sheet != "" {
		return t.Errorf(Spot{}, "it is not a workbook, so it has no sheets, and it has no layers; leave out --sheet, or the # and the name")
	}
	if other, known := foreignMarkup(peek(text)); known {
		return t.refuse(other)
	}
	if looksLikeJSON(text) {
		return t.startJSON(&guard{ctx.Err, t, text, maxJSONBytes, 0}, source)
	}
	return t.startText(text)
}

func peek(in *bufio.Reader) []byte {
	const enough = 1024
	start, _ := in.Peek(enough) // a failure comes back on reading
	return start
}

func startsWith(in *bufio.Reader, magic string) bool { return bytes.HasPrefix(peek(in), []byte(magic)) }

func (t *Table) readHead() error {
	for cells := 0; len(t.Head) < headRows && cells < headCells; {
		row, err := t.nextFilled()
		if errors.Is(err, io.EOF) {
			t.HeadIsAll = true
			break
		} else if err != nil {
			return err
		}
		t.Head, cells = append(t.Head, row), cells+len(row.Cells)
	}
	if len(t.Head) == 0 {
		return t.Errorf(Spot{}, "it is empty; give a table with a row for each place")
	}
	return nil
}

func (t *Table) nextFilled() (Row, error) {
	for {
		if row, err := t.next(); err != nil || !row.blank() || t.IsLayer() {
			return row, err
		}
	}
}

// Rows walks the table from this index of its head to its end.
func (t *Table) Rows(from int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for _, row := range t.Head[from:] {
			if !yield(row, nil) {
				return
			}
		}
		for {
			row, err := t.nextFilled()
			if errors.Is(err, io.EOF) || !yield(row, err) || err != nil {
				return
			}
		}
	}
}

// Close releases the file.
func (t *Table) Close() {
	for _, release := range slices.Backward(t.closers) {
		release()
	}
	t.closers, t.next, t.Head = nil, nil, nil
}

// Sparse reports whether the container leaves out the empty cells that end a row.
func (t *Table) Sparse() bool { return t.Format == Workbook || t.IsLayer() }

// Cell is empty past the row's end.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Width counts the cells up to the last that is filled.
func (r Row) Width() int {
	width := len(r.Cells)
	for width > 0 && r.Cells[width-1] == "" {
		width--
	}
	return width
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	count := 0
	for _, cell := range r.Cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// blank is true of a ruled line too, such as "----+----", and of the fence around a table pasted from Markdown.
func (r Row) blank() bool {
	if len(r.Cells) == 1 && strings.HasPrefix(r.Cells[0], "```") {
		return true
	}
	ruled := false
	for _, cell := range r.Cells {
		if strings.TrimLeftFunc(cell, draws) != "" {
			return false
		}
		ruled = ruled || len(cell) > 1
	}
	return ruled || r.Width() == 0
}

func draws(r rune) bool { return r == '-' || r == '=' || r == '+' || r == ':' || r == '|' || r == ' ' }

// trim drops the spaces and invisible marks around a cell.
func trim(cell string) string {
	if cell != "" && isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]) {
		return cell
	}
	const byteOrderMark, zeroWidthSpace, leftToRight, rightToLeft, endOfFile = 0xfeff, 0x200b, 0x200e, 0x200f, 0x1a
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == byteOrderMark || r == zeroWidthSpace || r == leftToRight || r == rightToLeft || r == endOfFile
	})
}

func isVisibleASCII(c byte) bool { return '!' <= c && c <= '~' }

// CommonWidth is the number of cells that most of the rows have.
func CommonWidth(rows []Row) int {
	votes := map[int]int{}
	for _, row := range rows {
		votes[len(row.Cells)]++
	}
	return winner(votes)
}

// winner is the width with the most votes, and the widest of those.
func winner(votes map[int]int) int {
	best := 0
	for width, count := range votes {
		if count > votes[best] || count == votes[best] && width > best {
			best = width
		}
	}
	return best
}
