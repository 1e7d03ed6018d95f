// Package number reads numbers as people write them. It is not public.
package number

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/width"
)

// Mark is a decimal mark. Each is the other's thousands separator.
type Mark uint8

// The decimal marks.
const (
	NoMark Mark = iota
	Point
	Comma
)

// Other is the mark that separates thousands where m marks decimals.
func (m Mark) Other() Mark { return [...]Mark{NoMark, Comma, Point}[m] }

func (m Mark) String() string { return [...]string{"none", "point", "comma"}[m] }

// Number is the reading of one cell.
type Number struct {
	Value float64 // infinite where the exponent is too large
	Mark  Mark    // the decimal mark that Value assumes, if any
	// Doubtful is true of 1.234 and 1,234, whose mark may separate thousands instead.
	Doubtful bool
}

// Thousands is the other reading of a doubtful value.
func Thousands(value float64) float64 { return math.Round(value * 1000) }

// Parse reads a decimal number, with either mark, thousands separators and an exponent.
func Parse(text string) (Number, bool) {
	if n, ok := parsePlain(text); ok {
		return n, true
	}
	if text == "" || 'A' <= text[0] && text[0] <= 'z' { // spares most words the patterns
		return Number{}, false
	}
	text = typographic.Replace(width.Fold.String(text))
	if n, ok := parsePlain(text); ok {
		return n, true
	}
	for _, style := range styles() {
		if style.pattern.MatchString(text) {
			return style.read(text), true
		}
	}
	return Number{}, false
}

// Is reports whether Parse reads the text.
func Is(text string) bool {
	_, ok := Parse(text)
	return ok
}

// parsePlain reads digits with at most one mark, which is nearly every cell.
func parsePlain(text string) (Number, bool) {
	digits, markAt := text, -1
	if digits != "" && (digits[0] == '-' || digits[0] == '+') {
		digits = digits[1:]
	}
	for k := range len(digits) {
		if c := digits[k]; (c == '.' || c == ',') && markAt < 0 {
			markAt = k
		} else if c < '0' || c > '9' {
			return Number{}, false
		}
	}
	var n Number
	if markAt >= 0 {
		n.Mark, n.Doubtful = Point, 1 <= markAt && markAt <= 3 && len(digits) == markAt+4 && digits[0] != '0'
		if digits[markAt] == ',' {
			n.Mark, text = Comma, strings.Replace(text, ",", ".", 1)
		}
	}
	if digits == "" || digits == "." || markAt == len(digits)-1 && n.Mark == Comma {
		return Number{}, false
	}
	n.Value, _ = strconv.ParseFloat(text, 64) // the only error left is of range, which gives ±Inf
	return n, true
}

// typographic turns a minus sign into a hyphen, and every gap between thousands into a space.
var typographic = strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ")

// style is the way to write a number around one decimal mark.
type style struct {
	mark    Mark
	pattern *regexp.Regexp
	toGo    *strings.Replacer
}

var styles = sync.OnceValue(func() []style {
	return []style{
		{Point, stylePattern(`\.`, `,`), strings.NewReplacer(",", "", " ", "")},
		{Comma, stylePattern(`,`, `\.`), strings.NewReplacer(".", "", " ", "", ",", ".")},
	}
})

// stylePattern allows an exponent only without groups, so that 1,234E+05 has one reading.
func stylePattern(mark, group string) *regexp.Regexp {
	scientific := `(\d+(` + mark + `\d*)?|` + mark + `\d+)[eE][-+]?\d+`
	thousands := `[1-9]\d?\d?((` + group + `\d\d\d)+|( \d\d\d)+)`
	lakhs := `[1-9]\d?(` + group + `\d\d)+` + group + `\d\d\d`
	return regexp.MustCompile(`^[-+]?(` + scientific + `|(` + thousands + `|` + lakhs + `)(` + mark + `\d+)?)$`)
}

func (s style) read(text string) Number {
	n := Number{Mark: s.mark}
	if !strings.ContainsAny(text, ".,") {
		n.Mark = NoMark
	}
	n.Value, _ = strconv.ParseFloat(s.toGo.Replace(text), 64)
	return n
}
