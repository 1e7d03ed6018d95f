package views

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"firstmover/engine/market"
)

// The significant digits of an amount: at a glance, and as a result.
const (
	briefDigits = 5
	fullDigits  = 10
)

// Amount writes an amount of demand for reading at a glance.
func Amount(x float64) string { return withDigits(x, briefDigits) }

// Precise writes an amount of demand to the digits that a proof stands for.
func Precise(x float64) string { return strconv.FormatFloat(x, 'g', fullDigits, 64) }

// apart writes two amounts with the digits that it takes to tell them apart.
func apart(a, b float64) (first, second string) {
	for digits := briefDigits; digits <= fullDigits; digits++ {
		if first, second = withDigits(a, digits), withDigits(b, digits); first != second {
			return first, second
		}
	}
	return Amount(a), Amount(b)
}

func withDigits(x float64, digits int) string {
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

// siteNames lists the first sites by their labels, and counts the rest if there are several.
func siteNames(m *market.Market, sites []int, limit int) string {
	if len(sites) == limit+1 {
		limit++
	}
	names := make([]string, min(len(sites), limit))
	for k := range names {
		names[k] = m.Sites[sites[k]].Label()
	}
	if rest := len(sites) - len(names); rest > 0 {
		return fmt.Sprintf("%s and %s more", strings.Join(names, ", "), Count(rest))
	}
	return strings.Join(names, ", ")
}

// share is part/whole, or 0 of nothing.
func share(part, whole float64) float64 {
	if whole <= 0 {
		return 0
	}
	return part / whole
}
