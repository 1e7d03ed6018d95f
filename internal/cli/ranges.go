package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// budgets is a flag that holds numbers of sites, such as 2..10 or 2,5,8..10. They end up ascending and distinct.
type budgets []int

// maxBudget is more sites than a market can have and still be solved, and keeps a mistyped range small.
const maxBudget = 100_000

var errBudgets = errors.New("use numbers of sites and rising ranges, such as 2..10 or 2,5,8..10")

func (b *budgets) Type() string { return listType }

func (b *budgets) String() string {
	texts := make([]string, len(*b))
	for k, sites := range *b {
		texts[k] = strconv.Itoa(sites)
	}
	return strings.Join(texts, ",")
}

func (b *budgets) Set(text string) error {
	for part := range strings.SplitSeq(text, ",") {
		first, last, err := parseRange(part)
		if err != nil {
			return err
		}
		*b = append(*b, span(first, last)...)
		slices.Sort(*b)
		*b = slices.Compact(*b)
	}
	return nil
}

func parseRange(text string) (first, last int, err error) {
	from, to, isRange := strings.Cut(strings.Replace(strings.TrimSpace(text), "-", "..", 1), "..")
	if !isRange {
		to = from
	}
	first, errFirst := strconv.Atoi(from)
	last, errLast := strconv.Atoi(to)
	if errFirst != nil || errLast != nil || first > last || last > maxBudget {
		return 0, 0, errBudgets
	}
	return first, last, nil
}

// span is the numbers from first to last.
func span(first, last int) []int {
	var numbers []int
	for n := first; n <= last; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}
