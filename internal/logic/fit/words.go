package fit

import (
	"fmt"
	"slices"
	"strconv"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
	"firstmover/internal/format/export"
	"firstmover/internal/format/trips"
)

// fewCustomers is the number below which a variance between customers is too rough to trust.
const fewCustomers = 10

// Round keeps three digits, which is finer than any interval that trips give.
func Round(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
	return export.Number(rounded)
}

func (f *Fit) flags() string {
	best := f.Laws[0]
	flags := "--decay " + best.Name + ":" + Round(best.Rate.Value)
	if export.SizesDiffer(f.storeSites()) {
		flags += " --size-exponent " + Round(best.theta[sizeExponent])
	}
	return flags
}

// whyNoDecay is empty where there is a decay to give. Failed is a law that had no maximum, if one had none.
func (f *Fit) whyNoDecay(failed Law) string {
	const cannot = "The trips cannot tell the decay: "
	hasChoice := func(options []option) bool {
		return slices.ContainsFunc(options, func(o option) bool { return o.distance != options[0].distance })
	}
	switch {
	case !slices.ContainsFunc(f.customers, hasChoice):
		return cannot + "no customer has stores at different distances to choose from. Give the trips to every store, the rival's too."
	case len(f.Laws) == 0 && failed.theta[rate] > 0:
		return cannot + "every trip goes to a nearest store, so the steeper the decay, the better it fits. Use --rule " + market.Binary.String() + "."
	case len(f.Laws) == 0 || f.Laws[0].Rate.Value <= 0:
		return cannot + "they do not fall with distance. Check that the distances, and the ids, are those of the trips."
	case f.Kind == trips.Spend && f.Customers <= f.Laws[0].free:
		return cannot + "a spend gives an interval only from the differences between customers, and there are too few of those."
	}
	return ""
}

// doubts says what the trips leave open, beside the decay that they give.
func (f *Fit) doubts() []string {
	notes, best := []string{}, f.Laws[0]
	if best.Rate.Low <= 0 {
		notes = append(notes, "The rate's interval holds 0, so the trips cannot tell that distance matters at all.")
	}
	if best.note != "" {
		notes = append(notes, best.note)
	}
	if e := best.SizeExponent; e != nil && e.Low <= 0 {
		notes = append(notes, "The size exponent's interval holds 0, so the trips cannot tell that size matters.")
	}
	if f.Vuong != nil && *f.Vuong <= z95 {
		notes = append(notes, "The trips cannot tell the two laws apart, so try the plan under both.")
	}
	if f.Customers < fewCustomers {
		notes = append(notes, fmt.Sprintf("With only %s, the intervals may be too narrow.", phrase.Counted(f.Customers, "customer")))
	}
	return notes
}
