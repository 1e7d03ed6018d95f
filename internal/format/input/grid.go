package input

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/memory"
	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// axis is one side of a table of pairs, by the table's own labels.
type axis struct {
	heading heading
	title   string // for the report
	labels  []string
	index   map[string]int
}

// add gives the label's index, and whether the label is new.
func (a *axis) add(cell string) (index int, isNew bool) {
	if index, seen := a.index[cell]; seen {
		return index, false
	}
	cell = strings.Clone(cell) // lets go of the rest of its line
	label := clean(cell)
	index, seen := a.index[label]
	if !seen {
		index, a.labels = len(a.labels), append(a.labels, label)
	}
	a.index[cell], a.index[label] = index, index
	return index, !seen
}

// grid is a table of distances or of attraction, before we know which axis holds the customers.
type grid struct {
	*table.Table
	shape   shape
	axes    [2]*axis
	values  [][]float64 // by first axis, then second; NaN or past the end where a pair is not listed
	rows    int
	numbers *numberColumn
	// unreachable is the value of a pair that attracts nothing.
	unreachable   float64
	clocks, plain bool // whether any value is a time such as 0:12:30, and any a number above 0
	meter         memory.Meter
}

// readGrid streams the table, so its memory is that of the numbers alone.
func readGrid(s shape, measure use, decimalFlag string) (*grid, error) {
	g := &grid{Table: s.Table, shape: s, numbers: &numberColumn{Table: s.Table, what: measure.name}}
	if measure.name == useDistance.name {
		g.unreachable = math.Inf(1)
	}
	if err := g.startAxes(); err != nil {
		return nil, err
	}
	for row, err := range s.Rows(s.top) {
		if err == nil {
			err = g.addRow(row)
		}
		if err != nil {
			return nil, err
		}
	}
	if g.rows == 0 {
		return nil, g.Errorf(table.Spot{}, "it has no rows of data; give a row for each customer and site")
	}
	if err := g.numbers.settle(decimalFlag, number.NoMark, func(s slot) { scaleToThousands(&g.values[s.row][s.column]) }); err != nil {
		return nil, err
	}
	if g.holdsDistances() {
		g.dropNoRoutes()
	}
	if g.clocks && g.plain {
		g.Warnf(table.Spot{}, "it mixes times with plain numbers, and both were read as minutes; use one form if that is wrong")
	} else if g.clocks {
		g.Notef("its times were read as minutes")
	}
	return g, nil
}

func (g *grid) holdsDistances() bool { return g.numbers.what == useDistance.name }

// unit is empty where the table does not say.
func (g *grid) unit() string {
	switch {
	case g.clocks:
		return "min"
	case g.shape.form == long:
		return g.shape.headings[g.shape.valueColumns[0]].unit
	}
	return ""
}

func (g *grid) startAxes() error {
	s := g.shape
	for k, column := range s.labelColumns {
		g.axes[k] = &axis{index: map[string]int{}, title: [...]string{"rows", "columns"}[k]}
		if column != absent {
			g.axes[k].heading = s.headings[column]
		}
		if s.form == long {
			g.axes[k].title = s.title(column)
		}
		if s.joined() {
			half := [...]string{"origin", "destination"}[k]
			g.axes[k].heading = parseHeading(half)
			g.axes[k].title = half + " in " + s.title(column)
		}
	}
	if s.form == long {
		return nil
	}
	for _, column := range s.valueColumns {
		label := s.headings[column].text
		if s.form == bareMatrix {
			label = strconv.Itoa(column + 1)
		}
		if _, isNew := g.axes[1].add(label); !isNew {
			return g.Errorf(table.Spot{Line: s.Head[s.top-1].Line, Column: strconv.Itoa(column + 1)}, "the id %s heads two columns; give each its own", table.Quote(label))
		}
	}
	return nil
}

func (g *grid) addRow(row table.Row) error {
	s := &g.shape
	if g.isAside(row) {
		return nil
	}
	if err := s.checkWidth(row, s.optional); err != nil {
		return err
	}
	g.rows++
	if s.form == long {
		return g.addPair(row)
	}
	return g.addMatrixRow(row)
}

// isAside recognises a total, a remark or a repeated header. Most rows are cleared by their known labels.
func (g *grid) isAside(row table.Row) bool {
	label := g.shape.labelsOf(row)[0]
	if _, seen := g.axes[0].index[label]; seen || g.shape.known.has(label) {
		return false
	}
	return isRemark(row) || isTotal(label) || isTotal(row.Cell(0)) && label == "" || g.shape.repeatedIn(row) ||
		g.rows == 0 && g.shape.named && isUnits(row)
}

// label gives the index of the row's label on one axis.
func (g *grid) label(row table.Row, side int) (index int, isNew bool, err error) {
	column := g.shape.labelColumns[side]
	cell := g.shape.labelsOf(row)[side]
	if column == absent {
		cell = strconv.Itoa(g.rows)
	} else if cell == "" {
		return 0, false, g.Errorf(g.shape.spot(row, column), "the id is missing; fill it in, or remove the row")
	}
	if index, isNew = g.axes[side].add(cell); !isNew {
		return index, false, nil
	}
	if side == 0 {
		g.values = append(g.values, nil)
	}
	return index, true, g.checkSize(row)
}

func (g *grid) checkSize(row table.Row) error {
	at := table.Spot{Line: row.Line}
	rows, columns := len(g.axes[0].labels), len(g.axes[1].labels)
	if rows*columns > market.MaxPairs || max(rows, columns) > maxPlaces {
		return g.Errorf(at, "its %s × %s ids pass the limit of %s pairs or %s places; keep only the rows of this market",
			grouped(rows), grouped(columns), grouped(market.MaxPairs), grouped(maxPlaces))
	}
	const perPair = 8
	if err := g.meter.Reach(perPair * int64(rows*columns)); err != nil {
		return g.OutOfMemory(at, err)
	}
	return nil
}

func (g *grid) addPair(row table.Row) error {
	a, _, err := g.label(row, 0)
	if err != nil {
		return err
	}
	b, _, err := g.label(row, 1)
	if err != nil {
		return err
	}
	if g.values[a] == nil {
		g.values[a] = make([]float64, 0, len(g.axes[1].labels))
	}
	for len(g.values[a]) <= b {
		g.values[a] = append(g.values[a], math.NaN())
	}
	column := g.shape.valueColumns[0]
	if earlier := g.values[a][b]; !math.IsNaN(earlier) {
		return g.checkRepeat(row, column, earlier)
	}
	return g.store(row, column, a, b)
}

// checkRepeat lets a pair come twice only with the same value.
func (g *grid) checkRepeat(row table.Row, column int, earlier float64) error {
	cell, s := row.Cell(column), g.shape
	minutes, isClock := number.Minutes(cell)
	if isClock && minutes == earlier || valueWith(number.Point, cell) == earlier || valueWith(number.Comma, cell) == earlier || g.isUnreachable(cell) && earlier == g.unreachable {
		return nil
	}
	return g.Errorf(s.spot(row, column), "%s and %s were paired before, with another %s; keep one row for each pair",
		table.Quote(s.labelsOf(row)[0]), table.Quote(s.labelsOf(row)[1]), g.numbers.what)
}

func (g *grid) addMatrixRow(row table.Row) error {
	a, isNew, err := g.label(row, 0)
	if err != nil {
		return err
	}
	if !isNew {
		return g.Errorf(g.shape.spot(row, g.shape.labelColumns[0]), "the id %s starts two rows; give each its own", table.Quote(g.axes[0].labels[a]))
	}
	g.values[a] = make([]float64, len(g.shape.valueColumns))
	for b, column := range g.shape.valueColumns {
		if err := g.store(row, column, a, b); err != nil {
			return err
		}
	}
	return nil
}

func (g *grid) store(row table.Row, column, a, b int) error {
	cell := row.Cell(column)
	if g.isUnreachable(cell) {
		g.values[a][b] = g.unreachable
		return nil
	}
	value, err := g.numbers.readAmount(cell, table.Spot{Line: row.Line, Column: g.shape.labels[column]}, slot{int32(a), int32(b)})
	g.plain = g.plain || value > 0
	if err != nil && g.holdsDistances() {
		minutes, isClock := number.Minutes(cell)
		if isClock {
			value, err = minutes, nil
			g.clocks = true
		} else if vast := valueWith(number.Point, cell); vast > largestNumber { // a mark of no route
			value, err = vast, nil
		}
	}
	g.values[a][b] = value
	return err
}

// isUnreachable does not take inf for an attraction, where it could mean the opposite.
func (g *grid) isUnreachable(cell string) bool {
	return isMissing(cell) || g.unreachable != 0 && isInfinity(cell)
}

// closeTriangle gives both axes all the labels, where a table lists each pair
// of places once: the first place then only starts pairs, and the last only ends them.
func (g *grid) closeTriangle() {
	var own [2][]string
	for side, a := range g.axes {
		own[side] = slices.DeleteFunc(slices.Clone(a.labels), func(label string) bool {
			_, shared := g.axes[1-side].index[label]
			return shared
		})
	}
	if g.shape.form == long && len(own[0]) == 1 && len(own[1]) == 1 && 2*g.rows == len(g.values)*(len(g.values)+1) && g.rows > 1 {
		g.axes[0].add(own[1][0])
		g.axes[1].add(own[0][0])
		g.values = append(g.values, nil)
	}
}

// at is NaN for a pair that is not listed.
func (g *grid) at(a, b int) float64 {
	if a == absent || b == absent || b >= len(g.values[a]) {
		return math.NaN()
	}
	return g.values[a][b]
}
