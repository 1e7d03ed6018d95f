package input

import (
	"math"
	"regexp"
	"strings"

	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// largestNumber is the market's own limit, checked here to name the line.
const largestNumber = 1e100

// slot is where a value was stored, so that it can be corrected.
type slot struct{ row, column int32 }

// sighting is a cell that a message may have to point at.
type sighting struct {
	at   table.Spot
	text string
}

// numberColumn reads the numbers of one column or matrix. A cell such as 1,234
// has two readings, so it waits until another cell shows the decimal mark.
type numberColumn struct {
	*table.Table
	what string // what the numbers are, for messages

	mark         number.Mark // once a cell has shown it
	proof        sighting
	doubt        [3]sighting // by mark, the first that waits
	waiting      [3][]slot
	conflicted   bool    // two cells show different marks, which is no one row's fault
	largestWhole float64 // of the cells with no mark
}

func (c *numberColumn) read(text string, at table.Spot, into slot) (float64, error) {
	n, ok := number.Parse(text)
	switch {
	case !ok || math.Abs(n.Value) > largestNumber:
		return 0, c.notANumber(text, at, ok)
	case n.Mark == number.NoMark:
		c.largestWhole = max(c.largestWhole, n.Value)
	case c.hidesCustom(text, at):
	case !n.Doubtful || n.Mark == number.Point && c.HoldsNumber(at.Line, text):
		return n.Value, c.learn(n.Mark, sighting{at, text})
	case c.mark == number.NoMark:
		if c.waiting[n.Mark] = append(c.waiting[n.Mark], into); len(c.waiting[n.Mark]) == 1 {
			c.doubt[n.Mark] = sighting{at, text}
		}
	case c.mark != n.Mark:
		return number.Thousands(n.Value), nil
	}
	return n.Value, nil
}

// hidesCustom is true of a workbook's own numbers, which have a point even where its author types commas.
func (c *numberColumn) hidesCustom(text string, at table.Spot) bool {
	return c.Format == table.Workbook && c.HoldsNumber(at.Line, text)
}

// readAmount is read for what cannot be negative.
func (c *numberColumn) readAmount(text string, at table.Spot, into slot) (float64, error) {
	value, err := c.read(text, at, into)
	if err == nil && value < 0 {
		err = c.Errorf(at, "the %s %s is negative; use 0 or more%s", c.what, table.Quote(text), c.orUnreachable())
	}
	return value, err
}

func (c *numberColumn) orUnreachable() string {
	if c.what == useDistance.name || c.what == useAttraction.name {
		return ", or leave it empty where the site cannot be reached"
	}
	return ""
}

var dateOrTime = regexp.MustCompile(`^\d{4}-\d\d-\d\d|^\d+:\d\d`)

func (c *numberColumn) notANumber(text string, at table.Spot, tooLarge bool) error {
	fix := "write it in digits, with no unit or symbol"
	switch word := strings.ToLower(strings.TrimLeft(text, "+-")); {
	case tooLarge:
		return c.Errorf(at, "the %s %s is too large; use a number below 1e100", c.what, table.Quote(text))
	case strings.HasPrefix(text, "="):
		return c.Errorf(at, "the %s %s is a formula with no stored result; open and save the file in a spreadsheet program", c.what, table.Quote(text))
	case dateOrTime.MatchString(text):
		return c.Errorf(at, "the %s %s is a date or a time; type the number again, in a cell formatted as a number", c.what, table.Quote(text))
	case c.orUnreachable() != "":
		fix += c.orUnreachable()
	case text == "":
		return c.Errorf(at, "the %s is missing; fill it in, or remove the row", c.what)
	case word == "nan" || word == "inf" || word == "infinity":
		return c.Errorf(at, "the %s %s is not a finite number; give its value, or remove the row", c.what, table.Quote(text))
	}
	return c.Errorf(at, "the %s %s is not a number; %s", c.what, table.Quote(text), fix)
}

func (c *numberColumn) learn(mark number.Mark, cell sighting) error {
	if c.mark == number.NoMark {
		c.mark, c.proof = mark, cell
	}
	if c.mark == mark {
		return nil
	}
	c.conflicted = true
	return c.Errorf(cell.at, "%s takes a decimal %s, but %s in %s takes a %s; use one mark throughout",
		table.Quote(cell.text), mark, table.Quote(c.proof.text), c.LineName(c.proof.at.Line), c.mark)
}

// settle decides the cells that wait, and calls scale on those that turn out to be thousands.
// It goes by the column itself, then the flag, then the table's other columns, then the container.
func (c *numberColumn) settle(flag string, others number.Mark, scale func(slot)) error {
	points, commas := len(c.waiting[number.Point]) > 0, len(c.waiting[number.Comma]) > 0
	if !points && !commas {
		return nil
	}
	mark := c.mark
	if mark == number.NoMark {
		mark = map[string]number.Mark{"point": number.Point, "comma": number.Comma}[flag]
	}
	switch {
	case mark != number.NoMark:
	case others != number.NoMark:
		mark = others
		c.explain(mark)
	case c.Format == table.Workbook && !points:
		mark = number.Point
		cell := c.doubt[number.Comma]
		c.Warnf(cell.at, "the text %s was read as %v; if its comma is a decimal one, pass --decimal comma", table.Quote(cell.text), valueWith(mark, cell.text))
	case commas || c.Format == table.Semicolons || c.Format == table.Workbook:
		return c.ambiguous()
	default:
		mark = number.Point
		c.explain(mark)
	}
	for _, waiting := range c.waiting[mark.Other()] {
		scale(waiting)
	}
	return nil
}

func (c *numberColumn) ambiguous() error {
	cell := c.doubt[number.Comma]
	if cell.text == "" {
		cell = c.doubt[number.Point]
	}
	return c.Errorf(cell.at, "%s is %v with a decimal point and %v with a decimal comma; pass --decimal point or --decimal comma",
		table.Quote(cell.text), valueWith(number.Point, cell.text), valueWith(number.Comma, cell.text))
}

// explain tells of a reading that the column itself did not prove.
func (c *numberColumn) explain(mark number.Mark) {
	if cell := c.doubt[mark.Other()]; cell.text != "" {
		c.Notef("%s was read as %v, as other columns have a decimal %s", table.Quote(cell.text), valueWith(mark, cell.text), mark)
	}
	// A bare 850 beside 1.234 hints at thousands, and so does a bare 8 beside 1.200.
	if cell := c.doubt[mark]; cell.text != "" && (c.largestWhole >= 100 || c.largestWhole > 0 && strings.HasSuffix(cell.text, "0")) {
		c.Warnf(cell.at, "%s was read with a decimal %s; if it means %v, pass --decimal %s",
			table.Quote(cell.text), mark, valueWith(mark.Other(), cell.text), mark.Other())
	}
}

// agreedMark is the decimal mark that the columns show, unless they differ.
func agreedMark(columns []*numberColumn) number.Mark {
	agreed := number.NoMark
	for _, c := range columns {
		if c.mark != number.NoMark && agreed == c.mark.Other() {
			return number.NoMark
		}
		agreed = max(agreed, c.mark)
	}
	return agreed
}

func scaleToThousands(value *float64) { *value = number.Thousands(*value) }

// valueWith reads a cell under a decimal mark. It is NaN for what is no number.
func valueWith(decimal number.Mark, text string) float64 {
	n, ok := number.Parse(text)
	switch {
	case !ok:
		return math.NaN()
	case n.Doubtful && n.Mark != decimal:
		return number.Thousands(n.Value)
	}
	return n.Value
}
