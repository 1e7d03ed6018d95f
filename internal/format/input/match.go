package input

import (
	"math"
	"slices"

	"firstmover/internal/format/input/table"
)

// side is what a heading says that its axis holds.
type side int

// Customers travel from an origin, but tables are often computed outward from the stores, so those words count less.
const (
	siteSide        side = -2
	destinationSide side = -1
	noSide          side = 0
	originSide      side = 1
	customerSide    side = 2
)

var sidesByWord = map[string]side{
	"customer": customerSide, "customers": customerSide, "client": customerSide, "tract": customerSide,
	"site": siteSide, "sites": siteSide, "store": siteSide, "facility": siteSide, "candidate": siteSide,
	"from": originSide, "origin": originSide, "source": originSide, "input": originSide, "i": originSide,
	"to": destinationSide, "destination": destinationSide, "dest": destinationSide, "target": destinationSide, "j": destinationSide,
}

func sideNamed(h heading) side {
	for _, word := range h.words {
		if found := sidesByWord[word]; found != noSide {
			return found
		}
	}
	return noSide
}

// reading is one of the two ways to lay a grid over the customers and the sites.
type reading struct {
	grid             *grid
	customerAxis     int
	customers, sites binding
}

func (r reading) coverage() float64 { return r.customers.coverage() + r.sites.coverage() }

// isCutOff reports whether the places that a binding lacks can be put down to a router's
// cut-off, which leaves them out of a long table. An id that fits no place points to a slip instead.
func (r reading) isCutOff(b binding, side int) bool {
	return r.grid.shape.form == long && b.found > 0 && b.found == len(r.grid.axes[side].labels)
}

// fitsCutOff is true of a reading that lacks places, and may.
func (r reading) fitsCutOff() bool {
	return r.coverage() < 2 && r.isCutOff(r.customers, r.customerAxis) && r.isCutOff(r.sites, 1-r.customerAxis)
}

func (r reading) at(customer, site int) float64 {
	if r.customerAxis == 0 {
		return r.grid.at(r.customers.at[customer], r.sites.at[site])
	}
	return r.grid.at(r.sites.at[site], r.customers.at[customer])
}

// match ties a grid to the market. Where no sites were given and the grid
// names places that are not customers, those become the sites.
func (b *base) match(g *grid, customerKeys, siteKeys []key, rowsFlag string) (reading, error) {
	if b.sites == b.customers {
		g.closeTriangle()
	}
	var readings [2]reading
	for k := range readings {
		readings[k] = reading{g, k, bind(b.customers, customerKeys, g.axes[k]), bind(b.sites, siteKeys, g.axes[1-k])}
	}
	r, err := orient(readings, rowsFlag)
	if err != nil {
		return r, err
	}
	if siteAxis := g.axes[1-r.customerAxis]; b.sites == b.customers && r.sites.found == 0 && len(siteAxis.labels) > 0 {
		b.sites = placesNamed(g.Table, siteAxis.labels)
		r.sites = bind(b.sites, b.sites.keys(), siteAxis)
		g.Notef("the sites are those that it names")
	}
	if err := r.checkCovers(b.customers, r.customers, r.customerAxis, "customer", ""); err != nil {
		return r, err
	}
	fix := ""
	if b.sites == b.customers {
		fix = orListSites
	}
	b.customers.adoptIDs(r.customers.key)
	b.sites.adoptIDs(r.sites.key)
	return r, r.checkCovers(b.sites, r.sites, 1-r.customerAxis, "site", fix)
}

const orListSites = ", or list the candidates with --sites"

// adoptIDs replaces row numbers by the labels that the table of pairs uses.
func (p *places) adoptIDs(from key) {
	if p.sheet == nil || p.columns.id != absent {
		return
	}
	for k, label := range from.labels {
		p.list[k].id = label
	}
}

func placesNamed(t *table.Table, ids []string) *places {
	p := &places{Table: t}
	for _, id := range ids {
		p.list = append(p.list, place{id: id})
	}
	return p
}

// orient goes by the ids, then by the headings. Where neither tells and the two readings differ, it asks.
func orient(readings [2]reading, rowsFlag string) (reading, error) {
	first, second, g := readings[0], readings[1], readings[0].grid
	lean := sideNamed(g.axes[0].heading) - sideNamed(g.axes[1].heading)
	idsTell := !first.fitsCutOff() || !second.fitsCutOff()
	switch {
	case rowsFlag == customersWord:
		return first, nil
	case rowsFlag == sitesWord, idsTell && second.coverage() > first.coverage():
		return second, nil
	case idsTell && first.coverage() > second.coverage():
		return first, nil
	case idsTell && first.coverage() < 2 && second.customers.found > first.customers.found:
		return second, nil
	case idsTell && first.coverage() < 2 || agree(first, second) || first.isTriangle():
		return first, nil
	case lean < 0:
		return second, nil
	case lean > 0:
		return first, nil
	}
	return first, g.Errorf(table.Spot{}, "the ids fit either way round, and the table is not symmetric; pass --rows customers or --rows sites to say which starts each row")
}

func agree(a, b reading) bool {
	for site := range a.sites.at {
		for customer := range a.customers.at {
			if x, y := a.at(customer, site), b.at(customer, site); x != y && (!math.IsNaN(x) || !math.IsNaN(y)) {
				return false
			}
		}
	}
	return true
}

func (r reading) checkCovers(p *places, b binding, side int, noun, otherFix string) error {
	g, a := r.grid, r.grid.axes[side]
	if b.rival != "" {
		return p.Errorf(table.Spot{}, "the ids in %s fit both %s and %s; choose one with --id-column", g.Name, b.key.title, b.rival)
	}
	// A table that names only a few of the customers as sites is more likely a list of the candidates.
	cutOff := r.isCutOff(b, side) && (otherFix != orListSites || b.coverage() > 0.5)
	if k := slices.Index(b.at, absent); k >= 0 && cutOff {
		g.Warnf(table.Spot{}, "it has no row for %s, such as %s, taken to be out of reach as after a router's cut-off; add any that are not%s",
			counted(len(b.at)-b.found, noun), table.Quote(b.key.labels[k]), otherFix)
	} else if k >= 0 {
		at, example := table.Spot{Line: p.list[k].line}, ""
		if p.sheet != nil && p.columns.id != absent {
			at.Column = table.Quote(b.key.title)
		}
		if len(a.labels) > 0 {
			example = " such as " + table.Quote(a.labels[0])
		}
		return p.origin(k).Errorf(at, "%s %s is not in %s, which has %d of the %d, under ids%s; add it there or correct the id%s",
			noun, table.Quote(b.key.labels[k]), g.Name, b.found, len(b.at), example, otherFix)
	}
	if b.loosely {
		g.Notef("the %ss' ids match once case and padding zeros are set aside", noun)
	}
	if spare := len(a.labels) - b.found; spare > 0 {
		g.Warnf(table.Spot{}, "it also has %s that %s lacks, such as %s, which the market leaves out", counted(spare, noun), p.Name, table.Quote(a.labels[firstUnused(b.at, len(a.labels))]))
	}
	return nil
}

func firstUnused(used []int, count int) int {
	isUsed := make([]bool, count)
	for _, k := range used {
		if k != absent {
			isUsed[k] = true
		}
	}
	return slices.Index(isUsed, false)
}

// table gives the values by site, then customer. A pair that is not listed
// cannot be reached, but a place is no distance from itself.
func (r reading) table(samePlaces bool) [][]float64 {
	g, unlisted := r.grid, 0
	mirrored := samePlaces && r.isTriangle()
	if mirrored {
		g.Warnf(table.Spot{}, "it gives each pair in one direction only, which was taken for both; fill in the other if they differ")
	}
	values := make([][]float64, len(r.sites.at))
	for site := range values {
		values[site] = make([]float64, len(r.customers.at))
		for customer := range values[site] {
			value := r.at(customer, site)
			if mirrored && !r.joins(customer, site) {
				value = r.at(site, customer)
			}
			if math.IsNaN(value) && samePlaces && customer == site && g.unreachable != 0 {
				value = 0
			} else if math.IsNaN(value) {
				value = g.unreachable
				if r.customers.at[customer] != absent && r.sites.at[site] != absent {
					unlisted++
				}
			}
			values[site][customer] = value
		}
	}
	if unlisted > 0 {
		g.Warnf(table.Spot{}, "it has no row for %s of the %s pairs, which count as unreachable; add any that are not",
			grouped(unlisted), grouped(len(r.sites.at)*len(r.customers.at)))
	}
	return values
}

func (r reading) joins(customer, site int) bool {
	value := r.at(customer, site)
	return !math.IsNaN(value) && value != r.grid.unreachable
}

// isTriangle recognises half of a symmetric table, as in a road atlas.
func (r reading) isTriangle() bool {
	if len(r.sites.at) < 3 || !slices.Equal(r.sites.key.labels, r.customers.key.labels) {
		return false
	}
	for j := range r.sites.at {
		for i := range j {
			if r.joins(i, j) == r.joins(j, i) {
				return false
			}
		}
	}
	return true
}
