// Package trips reads a table of who shops where: a customer, a store, and a count or a spend. It is not public.
package trips

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/input"
	"firstmover/internal/format/input/table"
)

// The file is streamed, and a pair's rows are summed, so only its size needs a limit.
const maxBytes = 2e9

// Kind says what an amount is. A count is of separate choices, and so says how much evidence there is. A spend does not.
type Kind string

// The kinds of amount.
const (
	Count Kind = "count"
	Spend Kind = "spend"
)

// Request names the file, and settles what it leaves open. Only Path is required.
type Request struct {
	Path    string // "-" for Stdin; a workbook's may end in #SHEET
	Stdin   io.Reader
	Columns []string // of the customer, the store and, unless each row is one trip, the amount
	Kind    Kind

	Encoding    string
	Decimal     string // "point" or "comma"
	SkipUnknown bool   // skip a row whose customer or store the market lacks
}

// Pair is a customer and a site of the market.
type Pair struct{ Customer, Site int }

// Survey is the amount of each pair that the file names, which may be 0.
type Survey struct {
	Amounts         map[Pair]float64
	Kind            Kind
	Choices         string // the file, and the columns that were read
	Notes, Warnings []string
}

// Read ties the file's rows to the market, by ids or else by names.
func Read(ctx context.Context, request Request, spec *market.Spec) (Survey, error) {
	source := table.Source{Path: request.Path, Stdin: request.Stdin, Encoding: request.Encoding, MaxBytes: maxBytes}
	if at := strings.Index(strings.ToLower(source.Path), ".xlsx#"); at >= 0 {
		source.Path, source.Sheet = request.Path[:at+len(".xlsx")], request.Path[at+len(".xlsx#"):]
	}
	source.Suits = func(sheet string) bool { return strings.EqualFold(sheet, "trips") }
	t, err := table.Open(ctx, source)
	if err != nil {
		return Survey{}, err
	}
	defer t.Close()
	r := reader{Table: t, spec: spec, skipUnknown: request.SkipUnknown, sums: newSums(request.Decimal)}
	if r.columns, err = findColumns(t, request); err != nil {
		return Survey{}, err
	}
	r.customers, r.sites = newIndex(len(spec.Customers)), newIndex(len(spec.Sites))
	for i, customer := range spec.Customers {
		r.customers.add(i, customer.ID, customer.Name)
	}
	for j, site := range spec.Sites {
		r.sites.add(j, site.ID, site.Name)
	}
	for row, err := range t.Rows(r.columns.top + 1) {
		if err == nil {
			err = r.readRow(row)
		}
		if err != nil {
			return Survey{}, err
		}
	}
	return r.survey()
}

type reader struct {
	*table.Table
	spec             *market.Spec
	columns          columns
	customers, sites index
	sums             *sums

	asides       int // totals, remarks and the like
	skipUnknown  bool
	skipped      int
	firstSkipped error
}

func (r *reader) spot(row table.Row, column int) table.Spot {
	return table.Spot{Line: row.Line, Column: table.Quote(r.columns.header[column])}
}

func (r *reader) readRow(row table.Row) error {
	pair, err := r.findPair(row)
	if err != nil && (input.IsAside(row) || slices.Equal(row.Cells, r.columns.header)) {
		r.asides++
		return nil
	}
	if row.Width() > len(r.columns.header) {
		return r.Errorf(table.Spot{Line: row.Line}, "the row has more cells than the header; put quotes around a cell that holds the separator, such as \"1,200\"")
	}
	if err != nil && r.skipUnknown {
		if r.skipped++; r.skipped == 1 {
			r.firstSkipped = err
		}
		return nil
	}
	if err != nil {
		return fmt.Errorf("%w, or pass --skip-bad-rows", err)
	}
	if r.columns.amount == absent {
		r.sums.addOne(pair)
	} else {
		cell := row.Cell(r.columns.amount)
		if err := r.sums.add(pair, cell, r.HoldsNumber(row.Line, cell)); err != nil {
			return r.Errorf(r.spot(row, r.columns.amount), "%v", err)
		}
	}
	if r.sums.isPositive(pair) && math.IsInf(r.spec.Distance(pair.Customer, pair.Site), 1) {
		return r.Errorf(table.Spot{Line: row.Line}, "customer %s shops at %s, which the market puts out of its reach; give that pair a distance, or leave out --max-distance",
			table.Quote(row.Cell(r.columns.customer)), table.Quote(row.Cell(r.columns.store)))
	}
	return nil
}

func (r *reader) findPair(row table.Row) (pair Pair, err error) {
	find := func(in index, column int, noun, example string) (int, error) {
		switch place, cell := in.find(row.Cell(column)), table.Quote(row.Cell(column)); place {
		case absent:
			return 0, r.Errorf(r.spot(row, column), "no %s of the market has the id or name %s; use ids such as %s", noun, cell, table.Quote(example))
		case ambiguous:
			return 0, r.Errorf(r.spot(row, column), "%s fits more than one %s; use ids such as %s", cell, noun, table.Quote(example))
		default:
			return place, nil
		}
	}
	if pair.Customer, err = find(r.customers, r.columns.customer, "customer", r.spec.Customers[0].ID); err != nil {
		return pair, err
	}
	example := max(0, slices.IndexFunc(r.spec.Sites, func(site market.Site) bool {
		return site.Role == market.LeaderOwned || site.Role == market.FollowerOwned
	}))
	pair.Site, err = find(r.sites, r.columns.store, "site", r.spec.Sites[example].ID)
	return pair, err
}

func (r *reader) survey() (Survey, error) {
	amounts, err := r.sums.settle()
	if err != nil {
		return Survey{}, r.Errorf(table.Spot{}, "%v", err)
	}
	survey := Survey{Amounts: amounts, Kind: r.columns.kind, Choices: r.Name + ": " + r.columns.String(), Warnings: r.Warnings}
	total, isWhole := 0.0, true
	for _, amount := range amounts {
		total, isWhole = total+amount, isWhole && math.Abs(amount-math.Round(amount)) < 1e-6 // a formula may leave 32.9999999
	}
	if total == 0 {
		return Survey{}, r.Errorf(table.Spot{}, "it holds no trip between a customer and a store of the market; give rows of customer, store and an amount above 0")
	}
	if survey.Kind == Count && !isWhole {
		survey.Kind = Spend
		r.Notef("the counts are not whole numbers, so they are taken as weights, as a spend is")
	}
	if lines := r.columns.top + r.asides; lines > 0 {
		r.Notef("skipped %s of titles, units, totals or remarks", phrase.Counted(lines, "line"))
	}
	if r.skipped > 0 {
		survey.Warnings = append(survey.Warnings, fmt.Sprintf("skipped %s, of which the first is %v", phrase.Counted(r.skipped, "row"), r.firstSkipped))
	}
	for _, note := range r.Notes {
		survey.Notes = append(survey.Notes, r.Name+": "+note)
	}
	return survey, nil
}

// What a search may find, besides a column or a place.
const (
	absent    = -1
	ambiguous = -2
)

// index finds a place by its id, or failing that by its name, or by its id as a spreadsheet would spoil it.
type index struct{ byID, byOther map[string]int }

func newIndex(places int) index {
	return index{make(map[string]int, places), make(map[string]int, places)}
}

func loose(text string) string { return strings.TrimLeft(strings.ToLower(text), "0") }

func (x index) add(place int, id, name string) {
	x.byID[id] = place
	for _, key := range []string{loose(id), loose(name)} {
		if other, taken := x.byOther[key]; taken && other != place {
			x.byOther[key] = ambiguous
		} else if key != "" {
			x.byOther[key] = place
		}
	}
}

func (x index) find(cell string) int {
	if place, found := x.byID[cell]; found {
		return place
	}
	if place, found := x.byOther[loose(cell)]; found {
		return place
	}
	return absent
}
