// Package phrase puts numbers, sites and the events of a solve into words, so that
// the screens, the lessons and the exports all say them alike. The package is not public.
package phrase

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"firstmover/engine/market"
)

// The significant digits of an amount: at a glance, and as a result.
const (
	BriefDigits = 5
	fullDigits  = 10
)

// Amount writes an amount of demand for reading at a glance.
func Amount(x float64) string { return WithDigits(x, BriefDigits) }

// Precise writes an amount of demand to the digits that a proof stands for.
func Precise(x float64) string { return strconv.FormatFloat(x, 'g', fullDigits, 64) }

// Apart writes two amounts with the digits that it takes to tell them apart.
func Apart(a, b float64) (first, second string) {
	for digits := BriefDigits; digits <= fullDigits; digits++ {
		if first, second := WithDigits(a, digits), WithDigits(b, digits); first != second {
			return first, second
		}
	}
	return Amount(a), Amount(b)
}

// WithDigits writes a number to so many significant digits, with an exponent only where it is very large or small.
func WithDigits(x float64, digits int) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size >= 1e-3 && size < 1e12:
		return strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)
	}
	return strconv.FormatFloat(x, 'e', digits-2, 64)
}

// Percent writes a part of 1. A part that is not zero never reads as zero.
func Percent(part float64) string {
	switch percent := 100 * part; {
	case percent == 0:
		return "0%"
	case percent > 0 && percent < 0.001:
		return "<0.001%"
	case math.Abs(percent) < 0.1:
		return fmt.Sprintf("%.3f%%", percent)
	case math.Abs(percent) < 10:
		return fmt.Sprintf("%.2f%%", percent)
	case percent < 1000:
		return fmt.Sprintf("%.1f%%", percent)
	}
	return ">999%"
}

// Count writes a whole number with its thousands set off.
func Count(n int) string {
	text := strconv.Itoa(n)
	for k := len(text) - 3; k > 0 && text[k-1] != '-'; k -= 3 {
		text = text[:k] + "," + text[k:]
	}
	return text
}

// Counted writes a number with its noun, as "1 node" or "2 nodes".
func Counted(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ly"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Seconds writes a span of time.
func Seconds(seconds float64) string {
	switch {
	case seconds < 0.01:
		return fmt.Sprintf("%.1f ms", 1000*seconds)
	case seconds < 1:
		return fmt.Sprintf("%.0f ms", 1000*seconds)
	case seconds < 120:
		return fmt.Sprintf("%.1f s", seconds)
	}
	return fmt.Sprintf("%.1f min", seconds/60)
}

// Share is part/whole, or 0 of nothing.
func Share(part, whole float64) float64 {
	if whole <= 0 {
		return 0
	}
	return part / whole
}

// AmountIn writes any amount of a market to the same decimals, so that a column
// lines up and a difference can be checked. What is not zero never reads as zero.
func AmountIn(m *market.Market, demand float64) string {
	const leastDigits = 2
	if demand <= 0 || m.TotalDemand() <= 0 {
		return Amount(demand)
	}
	smaller := int(math.Floor(math.Log10(m.TotalDemand())) - math.Floor(math.Log10(demand)))
	return WithDigits(demand, max(leastDigits, BriefDigits-smaller))
}

// PercentOf writes a part of a whole.
func PercentOf(part, whole float64) string { return Percent(Share(part, whole)) }
