package input

import (
	"slices"
	"strings"

	"firstmover/internal/format/input/table"
)

// condition is one value of --where: COLUMN=VALUE[,VALUE].
type condition struct{ text, column, values string }

func parseCondition(text string) (c condition, ok bool) {
	column, values, ok := strings.Cut(text, "=")
	c = condition{text, strings.TrimSpace(column), values}
	return c, ok && c.column != ""
}

// applyConditions keeps the rows that meet each condition on a column of this table.
func (p *places) applyConditions(flags columnFlags) error {
	aimed, general := flags.all.valuesFor(flags.source, flags.Where)
	if flags.source.holds == withinWord {
		general = nil
	}
	for k, text := range slices.Concat(aimed, general) {
		c, _ := parseCondition(text)
		isAimed := k < len(aimed)
		column := p.sheet.find(c.column, isAimed)
		if column == absent && isAimed {
			return p.sheet.noSuchColumn(use{flag: whereFlag}, c.column)
		} else if column == absent {
			continue
		}
		flags.used[whereFlag+" "+text] = true
		if err := p.applyCondition(c, column); err != nil {
			return err
		}
	}
	return nil
}

// applyCondition sets case and padding zeros aside, as ids are matched.
func (p *places) applyCondition(c condition, column int) error {
	cells := p.sheet.cells(column)
	present := newIDSet([]key{{labels: cells}})
	values := strings.Split(c.values, ",")
	if present.has(c.values) { // a name may hold a comma itself
		values = []string{c.values}
	}
	for k, value := range values {
		values[k] = strings.TrimSpace(value)
	}
	unmet := slices.DeleteFunc(slices.Clone(values), present.has)
	if len(unmet) == len(values) {
		return p.Errorf(table.Spot{}, "no row has %s; use a value of that column, such as %s", table.Quote(c.text), table.Quote(cells[0]))
	} else if len(unmet) > 0 {
		p.Warnf(table.Spot{}, "no row has %s in %s; check its spelling in --where", table.Quote(unmet[0]), c.column)
	}
	wanted := newIDSet([]key{{labels: values}})
	p.keep(func(k int) bool { return wanted.has(cells[k]) || p.isBad(k) }) // the cells of a bad row may have slipped
	p.Notef("--where %s keeps %s of %s", c.text, grouped(len(p.list)), counted(len(cells), "row"))
	return nil
}

// checkConditionsUsed refuses a condition whose column is in no table.
func (l *loader) checkConditionsUsed() error {
	for _, text := range l.flags.Where.values() {
		_, text = l.flags.files().splitAim(text)
		if l.flags.used[whereFlag+" "+text] {
			continue
		}
		c, _ := parseCondition(text)
		return l.noColumnToFilter(c.column)
	}
	return nil
}

func (l *loader) noColumnToFilter(name string) error {
	var offers []string
	for _, p := range l.tables() {
		if p.sheet != nil {
			offers = append(offers, p.sheet.list(p.sheet.all())+" in "+p.Name)
		}
	}
	if offers == nil {
		return l.customers.Errorf(table.Spot{}, "a %s has no columns to choose from; leave out --where", l.customers.layout)
	}
	return flagError("no column is named %s; give --where one of %s", table.Quote(name), strings.Join(offers, ", or "))
}
