package input

import (
	"math"
	"slices"
	"strings"

	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// dropFooter removes the notes and the row of sums that end a spreadsheet.
func (s *sheet) dropFooter(c columns) {
	for len(s.rows) > 1 && !s.IsLayer() {
		last := s.rows[len(s.rows)-1]
		at, labelled := table.Spot{Line: last.Line}, slices.ContainsFunc(last.Cells, isTotal) && last.Cell(c.x) == ""
		switch {
		case s.isSum(last, c), labelled && last.Cell(c.demand) == "":
			s.Notef("skipped the total in %s", s.LineName(last.Line))
		case labelled:
			s.Warnf(at, "this total was skipped, but it is not the sum of the demand above it; check that no row is missing")
		case s.isFootnote(last):
			s.Warnf(at, "%s was taken for a footnote, and skipped", table.Quote(strings.Join(last.Cells[:last.Width()], " ")))
		default:
			return
		}
		s.rows = s.rows[:len(s.rows)-1]
	}
}

// isSum goes by the arithmetic, as a real place may be named Total.
func (s *sheet) isSum(last table.Row, c columns) bool {
	labelled := slices.ContainsFunc(last.Cells, isTotal)
	if s.Format == table.Spaces && labelled && len(last.Cells) < len(s.headings) {
		return true // its cells have slipped left, past the gaps
	}
	if labelled {
		return s.endsInSum(c.demand) || s.endsInSum(c.x) && s.endsInSum(c.y)
	}
	isNoPlace := max(c.x, c.id) != absent && last.Cell(c.x)+last.Cell(c.y)+last.Cell(c.id) == ""
	return isNoPlace && s.endsInSum(c.demand)
}

// endsInSum tries both decimal marks, as the table's own is not known yet.
func (s *sheet) endsInSum(column int) bool {
	const rounding = 1e-3 // a total on show is often rounded
	cells, last := s.cells(column), len(s.rows)-1
	return slices.ContainsFunc([]number.Mark{number.Point, number.Comma}, func(mark number.Mark) bool {
		sum := 0.0
		for _, cell := range cells[:last] {
			sum += valueWith(mark, cell)
		}
		return math.Abs(valueWith(mark, cells[last])-sum) <= rounding*math.Abs(sum)
	})
}

// isFootnote wants a gap or a sentence, as a row that was cut off also has few cells.
func (s *sheet) isFootnote(last table.Row) bool {
	const sentenceWords = 4
	setApart := last.Line > s.rows[len(s.rows)-2].Line+1 || slices.ContainsFunc(s.rows[len(s.rows)-2].Cells, isTotal)
	if s.Format == table.Spaces {
		return setApart && number.Count(last.Cells) < 2 && len(s.headings) > 2
	}
	return len(s.headings) > 1 && last.Filled() == 1 && last.Cell(0) != "" && !number.Is(last.Cell(0)) &&
		(setApart || len(strings.Fields(last.Cell(0))) >= sentenceWords)
}

// IsAside recognises a remark, a total or a row of units. Ask only of a row whose labels name no place, as one may be named Total.
func IsAside(row table.Row) bool {
	return isRemark(row) || slices.ContainsFunc(row.Cells, isTotal) || isUnits(row)
}

// isRemark recognises a comment or a footnote.
func isRemark(row table.Row) bool {
	first := strings.ToLower(row.Cell(0))
	if strings.HasPrefix(first, "#") && number.Count(row.Cells[1:]) == 0 && !number.Is(first[1:]) {
		return true
	}
	return number.Count(row.Cells) < 2 && slices.ContainsFunc([]string{"source:", "sources:", "note:", "notes:", "* ", "// ", "©"},
		func(start string) bool { return strings.HasPrefix(first, start) })
}

// isTotal reports whether a cell is the label of a row of sums.
func isTotal(cell string) bool {
	totals := []string{"total", "totals", "grandtotal", "sum", "suma", "summe", "somme", "gesamt", "insgesamt", "totale", "totaal", "合計", "合计", "итого"}
	return slices.Contains(totals, parseHeading(cell).key())
}
