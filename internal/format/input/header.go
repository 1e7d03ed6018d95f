package input

import (
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/format/input/table"
)

// maxTitleRows is how far down a header is looked for.
const maxTitleRows = 50

// absent stands for a column that a table does not have.
const absent = -1

// header names the columns of a table. In a table with none, every heading is empty.
type header struct {
	*table.Table
	headings []heading
	labels   []string // how messages name each column
	named    bool
}

func newHeader(t *table.Table, cells []string) header {
	h := header{Table: t}
	for k, cell := range cells {
		label := strconv.Itoa(k + 1)
		if cell != "" {
			label, h.named = table.Quote(cell), true
		}
		h.headings, h.labels = append(h.headings, parseHeading(cell)), append(h.labels, label)
	}
	h.tellMinimaFromMinutes()
	return h
}

// tellMinimaFromMinutes gives time_min back its last word where time_max stands beside it.
func (h header) tellMinimaFromMinutes() {
	for k, c := range h.headings {
		isMaximum := func(other heading) bool { return other.key() == c.key()+"max" }
		if c.unit == "min" && slices.ContainsFunc(h.headings, isMaximum) {
			h.headings[k] = heading{text: c.text, words: append(c.words, "min")}
		}
	}
}

// headerAt takes a row of the head as the header, and mends the ways in which
// programs write one that is not as wide as its rows.
func headerAt(t *table.Table, top int) header {
	cells, body := t.Head[top].Cells, t.Head[top+1:]
	width := table.CommonWidth(body)
	switch {
	case len(cells) == width+1 && cells[0] == "#": // NumPy's comment sign
		cells = cells[1:]
	case len(cells) == width-1 && (t.Format == table.Spaces || t.Format == table.Tabs) && hasIndex(body): // R and pandas
		cells = append([]string{""}, cells...)
	}
	for _, row := range body { // a column may be unnamed, but only where the container vouches for it
		for t.Sparse() && len(cells) < row.Width() {
			cells = append(cells, "")
		}
	}
	noteTitle(t, top)
	return newHeader(t, cells)
}

func noteTitle(t *table.Table, rows int) {
	if rows > 0 {
		t.Notef("skipped %s above the table", counted(rows, "line"))
	}
}

// hasIndex reports whether the first column is of whole numbers in rising order.
func hasIndex(rows []table.Row) bool {
	previous := -1
	for _, row := range rows {
		index, err := strconv.Atoi(row.Cell(0))
		if err != nil || index <= previous {
			return false
		}
		previous = index
	}
	return true
}

func (h header) spot(row table.Row, column int) table.Spot {
	return table.Spot{Line: row.Line, Column: h.labels[column]}
}

// title is how a report names a column.
func (h header) title(column int) string {
	if text := h.headings[column].text; text != "" {
		return clean(text)
	}
	return "column " + h.labels[column]
}

func (h header) list(columns []int) string {
	const most = 12
	var labels []string
	for _, k := range columns[:min(len(columns), most)] {
		labels = append(labels, h.labels[k])
	}
	if len(columns) > most {
		labels = append(labels, "…")
	}
	return strings.Join(labels, ", ")
}

func (h header) all() []int { return indexes(len(h.headings)) }

// find looks a column up by its header, as typed or loosely, or by its number.
func (h header) find(name string, byNumber bool) int {
	key := parseHeading(name).key()
	for _, matches := range []func(heading) bool{
		func(c heading) bool { return c.text == name },
		func(c heading) bool { return strings.EqualFold(c.text, name) },
		func(c heading) bool { return key != "" && c.key() == key },
	} {
		if column := slices.IndexFunc(h.headings, matches); column >= 0 {
			return column
		}
	}
	if n, err := strconv.Atoi(name); byNumber && err == nil && 1 <= n && n <= len(h.headings) {
		return n - 1
	}
	return absent
}

// guess finds the one column whose heading best names the use.
func (h header) guess(u use, limit int) (int, error) {
	switch columns := u.best(h.headings, limit); len(columns) {
	case 0:
		return absent, nil
	case 1:
		return columns[0], nil
	default:
		return absent, h.couldEachBe(u, columns)
	}
}

func (h header) couldEachBe(u use, columns []int) error {
	return h.Errorf(table.Spot{}, "the columns %s could each be the %s; choose one with %s", h.list(columns), u.name, u.flag)
}

// flagged finds the column that a flag names. It is absent where the flag is not given.
func (h header) flagged(u use, name string) (int, error) {
	if name == "" {
		return absent, nil
	}
	if column := h.find(name, true); column != absent {
		return column, nil
	}
	return absent, h.noSuchColumn(u, name)
}

func (h header) noSuchColumn(u use, name string) error {
	return h.Errorf(table.Spot{}, "no column is named %s; give %s one of %s", table.Quote(name), u.flag, h.list(h.all()))
}

// repeatedIn reports whether a row is the header again, as where two files were joined.
func (h header) repeatedIn(row table.Row) bool {
	return h.named && slices.EqualFunc(h.headings, row.Cells, func(c heading, cell string) bool { return c.text == cell })
}

// checkWidth refuses a row whose cells may have slipped into the wrong columns.
// The last few columns, as many as are optional, may be left off.
func (h header) checkWidth(row table.Row, optional int) error {
	at, width := table.Spot{Line: row.Line}, len(h.headings)
	switch {
	case row.Width() > width:
		return h.tooWide(row, row.Width())
	case len(row.Cells) < width-optional && !h.Sparse():
		at.Column = h.labels[len(row.Cells)]
		return h.Errorf(at, "the row ends after %d of %d cells; fill it in, and check that the file is not cut off", len(row.Cells), width)
	}
	return nil
}

func (h header) tooWide(row table.Row, cells int) error {
	culprit := "a name or number that holds the separator"
	if h.Format == table.Spaces {
		culprit = "a name that holds a space"
	}
	return h.Errorf(table.Spot{Line: row.Line}, "the row has %d cells, but the table has %d columns; put quotes around %s", cells, len(h.headings), culprit)
}
