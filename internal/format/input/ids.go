package input

import (
	"slices"
	"strings"

	"firstmover/internal/format/input/table"
)

// idPartSeparator joins the columns of one id in --id-column.
const idPartSeparator = "+"

// flaggedIDParts finds the columns of a flag such as STATE+COUNTY+TRACT, unless one header is spelled so.
func (c chooser) flaggedIDParts() []int {
	name := string(c.flags.IDColumn)
	names := strings.Split(name, idPartSeparator)
	if len(names) < 2 || slices.ContainsFunc(c.headings, func(h heading) bool { return strings.EqualFold(h.text, name) }) {
		return nil
	}
	var parts []int
	for _, part := range names {
		parts = append(parts, c.find(strings.TrimSpace(part), c.part.customers || c.flags.aimed[useID.flag]))
	}
	if slices.Contains(parts, absent) {
		return nil
	}
	c.flags.markUsed(useID.flag)
	return parts
}

// censusIDParts finds the codes that make up a GEOID of the US census, which its centres of population give only apart.
func (s *sheet) censusIDParts() []int {
	named := func(code string) int {
		return slices.IndexFunc(s.headings, func(h heading) bool { return stem(h.key()) == code })
	}
	parts := []int{named("statefp"), named("countyfp"), named("tractce"), named("blockce")}
	if parts[3] == absent {
		parts[3] = named("blkgrpce")
	}
	if missing := slices.Index(parts, absent); missing >= 0 {
		parts = parts[:missing]
	}
	if len(parts) < 2 || !allDiffer(s.joinedCells(parts)) {
		return nil
	}
	return parts
}

func allDiffer(labels []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(labels)))) == len(labels) && !slices.Contains(labels, "")
}

// joinedCells runs codes of fixed width together. Others get a dash, lest 1 and 23 meet 12 and 3. A row that lacks a part gets nothing.
func (s *sheet) joinedCells(columns []int) []string {
	separator := ""
	for _, column := range columns {
		cells := slices.DeleteFunc(s.cells(column), func(cell string) bool { return cell == "" })
		if slices.ContainsFunc(cells, func(cell string) bool { return len(cell) != len(cells[0]) }) {
			separator = "-"
		}
	}
	joined := make([]string, len(s.rows))
	parts := make([]string, len(columns))
	for k, row := range s.rows {
		for at, column := range columns {
			parts[at] = row.Cell(column)
		}
		if !slices.Contains(parts, "") {
			joined[k] = clean(strings.Join(parts, separator))
		}
	}
	return joined
}

// storeNumber finds a column such as storenum or "Store No.", by which chains know their stores.
func (s *sheet) storeNumber() int {
	const headers vocabulary = "storenum storenumber storeno storenbr storenr branchno branchnumber shopno shopnumber"
	return slices.IndexFunc(s.all(), func(k int) bool { return headers.has(s.headings[k].key()) && s.identifies(k) })
}

// idColumns is the one column of ids, or the several that make them up.
func (c columns) idColumns() []int {
	if c.idParts != nil {
		return c.idParts
	}
	return []int{c.id}
}

func (p *places) idTitle() string {
	var titles []string
	for _, column := range p.columns.idColumns() {
		titles = append(titles, p.sheet.title(column))
	}
	return strings.Join(titles, idPartSeparator)
}

const otherIDs = "or pass --id-column with another column, or none for row numbers"

// readIDs replaces the row numbers, where a column has ids.
func (p *places) readIDs() {
	if p.columns.id != absent {
		for k, id := range p.sheet.joinedCells(p.columns.idColumns()) {
			p.list[k].id = id
		}
	}
}

func (p *places) rejectMissingIDs(columnFlags) error {
	for k, q := range p.list {
		if q.id != "" {
			continue
		}
		if err := p.reject(q.line, p.Errorf(p.sheet.spot(p.sheet.rows[k], p.columns.id), "the id is missing; fill it in, %s", otherIDs)); err != nil {
			return err
		}
	}
	return nil
}

// checkIDsDiffer comes after the filters, as a code may repeat elsewhere in a national file.
func (p *places) checkIDsDiffer() error {
	lineOf := make(map[string]int, len(p.list))
	for k, q := range p.list {
		if first, seen := lineOf[q.id]; seen {
			return p.Errorf(p.sheet.spot(p.sheet.rows[k], p.columns.id), "the id %s is also in %s; give each row its own, %s", table.Quote(q.id), p.LineName(first), otherIDs)
		}
		lineOf[q.id] = q.line
	}
	return nil
}
