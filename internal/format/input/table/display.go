package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// display is what a cell's format makes of its number. Dates and times are stored as days.
type display uint8

const (
	asNumber display = iota
	asDate
	asClock
)

// displays gives the display of each of a workbook's styles, and remembers it.
func displays(book *excelize.File) func(style int) display {
	known := map[int]display{}
	return func(index int) display {
		found, seen := known[index]
		if seen {
			return found
		}
		style, err := book.GetStyle(index)
		if err == nil {
			found = displayOf(style)
		}
		known[index] = found
		return found
	}
}

// literals matches what is no code in a number format: quoted or escaped text,
// padding, and brackets other than those of elapsed time, such as [h].
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^hms\]][^\]]*\]|general|am/pm`)

func displayOf(style *excelize.Style) display {
	if style.CustomNumFmt != nil {
		codes := literals.ReplaceAllString(strings.ToLower(*style.CustomNumFmt), "")
		switch {
		case strings.ContainsAny(codes, "#?") || strings.HasPrefix(codes, "0"): // a number, perhaps with a bare unit
			return asNumber
		case strings.ContainsAny(codes, "dy") || strings.Contains(codes, "mmm"):
			return asDate
		case strings.ContainsAny(codes, "hms"):
			return asClock
		}
		return asNumber
	}
	// The built-in formats are numbered by ECMA-376, part 1, 18.8.30.
	switch id := style.NumFmt; {
	case 18 <= id && id <= 21, id == 32, id == 33, 45 <= id && id <= 47:
		return asClock
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58:
		return asDate
	}
	return asNumber
}

// text spells a date as 2024-03-05 and a time as 1:35:00, so that neither passes for a plain number.
func (d display) text(stored string, from1904 bool) string {
	days, err := strconv.ParseFloat(stored, 64)
	if d == asNumber || err != nil || days < 0 {
		return stored
	}
	if d == asDate {
		date, _ := excelize.ExcelDateToTime(days, from1904) // it fails only below 0
		return date.Format("2006-01-02")
	}
	const minute, hour, day = 60e3, 3600e3, 86400e3 // in milliseconds
	ms := math.Round(days * day)
	return fmt.Sprintf("%.0f:%02.0f:%02g", math.Floor(ms/hour), math.Floor(math.Mod(ms, hour)/minute), math.Mod(ms, minute)/1000)
}
