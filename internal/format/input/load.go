package input

import (
	"cmp"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/base/memory"
	"firstmover/internal/format/input/table"
	"firstmover/internal/format/project"
	"firstmover/sample"
)

// The limits on input. Each is far above real use, and keeps a wrong file from exhausting the memory.
const (
	maxPlaces      = 2_000_000  // rows of customers or of sites
	maxPlaceCells  = 50_000_000 // these tables are held whole, as text
	maxPlacesBytes = 500e6
	maxPairsBytes  = 10e9 // this one is streamed: market.MaxPairs rows of 50 bytes
)

const samplePrefix = "sample:"

// defaultDecay serves a table for which none is named.
var defaultDecay = guoDecay

// base is the places of a market. Sites is the same pointer as customers where each customer's place is a candidate.
type base struct {
	customers, sites *places
	decay            market.Decay
}

// loader holds one call of Load or Check.
type loader struct {
	base
	flags    columnFlags
	loaded   Loaded
	spec     market.Spec
	measured *measurement // nil where distances come from the coordinates, or with a benchmark layout
	method   string       // how distances are found, for the report
	scale    scale

	siteTables     []*places // one for each file of sites or of stores
	areaTables     []*places // the layers of --within
	placesAreSites bool      // the sites start with the customers' own places
	mainRoads      []backdrop.Line
	progress       Progress
	ignoreSizes    bool
	checkOnly      bool // no market will be built, so one that is too large gets only a warning
}

// Load reads a market and builds it, unless it is too large for the memory allowed.
// Every error but the context's own is an *Error.
func Load(ctx context.Context, request Request) (*Loaded, error) {
	return LoadWithProgress(ctx, request, nil)
}

// LoadWithProgress is Load for a caller that shows how a long read goes. Progress may be nil.
func LoadWithProgress(ctx context.Context, request Request, progress Progress) (*Loaded, error) {
	l := &loader{progress: progress}
	if err := l.read(ctx, request); err != nil {
		return nil, err
	}
	if err := l.build(ctx); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	loaded := l.loaded // a copy, so that the rest of the loader can be collected
	return &loaded, nil
}

// Draft is a market that was read but not built, and so may be too large to solve.
type Draft struct {
	Spec   market.Spec
	Paths  []string // as in Loaded
	Report Report
}

// Check gives the report that Load would, without building the market. Progress may be nil.
func Check(ctx context.Context, request Request, progress Progress) (Draft, error) {
	l := &loader{checkOnly: true, progress: progress}
	if err := l.read(ctx, request); err != nil {
		return Draft{}, err
	}
	report := l.loaded.Report
	if err := memory.CheckMarket(report.Customers, report.Sites); err != nil {
		report.warn("solve will refuse this market: " + err.Error())
	}
	return Draft{l.spec, l.loaded.Paths, report}, nil
}

// read fills in the spec and the report.
func (l *loader) read(ctx context.Context, request Request) error {
	if project.Is(request.File) {
		l.loaded.Paths = append(l.loaded.Paths, request.File)
		var err error
		if request, err = request.expandProject(); err != nil {
			return err
		}
	}
	if err := request.check(); err != nil {
		return err
	}
	if request.Stdin == nil {
		request.Stdin = os.Stdin
	}
	l.flags = columnFlags{Request: request, used: map[string]bool{}}
	if err := l.readRule(); err != nil {
		return err
	}
	for _, step := range []func(context.Context) error{
		l.readFile, l.readSites, l.alignSystems, l.cutToArea, l.joinSites, l.checkPlaces,
		l.readPairs, l.routeOnRoads, l.fillSpec, l.limitDistances, l.describe,
	} {
		if err := step(ctx); err != nil {
			return cmp.Or(ctx.Err(), err)
		}
	}
	return nil
}

// splitSheet parts a path such as book.xlsx#Sites or layers.gpkg#tracts, unless a file has that whole name.
func splitSheet(path, fallback string) (file, sheet string) {
	if _, err := os.Stat(path); err == nil {
		return path, fallback
	}
	for at, c := range path {
		if c != '#' {
			continue
		}
		if info, err := os.Stat(path[:at]); err == nil && !info.IsDir() {
			return path[:at], path[at+1:]
		}
	}
	return path, fallback
}

// open takes a sheet or a layer from the path, or else a sheet by its name.
func (l *loader) open(ctx context.Context, path, sheet string, maxBytes int64, sheetNames ...string) (*table.Table, error) {
	path, sheet = splitSheet(path, sheet)
	if path != "-" {
		l.loaded.Paths = append(l.loaded.Paths, path)
	} else if file, isFile := l.flags.Stdin.(*os.File); isFile { // the shell may have opened it on a file
		l.loaded.Paths = append(l.loaded.Paths, file.Name())
	}
	t, err := table.Open(ctx, table.Source{
		Path: path, Stdin: l.flags.Stdin, Encoding: l.flags.Encoding, MaxBytes: maxBytes, Sheet: sheet, TakesRouter: maxBytes == maxPairsBytes,
		Suits: func(name string) bool { return slices.Contains(sheetNames, parseHeading(name).key()) },
	})
	if err == nil {
		l.loaded.Paths = append(l.loaded.Paths, t.Sidecars...)
	}
	return t, err
}

func (l *loader) readFile(ctx context.Context) error {
	if name, isSample := strings.CutPrefix(l.flags.File, samplePrefix); isSample {
		return l.readSample(name)
	}
	t, err := l.open(ctx, l.flags.File, l.flags.Sheet, maxPlacesBytes, customersWord, "demand")
	if err != nil {
		return err
	}
	defer t.Close()
	l.spec.Name = clean(filepath.Base(t.Name))
	if err := refuseOtherLayouts(t); err != nil {
		return err
	}
	if top, found := guoTop(t); found {
		l.base, err = readGuo(t, top)
	} else if points, found := biesingerCount(t); found {
		l.base, err = readBiesinger(t, points)
	} else if isUflLib(t) {
		if len(l.flags.files()) > 1 || l.flags.pairsFile()+l.flags.Roads != "" {
			return t.Errorf(table.Spot{}, "the layout of UflLib holds its own sites and distances; leave out the other files")
		}
		l.base, l.spec.Distances, err = readUflLib(t)
	} else {
		files := l.flags.placeFiles()
		l.customers, err = readPlaces(t, l.flags.aimedAt(files[0]), part{customers: true, sites: l.flags.Sites == "", last: len(files) == 1})
		l.sites, l.decay = l.customers, defaultDecay
	}
	return err
}

func (l *loader) readSample(name string) error {
	found, err := sample.Find(name)
	if err != nil {
		return asError("", err)
	}
	spec := found.Spec()
	customers := places{Table: &table.Table{Name: samplePrefix + found.Name}, layout: "built-in sample", located: true, geometry: spec.Geometry, unit: spec.Unit}
	sites := customers
	for _, c := range spec.Customers {
		customers.list = append(customers.list, place{id: c.ID, name: c.Name, x: c.X, y: c.Y, demand: c.Demand})
	}
	for _, s := range spec.Sites {
		sites.list = append(sites.list, place{id: s.ID, name: s.Name, x: s.X, y: s.Y, size: s.Size, role: s.Role})
	}
	l.base, l.spec.Name = base{&customers, &sites, spec.Decay}, spec.Name
	l.loaded.P, l.loaded.R, l.loaded.Sample = found.P, found.R, true
	return nil
}

func (l *loader) readSites(ctx context.Context) error {
	owners := map[string]market.Role{ownWord: market.LeaderOwned, rivalWord: market.FollowerOwned}
	files := l.flags.placeFiles()[1:]
	for k, s := range files {
		sheets := []string{sitesWord, "stores", "candidates", "facilities"}
		if s.holds != sitesWord {
			sheets = []string{s.holds, s.holds + "s", s.holds + "stores"}
		}
		t, err := l.open(ctx, s.path, "", maxPlacesBytes, sheets...)
		if err != nil {
			return err
		}
		sites, err := readPlaces(t, l.flags.aimedAt(s), part{sites: true, owner: owners[s.holds], last: k == len(files)-1})
		t.Close()
		if err != nil {
			return err
		}
		l.siteTables = append(l.siteTables, sites)
	}
	return nil
}

// tables lists each set of places once, until the sites are joined.
func (l *loader) tables() []*places {
	tables := []*places{l.customers}
	if l.sites != l.customers && l.flags.Sites == "" { // a sample's or a layout's own
		tables = append(tables, l.sites)
	}
	for _, p := range tables {
		p.source = source{customersWord, l.flags.File}
	}
	return append(tables, l.siteTables...)
}

// joinSites finishes each table, and lists the candidates and then each firm's stores.
func (l *loader) joinSites(context.Context) error {
	for _, p := range l.tables() {
		if p.sheet == nil {
			continue
		}
		if err := p.finish(l.flags.aimedAt(p.source).Request); err != nil {
			return err
		}
	}
	tables := l.siteTables
	if l.flags.Sites == "" {
		l.placesAreSites = l.sites == l.customers
		tables = append([]*places{l.sites}, tables...)
	}
	var err error
	l.sites, err = join(tables)
	return err
}

// checkPlaces refuses what it can before a large table of pairs is read.
func (l *loader) checkPlaces(context.Context) error {
	if err := l.checkFlagsUsed(); err != nil {
		return err
	}
	if l.flags.Decay != "" {
		var err error
		if l.decay, err = market.ParseDecay(l.flags.Decay); err != nil {
			return asError("--decay", err)
		}
	}
	if l.flags.pairsFile() == "" && l.spec.Distances == nil {
		if err := l.checkCoordinates(); err != nil {
			return err
		}
	}
	if l.sites == l.customers && l.flags.pairsFile() != "" {
		return nil // the table of pairs may name fewer sites
	}
	return l.checkSize()
}

// checkFlagsUsed refuses a choice of column that no table took up.
func (l *loader) checkFlagsUsed() error {
	lists, files := l.flags.aimable(), l.flags.files()
	delete(lists, withinFlag)
	for _, flag := range slices.Sorted(maps.Keys(lists)) {
		aimed, general := files.valuesFor(files[0], *lists[flag])
		unused := general != nil && !l.flags.used[flag]
		switch {
		case l.customers.sheet == nil && (unused || aimed != nil):
			return l.customers.Errorf(table.Spot{}, "a %s has no columns to choose from; leave out %s", l.customers.layout, flag)
		case unused:
			return flagError("%s %s serves none of the files; aim it at one, as in FILE:%s, or leave it out", flag, table.Quote(general[0]), general[0])
		}
	}
	return l.checkConditionsUsed()
}

// checkCoordinates is for a market whose distances come from them.
func (l *loader) checkCoordinates() error {
	tables := append([]*places{l.customers}, l.siteTables...)
	for k, p := range tables {
		for _, earlier := range tables[:k] {
			if err := p.checkSameSystem(earlier); err != nil {
				return err
			}
		}
		p.warnOfStrays()
	}
	if l.flags.Coordinates == "" {
		l.customers.warnIfDegrees()
	}
	for _, p := range l.siteTables {
		p.warnIfApart(l.customers)
	}
	return nil
}

// checkSize comes before anything as large as the market is allocated.
func (l *loader) checkSize() error {
	customers, sites := len(l.customers.list), len(l.sites.list)
	err := market.CheckSize(customers, sites)
	if err == nil && !l.checkOnly {
		err = memory.CheckMarket(customers, sites)
	}
	if err != nil && l.placesAreSites {
		return l.customers.Errorf(table.Spot{}, "%v (without --sites, every customer's place is a candidate)", err)
	}
	return asError(l.customers.Name, err)
}

func (l *loader) readPairs(ctx context.Context) error {
	if l.flags.pairsFile() == "" {
		return nil
	}
	measure, into := useDistance, &l.spec.Distances
	if l.flags.Attraction != "" {
		measure, into = useAttraction, &l.spec.Attraction
	}
	t, err := l.open(ctx, l.flags.pairsFile(), "", maxPairsBytes, measure.name, "distances", "times", "traveltimes", "matrix")
	if err != nil {
		return err
	}
	defer t.Close()
	if t.Format == table.Router {
		return l.readRouterTable(t)
	} else if l.flags.Cost != "" {
		return t.Errorf(table.Spot{}, "it is not a router's table, so --cost has nothing to choose; leave it out, or pass --distance-column")
	}
	r, err := l.matchPairs(t, measure)
	if err != nil {
		return err
	}
	if err := l.checkSize(); err != nil {
		return err
	}
	if err := l.checkTableFits(t); err != nil {
		return err
	}
	l.placesAreSites = l.placesAreSites && (l.sites == l.customers || l.sites.tables != nil) // the table may have named other sites
	*into = r.table(l.placesAreSites)
	l.measured = &measurement{t, r.file(), r.grid.unit(), "from the table"}
	return r.grid.checkValues(*into, l.placesAreSites)
}

func (l *loader) matchPairs(t *table.Table, measure use) (reading, error) {
	customerKeys, siteKeys := l.customers.keys(), l.sites.keys()
	sizes := [2]int{len(l.customers.list), len(l.sites.list)}
	s, err := shaper{t, newIDSet(slices.Concat(customerKeys, siteKeys)), sizes, measure, l.flags.Request}.find()
	if err != nil {
		return reading{}, err
	}
	g, err := readGrid(s, measure, l.flags.Decimal)
	if err != nil {
		return reading{}, err
	}
	if s.form == bareMatrix {
		customerKeys, siteKeys = l.customers.rowNumbers(), l.sites.rowNumbers()
		t.Warnf(table.Spot{}, "it has no ids, so its rows and columns were taken in the order of the customers and sites; add ids if that is wrong")
	}
	rows := l.flags.Rows
	if l.flags.CustomerColumn != "" {
		rows = customersWord
	}
	return l.match(g, customerKeys, siteKeys, rows)
}
