package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"firstmover/engine/market"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/plaintext"
)

// csvRow is a row's cells by the names of their columns. Those left out are empty.
type csvRow map[string]string

// writeCSV writes one table: a row for each facility, then one for each customer.
func (p Plan) writeCSV(w io.Writer) error {
	header, columns := p.csvHeader(), p.ownColumns()
	rows := [][]string{slices.Concat(header, safeCells(columns.header(header)))}
	add := func(plan Plan, reply string, row csvRow, own []string) {
		row["status"], row["reply"] = string(plan.status), reply
		row["decay"], row["unit"], row["rule"] = Decay(p.Market), Unit(p.Market), p.Market.Choice.String()
		cells := make([]string, len(header))
		for k, name := range header {
			cells[k] = row[name]
		}
		rows = append(rows, safeCells(append(cells, own...)))
	}
	for _, store := range p.Stores {
		add(p, mostDamagingReply, p.facilityRow("facility", store), columns.cells(columns.sites, store.Site))
	}
	for i := range p.Market.Customers {
		add(p, mostDamagingReply, p.customerRow(i), columns.cells(columns.customers, i))
	}
	if p.ownBest != nil {
		other := p.underOwnBest()
		for _, store := range other.Stores {
			add(other, ownBestReply, other.facilityRow(ownBestKind, store), columns.cells(columns.sites, store.Site))
		}
	}
	return WriteRows(w, rows)
}

// csvHeader only grows at its end, as a script may count columns.
func (p Plan) csvHeader() []string {
	x, y := p.axisNames()
	header := []string{
		"kind", "id", "name", x, y, "demand", "firm", "existing",
		"leader_share", "follower_share", "leader_site", "follower_site", "status", "decay", "unit",
	}
	if p.ownBest != nil {
		header = append(header, "reply")
	}
	header = append(header, "rule")
	if impact.HasStores(p.Market) {
		header = append(header, "today", "change", "from_rival", "from_own", "from_unserved", "leader_share_today")
	}
	return header
}

func (p Plan) axisNames() (x, y string) {
	if p.Market.Geometry == market.Globe {
		return "longitude", "latitude"
	}
	return "x", "y"
}

func (p Plan) facilityRow(kind string, store impact.Store) csvRow {
	f, site := p.facility(store), p.Market.Sites[store.Site]
	return p.located(site.X, site.Y, csvRow{
		"kind": kind, "id": f.ID, "name": f.Name, "demand": Number(f.Demand), "firm": f.Firm, "existing": strconv.FormatBool(f.Existing),
		"today": optional(f.Today), "change": optional(f.Change),
		"from_rival": optional(f.FromRival), "from_own": optional(f.FromOwn), "from_unserved": optional(f.FromUnserved),
	})
}

func (p Plan) customerRow(i int) csvRow {
	c, place := p.customer(i), p.Market.Customers[i]
	return p.located(place.X, place.Y, csvRow{
		"kind": "customer", "id": c.ID, "name": c.Name, "demand": Number(c.Demand),
		"leader_share": Number(c.LeaderShare), "follower_share": Number(c.FollowerShare),
		"leader_site": c.LeaderSite, "follower_site": c.FollowerSite, "leader_share_today": optional(c.LeaderShareToday),
	})
}

// located adds no coordinates for a sketch, whose numbers could be mistaken for real places.
func (p Plan) located(x, y float64, row csvRow) csvRow {
	if p.Market.Geometry != market.Sketch {
		xName, yName := p.axisNames()
		row[xName], row[yName] = Number(x), Number(y)
	}
	return row
}

// safeCells keeps text from starting a formula, and leaves numbers as they are.
func safeCells(cells []string) []string {
	for k, cell := range cells {
		if _, err := strconv.ParseFloat(cell, 64); err != nil || strings.ContainsAny(cell, "iInNxX") {
			cells[k] = plaintext.Cell(cell)
		}
	}
	return cells
}

// WriteRows writes a CSV file whose cells are already safe.
func WriteRows(w io.Writer, rows [][]string) error {
	// Excel needs the mark to read UTF-8, and some scripts trip on it, so it is there only when needed.
	if slices.ContainsFunc(rows, goesBeyondASCII) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// Number is exact, with an exponent only where the digits would run long.
func Number(x float64) string {
	const longest = 24
	if text := strconv.FormatFloat(x, 'f', -1, 64); len(text) <= longest {
		return text
	}
	return strconv.FormatFloat(x, 'e', -1, 64)
}

func optional(x *float64) string {
	if x == nil {
		return ""
	}
	return Number(*x)
}

func goesBeyondASCII(row []string) bool {
	return slices.ContainsFunc(row, func(cell string) bool {
		return strings.ContainsFunc(cell, func(r rune) bool { return r > unicode.MaxASCII })
	})
}
