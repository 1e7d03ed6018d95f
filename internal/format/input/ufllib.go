package input

import (
	"strconv"

	"firstmover/engine/market"
	"firstmover/internal/base/memory"
	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// isUflLib recognises the layout in which the Sobolev Institute publishes its
// instances: "FILE: name", "n m 0", and for each of n sites its number, a cost and m distances.
func isUflLib(t *table.Table) bool {
	return words(t.Head[0]).Cell(0) == "FILE:" && len(t.Head) > 2 && number.Count(words(t.Head[1]).Cells) == 3
}

// readUflLib gives the distances too, by site and then customer.
func readUflLib(t *table.Table) (base, [][]float64, error) {
	counts := words(t.Head[1])
	sites, customers := wholeNumber(counts.Cell(0)), wholeNumber(counts.Cell(1))
	if min(sites, customers) < 1 || max(sites, customers) > maxPlaces || counts.Cell(2) != "0" {
		return base{}, nil, t.Errorf(table.Spot{Line: counts.Line}, "the layout of UflLib has the numbers of sites and of customers here, and then 0; correct the line")
	}
	err := market.CheckSize(customers, sites)
	if err == nil {
		err = memory.CheckMarket(customers, sites)
	}
	if err != nil {
		return base{}, nil, t.Errorf(table.Spot{Line: counts.Line}, "%v", err)
	}
	rows, err := announcedRows(t, 2, sites)
	if err != nil {
		return base{}, nil, err
	}
	distances := make([][]float64, sites)
	for j, row := range rows {
		if distances[j], err = uflLibDistances(t, words(row), j+1, customers); err != nil {
			return base{}, nil, err
		}
	}
	// The distances run to thousands, where only a power law keeps the attractions apart.
	b := base{numberedPlaces(t, customers), numberedPlaces(t, sites), biesingerDecay}
	b.customers.layout = "benchmark layout of UflLib"
	if hasZeroDiagonal(distances) {
		b.sites = b.customers
	}
	return b, distances, nil
}

func uflLibDistances(t *table.Table, row table.Row, site, customers int) ([]float64, error) {
	const before = 2 // the site's number, and a cost of opening that plays no part here
	at := table.Spot{Line: row.Line}
	if len(row.Cells) != before+customers || wholeNumber(row.Cell(0)) != site {
		return nil, t.Errorf(at, "the layout has the number %d here, a cost and %s; correct the row, or the counts at the top of the file", site, counted(customers, "distance"))
	}
	distances := make([]float64, customers)
	for i, cell := range row.Cells[before:] {
		distances[i] = valueWith(number.Point, cell)
		if !(0 <= distances[i] && distances[i] <= largestNumber) {
			return nil, t.Errorf(at, "%s is not a distance; use a number from 0 up", table.Quote(cell))
		}
	}
	return distances, nil
}

func numberedPlaces(t *table.Table, count int) *places {
	p := &places{Table: t, list: make([]place, count)}
	for k := range p.list {
		p.list[k] = place{id: strconv.Itoa(k + 1), demand: 1}
	}
	return p
}

// hasZeroDiagonal is true where each point is both a customer and a site.
func hasZeroDiagonal(distances [][]float64) bool {
	for j, column := range distances {
		if len(column) != len(distances) || column[j] != 0 {
			return false
		}
	}
	return true
}
