package input

import (
	"slices"

	"firstmover/internal/format/input/table"
)

// Attributes is the input's own columns, as text, so that an export can carry them.
// The text is as the file has it, and so is not yet safe for a terminal or a spreadsheet.
type Attributes struct {
	Header []string   // no name is empty or comes twice; nil for a sample or a benchmark layout
	Rows   [][]string // by customer or by site, each as wide as the header
}

// attributes lines up the columns of joined tables by their names.
func (p *places) attributes() Attributes {
	tables := p.tables
	if tables == nil {
		tables = []*places{p}
	}
	var a Attributes
	sources := make([]map[string]int, len(tables))
	for k, part := range tables {
		sources[k] = map[string]int{}
		for _, column := range part.ownColumns() {
			name := part.sheet.title(column)
			for hasKey(sources[k], name) {
				name += "_"
			}
			sources[k][name] = column
			if !slices.Contains(a.Header, name) {
				a.Header = append(a.Header, name)
			}
		}
	}
	if a.Header == nil {
		return a
	}
	for k, part := range tables {
		a.Rows = append(a.Rows, part.cellsUnder(a.Header, sources[k])...)
	}
	return a
}

func hasKey(columns map[string]int, name string) bool {
	_, found := columns[name]
	return found
}

// ownColumns leaves out the columns that stand for a layer's geometry.
func (p *places) ownColumns() []int {
	if p.sheet == nil {
		return nil
	}
	return slices.DeleteFunc(p.sheet.all(), func(k int) bool {
		text := p.sheet.headings[k].text
		return text == table.GeometryX || text == table.GeometryY
	})
}

func (p *places) cellsUnder(header []string, sources map[string]int) [][]string {
	rows := make([][]string, len(p.list))
	for k := range rows {
		rows[k] = make([]string, len(header))
	}
	for at, name := range header {
		if !hasKey(sources, name) {
			continue
		}
		column := sources[name]
		for k, row := range p.sheet.rows {
			rows[k][at] = row.Cell(column)
		}
	}
	return rows
}
