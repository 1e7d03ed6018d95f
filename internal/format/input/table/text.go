package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
)

const (
	maxRowBytes = 32e6 // a matrix row of a million numbers fits
	// maxRowLines stops a stray quote from swallowing the file.
	maxRowLines = 200
)

// textReader cuts text into rows. It stands in for encoding/csv, which knows
// neither aligned columns nor a bare CR, and whose lenient mode lets a stray
// quote swallow rows in silence.
type textReader struct {
	table    *Table
	scanner  *bufio.Scanner
	scanned  int      // lines taken from the scanner
	ahead    []string // those not yet used
	searched int      // bytes of an unfinished line that hold no line end, so that a long one is searched once
	dialect  dialect
}

func (t *Table) startText(text io.Reader) error {
	r := &textReader{table: t, scanner: bufio.NewScanner(text)}
	r.scanner.Buffer(make([]byte, bufferSize), maxRowBytes)
	r.scanner.Split(r.scanLine)
	if err := r.lookAhead(); err != nil {
		return err
	}
	r.dialect = sniff(r.ahead)
	t.Format, t.next = r.dialect.format, r.next
	return nil
}

// scanLine ends a line at LF, CR LF or CR.
func (r *textReader) scanLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := r.searched
	for end < len(data) && data[end] != '\n' && data[end] != '\r' {
		end++
	}
	if !atEOF && (end == len(data) || end+1 == len(data) && data[end] == '\r') {
		r.searched = end
		return 0, nil, nil
	}
	r.searched = 0
	switch {
	case len(data) == 0:
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	}
	return min(end+1, len(data)), data[:end], nil
}

func (r *textReader) lookAhead() error {
	const enoughLines, enoughBytes = 100, 1 << 20
	for size := 0; len(r.ahead) < enoughLines && size < enoughBytes; {
		line, err := r.scan()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if len(r.ahead) > 0 || line != "" {
			r.ahead, size = append(r.ahead, line), size+len(line)
		}
	}
	return nil
}

func (r *textReader) scan() (string, error) {
	found := r.scanner.Scan()
	switch err := r.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return "", r.table.Errorf(Spot{Line: r.scanned + 1}, "the line is longer than the limit of %s; give each row a line of its own", sizeText(maxRowBytes))
	case err != nil:
		return "", r.table.readError(err)
	case !found:
		return "", io.EOF
	}
	r.scanned++
	return r.table.repair(r.scanner.Bytes(), r.scanned), nil
}

func (r *textReader) line() (string, error) {
	if len(r.ahead) == 0 {
		return r.scan()
	}
	line := r.ahead[0]
	r.ahead = r.ahead[1:]
	return line, nil
}

func (r *textReader) next() (Row, error) {
	text, err := r.line()
	if err != nil {
		return Row{}, err
	}
	row := Row{Line: r.scanned - len(r.ahead)}
	stray, err := r.hasStrayQuote(text)
	if stray || err != nil {
		row.Cells = splitAtTabs(text)
		return row, err
	}
	for lines := 1; ; lines++ {
		var closed bool
		if row.Cells, closed = r.dialect.split(text); closed {
			return row, nil
		}
		more, err := r.line()
		if errors.Is(err, io.EOF) || lines == maxRowLines || len(text) > maxRowBytes {
			return Row{}, r.table.Errorf(Spot{Line: row.Line}, "a quote opens and never closes; close it, or remove it")
		} else if err != nil {
			return Row{}, err
		}
		text += "\n" + more
	}
}

// hasStrayQuote recognises a whole row of tab-separated text that its quotes would spoil.
// Many such files quote nothing, so a quote in them is a letter like any other.
func (r *textReader) hasStrayQuote(line string) (bool, error) {
	if r.dialect.format != Tabs || !strings.Contains(line, `"`) || !r.dialect.isWholeRow(line) {
		return false, nil
	}
	cells, closed := r.dialect.split(line)
	if closed {
		return len(cells) != r.dialect.width, nil
	}
	// A quoted cell that goes on below is not followed by another whole row.
	for k := range maxRowLines {
		if k == len(r.ahead) {
			next, err := r.scan()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return false, err
			}
			r.ahead = append(r.ahead, next)
		}
		if r.dialect.isWholeRow(r.ahead[k]) {
			break
		} else if strings.Contains(r.ahead[k], `"`) {
			return false, nil
		}
	}
	return true, nil
}

// splitAt cuts a row at each separator outside quotes. It reports whether the last quote closed.
func splitAt(text, separator string) (cells []string, closed bool) {
	cells = make([]string, 0, strings.Count(text, separator)+1)
	for more := true; more; {
		var cell string
		if cell, text, more, closed = cutCell(text, separator); !closed {
			return cells, false
		}
		cells = append(cells, trim(cell))
	}
	return cells, true
}

func cutCell(text, separator string) (cell, rest string, more, closed bool) {
	cell, rest, more = strings.Cut(text, separator)
	if !strings.Contains(cell, `"`) {
		return cell, rest, more, true
	}
	// Excel keeps leading zeros in a cell that is written ="007".
	quoted, isQuoted := strings.CutPrefix(strings.TrimPrefix(strings.TrimLeft(text, " \ufeff"), "="), `"`)
	if !isQuoted {
		return cell, rest, more, true
	}
	end := closingQuote(quoted)
	if end < 0 {
		return "", "", false, false
	}
	if tail, after, found := strings.Cut(quoted[end+1:], separator); trim(tail) == "" {
		return strings.ReplaceAll(quoted[:end], `""`, `"`), after, found, true
	}
	// Text follows the quote, as in "Big" Store, so the quotes are part of the cell.
	return cell, rest, more, !strings.Contains(quoted[:end], "\n")
}

// closingQuote finds the first quote that is not doubled, or gives −1.
func closingQuote(text string) int {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(text[at:], '"')
		if next < 0 {
			return -1
		}
		if at += next; !strings.HasPrefix(text[at:], `""`) {
			return at
		}
	}
}
