package table

import (
	"archive/zip"
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"firstmover/internal/format/input/number"
)

// workbook is an open xlsx file.
type workbook struct {
	*Table
	archive  *zip.Reader
	unpacked int64
	book     *excelize.File
}

func (w *workbook) start(ctx context.Context, packed []byte, source Source) (err error) {
	t := w.Table
	t.Format, t.Typed = Workbook, true
	defer t.survive(&err)
	w.book, err = excelize.OpenReader(bytes.NewReader(packed), excelize.Options{UnzipSizeLimit: maxArchiveBytes})
	if err != nil {
		return t.damagedWorkbook()
	}
	t.closers = append(t.closers, func() { _ = w.book.Close() })
	name, err := t.chooseSheet(w.book, source)
	if err != nil {
		return err
	}
	t.Notef("sheet %s", Quote(name))
	sheet, err := w.openSheet(ctx, name)
	t.next = func() (Row, error) { return sheet.nextRow(ctx) }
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

func (t *Table) chooseSheet(book *excelize.File, source Source) (string, error) {
	sheets := book.GetSheetList()
	if source.Sheet != "" {
		if k := slices.IndexFunc(sheets, func(name string) bool { return strings.EqualFold(name, source.Sheet) }); k >= 0 {
			return sheets[k], nil
		}
		return "", t.Errorf(Spot{}, "no sheet is named %s; use one of %s", Quote(source.Sheet), strings.Join(sheets, ", "))
	}
	if len(sheets) == 0 {
		return "", t.damagedWorkbook()
	}
	suited := slices.IndexFunc(sheets, source.Suits)
	visible := slices.DeleteFunc(slices.Clone(sheets), func(name string) bool {
		shown, _ := book.GetSheetVisible(name)
		return !shown
	})
	switch k := slices.IndexFunc(visible, source.Suits); {
	case k >= 0:
		return visible[k], nil
	case len(visible) == 0:
		return "", t.Errorf(Spot{}, "every sheet is hidden; name one, as in %s#%s", t.Name, sheets[0])
	case suited >= 0:
		t.Warnf(Spot{}, "the sheet %s is hidden, so it was passed over; to read it, write %s#%s", Quote(sheets[suited]), t.Name, sheets[suited])
	}
	tables := slices.DeleteFunc(slices.Clone(visible), func(name string) bool { return !holdsTable(book, name) })
	if len(tables) == 0 {
		return visible[0], nil
	}
	if len(tables) > 1 {
		t.Warnf(Spot{}, "%d sheets hold tables, and %s was read; for another, write %s#%s", len(tables), Quote(tables[0]), t.Name, tables[1])
	}
	return tables[0], nil
}

// holdsTable tells a sheet of data from a cover page.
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
	return numbers >= numbersWanted
}

// leadingZeros gives a function that, called on each row in turn, restores the
// zeros that a format such as 00000 shows before a code. It takes a second pass
// over the sheet, so it does nothing in a workbook with no such format.
func (w *workbook) leadingZeros(sheet string) func(cells []string) {
	pads := func(format string) bool { return strings.HasPrefix(format, "00") }
	found := false
	for k := 0; !found; k++ {
		style, err := w.book.GetStyle(k)
		if err != nil {
			return func([]string) {}
		}
		found = style.CustomNumFmt != nil && pads(*style.CustomNumFmt)
	}
	shown, err := w.book.Rows(sheet)
	if err != nil {
		return func([]string) {}
	}
	w.closers = append(w.closers, func() { _ = shown.Close() })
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
