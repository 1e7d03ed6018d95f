package lesson

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

// kind is the type of a value, in the words that an error uses.
type kind string

const (
	aNumber  kind = "a number"
	aTruth   kind = "yes or no"
	aText    kind = "text in quotes"
	someSite kind = "a set of sites"
	bySite   kind = "a number for each site"
	anything kind = "anything"
)

// value is what an expression gives. Its kind says which fields are set.
type value struct {
	kind    kind
	number  float64
	form    form
	truth   bool
	text    string
	sites   []int // ascending
	amounts []engine.SiteValue
}

// form is how a number is written.
type form uint8

const (
	asDecimal form = iota
	asPercent
	asFraction
)

func number[T int | float64](x T) value { return value{kind: aNumber, number: float64(x)} }
func truth(holds bool) value            { return value{kind: aTruth, truth: holds} }

func sites(list ...int) value {
	return value{kind: someSite, sites: slices.Compact(slices.Sorted(slices.Values(list)))}
}

// as checks a value's kind. Text serves for sites, which it names with commas.
func (s *stage) as(want kind, v value) (value, error) {
	switch {
	case want == anything || v.kind == want:
		return v, nil
	case want == someSite && v.kind == aText:
		return findSites(s.market, v.text)
	}
	return value{}, fmt.Errorf("this gives %s where %s is needed", v.kind, want)
}

func findSites(m *market.Market, names string) (value, error) {
	var found []int
	for name := range strings.SplitSeq(names, ",") {
		name = strings.TrimSpace(name)
		if name == "" {
			continue
		}
		j := slices.IndexFunc(m.Sites, func(site market.Site) bool { return site.ID == name || strings.EqualFold(site.Name, name) })
		if j < 0 {
			return value{}, fmt.Errorf("%s has no site %q; use a name or an id, such as %q", m.Name, excerpt(name), m.Sites[0].Label())
		}
		found = append(found, j)
	}
	return sites(found...), nil
}

func (s *stage) findCustomer(name string) (int, error) {
	i := slices.IndexFunc(s.market.Customers, func(c market.Customer) bool { return c.ID == name || name != "" && strings.EqualFold(c.Name, name) })
	if i < 0 {
		return 0, fmt.Errorf("%s has no customer %q; use a name or an id, such as %q", s.market.Name, excerpt(name), s.market.Customers[0].Label())
	}
	return i, nil
}

// write is the value as prose shows it.
func (s *stage) write(v value) string {
	var items []string
	switch v.kind {
	case aNumber:
		return v.form.write(v.number)
	case aTruth:
		return map[bool]string{true: "yes", false: "no"}[v.truth]
	case someSite:
		for _, j := range v.sites {
			items = append(items, s.market.Sites[j].Label())
		}
	case bySite:
		for _, a := range v.amounts {
			items = append(items, v.form.write(a.Value)+" at "+s.market.Sites[a.Site].Label())
		}
	default:
		return v.text
	}
	return listed(items)
}

func listed(items []string) string {
	switch last := len(items) - 1; last {
	case -1:
		return "no site"
	case 0:
		return items[0]
	default:
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
}

func (f form) write(x float64) string {
	switch size := math.Abs(x); {
	case f == asPercent && size >= 10: // a wild guess, which is repeated as it was typed
		return asDecimal.write(100*x) + "%"
	case f == asPercent:
		return withoutZeros(strings.TrimSuffix(phrase.Percent(x), "%")) + "%"
	case size >= longestCount:
		digits, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 1, 64), "e+")
		return digits + "×10^" + strings.TrimPrefix(power, "0")
	case same(x, math.Round(x)):
		return phrase.Count(int(math.Round(x)))
	case f == asFraction:
		return fraction(x)
	case size < 10 && size >= 0.01:
		return withoutZeros(strconv.FormatFloat(x, 'f', 3, 64))
	}
	return withoutZeros(phrase.Amount(x))
}

func withoutZeros(digits string) string {
	if !strings.Contains(digits, ".") || strings.Contains(digits, "e") {
		return digits
	}
	return strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
}

// fraction writes x with the smallest denominator that gives it, or else as a decimal.
func fraction(x float64) string {
	for below := 2.0; below <= largestDenominator; below++ {
		if above := math.Round(x * below); same(above/below, x) {
			return fmt.Sprintf("%.0f/%.0f", above, below)
		}
	}
	return asDecimal.write(x)
}

// same allows for the tolerance of a proven optimum, which is 1e-9 of the demand, and for an LP's rounding.
func same(a, b float64) bool {
	const relative, absolute = 1e-8, 1e-12
	return math.Abs(a-b) <= absolute+relative*max(math.Abs(a), math.Abs(b))
}
