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
	"firstmover/internal/format/input/table"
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

// loader holds one call of Load.
type loader struct {
	base
	flags  columnFlags
	loaded Loaded
	spec   market.Spec
	pairs  *reading
}

// Load reads a market. Every error but the context's own is an *Error.
func Load(ctx context.Context, request Request) (*Loaded, error) {
	if err := request.check(); err != nil {
		return nil, err
	}
	if request.Stdin == nil {
		request.Stdin = os.Stdin
	}
	l := &loader{flags: columnFlags{request, map[string]bool{}}}
	for _, step := range []func(context.Context) error{l.readFile, l.readSites, l.checkPlaces, l.readPairs, l.build} {
		if err := step(ctx); err != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
	}
	loaded := l.loaded // a copy, so that the tables' text can be collected
	return &loaded, nil
}

// open takes a workbook's sheet from a path such as book.xlsx#Sites, or else by the sheet's name.
func (l *loader) open(ctx context.Context, path, sheet string, maxBytes int64, sheetNames ...string) (*table.Table, error) {
	if at := max(strings.Index(path, ".xlsx#"), strings.Index(path, ".XLSX#")); at >= 0 {
		if _, err := os.Stat(path); err != nil {
			path, sheet = path[:at+len(".xlsx")], path[at+len(".xlsx#"):]
		}
	}
	if path != "-" {
		l.loaded.Paths = append(l.loaded.Paths, path)
	} else if file, isFile := l.flags.Stdin.(*os.File); isFile { // the shell may have opened it on a file
		l.loaded.Paths = append(l.loaded.Paths, file.Name())
	}
	return table.Open(ctx, table.Source{
		Path: path, Stdin: l.flags.Stdin, Encoding: l.flags.Encoding, MaxBytes: maxBytes, Sheet: sheet,
		Suits: func(name string) bool { return slices.Contains(sheetNames, parseHeading(name).key()) },
	})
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
	if top, found := guoTop(t); found {
		l.base, err = readGuo(t, top)
	} else if points, found := biesingerCount(t); found {
		l.base, err = readBiesinger(t, points)
	} else {
		l.customers, err = readPlaces(t, l.flags, part{customers: true, sites: l.flags.Sites == ""})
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
	if l.flags.Sites == "" {
		return nil
	}
	t, err := l.open(ctx, l.flags.Sites, "", maxPlacesBytes, sitesWord, "stores", "candidates", "facilities")
	if err != nil {
		return err
	}
	defer t.Close()
	l.sites, err = readPlaces(t, l.flags, part{sites: true})
	return err
}

// checkPlaces refuses what it can before a large table of pairs is read.
func (l *loader) checkPlaces(context.Context) error {
	byFlag := l.flags.byFlag()
	for _, flag := range slices.Sorted(maps.Keys(byFlag)) {
		if byFlag[flag] != "" && !l.flags.used[flag] {
			return l.customers.Errorf(table.Spot{}, "a %s has no columns to choose from; leave out %s", l.customers.layout, flag)
		}
	}
	if l.flags.Decay != "" {
		var err error
		if l.decay, err = market.ParseDecay(l.flags.Decay); err != nil {
			return asError("--decay", err)
		}
	}
	if l.customers.located && l.sites.located && l.customers.geometry != l.sites.geometry && l.flags.pairsFile() == "" {
		return l.sites.Errorf(table.Spot{}, "its coordinates are %s, but those of %s are %s; use one kind, or pass --coordinates degrees if both are degrees",
			geometryName(l.sites.geometry), l.customers.Name, geometryName(l.customers.geometry))
	}
	if a, b := l.customers.CRS, l.sites.CRS; a != "" && b != "" && a != b && l.customers.geometry == market.Plane && l.flags.pairsFile() == "" {
		return l.sites.Errorf(table.Spot{}, "it is projected in %s, but %s is in %s; export both in one system", table.Quote(b), l.customers.Name, table.Quote(a))
	}
	if l.sites == l.customers && l.flags.pairsFile() != "" {
		return nil // the table of pairs may name fewer sites
	}
	return l.checkSize()
}

func (l *loader) checkSize() error {
	err := market.CheckSize(len(l.customers.list), len(l.sites.list))
	if err != nil && l.sites == l.customers {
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
	r, err := l.matchPairs(t, measure)
	if err != nil {
		return err
	}
	l.pairs, *into = &r, r.table(l.sites == l.customers)
	r.grid.values = nil
	return nil
}

func (l *loader) matchPairs(t *table.Table, measure use) (reading, error) {
	customerKeys, siteKeys := l.customers.keys(), l.sites.keys()
	sizes := [2]int{len(l.customers.list), len(l.sites.list)}
	s, err := shaper{t, newIDSet(slices.Concat(customerKeys, siteKeys)), sizes, measure, l.flags.DistanceColumn}.find()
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
	return l.match(g, customerKeys, siteKeys, l.flags.Rows)
}
