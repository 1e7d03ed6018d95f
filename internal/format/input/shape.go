package input

import (
	"slices"
	"strings"

	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// form is how a table of pairs is laid out.
type form string

const (
	long       form = "long table"         // a row for each pair
	matrix     form = "matrix"             // ids down the side and along the top
	bareMatrix form = "matrix with no ids" // in the order of the places' own tables
)

// shape says where the labels and the values of a table of pairs are.
type shape struct {
	header
	form         form
	top          int    // the index in the head of the first row of data
	labelColumns [2]int // a matrix has only the first, and a bare one neither; one column may join both
	valueColumns []int
	optional     int // the columns at the end that a row may leave off
	known        idSet
}

func (s *shape) joined() bool { return s.form == long && s.labelColumns[0] == s.labelColumns[1] }

// labelsOf gives a row's label on each axis, or nothing where no column holds it.
func (s *shape) labelsOf(row table.Row) [2]string {
	if s.joined() {
		ids, _ := s.known.split(row.Cell(s.labelColumns[0]))
		return ids
	}
	return [2]string{row.Cell(s.labelColumns[0]), row.Cell(s.labelColumns[1])}
}

// shaper finds a shape from the head of a table, by looking for the ids of the places.
type shaper struct {
	*table.Table
	known   idSet
	sizes   [2]int // the numbers of customers and of sites
	measure use
	flags   Request
}

func (s shaper) find() (shape, error) {
	width := table.CommonWidth(s.Head)
	for top, row := range s.Head[:min(len(s.Head), maxTitleRows)] {
		switch {
		case s.flags.CustomerColumn != "" && s.isData(row, width):
			return s.below(top)
		case s.flags.CustomerColumn != "":
		case s.isBare(top):
			noteTitle(s.Table, top)
			h := newHeader(s.Table, make([]string, row.Width()))
			return shape{h, bareMatrix, top, [2]int{absent, absent}, h.all(), 0, s.known}, nil
		case s.lacksCorner(row, width):
			noteTitle(s.Table, top)
			return s.matrix(newHeader(s.Table, append([]string{""}, row.Cells...)), top+1), nil
		case s.headsMatrix(top, width):
			return s.matrix(headerAt(s.Table, top), top+1), nil
		case s.isData(row, width):
			return s.below(top)
		}
	}
	return shape{}, s.Errorf(table.Spot{}, "it holds none of the market's ids; give a long table such as customer,site,%s, or a matrix with ids along its top and side", s.measure.name)
}

func isValue(cell string) bool {
	return isMissing(cell) || isInfinity(cell) || number.Is(cell) || number.IsClock(cell)
}

// isBare wants numbers alone, and as many as the market has pairs.
func (s shaper) isBare(top int) bool {
	row, rows := s.Head[top], len(s.Head)-top
	if top > 0 && s.Head[top-1].Filled() > 1 || row.Cell(0) == "" || slices.ContainsFunc(row.Cells, func(cell string) bool { return !isValue(cell) }) {
		return false
	}
	const longWidth = 3
	fits := func(height, width int) bool {
		return row.Width() == width && (s.HeadIsAll && rows == height || !s.HeadIsAll && rows <= height && width != longWidth)
	}
	return fits(s.sizes[0], s.sizes[1]) || fits(s.sizes[1], s.sizes[0])
}

func (s shaper) lacksCorner(row table.Row, width int) bool {
	return len(row.Cells) == width-1 && !s.Sparse() && s.known.has(row.Cell(0)) && s.areIDs(row.Cells)
}

// headsMatrix must not be taken in by a row of a long table that starts with its value.
func (s shaper) headsMatrix(top, width int) bool {
	row := s.Head[top]
	corner, _ := number.Parse(row.Cell(0))
	hasCorner := !s.known.has(row.Cell(0)) && corner.Value == 0 && s.areIDs(row.Cells[1:max(row.Width(), 1)])
	body := sheet{rows: s.Head[top+1:]}
	isID := func(cell string) bool { return !isValue(cell) && s.known.has(cell) }
	hasIDColumn := s.areIDs(row.Cells) && (slices.ContainsFunc(row.Cells, s.headsLabels) || body.mostly(slices.Index(row.Cells, ""), isID))
	if len(row.Cells) < width || !hasCorner && !hasIDColumn {
		return false
	}
	underHeader := top > 0 && s.Head[top-1].Filled() > 2 && s.Head[top-1].Width() == row.Width()
	return !underHeader && !body.mostly(slices.IndexFunc(row.Cells, s.known.has), isID)
}

// areIDs allows for a matrix that covers more places than the market has.
func (s shaper) areIDs(cells []string) bool {
	count := s.known.count(cells)
	return count > 0 && (2*count > len(cells) || count >= min(s.sizes[0], s.sizes[1]))
}

func (s shaper) isData(row table.Row, width int) bool {
	if row.Cell(0) == "" && number.Count(row.Cells) == row.Filled() || s.headsLabels(row.Cell(0)) { // a matrix's header of numbers
		return false
	}
	if number.Count(row.Cells) == 0 && s.measure.best(newHeader(nil, row.Cells).headings, byLastWord) != nil {
		return false
	}
	joinsIDs := slices.ContainsFunc(row.Cells, func(cell string) bool {
		_, known := s.known.split(cell)
		return known > 0
	})
	return joinsIDs && row.Filled() > 1 && slices.ContainsFunc(row.Cells, isValue) ||
		s.known.count(row.Cells) > 0 && len(row.Cells) >= min(width, 3) && row.Filled() > 1 ||
		number.Count(row.Cells) > 0 && len(row.Cells) >= width && row.Filled() > 2
}

// matrix finds the column of ids, and leaves out totals and remarks.
func (s shaper) matrix(h header, top int) shape {
	body := &sheet{h, s.Head[top:]}
	side, bestScore := 0, 0.0
	for k, heading := range h.headings {
		if k == 0 && !s.known.has(heading.text) || heading.text == "" || s.headsLabels(heading.text) {
			if score := s.labelScore(body, k); score > bestScore {
				side, bestScore = k, score
			}
		}
	}
	var values, asides []int
	for k, heading := range h.headings {
		switch text := heading.text; {
		case k == side || text == "":
		case !s.known.has(text) && (isTotal(text) || s.headsLabels(text) || body.holdsOnlyText(k)):
			asides = append(asides, k)
		default:
			values = append(values, k)
		}
	}
	if asides != nil {
		s.Notef("skipped %s: %s", counted(len(asides), "column"), h.list(asides))
	}
	return shape{h, matrix, top, [2]int{side, absent}, values, 0, s.known}
}

func (s *sheet) holdsOnlyText(column int) bool {
	cells := s.cells(column)
	return !slices.ContainsFunc(cells, number.Is) && slices.ContainsFunc(cells, func(cell string) bool { return !isValue(cell) })
}

// headsLabels is true of "id" and "customer", but not of an id such as "Store 1".
func (s shaper) headsLabels(text string) bool {
	if s.known.has(text) || strings.ContainsAny(text, "0123456789") {
		return false
	}
	h := parseHeading(text)
	return min(useID.rank(h), useName.rank(h)) < byLastWord+1 || len(h.words) == 1 && sideNamed(h) != noSide
}
