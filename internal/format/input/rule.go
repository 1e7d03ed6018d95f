package input

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"firstmover/engine/market"
	"firstmover/internal/format/input/table"
)

// readRule takes the choice rule and the size exponent from their flags.
func (l *loader) readRule() error {
	var err error
	if l.flags.Rule != "" {
		if l.spec.Choice, err = market.ParseChoice(l.flags.Rule); err != nil {
			return asError("--rule", err)
		}
	}
	if l.flags.SizeExponent == "" {
		return nil
	}
	l.spec.SizeExponent, err = strconv.ParseFloat(l.flags.SizeExponent, 64)
	if power := l.spec.SizeExponent; err != nil || !(power >= 0) || math.IsInf(power, 1) {
		return flagError("--size-exponent %s is not a number from 0 up; use 1 for sizes as they are, or 0 to ignore them", table.Quote(l.flags.SizeExponent))
	}
	l.ignoreSizes = l.spec.SizeExponent == 0 // which in a spec would stand for 1
	return nil
}

func sizesDiffer(sites []market.Site) bool {
	return slices.ContainsFunc(sites, func(site market.Site) bool { return cmp.Or(site.Size, 1) != cmp.Or(sites[0].Size, 1) })
}

// decayMatters is false where each customer goes to the nearest facility, whatever the law.
func decayMatters(spec *market.Spec) bool {
	return spec.Choice != market.Binary || sizesDiffer(spec.Sites)
}
