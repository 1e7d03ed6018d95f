package export

import (
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/input"
)

// Extras is what a file may show besides the plan itself. The zero value adds nothing.
type Extras struct {
	Loaded  *input.Loaded // for the backdrop, the files' names and their own columns
	Columns bool          // carry the input's own columns
	Lines   bool          // join each customer to its likeliest store of each firm
	Command string        // the command line that made the plan
}

// With adds the extras to each file that has room for them.
func (p Plan) With(extras Extras) Plan {
	p.extras = extras
	return p
}

func (p Plan) backdrop() backdrop.Backdrop {
	if p.extras.Loaded == nil {
		return backdrop.Backdrop{}
	}
	return p.extras.Loaded.Backdrop
}

// ownColumns is the input's own columns, those of the customers and of the sites under one header.
type ownColumns struct {
	names            []string // as the input has them
	customers, sites input.Attributes
}

func (p Plan) ownColumns() ownColumns {
	if !p.extras.Columns || p.extras.Loaded == nil {
		return ownColumns{}
	}
	c := ownColumns{customers: p.extras.Loaded.CustomerAttributes, sites: p.extras.Loaded.SiteAttributes}
	for _, name := range slices.Concat(c.customers.Header, c.sites.Header) {
		if !slices.Contains(c.names, name) {
			c.names = append(c.names, name)
		}
	}
	return c
}

// header puts "input_" before a name that is taken. A GIS and a spreadsheet both ignore case in names.
func (c ownColumns) header(taken []string) []string {
	all := slices.Clone(taken)
	for _, name := range c.names {
		name = plaintext.Line(name)
		for slices.ContainsFunc(all, func(other string) bool { return strings.EqualFold(name, other) }) {
			name = "input_" + name
		}
		all = append(all, name)
	}
	return all[len(taken):]
}

// cells is one place's row under the joint header.
func (c ownColumns) cells(of input.Attributes, place int) []string {
	cells := make([]string, len(c.names))
	for k, name := range of.Header {
		cells[slices.Index(c.names, name)] = plaintext.Line(of.Rows[place][k])
	}
	return cells
}

// named is one place's cells that are filled, by the header's names.
func (c ownColumns) named(header []string, of input.Attributes, place int) map[string]string {
	values := map[string]string{}
	for k, cell := range c.cells(of, place) {
		if cell != "" {
			values[header[k]] = cell
		}
	}
	return values
}

// flow is the demand that a customer brings to its likeliest store of one firm.
type flow struct {
	customer int
	store    market.Capture
	share    float64
}

// flows is empty unless lines were asked for.
func (p Plan) flows() (flows []flow) {
	if !p.extras.Lines {
		return nil
	}
	for firm, opened := range [][]int{market.Leader: p.Leader, market.Follower: p.Follower} {
		reach := p.Market.Reach(market.Firm(firm), opened)
		for i, split := range p.After.Customers {
			store := market.Capture{Firm: market.Firm(firm)}
			store.Site, _ = impact.Side(split, store.Firm)
			if share := impact.ShareAt(p.Market, store, i, split, reach[i]); share > 0 {
				flows = append(flows, flow{i, store, share})
			}
		}
	}
	return flows
}
