package table

import (
	"archive/zip"
	"bytes"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"firstmover/internal/format/input/number"
)

// maxWorkbookBytes holds packed and unpacked. A full sheet of a million rows and ten columns fits.
const maxWorkbookBytes = 500e6

func (t *Table) startWorkbook(ctx context.Context, raw io.Reader, source Source) (err error) {
	t.Format, t.Typed = Workbook, true
	packed, err := io.ReadAll(&guard{ctx.Err, t, raw, maxWorkbookBytes, 0})
	if err != nil {
		return t.readError(err)
	}
	if err := t.checkArchive(packed); err != nil {
		return err
	}
	defer t.survive(&err)
	book, err := excelize.OpenReader(bytes.NewReader(packed), excelize.Options{UnzipSizeLimit: maxWorkbookBytes})
	if err != nil {
		return t.damagedWorkbook()
	}
	t.closers = append(t.closers, func() { _ = book.Close() })
	sheet, err := t.chooseSheet(book, source)
	if err != nil {
		return err
	}
	t.Notef("sheet %s", Quote(sheet))
	t.next, err = t.sheetRows(ctx, book, sheet)
	return err
}

func (t *Table) damagedWorkbook() error {
	return t.Errorf(Spot{}, "the workbook is damaged or cut short; save it again, as xlsx or CSV")
}

// survive, when deferred, turns the panics that excelize has on some damaged files into an error.
func (t *Table) survive(err *error) {
	if recover() != nil {
		*err = t.damagedWorkbook()
	}
}

// checkArchive refuses a workbook by its stated sizes, which archive/zip holds it to.
func (t *Table) checkArchive(packed []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return t.damagedWorkbook()
	}
	unpacked, isWorkbook := 0.0, false
	for _, file := range archive.File {
		unpacked += float64(file.UncompressedSize64)
		isWorkbook = isWorkbook || strings.HasPrefix(file.Name, "xl") && strings.HasSuffix(file.Name, "workbook.xml")
	}
	switch {
	case !isWorkbook:
		return t.Errorf(Spot{}, "it is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx or CSV")
	case unpacked > maxWorkbookBytes:
		return t.Errorf(Spot{}, "the workbook unpacks to %.0f MB, past the limit of %s; save the sheet as CSV", unpacked/1e6, sizeText(maxWorkbookBytes))
	}
	return nil
}

func (t *Table) chooseSheet(book *excelize.File, source Source) (string, error) {
	sheets := book.GetSheetList()
	if source.Sheet != "" {
		if k := slices.IndexFunc(sheets, func(name string) bool { return strings.EqualFold(name, source.Sheet) }); k >= 0 {
			return sheets[k], nil
		}
		return "", t.Errorf(Spot{}, "no sheet is named %s; use one of %s", Quote(source.Sheet), strings.Join(sheets, ", "))
	}
	if k := slices.IndexFunc(sheets, source.Suits); k >= 0 {
		return sheets[k], nil
	}
	if len(sheets) == 0 {
		return "", t.damagedWorkbook()
	}
	tables := slices.DeleteFunc(slices.Clone(sheets), func(name string) bool { return !holdsTable(book, name) })
	if len(tables) == 0 {
		return sheets[0], nil
	}
	if len(tables) > 1 {
		t.Warnf(Spot{}, "%d sheets hold tables, and %s was read; for another, write %s#%s", len(tables), Quote(tables[0]), t.Name, tables[1])
	}
	return tables[0], nil
}

// holdsTable tells a visible sheet of data from a cover page.
func holdsTable(book *excelize.File, sheet string) bool {
	rows, err := book.Rows(sheet)
	if err != nil {
		return false
	}
	defer func() { _ = rows.Close() }()
	const rowsToTry, numbersWanted = 50, 3
	numbers := 0
	for k := 0; k < rowsToTry && numbers < numbersWanted && rows.Next(); k++ {
		cells, _ := rows.Columns(excelize.Options{RawCellValue: true})
		numbers += number.Count(cells)
	}
	visible, _ := book.GetSheetVisible(sheet)
	return visible && numbers >= numbersWanted
}

// sheetRows reads each cell's stored value, as the one on show is rounded.
func (t *Table) sheetRows(ctx context.Context, book *excelize.File, sheet string) (func() (Row, error), error) {
	stored, err := book.Rows(sheet)
	if err != nil {
		return nil, t.damagedWorkbook()
	}
	t.closers = append(t.closers, func() { _ = stored.Close() })
	zeros, line := t.leadingZeros(book, sheet), 0
	return func() (row Row, err error) {
		defer t.survive(&err)
		if ctx.Err() != nil {
			return Row{}, ctx.Err()
		}
		more := stored.Next()
		if line++; stored.Error() != nil || line > excelize.TotalRows+1 {
			return Row{}, t.damagedWorkbook()
		} else if !more {
			return Row{}, io.EOF
		}
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return Row{}, t.damagedWorkbook()
		}
		zeros(cells)
		for k, cell := range cells {
			cells[k] = trim(cell)
		}
		return Row{line, cells}, nil
	}, nil
}

// leadingZeros gives a function that, called on each row in turn, restores the
// zeros that a format such as 00000 shows before a code. It takes a second pass
// over the sheet, so it does nothing in a workbook with no such format.
func (t *Table) leadingZeros(book *excelize.File, sheet string) func(cells []string) {
	pads := func(format string) bool { return strings.HasPrefix(format, "00") }
	found := false
	for k := 0; !found; k++ {
		style, err := book.GetStyle(k)
		if err != nil {
			return func([]string) {}
		}
		found = style.CustomNumFmt != nil && pads(*style.CustomNumFmt)
	}
	shown, err := book.Rows(sheet)
	if err != nil {
		return func([]string) {}
	}
	t.closers = append(t.closers, func() { _ = shown.Close() })
	return func(cells []string) {
		shown.Next()
		texts, _ := shown.Columns()
		for k := range min(len(cells), len(texts)) {
			if strings.TrimLeft(texts[k], "0") == cells[k] {
				cells[k] = texts[k]
			}
		}
	}
}
