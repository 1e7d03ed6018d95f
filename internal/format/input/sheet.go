package input

import (
	"cmp"
	"slices"
	"strings"

	"firstmover/internal/base/memory"
	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// sheet is a table of places, held whole: a header, and the rows below it.
type sheet struct {
	header
	rows []table.Row
}

// readSheet finds the header below any title. The names are those that flags have given to columns.
func readSheet(t *table.Table, names []string) (*sheet, error) {
	s := &sheet{}
	top, named := findTop(t, names)
	if named {
		s.header = headerAt(t, top)
		top++
	} else {
		noteTitle(t, top)
		s.header = newHeader(t, make([]string, usualWidth(t.Head[top:])))
	}
	cells := 0
	var held int64
	var meter memory.Meter
	for row, err := range t.Rows(top) {
		if err != nil {
			return nil, err
		}
		if cells += len(row.Cells); len(s.rows) == maxPlaces || cells > maxPlaceCells {
			return nil, t.Errorf(table.Spot{Line: row.Line}, "the table passes the limit of %s rows or %s cells; merge nearby places, or drop columns", grouped(maxPlaces), grouped(maxPlaceCells))
		}
		held += heldFor(row)
		if err := meter.Reach(held); err != nil {
			return nil, t.OutOfMemory(table.Spot{Line: row.Line}, err)
		}
		if t.IsLayer() || !s.repeatedIn(row) && !isRemark(row) {
			s.rows = append(s.rows, row)
		}
	}
	if len(s.rows) > 1 && named && !t.IsLayer() && isUnits(s.rows[0]) {
		s.takeUnits(s.rows[0])
		s.rows = s.rows[1:]
	}
	if len(s.rows) == 0 {
		return nil, s.Errorf(table.Spot{}, "it has no rows of data; give a header such as id,x,y,demand and a row for each place")
	}
	return s, nil
}

// heldFor is roughly the memory that a row takes: its text, and the place, customer and site made from it.
func heldFor(row table.Row) int64 {
	const perRow, perCell = 600, 16
	bytes := perRow
	for _, cell := range row.Cells {
		bytes += perCell + len(cell)
	}
	return int64(bytes)
}

// isUnits recognises a second row of the header, such as "-, km, km, people".
func isUnits(row table.Row) bool {
	others := []string{"", "deg", "degrees", "people", "persons", "units", "count"}
	return !slices.ContainsFunc(row.Cells, func(cell string) bool {
		word := strings.Join(wordsOf(cell), "")
		return units[word] == "" && !slices.Contains(others, word)
	})
}

func (h header) takeUnits(row table.Row) {
	for k := range h.headings {
		h.headings[k].unit = cmp.Or(h.headings[k].unit, parseHeading(row.Cell(k)).unit)
	}
	h.Notef("took %s for the columns' units", h.LineName(row.Line))
}

// usualWidth leaves out the empty cells that a trailing separator makes.
func usualWidth(rows []table.Row) int {
	trimmed := make([]table.Row, len(rows))
	for k, row := range rows {
		trimmed[k].Cells = row.Cells[:row.Width()]
	}
	return table.CommonWidth(trimmed)
}

// findTop gives the index of the header, or else of the first row of data. The
// header is the row above the data with the most names that we know.
func findTop(t *table.Table, names []string) (top int, named bool) {
	if t.IsLayer() {
		return 0, true
	}
	width, best := usualWidth(t.Head), 0
	for k, row := range t.Head[:min(len(t.Head), maxTitleRows)] {
		known, numbers := knownNames(row, names), number.Count(row.Cells)
		if known < 2 && numbers > 0 && row.Filled() >= min(width, 3) && (numbers > 1 || width <= 2) {
			if !named && headerFollows(t.Head[k+1:], names) {
				continue // a title with figures in it
			} else if !named {
				top = k
			}
			break
		}
		// A row as wide as the table beats a title that merely holds a known word.
		score := 1 + known
		if len(row.Cells) >= width-1 && (row.Filled() >= min(width, 2) || row.Width() == width) {
			score += len(placeUses) * min(known, 2)
		} else if known < 2 {
			continue
		}
		if score > best || score == best && known == 0 && numbers == 0 && width > 1 {
			top, named, best = k, true, score
		}
	}
	return top, named
}

func headerFollows(rows []table.Row, names []string) bool {
	const rowsToTry = 5
	return slices.ContainsFunc(rows[:min(len(rows), rowsToTry)], func(row table.Row) bool {
		return number.Count(row.Cells) == 0 && knownNames(row, names) >= 2
	})
}

// knownNames counts the uses that a row's cells name.
func knownNames(row table.Row, names []string) int {
	h, count := newHeader(nil, row.Cells), 0
	for _, u := range placeUses {
		if u.best(h.headings, byLastWord) != nil {
			count++
		}
	}
	for _, name := range names {
		if name != "" && !number.Is(name) && h.find(name, false) != absent {
			count++
		}
	}
	return count
}

func (s *sheet) cells(column int) []string {
	cells := make([]string, len(s.rows))
	for k, row := range s.rows {
		cells[k] = row.Cell(column)
	}
	return cells
}

// isNumeric judges a column by most of its first rows.
func (s *sheet) isNumeric(column int) bool {
	return s.mostly(column, func(cell string) bool { _, ok := number.Degrees(cell); return ok })
}

func (s *sheet) mostly(column int, is func(cell string) bool) bool {
	const enough = 20
	count, rows := 0, s.rows[:min(len(s.rows), enough)]
	for _, row := range rows {
		if is(row.Cell(column)) {
			count++
		}
	}
	return 2*count > len(rows)
}

// checkWidths lets a row end early only where that cannot hide a gap in the middle.
func (p *places) checkWidths(columnFlags) error {
	s, c := p.sheet, p.columns
	optional, usual := 0, table.CommonWidth(s.rows)
	for _, k := range slices.Backward(s.all()) {
		if k == c.x || k == c.y || k == c.demand || k == c.size || k == c.id || k != c.role && s.isNumeric(k) {
			break
		}
		optional++
	}
	for _, row := range s.rows {
		fault := s.checkWidth(row, optional)
		// An unquoted 1,200 can push its 200 into an empty last column, and leave only an empty cell over.
		if last := len(s.headings) - 1; fault == nil && len(row.Cells) > usual && len(row.Cells) > last+1 && number.Is(row.Cell(last)) && !s.isNumeric(last) {
			fault = s.tooWide(row, len(row.Cells))
		}
		if err := p.reject(row.Line, fault); err != nil {
			return err
		}
	}
	return nil
}
