package sample

import (
	"bytes"
	"embed"
	"encoding/csv"
	"strconv"

	"firstmover/engine/market"
)

//go:embed markets/*.csv
var files embed.FS

// row is a line of an embedded table: id, name and two coordinates, then a
// customer's demand, or a site's size and role. The tables are ours and tests
// read every cell, so nothing here can fail at run time.
type row []string

// readRows gives nothing for a table that does not exist.
func readRows(table string) []row {
	text, _ := files.ReadFile("markets/" + table + ".csv")
	records, _ := csv.NewReader(bytes.NewReader(text)).ReadAll()
	var rows []row
	for k := 1; k < len(records); k++ {
		rows = append(rows, records[k])
	}
	return rows
}

func (r row) number(column int) float64 {
	x, _ := strconv.ParseFloat(r[column], 64)
	return x
}

func (r row) customer() market.Customer {
	return market.Customer{ID: r[0], Name: r[1], X: r.number(2), Y: r.number(3), Demand: r.number(4)}
}

func (r row) site() market.Site {
	site := market.Site{ID: r[0], Name: r[1], X: r.number(2), Y: r.number(3), Size: r.number(4)}
	for role := market.Candidate; role <= market.Closed; role++ {
		if role.String() == r[5] {
			site.Role = role
		}
	}
	return site
}
