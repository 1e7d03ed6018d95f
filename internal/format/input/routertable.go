package input

// A router's table has no ids. Its sources are the customers and its destinations the sites, each in the order of their own files.

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"firstmover/engine/market"
	"firstmover/internal/format/input/router"
	"firstmover/internal/format/input/table"
)

// block says where the market's pairs lie in a router's table.
type block struct {
	sitesInRows              bool
	firstCustomer, firstSite int
	meaning                  string
}

func (l *loader) readRouterTable(t *table.Table) error {
	if l.flags.Attraction+l.flags.DistanceColumn+l.flags.CustomerColumn != "" {
		return t.Errorf(table.Spot{}, "it is a router's table, which has distances and no columns; give it as --distances, and choose its values with --cost")
	}
	matrix, err := router.Parse(t.JSON)
	t.JSON = nil
	if err != nil {
		return asError(t.Name, err)
	}
	values, factor, unit := chooseValues(matrix, l.flags.Cost)
	if values == nil {
		return t.Errorf(table.Spot{}, "it has nothing for --cost %s; ask the router for both durations and distances, or leave out the flag", l.flags.Cost)
	}
	if err := l.checkSize(); err != nil {
		return err
	}
	b, err := l.findBlock(t, matrix, len(values), len(values[0]))
	if err != nil {
		return err
	}
	t.Notef("it has no ids, so %s, in the order of their files", b.meaning)
	if unit == "s" {
		t.Notef("its durations are in seconds; pass --cost minutes, or --cost km for its distances")
	}
	if !l.fitsPlaces(b, matrix) {
		t.Warnf(table.Spot{}, "the places that it lists are far from the market's own; send the router the customers and the sites in the order of their files")
	}
	l.measured = &measurement{t, File{Holds: "distances", Format: string(t.Format), Rows: len(values)}, unit, "from the table"}
	l.spec.Distances = l.fillTable(func(customer, site int) float64 {
		row, column := b.firstCustomer+customer, b.firstSite+site
		if b.sitesInRows {
			row, column = column, row
		}
		return values[row][column] * factor
	})
	return nil
}

// chooseValues keeps the table's own unit, unless --cost names one.
func chooseValues(m router.Matrix, cost string) (values [][]float64, factor float64, unit string) {
	switch {
	case cost == minutesWord:
		return m.Seconds, 1.0 / 60, "min"
	case cost == kilometresWord:
		return m.Lengths, map[string]float64{"m": 1e-3, "km": 1, "miles": 1.609344}[m.LengthUnit], "km"
	case m.Seconds != nil:
		return m.Seconds, 1, "s"
	}
	return m.Lengths, 1, m.LengthUnit
}

// findBlock goes by the table's size, then by --rows, then by the places that the table lists.
func (l *loader) findBlock(t *table.Table, matrix router.Matrix, rows, columns int) (block, error) {
	customers, sites := len(l.customers.list), len(l.sites.list)
	square := rows == columns
	var fitting []block
	if rows == customers && columns == sites && l.flags.Rows != sitesWord {
		fitting = append(fitting, block{meaning: "its rows were taken as the customers and its columns as the sites"})
	}
	if rows == sites && columns == customers && l.flags.Rows != customersWord {
		fitting = append(fitting, block{sitesInRows: true, meaning: "its rows were taken as the sites and its columns as the customers"})
	}
	if square && rows == customers+sites {
		fitting = append(fitting, block{firstSite: customers, meaning: "its places were taken as the customers and then the sites"})
		if matrix.Sources != nil {
			fitting = append(fitting, block{firstCustomer: sites, meaning: "its places were taken as the sites and then the customers"})
		}
	}
	if square && rows == sites && l.placesAreSites && sites > customers { // the customers' places, and then the stores
		fitting = append(fitting, block{meaning: "its places were taken as the customers and then the stores"})
	}
	if fitting == nil {
		return block{}, t.Errorf(table.Spot{}, "it has %s and %s, but the market has %s and %s; send the router the customers as sources and the sites as destinations",
			counted(rows, "row"), counted(columns, "column"), counted(customers, "customer"), counted(sites, "site"))
	}
	best := slices.IndexFunc(fitting, func(b block) bool { return l.fitsPlaces(b, matrix) })
	return fitting[max(best, 0)], nil
}

// fitsPlaces is true too where there is nothing to compare.
func (l *loader) fitsPlaces(b block, matrix router.Matrix) bool {
	customers, sites := matrix.Sources, matrix.Destinations
	if b.sitesInRows {
		customers, sites = sites, customers
	}
	return l.customers.liesAt(customers, b.firstCustomer) && l.sites.liesAt(sites, b.firstSite)
}

// liesAt allows for the router's own snapping to its roads.
func (p *places) liesAt(listed []orb.Point, first int) bool {
	const farMetres = 500
	if p.geometry != market.Globe || !p.located || len(listed) < first+len(p.list) {
		return true
	}
	gaps := make([]float64, len(p.list))
	for k, q := range p.list {
		gaps[k] = geo.DistanceHaversine(q.point(), listed[first+k])
	}
	return median(gaps) < farMetres
}
