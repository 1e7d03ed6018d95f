package input

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/text/unicode/norm"

	"firstmover/engine/market"
	"firstmover/internal/base/crs"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/input/table"
)

// place is a customer, a site, or both.
type place struct {
	id, name           string
	x, y, demand, size float64
	role               market.Role
	line               int
}

func (q place) point() orb.Point { return orb.Point{q.x, q.y} }

// places is what one table says.
type places struct {
	*table.Table
	list     []place
	located  bool // whether x and y were given
	geometry market.Geometry
	unit     string

	sheet   *sheet // nil for a sample or a benchmark layout
	columns columns
	tables  []*places // those that were joined to make this one, which then has no sheet
	layout  string    // names a layout that is not a table

	source   source
	part     part
	rowsRead int // before any was dropped

	faults       map[int]error // by line
	defersFaults bool

	systemByFlag bool
	shapeSystem  crs.System     // the layer's own, which its columns need not share
	toDegrees    orb.Projection // the conversion that the places have had, if any
}

// clean makes an id or a name safe to show, and spells each accent one way.
func clean(text string) string { return plaintext.Line(norm.NFC.String(text)) }

// readPlaces is the first half of reading a table. The second, finish, waits until all tables are in one system and cut to the study area.
func readPlaces(t *table.Table, flags columnFlags, as part) (*places, error) {
	s, err := readSheet(t, flags.names())
	if err != nil {
		return nil, err
	}
	choose := chooser{s, flags, as}
	found, err := choose.chooseData()
	if err != nil {
		return nil, err
	}
	if found.x == absent && flags.pairsFile() == "" {
		return nil, s.noCoordinates()
	}
	s.dropFooter(found)
	if found, err = choose.chooseLabels(found); err != nil {
		return nil, err
	}
	p := newPlaces(s, found)
	p.source, p.part = flags.source, as
	p.faults, p.defersFaults = map[int]error{}, flags.SkipBadRows || flags.Within != ""
	return p, p.fill(flags, p.checkWidths, p.askForDemand, p.applyConditions)
}

func newPlaces(s *sheet, found columns) *places {
	p := &places{Table: s.Table, sheet: s, columns: found, rowsRead: len(s.rows), shapeSystem: s.System}
	for k, row := range s.rows {
		p.list = append(p.list, place{id: strconv.Itoa(k + 1), name: clean(row.Cell(found.name)), demand: 1, line: row.Line})
	}
	p.readIDs()
	return p
}

// fill reads the rows' values, after any steps that come first.
func (p *places) fill(flags columnFlags, first ...func(columnFlags) error) error {
	for _, step := range append(first, p.readNumbers, p.rejectMissingIDs, p.readRoles) {
		if err := step(flags); err != nil {
			return err
		}
	}
	return nil
}

func (p *places) finish(request Request) error {
	if err := p.settleFaults(request.SkipBadRows); err != nil {
		return err
	}
	if err := p.checkIDsDiffer(); err != nil {
		return err
	}
	p.tellOfCentroids()
	p.warnOfGuesses(request)
	p.warnOfUnused(request, p.part)
	p.warnOfOverruledRoles()
	p.tellOfRepeatedNames()
	return nil
}

func (s *sheet) noCoordinates() error {
	if !s.named {
		return s.Errorf(table.Spot{}, "it has no header and no coordinates; give a table such as id,x,y,demand, or add --distances")
	}
	return s.Errorf(table.Spot{}, "no coordinates are among the columns %s; name them with --x-column and --y-column, or add --distances", s.list(s.all()))
}

// field is a column of numbers, and where its values go.
type field struct {
	*numberColumn
	column int
	cells  []string
	of     func(*place) *float64
}

func (p *places) newField(u use, column int, of func(*place) *float64) field {
	return field{&numberColumn{Table: p.Table, what: u.name}, column, p.sheet.cells(column), of}
}

// readNumbers reads all columns before it settles any, as one may show another's decimal mark.
func (p *places) readNumbers(flags columnFlags) error {
	fields, err := p.readCoordinates(flags)
	if err != nil {
		return err
	}
	for k := range p.list {
		if p.isBad(k) {
			p.list[k].x = math.NaN() // so that no filter goes by it
		}
	}
	demand := p.newField(useDemand, p.columns.demand, func(q *place) *float64 { return &q.demand })
	size := p.newField(useSize, p.columns.size, func(q *place) *float64 { return &q.size })
	for _, f := range []field{demand, size} {
		if f.column == absent {
			continue
		}
		if err := p.readField(f, f.readAmount); err != nil {
			return err
		}
		fields = append(fields, f)
	}
	for k, q := range p.list {
		if q.size != 0 || size.column == absent {
			continue
		}
		fault := p.Errorf(p.sheet.spot(p.sheet.rows[k], size.column), "the size is 0; use a positive number, or give the site the role closed")
		if err := p.reject(q.line, fault); err != nil {
			return err
		}
	}
	if err := p.settle(fields, flags.Decimal); err != nil {
		return err
	}
	return p.checkDemandScale()
}

// checkDemandScale refuses demand that is all close to underflow, where the solver can no longer tell plans apart.
func (p *places) checkDemandScale() error {
	const least = 1e-100 // mirrors the upper limit on a number
	top := 0
	for k, q := range p.list {
		if q.demand > p.list[top].demand {
			top = k
		}
	}
	if demand := p.list[top].demand; demand > 0 && demand < least {
		return p.Errorf(p.sheet.spot(p.sheet.rows[top], p.columns.demand), "the largest demand, %g, is too small; use a unit that makes it at least %g", demand, least)
	}
	return nil
}

func (p *places) readField(f field, read func(string, table.Spot, slot) (float64, error)) error {
	for k, row := range p.sheet.rows {
		if p.isBad(k) {
			continue
		}
		value, fault := read(f.cells[k], p.sheet.spot(row, f.column), slot{row: int32(k)})
		if f.conflicted {
			return fault
		}
		if err := p.reject(row.Line, fault); err != nil {
			return err
		}
		*f.of(&p.list[k]) = value
	}
	return nil
}

func (p *places) settle(fields []field, decimalFlag string) error {
	var all []*numberColumn
	for _, f := range fields {
		all = append(all, f.numberColumn)
	}
	for _, f := range fields {
		if err := f.settle(decimalFlag, agreedMark(all), func(s slot) { scaleToThousands(f.of(&p.list[s.row])) }); err != nil {
			return err
		}
	}
	return nil
}

func (p *places) warnOfGuesses(request Request) {
	s := p.sheet
	if !s.named && request.XColumn+request.IDColumn == "" {
		p.Warnf(table.Spot{}, "there is no header, so the columns were read as %s; add a header if that is wrong", describeColumns(p.choices()))
	}
	if last := p.list[len(p.list)-1]; isTotal(last.id) || isTotal(last.name) {
		p.Warnf(table.Spot{Line: last.line}, "this row is not the sum of those above, so it was read as a place; remove it if it is a total")
	}
	if k := slices.IndexFunc(s.rows, isHashed); k >= 0 && slices.ContainsFunc(s.rows, func(row table.Row) bool { return !isHashed(row) }) {
		p.Warnf(table.Spot{Line: s.rows[k].Line}, "this row starts with # but holds data, so it was read as a place; remove it if it is a comment")
	}
}

// warnOfUnused tells of columns that look like a demand, a size or a role, unless a flag has settled it.
func (p *places) warnOfUnused(request Request, as part) {
	s, c := p.sheet, p.columns
	if as.customers && request.DemandColumn == "" {
		spare := s.unused(c, func(k int) bool { return (!s.named || s.headings[k].text != "") && s.isNumeric(k) })
		if c.demand != absent {
			p.tellOfOtherDemand()
		} else if len(spare) > 0 {
			p.Warnf(table.Spot{}, "no column is named as demand, so each customer has 1; pass --demand-column with one of %s, or none", s.list(spare))
		}
	}
	if as.sites && c.size == absent && request.SizeColumn == "" {
		p.warnOfUnusedSize(as)
	}
	if as.sites && as.owner == market.Candidate && c.role == absent && request.RoleColumn == "" {
		p.warnOfUnusedRole()
	}
	if roles := useRole.best(s.headings, byLastWord); !as.sites && roles != nil {
		p.Warnf(table.Spot{}, "column %s is not used, as roles belong in the table of --sites", s.list(roles))
	}
}

// tellOfRepeatedNames lets two towns share a name, but doubts two rows that share their place as well.
func (p *places) tellOfRepeatedNames() {
	if p.columns.id != absent || p.columns.name == absent || p.sheet.identifies(p.columns.name) {
		return
	}
	p.Notef("its names do not tell the rows apart, so the ids are row numbers")
	lineOf := map[place]int{}
	for _, q := range p.list {
		same := place{name: q.name, x: q.x, y: q.y}
		if first, seen := lineOf[same]; seen && p.located {
			p.Warnf(table.Spot{Line: q.line}, "%s is also in %s, at the same place, and counts twice; remove one if it is a copy", table.Quote(q.name), p.LineName(first))
			return
		}
		lineOf[same] = q.line
	}
}

func isHashed(row table.Row) bool { return strings.HasPrefix(row.Cell(0), "#") }

// choices lists the columns used.
func (p *places) choices() []Column {
	if p.sheet == nil {
		return nil
	}
	x, y := useX, useY
	if p.geometry == market.Globe && p.System.Kind != crs.Projected {
		x, y = useLongitude, useLatitude
	}
	var chosen []Column
	c := p.columns
	for k, column := range []int{c.id, c.name, c.x, c.y, c.demand, c.size, c.role} {
		if column != absent {
			chosen = append(chosen, Column{[]use{useID, useName, x, y, useDemand, useSize, useRole}[k].name, p.sheet.title(column)})
		}
	}
	if c.idParts != nil {
		chosen[0].Name = p.idTitle()
	}
	return chosen
}

func (p *places) customers() []market.Customer {
	customers := make([]market.Customer, len(p.list))
	for i, q := range p.list {
		customers[i] = market.Customer{ID: q.id, Name: q.name, X: q.x, Y: q.y, Demand: q.demand}
	}
	return customers
}

func (p *places) sites() []market.Site {
	sites := make([]market.Site, len(p.list))
	for j, q := range p.list {
		sites[j] = market.Site{ID: q.id, Name: q.name, X: q.x, Y: q.y, Size: q.size, Role: q.role}
	}
	return sites
}
