package input

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/format/input/number"
	"firstmover/internal/format/input/table"
)

// columns says which column of a sheet holds what. Any may be absent, and x and
// y are the same where one cell holds both.
type columns struct {
	id, name, x, y, demand, size, role int
	idParts                            []int // where several columns make up the id, of which id is the first
}

func noColumns() columns { return columns{absent, absent, absent, absent, absent, absent, absent, nil} }

func (c columns) holdsData(column int) bool {
	return slices.Contains([]int{c.x, c.y, c.demand, c.size, c.role}, column)
}

// part is what a table of places is read for.
type part struct {
	customers, sites bool
	owner            market.Role // where the table lists one firm's existing stores; else Candidate
	last             bool        // no table of places follows
}

func (p part) String() string {
	if p.customers {
		return customersWord
	}
	return sitesWord
}

// columnFlags holds the user's choices of column, which serve all tables of places until aimedAt narrows them to one.
type columnFlags struct {
	Request
	source source
	all    sources         // the request's files, before any flag was narrowed
	used   map[string]bool // by flag, whether its value for every file has found a column
	aimed  map[string]bool // by flag, whether its value is for this file alone
}

func (f columnFlags) value(flag string) string { return string(*f.aimable()[flag]) }

func (f columnFlags) markUsed(flag string) { f.used[flag] = f.used[flag] || !f.aimed[flag] }

func (f columnFlags) names() []string {
	var names []string
	for _, u := range []use{useID, useName, useX, useY, useDemand, useSize, useRole} {
		names = append(names, f.value(u.flag))
	}
	return names
}

// chooser picks the columns of one sheet.
type chooser struct {
	*sheet
	flags columnFlags
	part  part
}

// flagged gives the column that the user chose. A name that this table lacks
// is no error while a table of sites, still to be read, may have it.
func (c chooser) flagged(u use) (column int, chosen bool, err error) {
	name, aimed := c.flags.value(u.flag), c.flags.aimed[u.flag]
	byNumber := aimed || c.part.customers || !c.named || u.flag == useSize.flag || u.flag == useRole.flag
	if name == "" {
		return absent, false, nil
	}
	if column = c.find(name, byNumber); column != absent || strings.EqualFold(name, noColumn) {
		c.flags.markUsed(u.flag)
		return column, true, nil
	}
	if !aimed && (c.flags.used[u.flag] || !c.part.last && u.flag != useDemand.flag) {
		return absent, false, nil
	}
	return absent, false, c.noSuchColumn(u, name)
}

func (c chooser) pick(u use, limit int) (int, error) {
	if column, chosen, err := c.flagged(u); chosen || err != nil {
		return column, err
	}
	if u.name == useDemand.name || u.name == useSize.name {
		return c.guessAmount(u, limit)
	}
	return c.guess(u, limit)
}

// adoptArcGIS takes FacilityType and Weight for a role and a size that nothing else gives.
func (c chooser) adoptArcGIS(found *columns) {
	column := c.findFacilityType()
	if column == absent {
		return
	}
	if found.role == absent && c.flags.RoleColumn == "" {
		found.role = column
	}
	if weight := c.find("Weight", false); found.size == absent && c.flags.SizeColumn == "" && weight != found.demand {
		found.size = weight
	}
}

// chooseData finds every column but the id and the name, which wait until the footer is gone.
func (c chooser) chooseData() (columns, error) {
	found := noColumns()
	var errs [4]error
	found.x, found.y, errs[0] = c.chooseCoordinates()
	if c.part.customers {
		found.demand, errs[1] = c.pick(useDemand, byLastWord+len(useDemand.synonyms)-1) // a last word of "w" says too little
	}
	if c.part.sites {
		found.size, errs[2] = c.pick(useSize, noRank)
	}
	if c.part.sites && c.part.owner == market.Candidate {
		found.role, errs[3] = c.pick(useRole, noRank)
		c.adoptArcGIS(&found)
	}
	if err := cmp.Or(errs[:]...); err != nil {
		return found, err
	}
	if !c.named {
		return c.chooseByPosition(found)
	}
	found.id, _ = c.guess(useID, byLastWord) // for dropFooter
	return found, nil
}

func (c chooser) chooseCoordinates() (x, y int, err error) {
	if c.IsLayer() && !c.isFlagged(useX) && !c.isFlagged(useY) {
		return 0, 1, nil
	}
	axes := [][2]use{{useLongitude, useLatitude}, {useX, useY}}
	if c.flags.Coordinates == plane {
		slices.Reverse(axes)
	}
	lone := absent
	for _, limit := range []int{byLastWord, noRank} {
		for _, axis := range axes {
			x, errX := c.pick(axis[0], limit)
			y, errY := c.pick(axis[1], limit)
			if err := cmp.Or(errX, errY); err != nil || x != absent && y != absent && x != y {
				return x, y, err
			}
			if either := max(x, y); either != absent && c.holdsPairs(either) {
				return either, either, nil
			} else if limit == byLastWord {
				lone = max(lone, either)
			}
		}
	}
	if pairs := slices.IndexFunc(c.all(), c.holdsPairs); pairs >= 0 || lone == absent {
		return pairs, pairs, nil
	}
	return absent, absent, c.Errorf(table.Spot{}, "column %s is one coordinate, but none is the other; name both with --x-column and --y-column, from %s", c.labels[lone], c.list(c.all()))
}

// isFlagged is true too where the flag is wrong, so that its error comes up.
func (c chooser) isFlagged(u use) bool {
	if c.flags.value(u.flag) == "" {
		return false
	}
	_, chosen, err := c.flagged(u)
	return chosen || err != nil
}

func (c chooser) holdsPairs(column int) bool {
	return c.mostly(column, func(cell string) bool { _, _, _, ok := number.Pair(cell); return ok })
}

// chooseByPosition reads a table with no header as id, x, y, demand, with the id and the demand optional.
func (c chooser) chooseByPosition(found columns) (columns, error) {
	id, _, err := c.flagged(useID)
	numeric := slices.DeleteFunc(c.all(), func(k int) bool { return k == id || found.holdsData(k) || !c.isNumeric(k) })
	wanted := []*int{&found.x, &found.y}
	if found.x != absent || c.flags.pairsFile() != "" && len(numeric) <= 2 && (len(numeric) < 2 || numeric[0] == 0) {
		wanted = nil
	}
	wantsDemand := c.part.customers && c.flags.DemandColumn == ""
	if wantsDemand {
		wanted = append(wanted, &found.demand)
	}
	switch firstIsFree := id == absent && len(numeric) > 0 && numeric[0] == 0 && c.flags.IDColumn == ""; {
	case err != nil:
		return found, err
	case firstIsFree && (len(numeric) > len(wanted) || len(c.headings) == 1) && c.isWhole(0):
		id, numeric = 0, numeric[1:]
	case firstIsFree && wantsDemand && len(numeric) == len(wanted) && len(wanted) == 3 && len(c.rows) > 1 && hasIndex(c.rows):
		return found, c.Errorf(table.Spot{Line: c.rows[0].Line, Column: "1"}, "with no header, the columns could be id, x, y or x, y, demand; add a header, or pass --id-column 1 or --id-column none")
	}
	if len(numeric) > len(wanted) && c.flags.XColumn == "" {
		return found, c.Errorf(table.Spot{Line: c.rows[0].Line}, "there is no header, and too many columns to tell apart; add one such as id,x,y,demand, or pass --x-column and --y-column as numbers")
	}
	for k := range min(len(numeric), len(wanted)) {
		*wanted[k] = numeric[k]
	}
	if found.id = id; found.y == absent {
		found.x = absent
	}
	return found, nil
}

func (c chooser) isWhole(column int) bool {
	return c.mostly(column, func(cell string) bool { _, err := strconv.ParseUint(cell, 10, 64); return err == nil })
}

// chooseLabels finds the id and the name.
func (c chooser) chooseLabels(found columns) (columns, error) {
	id, idChosen, errID := c.flaggedID(&found)
	name, nameChosen, errName := c.flagged(useName)
	if !nameChosen {
		name = c.guessLabel(useName, found)
	}
	if !idChosen && (c.named || found.id == absent) {
		id = c.guessID(&found, name)
	} else if !idChosen {
		id = found.id
	}
	if name == absent && !nameChosen && !c.named {
		name = c.firstText(found, id)
	}
	if found.id, found.name = id, name; id == name && found.idParts == nil {
		found.name = absent
	}
	return found, cmp.Or(errID, errName)
}

func (c chooser) flaggedID(found *columns) (id int, chosen bool, err error) {
	if found.idParts = c.flaggedIDParts(); found.idParts != nil {
		return found.idParts[0], true, nil
	}
	return c.flagged(useID)
}

func (c chooser) guessID(found *columns, name int) int {
	if id := c.guessLabel(useID, *found); id != absent {
		return id
	}
	if id := c.storeNumber(); id != absent && c.part.owner != market.Candidate {
		return id
	}
	if name != absent && c.identifies(name) {
		return name
	}
	if found.idParts = c.censusIDParts(); found.idParts != nil {
		return found.idParts[0]
	}
	if id := c.firstText(*found, absent); id != absent && (!c.named || c.identifies(id)) {
		return id
	}
	return absent
}

// guessLabel takes the surest heading at its word, so that a duplicate id is
// reported. A vaguer one, such as state_id, must tell the rows apart.
func (c chooser) guessLabel(u use, found columns) int {
	candidates := slices.DeleteFunc(c.all(), func(k int) bool {
		return found.holdsData(k) || u.rank(c.headings[k]) == noRank || c.headings[k].isRank()
	})
	slices.SortStableFunc(candidates, func(a, b int) int { return u.rank(c.headings[a]) - u.rank(c.headings[b]) })
	for _, k := range candidates {
		if rank := u.rank(c.headings[k]); rank == 0 || u.name == useID.name && rank <= 2 || c.identifies(k) {
			return k
		}
	}
	return absent
}

// firstText looks only before the data, as what follows is more often a remark than a name.
func (c chooser) firstText(found columns, skip int) int {
	for _, k := range c.all() {
		if k < 2 && c.IsLayer() && c.Format != table.GeoJSON { // the geometry has no place among the fields, and JSON's have no order
			continue
		}
		if found.holdsData(k) && c.named {
			break
		}
		if k != skip && !found.holdsData(k) && c.mostly(k, looksLikeLabel) {
			return k
		}
	}
	return absent
}

// looksLikeLabel is true of a code with leading zeros too.
func looksLikeLabel(cell string) bool {
	return cell != "" && (!number.Is(cell) || len(cell) > 1 && cell[0] == '0' && '0' <= cell[1] && cell[1] <= '9')
}

// identifies reports whether a column is filled in, and differently in every row.
func (s *sheet) identifies(column int) bool {
	seen := map[string]bool{"": true}
	for _, row := range s.rows {
		label := clean(row.Cell(column))
		if seen[label] {
			return false
		}
		seen[label] = true
	}
	return true
}
