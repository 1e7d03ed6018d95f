package trips

import (
	"fmt"

	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// largest keeps the square of a sum finite.
const largest = 1e100

// sums adds up each pair's amounts. A cell such as 1,200 has two readings, and another cell
// may settle which only later, so the sums are kept under both decimal marks.
type sums struct {
	byPair   map[Pair]readings
	mark     number.Mark // once it is known
	doubtful string      // a cell with two readings
}

type readings struct{ withPoint, withComma float64 }

func newSums(decimal string) *sums {
	return &sums{byPair: map[Pair]readings{}, mark: map[string]number.Mark{"point": number.Point, "comma": number.Comma}[decimal]}
}

func (s *sums) addOne(pair Pair) { s.addReadings(pair, readings{1, 1}) }

func (s *sums) addReadings(pair Pair, more readings) {
	sum := s.byPair[pair]
	s.byPair[pair] = readings{sum.withPoint + more.withPoint, sum.withComma + more.withComma}
}

// add takes a cell. One that its container stores as a number has one reading, and says nothing of the marks in text.
func (s *sums) add(pair Pair, cell string, isStoredAsNumber bool) error {
	n, ok := number.Parse(cell)
	if !ok || n.Value < 0 || n.Value > largest {
		return fmt.Errorf("%s is not an amount; use a number from 0 up", table.Quote(cell))
	}
	amount := readings{n.Value, n.Value}
	switch {
	case isStoredAsNumber || n.Mark == number.NoMark:
	case n.Doubtful && n.Mark == number.Point:
		amount.withComma, s.doubtful = number.Thousands(n.Value), cell
	case n.Doubtful:
		amount.withPoint, s.doubtful = number.Thousands(n.Value), cell
	case s.mark == n.Mark.Other():
		return fmt.Errorf("%s has a decimal %s, but the column's mark is a %s; use one mark", table.Quote(cell), n.Mark, s.mark)
	default:
		s.mark = n.Mark
	}
	s.addReadings(pair, amount)
	return nil
}

func (s *sums) isPositive(pair Pair) bool { return s.byPair[pair].withPoint > 0 }

func (s *sums) settle() (map[Pair]float64, error) {
	if s.doubtful != "" && s.mark == number.NoMark {
		return nil, fmt.Errorf("the mark in %s could set off decimals or thousands; pass --decimal point or --decimal comma", table.Quote(s.doubtful))
	}
	amounts := make(map[Pair]float64, len(s.byPair))
	for pair, sum := range s.byPair {
		amounts[pair] = sum.withPoint
		if s.mark == number.Comma {
			amounts[pair] = sum.withComma
		}
	}
	return amounts, nil
}
