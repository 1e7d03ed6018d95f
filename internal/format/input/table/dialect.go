package table

import (
	"slices"
	"strings"

	"firstmover/internal/format/input/number"
)

// dialect is how a text file separates its cells.
type dialect struct {
	format    Format
	separator string
	width     int // the cells in a row, where spaces or tabs separate them
}

var commas = dialect{format: Commas, separator: ","}

func (d dialect) split(text string) (cells []string, closed bool) {
	if d.format != Spaces {
		return splitAt(text, d.separator)
	}
	// A name may hold single spaces where wider gaps part the columns.
	columns, closed := splitAtGaps(text, "  ")
	if len(columns) == d.width {
		return columns, closed
	}
	words, closed := splitAtGaps(text, " ")
	if len(columns) == d.width-1 && len(columns) > 1 && len(words) > d.width { // a header with an empty corner
		return columns, closed
	}
	return words, closed
}

// splitAtGaps cuts at each run of spaces that is at least as wide as the gap.
func splitAtGaps(text, gap string) (cells []string, closed bool) {
	for text = trim(strings.ReplaceAll(text, "\t", "  ")); text != ""; text = strings.TrimLeft(text, " ") {
		var cell string
		if cell, text, _, closed = cutCell(text, gap); !closed {
			return cells, false
		}
		cells = append(cells, trim(cell))
	}
	return cells, true
}

// sniff finds the dialect of a file's first lines. Commas and spaces also occur
// inside numbers and names, so the other separators have the first claim.
func sniff(lines []string) dialect {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return trim(line) == "" })
	for _, d := range []dialect{{format: Semicolons, separator: ";"}, {format: Bars, separator: "|"}} {
		if d.partsMostOf(lines) && !headedByCommas(lines, d.separator) {
			return d
		}
	}
	if tabs := (dialect{format: Tabs, separator: "\t"}); tabs.partsMostOf(lines) && !headedByCommas(lines, tabs.separator) {
		if spaces := spacesOf(lines); spaces.evenRows(lines) > tabs.evenRows(lines) {
			return spaces // the tabs only pad the columns
		}
		tabs.width = tabbedWidth(lines)
		return tabs
	}
	if commas.partsMostOf(lines) && headedByCommas(lines, "\t") {
		return commas
	}
	if spaces := spacesOf(lines); !isList(lines) && spaces.numbers(lines) > commas.numbers(lines) {
		return spaces
	}
	return commas
}

// tabbedWidth is the number of cells that most lines have, with no regard to quotes.
func tabbedWidth(lines []string) int {
	votes := map[int]int{}
	for _, line := range lines {
		votes[strings.Count(line, "\t")+1]++
	}
	return winner(votes)
}

// isWholeRow reports whether the tabs of a line part it into just the usual cells.
func (d dialect) isWholeRow(line string) bool {
	return d.format == Tabs && strings.Count(line, "\t")+1 == d.width
}

// splitAtTabs lets no quote reach past a tab.
func splitAtTabs(line string) []string {
	cells := strings.Split(line, "\t")
	for k, cell := range cells {
		unquoted, _, _, closed := cutCell(cell, "\t")
		if closed {
			cell = unquoted
		}
		cells[k] = trim(cell)
	}
	return cells
}

func (d dialect) rows(lines []string) []Row {
	rows := make([]Row, len(lines))
	for k, line := range lines {
		rows[k].Cells, _ = d.split(line)
	}
	return rows
}

// partsMostOf looks at the lines that hold a digit, which leaves out most titles and notes.
func (d dialect) partsMostOf(lines []string) bool {
	if slices.ContainsFunc(lines, hasDigit) {
		lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return !hasDigit(line) })
	}
	parted := 0
	for _, line := range lines {
		if !strings.Contains(line, d.separator) {
			continue
		}
		// Quotes that belong to another dialect may hide the separator.
		for k, stretch := range strings.Split(line, `"`) {
			if k%2 == 0 && strings.Contains(stretch, d.separator) {
				parted++
				break
			}
		}
	}
	return 2*parted > len(lines)
}

// headedByCommas reports whether the lines have a header of comma-separated
// words, in which case the rival separator is just something in their cells.
func headedByCommas(lines []string, rival string) bool {
	rows := commas.rows(lines)
	width := CommonWidth(rows)
	for k, line := range lines {
		words := strings.FieldsFunc(line, func(r rune) bool { return r == ',' || r == ' ' })
		switch {
		case strings.Contains(line, rival) || number.Count(words) > 1:
			return false
		case width > 1 && len(rows[k].Cells) == width && number.Count(words) == 0 && k+1 < len(rows) && hasDigit(lines[k+1]):
			return true
		}
	}
	return false
}

func (d dialect) evenRows(lines []string) int {
	rows := d.rows(lines)
	width := CommonWidth(rows)
	return len(slices.DeleteFunc(rows, func(row Row) bool { return len(row.Cells) != width }))
}

func (d dialect) numbers(lines []string) int {
	count := 0
	for _, row := range d.rows(lines) {
		if len(row.Cells) > 1 {
			count += number.Count(row.Cells)
		}
	}
	return count
}

// spacesOf takes the width that most lines can be cut to, at wide gaps or at all gaps.
func spacesOf(lines []string) dialect {
	votes := map[int]int{}
	for _, line := range lines {
		words, _ := splitAtGaps(line, " ")
		votes[len(words)]++
		if columns, _ := splitAtGaps(line, "  "); 1 < len(columns) && len(columns) < len(words) {
			votes[len(columns)]++
		}
	}
	return dialect{format: Spaces, width: winner(votes)}
}

// isList recognises one column of names such as "Store 1", under a header of one word.
func isList(lines []string) bool {
	return len(lines) > 0 && len(strings.Fields(lines[0])) == 1 &&
		!slices.ContainsFunc(lines, func(line string) bool { return number.Count(strings.Fields(line)) > 1 })
}

func hasDigit(line string) bool { return strings.ContainsAny(line, "0123456789") }
