// Package input turns files into a market: the two benchmark layouts, and
// tables of customers, sites and distances as people keep them. The forms that
// it reads are public, and docs/input.md lists them; the package is not.
//
// Package table cuts any container into rows of text. A sheet finds the header
// and body among those rows, and places reads customers or sites from a sheet.
// A grid holds a table of distances by its own labels, which match then ties to
// the places.
package input

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/base/crs"
	"firstmover/internal/format/input/table"
)

// Request names the files of a market, and settles what they leave open. Only
// File is required. Each field but File and Stdin is the flag of its name, which Register describes.
type Request struct {
	File  string    // a path, "-" for Stdin, "sample:NAME", or a project file
	Stdin io.Reader // os.Stdin where nil

	Sites, Own, Rival                List   // paths, or "-"
	Distances, Attraction            string // likewise
	Roads, Travel, Cost, MaxDistance string
	Decay, Rule, SizeExponent        string
	Unit                             string

	Where, Within List
	SkipBadRows   bool

	IDColumn, NameColumn, XColumn, YColumn     List
	DemandColumn, SizeColumn, RoleColumn       List
	DistanceColumn, CustomerColumn, SiteColumn string // of a long table of pairs

	CRS         List
	Encoding    string
	Decimal     string // "point" or "comma"
	Coordinates string // "degrees" or "plane"
	Rows        string // "customers" or "sites": what starts each row of the distances
	Sheet       string
}

// Progress is told of a long read in a line such as "reading the roads: 40%". Calls come one at a time, from any goroutine.
type Progress func(line string)

// Loaded is a market, and the story of how it was read.
type Loaded struct {
	Market *market.Market
	P, R   int      // the budgets that a sample suggests, or 0
	Sample bool     // whether it is a built-in market
	Paths  []string // the files read, which no output may replace
	Report Report

	Backdrop                           backdrop.Backdrop
	CustomerAttributes, SiteAttributes Attributes
}

// Error is a fault in a file or a flag: one line with the place, the cause and the fix.
type Error = table.Error

func flagError(format string, values ...any) error {
	return &Error{Message: fmt.Sprintf(format, values...)}
}

// The values of the flags that take a word.
const (
	degrees, plane                 = "degrees", "plane"
	customersWord, sitesWord       = "customers", "sites"
	ownWord, rivalWord, withinWord = "own", "rival", "within"
	minutesWord, kilometresWord    = "minutes", "km"
	noColumn                       = "none"
)

// check finds what is wrong with the flags before any file is read.
func (r Request) check() error {
	switch {
	case r.File == "":
		return flagError("the market's file name is empty; give a FILE, or sample:NAME")
	case r.Distances != "" && r.Attraction != "":
		return flagError("--distances and --attraction exclude each other; give one of them")
	case r.Decay != "" && r.Attraction != "":
		return flagError("--attraction replaces the decay; leave out --decay")
	case r.pairsFile() == "" && r.Rows+r.DistanceColumn != "":
		return flagError("--rows and --distance-column describe a table that is not given; add --distances or --attraction")
	case (r.CustomerColumn == "") != (r.SiteColumn == "") || r.CustomerColumn != "" && (r.pairsFile() == "" || r.Rows != ""):
		return flagError("--customer-column and --site-column name the ids of a long table; give both, with --distances or --attraction and without --rows")
	case r.Roads != "" && r.pairsFile() != "":
		return flagError("--roads gives the distances; leave out --distances and --attraction")
	case r.Roads != "" && r.Coordinates == plane:
		return flagError("--roads needs degrees; leave out --coordinates plane")
	case r.Roads == "-":
		return flagError("--roads is read twice, so it cannot be standard input; give the file by name")
	case r.Roads == "" && r.Travel != "":
		return flagError("--travel describes roads that are not given; add --roads")
	case r.Roads+r.Distances == "" && r.Cost != "":
		return flagError("--cost describes routes that are not given; add --roads, or a router's table as --distances")
	case math.IsNaN(r.maxDistance()):
		return flagError("--max-distance %s is not a number above 0; give one in the market's unit, with no symbol", table.Quote(r.MaxDistance))
	case r.MaxDistance != "" && r.Attraction != "":
		return flagError("--attraction has no distances; leave out --max-distance")
	case r.countStdin() > 1:
		return flagError("standard input can stand for only one file; give the others by name")
	}
	for _, err := range []error{
		r.checkAims(), r.checkFilters(),
		checkChoice("travel", r.Travel, "drive", "walk", "cycle"),
		checkChoice("cost", r.Cost, minutesWord, kilometresWord),
		checkChoice("decimal", r.Decimal, "point", "comma"),
		checkChoice("coordinates", r.Coordinates, degrees, plane),
		checkChoice("rows", r.Rows, customersWord, sitesWord),
	} {
		if err != nil {
			return err
		}
	}
	if r.Encoding != "" {
		return table.CheckEncoding(r.Encoding)
	}
	return nil
}

func (r Request) checkFilters() error {
	files := r.files()
	for k, s := range files {
		if slices.Contains(files[:k], s) && s.holds != withinWord {
			return flagError("--%s names one file twice; give each once", s.holds)
		}
	}
	for _, text := range r.Where.values() {
		_, value := files.splitAim(text)
		if _, ok := parseCondition(value); !ok {
			return flagError("--where %s is not a condition; write COLUMN=VALUE, or COLUMN=VALUE,VALUE", table.Quote(text))
		}
	}
	for _, text := range r.CRS.values() {
		if _, value := files.splitAim(text); !crs.Parse(value).Convertible() {
			return flagError("--crs %s is not a system that can be converted here; give a code that docs/maps.md lists, or the text of a .prj file", table.Quote(crs.Parse(value).Name))
		}
	}
	return nil
}

func checkChoice(flag, value string, choices ...string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return flagError("--%s %s is not known; use %s", flag, table.Quote(value), strings.Join(choices, " or "))
}

func (r Request) countStdin() int {
	files := []string{r.Distances, r.Attraction}
	for _, s := range r.files() {
		files = append(files, s.path)
	}
	return len(slices.DeleteFunc(files, func(file string) bool { return file != "-" }))
}

func (r Request) pairsFile() string { return r.Distances + r.Attraction }

// asError gives an error of another package the type that Load promises.
func asError(where string, err error) error {
	if _, already := errors.AsType[*Error](err); already || err == nil {
		return err
	}
	return &Error{Where: where, Message: err.Error()}
}
