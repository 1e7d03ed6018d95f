package input

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/input/table"
)

// join makes one list of sites from several tables, each read by its own columns.
func join(tables []*places) (*places, error) {
	if len(tables) == 1 {
		return tables[0], nil
	}
	warnOfSharedStores(tables)
	all := &places{Table: &table.Table{}, tables: tables, located: true, geometry: tables[0].geometry}
	var names []string
	tableOf := map[string]*places{}
	rowsBefore := 0
	for k, p := range tables {
		if p.part.owner != market.Candidate {
			p.setIDsApart(tables[:k], tableOf)
		}
		for _, q := range p.list {
			if p.sheet != nil && p.columns.id == absent && p.part.owner == market.Candidate {
				q.id = strconv.Itoa(rowsBefore + wholeNumber(q.id))
			}
			if other := tableOf[q.id]; other != nil {
				return nil, p.Errorf(table.Spot{Line: q.line}, "the id %s is also in %s; give each site its own, or pass --id-column with another column", table.Quote(q.id), other.Name)
			}
			tableOf[q.id] = p
			all.list = append(all.list, q)
		}
		rowsBefore += p.rowsRead
		names = append(names, p.Name)
		all.located = all.located && p.located && p.geometry == all.geometry
		all.unit, all.System = cmp.Or(all.unit, p.unit), cmp.Or(all.System, p.System)
	}
	all.Name = strings.Join(names, " + ")
	warnOfMixedSizes(tables)
	return all, nil
}

// setIDsApart gives a firm's stores ids such as rival:17, where their own are row numbers or are taken.
func (p *places) setIDsApart(earlier []*places, taken map[string]*places) {
	if p.columns.id != absent && !slices.ContainsFunc(p.list, func(q place) bool { return taken[q.id] != nil }) {
		return
	}
	prefix := p.source.holds
	if before := slices.DeleteFunc(slices.Clone(earlier), func(other *places) bool { return other.source.holds != prefix }); len(before) > 0 {
		prefix += strconv.Itoa(len(before) + 1)
	}
	for k := range p.list {
		p.list[k].id = prefix + ":" + p.list[k].id
	}
	p.Notef("its ids are written as %s, to tell them from those of the other sites", table.Quote(p.list[0].id))
}

// warnOfSharedStores finds rows that serve both firms, as where one file is given for both with no --where.
func warnOfSharedStores(tables []*places) {
	type row struct {
		file string
		place
	}
	owners := map[row]market.Role{}
	for _, p := range tables {
		if p.part.owner == market.Candidate || !p.located {
			continue
		}
		shared := 0
		for _, q := range p.list {
			at := row{p.Name, place{x: q.x, y: q.y, line: q.line}}
			if owner, isTaken := owners[at]; isTaken && owner != p.part.owner {
				shared++
			}
			owners[at] = p.part.owner
		}
		if shared > 0 {
			p.Warnf(table.Spot{}, "both firms were given the same %s; tell theirs apart with --where own:COLUMN=VALUE and --where rival:COLUMN=VALUE, or name a sheet or layer for each", counted(shared, "store"))
		}
	}
}

func (p *places) hasSizes() bool { return p.list[0].size != 0 }

func warnOfMixedSizes(tables []*places) {
	sized := slices.IndexFunc(tables, (*places).hasSizes)
	for _, p := range tables {
		if sized >= 0 && !p.hasSizes() {
			p.Warnf(table.Spot{}, "it has no sizes, so its sites have 1 beside those of %s; add a size column if they are on another scale", tables[sized].Name)
		}
	}
}

// origin is the table that a place came from.
func (p *places) origin(place int) *places {
	for _, part := range p.tables {
		if place < len(part.list) {
			return part
		}
		place -= len(part.list)
	}
	return p
}

// sharedKeys lists the columns beside the ids that every joined table has.
func (p *places) sharedKeys() []key {
	shared := p.tables[0].columnKeys()
	for _, part := range p.tables[1:] {
		own := part.columnKeys()
		var kept []key
		for _, k := range shared {
			if same := slices.IndexFunc(own, func(other key) bool { return strings.EqualFold(other.title, k.title) }); same >= 0 {
				k.labels = slices.Concat(k.labels, own[same].labels)
				kept = append(kept, k)
			}
		}
		shared = kept
	}
	return shared
}
