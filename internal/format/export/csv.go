package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
)

// writeCSV writes one table: a row for each facility, then one for each customer.
func (p Plan) writeCSV(w io.Writer) error {
	rows := slices.Concat([][]string{p.csvHeader()}, p.facilityRows("facility"), p.customerRows())
	if p.ownBest != nil {
		rows = slices.Concat(
			withCell(rows[:1], "reply"), withCell(rows[1:], mostDamagingReply),
			withCell(p.underOwnBest().facilityRows(ownBestKind), ownBestReply),
		)
	}
	// Excel needs the mark to read UTF-8, and some scripts trip on it, so it is there only when needed.
	if slices.ContainsFunc(rows, goesBeyondASCII) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// withCell ends each row with the cell.
func withCell(rows [][]string, cell string) [][]string {
	for k := range rows {
		rows[k] = append(rows[k], cell)
	}
	return rows
}

func (p Plan) csvHeader() []string {
	x, y := "x", "y"
	if p.market.Geometry == market.Globe {
		x, y = "longitude", "latitude"
	}
	return []string{
		"kind", "id", "name", x, y, "demand", "firm", "existing",
		"leader_share", "follower_share", "leader_site", "follower_site", "status", "decay", "unit",
	}
}

func (p Plan) facilityRows(kind string) [][]string {
	var rows [][]string
	for k, facility := range p.facilities() {
		site := p.market.Sites[p.outcome.Facilities[k].Site]
		rows = append(rows, []string{
			kind, plaintext.Cell(facility.ID), plaintext.Cell(facility.Name), p.coordinate(site.X), p.coordinate(site.Y),
			number(facility.Demand), facility.Firm, strconv.FormatBool(facility.Existing),
			"", "", "", "", string(p.status), Decay(p.market), plaintext.Cell(Unit(p.market)),
		})
	}
	return rows
}

func (p Plan) customerRows() [][]string {
	var rows [][]string
	decay, unit := Decay(p.market), plaintext.Cell(Unit(p.market))
	for i, customer := range p.customers() {
		place := p.market.Customers[i]
		rows = append(rows, []string{
			"customer", plaintext.Cell(customer.ID), plaintext.Cell(customer.Name), p.coordinate(place.X), p.coordinate(place.Y),
			number(customer.Demand), "", "", number(customer.LeaderShare), number(customer.FollowerShare),
			plaintext.Cell(customer.LeaderSite), plaintext.Cell(customer.FollowerSite), string(p.status), decay, unit,
		})
	}
	return rows
}

// coordinate is empty for a sketch, whose numbers could be mistaken for real places.
func (p Plan) coordinate(x float64) string {
	if p.market.Geometry == market.Sketch {
		return ""
	}
	return number(x)
}

// number is exact, with an exponent only where the digits would run long.
func number(x float64) string {
	const longest = 24
	if text := strconv.FormatFloat(x, 'f', -1, 64); len(text) <= longest {
		return text
	}
	return strconv.FormatFloat(x, 'e', -1, 64)
}

func goesBeyondASCII(row []string) bool {
	return slices.ContainsFunc(row, func(cell string) bool {
		return strings.ContainsFunc(cell, func(r rune) bool { return r > unicode.MaxASCII })
	})
}
