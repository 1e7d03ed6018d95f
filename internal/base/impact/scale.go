package impact

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/phrase"
)

// Scale rounds the amounts of a market as a person would: all to the decimals that give its total demand five digits.
type Scale struct{ Total float64 }

// ScaleOf is the market's scale.
func ScaleOf(m *market.Market) Scale { return Scale{m.TotalDemand()} }

// Amount writes an amount of demand, with its thousands set off.
func (s Scale) Amount(demand float64) string {
	if s.Total == 0 {
		return "0"
	}
	if s.Total < 1e-3 || s.Total >= 1e15 {
		return strconv.FormatFloat(demand, 'g', phrase.BriefDigits, 64)
	}
	decimals := max(0, phrase.BriefDigits-1-int(math.Floor(math.Log10(s.Total))))
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(demand, 'f', decimals, 64), ".")
	for k := len(whole) - 3; k > 0 && whole[k-1] != '-'; k -= 3 {
		whole = whole[:k] + "," + whole[k:]
	}
	return strings.TrimSuffix(whole+"."+fraction, ".")
}

// Whole writes the total demand, with no zeros after its point.
func (s Scale) Whole() string {
	text := s.Amount(s.Total)
	if strings.Contains(text, ".") && !strings.Contains(text, "e") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Share writes an amount as a percentage of all demand.
func (s Scale) Share(demand float64) string {
	if s.Total == 0 {
		return "-"
	}
	return fmt.Sprintf("%.2f%%", 100*demand/s.Total)
}

// Change writes a difference of two amounts, with its sign.
func (s Scale) Change(by float64) string { return signed(by, s.Amount(math.Abs(by))) }

// Points writes a difference of two amounts in percentage points of all demand, with its sign.
func (s Scale) Points(by float64) string {
	return signed(by, fmt.Sprintf("%.2f", 100*phrase.Share(math.Abs(by), s.Total)))
}

// signed gives no sign to a size that has been rounded to zero.
func signed(x float64, size string) string {
	switch {
	case strings.Trim(size, "0.") == "":
		return size
	case x < 0:
		return "-" + size
	}
	return "+" + size
}
