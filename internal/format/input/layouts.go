package input

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// The decay laws under which the optima of each layout were published.
var (
	guoDecay       = market.Decay{Law: market.Exponential, Rate: 0.1}
	biesingerDecay = market.Decay{Law: market.Power, Rate: 1}
)

// guoTop finds the first line of the layout of Guo, Wang, Chen and Dai: "m,n",
// perhaps with a comment. Then come m lines "x,y,demand" and n lines "x,y".
// That of Qi, Jiang and Shen is the same with no demand.
func guoTop(t *table.Table) (top int, found bool) {
	const linesToTry = 10
	for top, row := range t.Head[:min(len(t.Head), linesToTry)] {
		counts, commented := guoCounts(row)
		bare := top == 0 && row.Width() == 2 && len(t.Head) > 1 && t.Head[1].Width() == 3
		if number.Count(counts) == 2 && (commented || bare) || commented && slices.Contains(row.Cells, "# demand points") {
			return top, true
		} else if row.Filled() > 2 {
			break
		}
	}
	return 0, false
}

func guoCounts(row table.Row) (counts []string, commented bool) {
	second, _, commented := strings.Cut(row.Cell(1), "#")
	return []string{row.Cell(0), strings.TrimSpace(second)}, commented || strings.HasPrefix(row.Cell(2), "#")
}

// wholeNumber is 0 for anything else.
func wholeNumber(text string) int {
	if value := valueWith(number.Point, text); value == math.Trunc(value) && 0 < value && value <= math.MaxInt32 {
		return int(value)
	}
	return 0
}

func readGuo(t *table.Table, top int) (base, error) {
	counts, _ := guoCounts(t.Head[top])
	customers, sites, at := wholeNumber(counts[0]), wholeNumber(counts[1]), table.Spot{Line: t.Head[top].Line}
	if customers < 1 || sites < 1 {
		return base{}, t.Errorf(at, "it announces %s customers and %s sites; give two whole numbers from 1 up", table.Quote(counts[0]), table.Quote(counts[1]))
	}
	if err := market.CheckSize(customers, sites); err != nil {
		return base{}, t.Errorf(at, "%v", err)
	}
	rows, err := announcedRows(t, top+1, customers+sites)
	if err != nil {
		return base{}, err
	}
	b := base{decay: guoDecay}
	uses, authors := []use{useX, useY, useDemand}, "Guo et al."
	if !slices.ContainsFunc(rows[:customers], func(row table.Row) bool { return row.Width() > 2 }) {
		uses, authors = uses[:2], "Qi et al."
	}
	b.customers, err = fixedPlaces(t, rows[:customers], uses...)
	if err != nil {
		return base{}, err
	}
	b.customers.layout = "benchmark layout of " + authors
	b.sites, err = fixedPlaces(t, rows[customers:], useX, useY)
	return b, err
}

// biesingerCount recognises the layout of Biesinger, Hu and Raidl: a few lines
// of text, one of which counts the points, and then "index x y demand" for each.
func biesingerCount(t *table.Table) (points int, found bool) {
	const linesToTry = 3
	for _, row := range t.Head[:min(len(t.Head), linesToTry)] {
		count, isCount := strings.CutSuffix(strings.Join(words(row).Cells, " "), " points: facilities and clients")
		if points, err := strconv.Atoi(count); isCount && err == nil {
			return points, true
		}
	}
	return 0, false
}

// words cuts a row again at its spaces, as that layout mixes them with tabs.
func words(row table.Row) table.Row {
	return table.Row{Line: row.Line, Cells: strings.Fields(strings.Join(row.Cells, " "))}
}

func readBiesinger(t *table.Table, points int) (base, error) {
	if points < 1 {
		return base{}, t.Errorf(table.Spot{}, "it announces %d points; a market needs at least one", points)
	}
	if err := market.CheckSize(points, points); err != nil {
		return base{}, t.Errorf(table.Spot{}, "%v", err)
	}
	top := slices.IndexFunc(t.Head, func(row table.Row) bool { return number.Count(words(row).Cells) > 1 })
	if top < 0 {
		top = len(t.Head)
	}
	rows, err := announcedRows(t, top, points)
	if err != nil {
		return base{}, err
	}
	for k, row := range rows {
		rows[k] = words(row)
	}
	both, err := fixedPlaces(t, rows, useID, useX, useY, useDemand)
	if err != nil {
		return base{}, err
	}
	both.layout = "benchmark layout of Biesinger et al."
	return base{customers: both, sites: both, decay: biesingerDecay}, nil
}

// announcedRows reads the rest of a file that has said how many rows it has.
func announcedRows(t *table.Table, from, count int) ([]table.Row, error) {
	if count > maxPlaces {
		return nil, t.Errorf(table.Spot{}, "it announces %s rows, past the limit of %s; merge nearby places", grouped(count), grouped(maxPlaces))
	}
	var rows []table.Row
	end := table.Spot{Line: t.Head[max(from-1, 0)].Line}
	for row, err := range t.Rows(from) {
		if err != nil {
			return nil, err
		}
		if end.Line = row.Line; len(rows) == count {
			return nil, t.Errorf(end, "the file goes on past the %s that it announces; correct the count at its top", counted(count, "row"))
		}
		rows = append(rows, row)
	}
	if len(rows) < count {
		return nil, t.Errorf(end, "the file ends after %d of the %s that it announces; it is cut off, or the count at its top is wrong", len(rows), counted(count, "row"))
	}
	return rows, nil
}

// fixedPlaces reads rows whose columns the layout dictates.
func fixedPlaces(t *table.Table, rows []table.Row, uses ...use) (*places, error) {
	var names []string
	for _, u := range uses {
		names = append(names, u.name)
	}
	for _, row := range rows {
		if row.Width() != len(names) {
			return nil, t.Errorf(table.Spot{Line: row.Line}, "the row has %s where the layout has %s; correct it, or the count at the top of the file",
				counted(row.Width(), "cell"), strings.Join(names, ", "))
		}
	}
	t.Typed = true
	c := noColumns()
	c.id, c.x, c.y, c.demand = slices.Index(names, useID.name), slices.Index(names, useX.name), slices.Index(names, useY.name), slices.Index(names, useDemand.name)
	p := newPlaces(&sheet{newHeader(t, names), rows}, c)
	err := p.fill(columnFlags{Request: Request{Decimal: "comma"}}) // a point is never in doubt here, and the layouts have no thousands
	if err == nil {
		err = p.checkIDsDiffer()
	}
	p.sheet = nil
	return p, err
}

// refuseOtherLayouts names the benchmark layouts that are not read, whose rows could pass for places.
func refuseOtherLayouts(t *table.Table) error {
	const asDistances = "list its places in a table, and pass their distances with --distances"
	first := words(t.Head[0])
	switch {
	case isEdgeList(t):
		return t.Errorf(table.Spot{}, "it is an OR-Library edge list of %s nodes, which is not read; %s, or add a header if its rows are places", first.Cell(0), asDistances)
	case slices.ContainsFunc(t.Head, func(row table.Row) bool { return row.Cell(0) == "EDGE_WEIGHT_SECTION" }):
		return t.Errorf(table.Spot{}, "it is a TSPLIB matrix, which is not read; %s", asDistances)
	}
	return nil
}

// isEdgeList recognises a line "nodes edges p", perhaps without the p, above a line "node node length" for each edge.
func isEdgeList(t *table.Table) bool {
	first, body := t.Head[0], t.Head[1:]
	nodes, edges := wholeNumber(first.Cell(0)), wholeNumber(first.Cell(1))
	announced := edges == len(body) || !t.HeadIsAll && edges > len(body)
	isNode := func(cell string) bool { return 1 <= wholeNumber(cell) && wholeNumber(cell) <= nodes }
	if !announced || edges < max(nodes-1, 2) || first.Width() > 3 || first.Width() == 3 && !isNode(first.Cell(2)) {
		return false
	}
	return !slices.ContainsFunc(body, func(row table.Row) bool { return row.Width() != 3 || !isNode(row.Cell(0)) || !isNode(row.Cell(1)) })
}
