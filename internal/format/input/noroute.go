package input

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/format/input/table"
)

// isMissing knows what R, pandas, SQL and ArcGIS write for no value.
func isMissing(cell string) bool {
	const words vocabulary = `na n/a nan null none nil <na> <null> \n`
	return cell == "" || cell[0] > '9' && len(cell) <= len("<null>") && words.has(strings.ToLower(cell))
}

func isInfinity(cell string) bool {
	cell = strings.TrimPrefix(cell, "+")
	return cell > "9" && (cell == "∞" || strings.EqualFold(cell, "inf") || strings.EqualFold(cell, "infinity") || strings.EqualFold(cell, "unreachable"))
}

// isNoRoute judges a table's largest distance, beside the next below it. Routers
// and modellers mark a pair with no route by a number that no trip reaches.
func isNoRoute(largest, next float64) bool {
	const beyondAnyTrip, standsOut = 1e15, 5
	if largest < 999 || largest < standsOut*next {
		return false
	}
	// The limit of an integer may have been divided into another unit.
	for _, limit := range []float64{math.MaxInt32, math.MaxUint32} {
		for _, divisor := range []float64{1, 10, 60, 100, 600, 1000} {
			if math.Abs(largest*divisor-limit) <= 1e-6*limit {
				return true
			}
		}
	}
	digits := strconv.FormatFloat(largest, 'f', -1, 64)
	nines, round := strings.Trim(digits, "9.") == "", strings.TrimRight(digits, "0") == "1" && largest >= 1e5
	return largest >= beyondAnyTrip || next > 0 && (nines || round || largest == math.MaxInt16 || largest == math.MaxUint16)
}

// dropNoRoutes makes the pairs that bear such a mark unreachable.
func (g *grid) dropNoRoutes() {
	const suspect = 1000 // times the next distance
	for {
		largest, next := twoLargest(g.values)
		text := strconv.FormatFloat(largest, 'g', 12, 64)
		if !isNoRoute(largest, next) {
			if next > 0 && largest > suspect*next {
				g.Warnf(table.Spot{}, "the distance %s is far above all others; if it marks a pair with no route, leave those cells empty", text)
			}
			return
		}
		count := 0
		for _, row := range g.values {
			for b, value := range row {
				if value == largest {
					row[b] = g.unreachable
					count++
				}
			}
		}
		g.Warnf(table.Spot{}, "%s was taken for a mark of no route, which makes %s unreachable; leave such cells empty, or change it if it is a distance", text, counted(count, "pair"))
	}
}

// twoLargest gives the two largest finite values that differ, or 0 for each that is lacking.
func twoLargest(values [][]float64) (largest, next float64) {
	for _, row := range values {
		for _, value := range row {
			switch {
			case !(value > next) || math.IsInf(value, 1):
			case value > largest:
				largest, next = value, largest
			case value < largest:
				next = value
			}
		}
	}
	return largest, next
}

// checkValues refuses a table that says nothing, as a failed run of a router leaves, and
// warns of zeros that seem to stand for no route. The values are by site, then customer.
func (g *grid) checkValues(values [][]float64, samePlaces bool) error {
	const fewest = 3 // in a row or column, for all zeros to be no chance
	customers, sites := len(values[0]), len(values)
	zerosOf := make([]int, customers)
	var pairs, reached, zeros int
	zeroSite := false
	for site, column := range values {
		before := zeros
		for customer, value := range column {
			if samePlaces && customer == site && value == 0 {
				continue
			}
			pairs++
			if value == g.unreachable {
				continue
			}
			reached++
			if value == 0 {
				zeros++
				zerosOf[customer]++
			}
		}
		zeroSite = zeroSite || zeros-before >= max(customers-1, fewest)
	}
	switch {
	case pairs > 0 && reached == 0:
		return g.Errorf(table.Spot{}, "it gives no %s for any pair, so no site attracts anyone; check the column of values, and the program that wrote it", g.numbers.what)
	case pairs > 1 && zeros == pairs:
		return g.Errorf(table.Spot{}, "every distance in it is 0; check the column of values, and the program that wrote it")
	case zeroSite || slices.Max(zerosOf) >= max(sites-1, fewest) || zeros > 2*max(customers, sites):
		g.Warnf(table.Spot{}, "%s of its %s are at distance 0, and so next door; if 0 marks a pair with no route, leave those cells empty", grouped(zeros), counted(pairs, "pair"))
	}
	return nil
}
