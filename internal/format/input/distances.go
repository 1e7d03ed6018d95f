package input

import (
	"cmp"
	"context"
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"firstmover/engine/market"
	"firstmover/internal/base/memory"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/input/table"
)

// measurement is the file that the distances or the attraction come from.
type measurement struct {
	*table.Table
	file   File
	unit   string
	method string // for the report, such as "from the table"
}

// fillTable gives a value for each site, and then each customer.
func (l *loader) fillTable(value func(customer, site int) float64) [][]float64 {
	values := make([][]float64, len(l.sites.list))
	for site := range values {
		values[site] = make([]float64, len(l.customers.list))
		for customer := range values[site] {
			values[site][customer] = value(customer, site)
		}
	}
	return values
}

// checkTableFits comes before a table of all pairs is allocated.
func (l *loader) checkTableFits(t *table.Table) error {
	const perPair = 8
	if err := memory.Check(perPair * int64(len(l.customers.list)) * int64(len(l.sites.list))); err != nil {
		return t.OutOfMemory(table.Spot{}, err)
	}
	return nil
}

// maxDistance is +Inf where the flag is not given, and NaN where it is wrong.
func (r Request) maxDistance() float64 {
	if r.MaxDistance == "" {
		return math.Inf(1)
	}
	limit, err := strconv.ParseFloat(r.MaxDistance, 64)
	if err != nil || !(limit > 0) {
		return math.NaN()
	}
	return limit
}

// limitDistances makes the trips past --max-distance unreachable.
func (l *loader) limitDistances(context.Context) error {
	limit := l.flags.maxDistance()
	if math.IsInf(limit, 1) {
		return nil
	}
	if l.spec.Distances == nil {
		if err := l.checkTableFits(l.customers.Table); err != nil {
			return err
		}
		l.spec.Distances = l.fillTable(l.spec.Distance)
	}
	reached := false
	for _, column := range l.spec.Distances {
		for i, distance := range column {
			if distance > limit {
				column[i] = math.Inf(1)
			} else {
				reached = true
			}
		}
	}
	if !reached {
		return flagError("no trip is as short as --max-distance %s; raise it, and mind the market's unit", withUnit(limit, l.spec.Unit))
	}
	return nil
}

// WriteDistances writes a long table that --distances reads back exactly. A pair that cannot be reached has an empty cell.
func WriteDistances(ctx context.Context, w io.Writer, spec *market.Spec) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{useCustomers.name, useSites.name, distanceHeader(spec.Unit)}) // out remembers a failure
	siteIDs := make([]string, len(spec.Sites))
	for j, site := range spec.Sites {
		siteIDs[j] = plaintext.Cell(site.ID)
	}
	for i, customer := range spec.Customers {
		if err := cmp.Or(ctx.Err(), out.Error()); err != nil {
			return err
		}
		id := plaintext.Cell(customer.ID)
		for j, siteID := range siteIDs {
			_ = out.Write([]string{id, siteID, distanceCell(spec.Distance(i, j))})
		}
	}
	out.Flush()
	return out.Error()
}

func distanceHeader(unit string) string {
	names := map[string]string{"min": "minutes", "s": "seconds", "h": "hours", "m": "metres", "km": "km", "miles": "miles", "ft": "feet"}
	if name := names[units[unit]]; name != "" {
		return name
	} else if unit != "" {
		return plaintext.Cell("distance (" + unit + ")")
	}
	return useDistance.name
}

// distanceCell never ends in three decimals, which could be taken for thousands.
func distanceCell(distance float64) string {
	if math.IsInf(distance, 1) {
		return ""
	}
	text := strconv.FormatFloat(distance, 'f', -1, 64)
	if point := len(text) - len(".000"); point > 0 && text[point] == '.' {
		text += "0"
	}
	return text
}
