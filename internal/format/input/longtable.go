package input

// A long table has a row for each pair. The functions here find its two columns of ids, and its column of values.

import (
	"cmp"
	"slices"
	"strings"

	"firstmover/internal/format/input/table"
)

// The columns of ids have flags, but no headers that settle them: the ids themselves do.
var useCustomers, useSites = use{name: "customer", flag: "--customer-column"}, use{name: "site", flag: "--site-column"}

// below tells a long table from a matrix whose header holds no id that we know.
func (s shaper) below(top int) (shape, error) {
	h := s.headerAbove(top)
	body := &sheet{h, s.Head[top:]}
	value, errValue := h.flagged(s.measure, s.flags.DistanceColumn)
	customers, errCustomers := h.flagged(useCustomers, s.flags.CustomerColumn)
	sites, errSites := h.flagged(useSites, s.flags.SiteColumn)
	if err := cmp.Or(errValue, errCustomers, errSites); err != nil {
		return shape{}, err
	}
	surelyLong := value != absent || s.measure.best(h.headings, byLastWord+1) != nil
	labels := [2]int{customers, sites}
	var err error
	if customers == absent {
		labels, err = s.findLabels(body, value, surelyLong)
	}
	switch {
	case err != nil:
		return shape{}, err
	case labels[0] == absent && h.named && !surelyLong:
		return s.matrix(h, top), nil
	case labels[0] == absent:
		return shape{}, s.Errorf(table.Spot{}, "it has no two columns of ids; give a long table such as customer,site,%s, or a matrix with ids along its top and side", s.measure.name)
	case value == absent:
		value, err = s.findValue(body, labels)
	}
	optional := len(h.headings) - 1 - max(value, labels[0], labels[1])
	if s.Format == table.Spaces {
		optional = 0
	}
	return shape{h, long, top, labels, []int{value}, optional, s.known}, err
}

// headerAbove takes the index in the head of the first row of data.
func (s shaper) headerAbove(top int) header {
	if top > 1 && isUnits(s.Head[top-1]) && s.Head[top-2].Filled() > 1 {
		h := headerAt(s.Table, top-2)
		h.takeUnits(s.Head[top-1])
		return h
	}
	if top > 0 && (s.Head[top-1].Filled() > 1 || s.Head[top-1].Cell(0) == "") {
		return headerAt(s.Table, top-1)
	}
	noteTitle(s.Table, top)
	return newHeader(s.Table, make([]string, max(usualWidth(s.Head[top:]), 3)))
}

// findValue takes the one column that names a measure, or else the one column of numbers that may be one.
func (s shaper) findValue(body *sheet, labels [2]int) (int, error) {
	numeric := slices.DeleteFunc(body.all(), func(k int) bool {
		h := body.headings[k]
		return slices.Contains(labels[:], k) || body.named && h.text == "" || !body.mostly(k, isValue) && s.measure.rank(h) > 0
	})
	possible := slices.DeleteFunc(slices.Clone(numeric), func(k int) bool {
		h := body.headings[k]
		drawnLine := h.mentions("shape geom geometry") // its length on the map, and not the trip's
		return drawnLine || h.isRank() || h.mentions(indexWords) || useDemand.rank(h) == 0
	})
	named := slices.DeleteFunc(slices.Clone(possible), func(k int) bool { return !s.namesMeasure(body.headings[k]) })
	if len(named) == 0 {
		named = slices.DeleteFunc(slices.Clone(possible), func(k int) bool { return s.measure.rank(body.headings[k]) > byLastWord })
	}
	switch {
	case len(named) == 1:
		return named[0], nil
	case len(named) > 1:
		return absent, body.couldEachBe(s.measure, named)
	case len(possible) == 1:
		return possible[0], nil
	case len(numeric) == 0:
		numeric = body.all()
	}
	return absent, s.Errorf(table.Spot{}, "no one column is plainly the %s; give %s one of %s", s.measure.name, s.measure.flag, body.list(numeric))
}

func (s shaper) namesMeasure(h heading) bool {
	hasUnit := h.unit != "" && len(h.text) > 1 // a lone s may stand for the site
	return h.mentions(vocabulary(s.measure.synonyms[0])) || s.measure.name == useDistance.name && hasUnit
}

// findLabels gives the same column twice where it joins both ids, and absent where there are none.
func (s shaper) findLabels(body *sheet, value int, surelyLong bool) ([2]int, error) {
	// ArcGIS's OriginID counts the rows of its own copy of the places, so its names are the surer.
	if k := s.joinedColumn(body, 2); k != absent {
		return [2]int{k, k}, nil
	}
	const widestLongTable = 30
	scores := make([]float64, min(len(body.headings), widestLongTable))
	for k := range scores {
		h := body.headings[k]
		isMeasure := s.namesMeasure(h) && !h.mentions(indexWords) && body.mostly(k, isValue)
		if k != value && !isMeasure && !h.isRank() {
			scores[k] = s.labelScore(body, k)
		}
	}
	best, rival := bestPair(body, scores, surelyLong || !body.named)
	if best[0] == absent {
		k := s.joinedColumn(body, 1)
		return [2]int{k, k}, nil
	}
	// Three columns are taken in the usual order.
	if rival != absent && body.named && len(body.headings) > 3 {
		return best, s.Errorf(table.Spot{}, "the columns %s could each hold the ids; choose two with %s and %s",
			body.list([]int{best[0], best[1], rival}), useCustomers.flag, useSites.flag)
	}
	return best, nil
}

// bestPair picks the two columns that name the pairs. A rival is a third that
// scores as well in the place of one, and is no mere other name for either.
func bestPair(body *sheet, scores []float64, surelyLong bool) (best [2]int, rival int) {
	best, rival = [2]int{absent, absent}, absent
	bestScore := 0.0
	for a := range scores {
		for b := a + 1; b < len(scores); b++ {
			score := scores[a] * scores[b]
			if score == 0 || score < bestScore {
				continue
			}
			count := countLabels(body.rows, a, b)
			score *= float64(count.pairs) / float64(len(body.rows)) // a pair comes once
			switch {
			case score < bestScore || !count.crosses(body.rows, surelyLong):
			case score > bestScore:
				best, rival = [2]int{a, b}, absent
				bestScore = score
			default:
				for _, k := range []int{a, b} {
					if !countLabels(body.rows, k, best[0]).inStep() && !countLabels(body.rows, k, best[1]).inStep() {
						rival = k
					}
				}
			}
		}
	}
	return best, rival
}

// labelCount is how many different labels two columns have, each and together.
type labelCount struct{ firsts, seconds, pairs int }

func countLabels(rows []table.Row, a, b int) labelCount {
	firsts, seconds := map[string]bool{}, map[string]bool{}
	pairs := map[[2]string]bool{}
	for _, row := range rows {
		firsts[row.Cell(a)] = true
		seconds[row.Cell(b)] = true
		pairs[[2]string{row.Cell(a), row.Cell(b)}] = true
	}
	return labelCount{len(firsts), len(seconds), len(pairs)}
}

// inStep is true of a place's id and its name, which always change together.
func (c labelCount) inStep() bool { return c.firsts == c.pairs && c.seconds == c.pairs }

// crosses reports whether two columns could be the two sides of a long table.
// Where the table may be a matrix, the first must repeat or the second stand still.
func (c labelCount) crosses(rows []table.Row, surelyLong bool) bool {
	if c.inStep() {
		return surelyLong && c.pairs == len(rows) && table.CommonWidth(rows) <= 3
	}
	return surelyLong || c.firsts < len(rows) || c.seconds == 1
}

// labelScore is above 0 for a column that could hold ids, and higher the more of them we know.
func (s shaper) labelScore(body *sheet, column int) float64 {
	if len(body.rows) == 0 {
		return 0
	}
	const textWeight, headingWeight, indexWeight = 0.3, 0.2, 0.25
	score := float64(s.known.count(body.cells(column))) / float64(len(body.rows))
	if body.mostly(column, func(cell string) bool { return !isValue(cell) }) {
		score += textWeight
	}
	h := body.headings[column]
	if sideNamed(h) != noSide {
		score += headingWeight
	}
	if useID.rank(h) < noRank || h.mentions(indexWords) {
		score += headingWeight
	}
	if body.named && h.text == "" && column == 0 {
		score *= indexWeight // a data frame's index, unless nothing else will do
	}
	return score
}

// joinedColumn finds a column of names such as "Ash - Store 1", with so many of the two ids known.
func (s shaper) joinedColumn(body *sheet, wanted int) int {
	return slices.IndexFunc(body.all(), func(k int) bool {
		return body.mostly(k, func(cell string) bool {
			_, known := s.known.split(cell)
			return known >= wanted && !s.known.has(cell)
		})
	})
}

// split parts ArcGIS's "origin - destination". A name may hold a dash itself, so it cuts where it knows the most.
func (s idSet) split(cell string) (ids [2]string, known int) {
	const dash = " - "
	if !strings.Contains(cell, dash) {
		cell = strings.ReplaceAll(cell, " – ", dash) // as a word processor leaves it
	}
	pieces := strings.Split(cell, dash)
	for k := 1; k < len(pieces); k++ {
		halves := [2]string{strings.Join(pieces[:k], dash), strings.Join(pieces[k:], dash)}
		if count := s.count(halves[:]); count > known || k == 1 {
			ids, known = halves, count
		}
	}
	return ids, known
}
