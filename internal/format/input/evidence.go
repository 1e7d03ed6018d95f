package input

// A column is taken unasked only where its header plainly names the use. One
// that merely mentions it, as pop_min or household_size do, is put to the user.

import (
	"regexp"
	"slices"
	"strings"

	"firstmover/internal/format/input/table"
)

// vocabulary is a set of words, written with spaces between them.
type vocabulary string

func (v vocabulary) has(word string) bool {
	return word != "" && strings.Contains(" "+string(v)+" ", " "+word+" ")
}

// mentions looks at the header's words one by one and run together, without any figures that end them.
func (h heading) mentions(v vocabulary) bool {
	words := append(wordsOf(h.text), h.key())
	return slices.ContainsFunc(words, func(word string) bool { return v.has(stem(word)) })
}

func stem(word string) string { return strings.TrimRight(word, "0123456789") }

// isRank is true of DestinationRank and rank_id, but not of order_id.
func (h heading) isRank() bool {
	return len(h.words) > 0 && (rankWords.has(lastName(h.words)) || h.words[0] == "rank")
}

const (
	// neutralWords leave an amount the whole of what it is.
	neutralWords vocabulary = "total tot all sum overall est estimate estimated annual yearly monthly weekly daily census resident residents " +
		"count of in the persons people units customer site store facility town city tract zone block area node point gesamt " +
		"kg t tons tonnes thousands millions day week month year"
	// partWords make it a part, a ratio or a bound.
	partWords vocabulary = "pct perc percent percentage share fraction frac prop proportion ratio rate density dens per index rank " +
		"min max low high lower upper change growth log age aged under over"

	rankWords  vocabulary = "rank ranking order seq sequence"
	indexWords vocabulary = "id oid fid objectid gid"
	sizeWords  vocabulary = "size attractiveness attraction sqft sqm squarefeet squarefootage floorspace floorarea salesarea sellingarea gla"
	roleWords  vocabulary = "role roles owner existing competitor rival firm brand chain"
	roleValues vocabulary = "leader follower leaderonly followeronly candidate closed required competitor chosen rival existing own ours theirs proposed"
)

// year matches 2020, and the census's 20 and 100 (for a full count), but not an age such as 65.
var year = regexp.MustCompile(`^((19|20)\d\d|00|10|20|100)?$`)

// perPeriod is the one ratio that is still a whole demand.
var perPeriod = regexp.MustCompile(`(?i)per[ _]?(day|week|month|year|annum)`)

// isWhole reports whether a header says nothing that narrows its amount, beside the words of the use itself.
func (u use) isWhole(h heading) bool {
	h = parseHeading(perPeriod.ReplaceAllString(h.text, ""))
	if strings.ContainsAny(h.text, "%+<>‰") || h.mentions(partWords) {
		return false
	}
	if u.name == useSize.name && u.rank(h) < byLastWord { // what follows is its unit, which may be anything
		return true
	}
	// Any other word before "demand" names the goods, and one after it the unit. Before "population" it picks out some of the people.
	anyWord := u.name == useDemand.name && h.mentions(vocabulary(u.synonyms[0]))
	figures := 0
	for _, word := range wordsOf(h.text) {
		name := stem(word)
		if name != word {
			figures++
		}
		known := name == "" || u.vocabulary().has(name) || neutralWords.has(name) || u.name == useSize.name && sizeWords.has(name)
		if !known && !anyWord || !year.MatchString(word[len(name):]) || figures > 1 {
			return false
		}
	}
	return true
}

func (u use) vocabulary() vocabulary { return vocabulary(strings.Join(u.synonyms, " ")) }

// guessAmount finds the demand or the size.
func (c chooser) guessAmount(u use, limit int) (int, error) {
	plain := c.header
	plain.headings = slices.Clone(c.headings)
	for k, h := range plain.headings {
		if !u.isWhole(h) {
			plain.headings[k] = heading{}
		} else if named := slices.IndexFunc(h.words, func(word string) bool { return u.vocabulary().has(stem(word)) }); named >= 0 && u.rank(h) == noRank {
			plain.headings[k].words = []string{"total", h.words[named]} // pop_2020_est is as sure as total_pop
		}
	}
	return plain.guess(u, limit)
}

// demandLike lists the unused columns of numbers whose headers mention a demand.
func (s *sheet) demandLike(c columns) []int {
	const weakest = 1 // a lone w says too little
	words := vocabulary(strings.Join(useDemand.synonyms[:len(useDemand.synonyms)-weakest], " "))
	return s.unused(c, func(k int) bool { return s.headings[k].mentions(words) && s.isNumeric(k) })
}

func (s *sheet) unused(c columns, suits func(column int) bool) []int {
	return slices.DeleteFunc(s.all(), func(k int) bool {
		return c.holdsData(k) || slices.Contains(c.idColumns(), k) || k == c.name || !suits(k)
	})
}

// askForDemand refuses to give each customer a demand of 1 where the table seems to have a better one.
func (p *places) askForDemand(flags columnFlags) error {
	s, c := p.sheet, p.columns
	candidates := s.demandLike(c)
	switch {
	case !p.part.customers || flags.DemandColumn != "" || c.demand != absent || len(candidates) == 0:
		return nil
	case len(candidates) == 1:
		return s.Errorf(table.Spot{}, "column %s may not be the whole demand; pass --demand-column with it or another column, or none", s.list(candidates))
	}
	return s.Errorf(table.Spot{}, "the columns %s could each be the demand; choose one with --demand-column, or none", s.list(candidates))
}

// tellOfOtherDemand warns where another column is as plain a demand as the one taken, and notes the rest.
func (p *places) tellOfOtherDemand() {
	s := p.sheet
	others := s.demandLike(p.columns)
	if len(others) == 0 {
		return
	}
	const message = "the demand is %s, and not %s; choose with --demand-column"
	taken := p.columns.demand
	if useDemand.rank(s.headings[taken]) > 0 && slices.ContainsFunc(others, func(k int) bool { return useDemand.isWhole(s.headings[k]) }) {
		p.Warnf(table.Spot{}, message, s.labels[taken], s.list(others))
	} else {
		p.Notef(message, s.labels[taken], s.list(others))
	}
}

func (p *places) warnOfUnusedSize(as part) {
	s := p.sheet
	words := sizeWords
	if !as.customers {
		words += " weight capacity"
	}
	candidates := s.unused(p.columns, func(k int) bool {
		return s.headings[k].mentions(words) && !s.headings[k].mentions("household hh family sample") && s.isNumeric(k)
	})
	if len(candidates) > 0 {
		p.Warnf(table.Spot{}, "no column is named as size, so each site has 1; pass --size-column with one of %s, or none", s.list(candidates))
	}
}

func (p *places) warnOfUnusedRole() {
	s := p.sheet
	candidates := s.unused(p.columns, func(k int) bool {
		h := s.headings[k]
		coded := h.key() == facilityType && s.isNumeric(k)
		named := h.mentions(roleWords) && !s.identifies(k) && len(h.words) <= 2
		return coded || named || s.holdsRoles(k)
	})
	if len(candidates) > 0 {
		p.Warnf(table.Spot{}, "no column is named as role, so every site is a candidate; pass --role-column with one of %s, or none", s.list(candidates))
	}
}

// holdsRoles is true of a column of a few labels, one of which sounds like a role.
func (s *sheet) holdsRoles(column int) bool {
	const fewLabels = 8
	labels := map[string]bool{}
	found := false
	for _, row := range s.rows {
		cell := row.Cell(column)
		if labels[cell] {
			continue
		}
		labels[cell] = true
		if len(labels) > fewLabels {
			return false
		}
		found = found || roleValues.has(strings.Join(wordsOf(cell), ""))
	}
	return found
}
