package trips

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// The headers that are known, without case, punctuation or a final "id".
var (
	customerNames = strings.Fields("customer origin from home zone district tract")
	storeNames    = strings.Fields("store site facility shop destination to")
	countNames    = strings.Fields("count trips visits n frequency")
	spendNames    = strings.Fields("spend spending sales revenue expenditure amount")
)

const nameTheColumns = "name them with --trips-columns CUSTOMER,STORE,AMOUNT, and leave AMOUNT out if each row is one trip"

type columns struct {
	top                     int // the header's index in the table's head
	header                  []string
	customer, store, amount int // amount is absent where each row is one trip
	kind                    Kind
}

func (c columns) String() string {
	amount := "each row is one trip"
	if c.amount != absent {
		amount = string(c.kind) + " = " + c.header[c.amount]
	}
	return fmt.Sprintf("customer = %s, store = %s, %s", c.header[c.customer], c.header[c.store], amount)
}

func findColumns(t *table.Table, request Request) (columns, error) {
	top := findHeader(t.Head, request.Columns)
	c := columns{top: top, header: t.Head[top].Cells, amount: absent, kind: Count}
	var err error
	if len(request.Columns) > 0 {
		err = c.take(request.Columns)
	} else {
		err = c.guess(t.Head[top+1:])
	}
	if err == nil && c.amount != absent {
		c.kind, err = kindOf(c.header[c.amount], request.Kind)
	}
	if err != nil {
		return c, t.Errorf(table.Spot{}, "%v", err)
	}
	return c, nil
}

// findHeader looks below any title for the row that names both the customer and the store.
// Failing that it gives the header of several cells, which an error can then list.
func findHeader(head []table.Row, given []string) int {
	isCustomer, isStore := among(customerNames), among(storeNames)
	if len(given) >= 2 {
		isCustomer, isStore = spelled(given[0]), spelled(given[1])
	}
	top := slices.IndexFunc(head, func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, isCustomer) && slices.ContainsFunc(row.Cells, isStore)
	})
	if top == absent {
		top = slices.IndexFunc(head, func(row table.Row) bool { return row.Filled() > 1 })
	}
	return max(top, 0)
}

func among(names []string) func(header string) bool {
	return func(header string) bool { return slices.Contains(names, key(header)) }
}

func spelled(name string) func(header string) bool {
	return func(header string) bool { return strings.EqualFold(header, strings.TrimSpace(name)) }
}

func (c *columns) take(names []string) error {
	if len(names) < 2 || len(names) > 3 || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		return fmt.Errorf("two or three different columns are needed; %s", nameTheColumns)
	}
	for k, column := range []*int{&c.customer, &c.store, &c.amount}[:len(names)] {
		*column = c.only(spelled(names[k]))
		if *column < 0 {
			return fmt.Errorf("no one column is named %s; use those of the header: %s", table.Quote(names[k]), c.list())
		}
	}
	return nil
}

func (c *columns) guess(body []table.Row) error {
	c.customer, c.store = c.only(among(customerNames)), c.only(among(storeNames))
	c.amount = c.only(among(slices.Concat(countNames, spendNames)))
	if c.customer < 0 || c.store < 0 || c.amount == ambiguous {
		return fmt.Errorf("the header does not say which of %s hold the customer, the store and the amount; %s", c.list(), nameTheColumns)
	}
	for k, header := range c.header {
		if c.amount == absent && k != c.customer && k != c.store && slices.ContainsFunc(body, func(row table.Row) bool { return number.Is(row.Cell(k)) }) {
			return fmt.Errorf("no column is named as a count or a spend, but %s holds numbers; %s", table.Quote(header), nameTheColumns)
		}
	}
	return nil
}

// only is the one column whose header fits, or else absent or ambiguous.
func (c *columns) only(fits func(header string) bool) int {
	first := slices.IndexFunc(c.header, fits)
	if first >= 0 && slices.ContainsFunc(c.header[first+1:], fits) {
		return ambiguous
	}
	return first
}

func (c *columns) list() string {
	const longest = 20
	var quoted []string
	for _, header := range c.header[:min(len(c.header), longest)] {
		quoted = append(quoted, table.Quote(header))
	}
	return strings.Join(quoted, ", ")
}

func key(header string) string {
	name, _, _ := strings.Cut(strings.ToLower(header), "(")
	return strings.TrimSuffix(strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }), ""), "id")
}

func kindOf(header string, given Kind) (Kind, error) {
	switch {
	case slices.Contains(countNames, key(header)):
		return cmp.Or(given, Count), nil
	case slices.Contains(spendNames, key(header)):
		return cmp.Or(given, Spend), nil
	case given == "":
		return "", fmt.Errorf("column %s could be a count of trips or a spend, and the intervals depend on which; pass --amount count or --amount spend", table.Quote(header))
	}
	return given, nil
}
