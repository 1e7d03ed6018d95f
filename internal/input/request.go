// Package input turns files into a market: the two benchmark layouts, and
// tables of customers, sites and distances as people keep them. The forms that
// it reads are public, and docs/input.md lists them; the package is not.
//
// A file passes through three layers. A source gives its bytes as UTF-8. A table
// cuts them into rows of cells, whatever the container. Then the readers of
// places and of pairs find out what the cells mean.
package input

import (
	"io"

	"firstmover/engine/market"
)

// Request names the files of a market, and settles what they leave open. Only
// File is required. Each field but File and Stdin is the flag of its name.
type Request struct {
	File  string    // a path, "-" for Stdin, or "sample:NAME"
	Stdin io.Reader // os.Stdin where nil

	Sites, Distances, Attraction string // paths, or "-"
	Decay                        string
	Unit                         string

	IDColumn, NameColumn, XColumn, YColumn string
	DemandColumn, SizeColumn, RoleColumn   string
	DistanceColumn                         string

	Encoding    string
	Decimal     string // "point" or "comma"
	Coordinates string // "degrees" or "plane"
	Rows        string // "customers" or "sites": what starts each row of the distances
	Sheet       string
}

// Loaded is a market, and the story of how it was read.
type Loaded struct {
	Market *market.Market
	P, R   int      // the budgets that a sample suggests, or 0
	Sample bool     // whether it is a built-in market
	Paths  []string // the files read, which no output may replace
	Report Report
}
