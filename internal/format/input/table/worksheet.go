package table

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"firstmover/internal/base/memory"
	"firstmover/internal/format/input/number"
)

// worksheet reads one sheet's rows as a person who opened it would see them,
// but with each number as stored, since the one on show is rounded.
type worksheet struct {
	*workbook
	*survey
	name      string
	stored    *excelize.Rows
	padCodes  func(cells []string)
	from1904  bool
	zerosHold bool // whether a formula's stored 0 is its result, and no placeholder

	line int
	open []merge // the merges that have begun and not yet ended

	computed, uncomputed, hiddenRows, mergedNumbers tally
}

// tally counts the cells or rows of one kind, and remembers the first.
type tally struct {
	count int
	first string
}

func (t *tally) add(where string) {
	t.count++
	t.first = cmp.Or(t.first, where)
}

func (w *workbook) openSheet(ctx context.Context, name string) (*worksheet, error) {
	found, err := surveySheet(ctx, w.archive, name, displays(w.book))
	if err != nil {
		return nil, cmp.Or(ctx.Err(), w.damagedWorkbook())
	}
	slices.SortFunc(found.merges, func(a, b merge) int { return a.top - b.top })
	stored, err := w.book.Rows(name)
	if err != nil {
		return nil, w.damagedWorkbook()
	}
	w.closers = append(w.closers, func() { _ = stored.Close() })
	s := &worksheet{workbook: w, survey: found, name: name, stored: stored, padCodes: w.leadingZeros(name)}
	properties, _ := w.book.GetWorkbookProps()
	calculation, _ := w.book.GetCalcProps()
	s.from1904 = isSet(properties.Date1904)
	s.zerosHold = found.calculated && !isSet(calculation.FullCalcOnLoad)
	return s, nil
}

func isSet(option *bool) bool { return option != nil && *option }

func (s *worksheet) nextRow(ctx context.Context) (row Row, err error) {
	defer s.survive(&err)
	if ctx.Err() != nil {
		return Row{}, ctx.Err()
	}
	more := s.stored.Next()
	s.line++
	if s.stored.Error() != nil || s.line > excelize.TotalRows+1 {
		return Row{}, s.damagedWorkbook()
	} else if !more {
		s.reportTallies()
		return Row{}, io.EOF
	}
	cells, err := s.stored.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return Row{}, s.damagedWorkbook()
	}
	s.padCodes(cells)
	for k, cell := range cells {
		cells[k] = trim(cell)
	}
	row = Row{s.line, cells}
	if err := s.interpret(row); err != nil {
		return Row{}, err
	}
	if s.hidden[s.line] && row.Filled() > 0 {
		s.hiddenRows.add(s.LineName(s.line))
	}
	return s.fillMerged(row), nil
}

// interpret applies the survey to the stored values.
func (s *worksheet) interpret(row Row) error {
	for _, facts := range s.cells[row.Line] {
		if facts.column < 0 || facts.column >= len(row.Cells) {
			continue // an empty cell with a format
		}
		cell := &row.Cells[facts.column]
		if facts.formula == missing || facts.formula == zero && !s.zerosHold {
			value, err := s.compute(facts.column)
			if err != nil {
				return err
			}
			*cell = value
		}
		if facts.isText {
			s.markAsText(row.Line, *cell)
		} else {
			*cell = facts.display.text(*cell, s.from1904)
		}
	}
	delete(s.cells, row.Line)
	return nil
}

// compute gives a formula's result. One that cannot be computed stays a
// formula, to be refused if its column is used.
func (s *worksheet) compute(column int) (string, error) {
	if s.computed.count+s.uncomputed.count == 0 {
		const heldPerByte = 10 // excelize holds every sheet that a formula touches
		if err := memory.Check(heldPerByte * s.unpacked); err != nil {
			return "", s.Errorf(Spot{}, "computing its formulas would need %v; open and save it in a spreadsheet program", err)
		}
	}
	cell := s.cellName(column)
	value, err := s.book.CalcCellValue(s.name, cell, excelize.Options{RawCellValue: true})
	if err != nil {
		s.uncomputed.add(cell)
		formula, _ := s.book.GetCellFormula(s.name, cell)
		return "=" + strings.TrimPrefix(formula, "="), nil
	}
	s.computed.add(cell)
	return trim(value), nil
}

func (s *worksheet) cellName(column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, s.line) // both came from a cell
	return name
}

// fillMerged repeats a merged cell's value down its rows. Only a number is
// repeated across, as text merged that way is a title.
func (s *worksheet) fillMerged(row Row) Row {
	s.open = slices.DeleteFunc(s.open, func(m merge) bool { return m.bottom < row.Line })
	for len(s.merges) > 0 && s.merges[0].top <= row.Line {
		begun := s.merges[0]
		begun.value = row.Cell(begun.left)
		s.open, s.merges = append(s.open, begun), s.merges[1:]
	}
	if row.Filled() == 0 {
		return row
	}
	for _, m := range s.open {
		right, isNumber := m.left, number.Is(m.value) || number.IsClock(m.value)
		if isNumber && row.Filled() > 1 {
			right = m.right
		}
		for column := m.left; column <= right; column++ {
			if m.value == "" || row.Cell(column) != "" {
				continue
			}
			row.Cells = append(row.Cells, make([]string, max(column+1-len(row.Cells), 0))...)
			row.Cells[column] = m.value
			if isNumber {
				s.mergedNumbers.add(s.cellName(column))
			}
			if !s.HoldsNumber(m.top, m.value) {
				s.markAsText(row.Line, m.value)
			}
		}
	}
	return row
}

// reportTallies empties them, as the end of a short sheet is reached twice.
func (s *worksheet) reportTallies() {
	if t := s.computed; t.count > 0 {
		s.Notef("formulas with no stored result were computed (%d, from %s)", t.count, t.first)
	}
	if t := s.uncomputed; t.count > 0 {
		s.Warnf(Spot{}, "formulas with no stored result could not be computed (%d, from %s); open and save the workbook in a spreadsheet program", t.count, t.first)
	}
	if t := s.hiddenRows; t.count > 0 {
		s.Warnf(Spot{}, "hidden rows were read like the others (%d, from %s); delete them if they do not belong", t.count, t.first)
	}
	if t := s.mergedNumbers; t.count > 0 {
		s.Warnf(Spot{}, "a merged number was taken whole for each cell that it covers (%d, from %s); unmerge it if they share it", t.count, t.first)
	}
	for _, t := range []*tally{&s.computed, &s.uncomputed, &s.hiddenRows, &s.mergedNumbers} {
		*t = tally{}
	}
}
