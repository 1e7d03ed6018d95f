package input

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/format/input/table"
)

// join makes one list of sites from several tables, each read by its own columns.
func join(tables []*places) (*places, error) {
	if len(tables) == 1 {
		return tables[0], nil
	}
	all := &places{Table: &table.Table{}, tables: tables, located: true, geometry: tables[0].geometry}
	var names []string
	tableOf := map[string]*places{}
	for _, p := range tables {
		for _, q := range p.list {
			if p.columns.id == absent {
				q.id = strconv.Itoa(len(all.list) + 1)
			}
			if other := tableOf[q.id]; other != nil {
				return nil, p.Errorf(table.Spot{Line: q.line}, "the id %s is also in %s; give each site its own, or pass --id-column with another column", table.Quote(q.id), other.Name)
			}
			tableOf[q.id] = p
			all.list = append(all.list, q)
		}
		names = append(names, p.Name)
		all.located = all.located && p.located && p.geometry == all.geometry
		all.unit, all.CRS = cmp.Or(all.unit, p.unit), cmp.Or(all.CRS, p.CRS)
	}
	all.Name = strings.Join(names, " + ")
	warnOfMixedSizes(tables)
	return all, nil
}

func warnOfMixedSizes(tables []*places) {
	sized := slices.IndexFunc(tables, func(p *places) bool { return p.columns.size != absent })
	for _, p := range tables {
		if sized >= 0 && p.columns.size == absent {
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
