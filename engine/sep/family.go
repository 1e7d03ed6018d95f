// Package sep is the follower as the leader's search meets it: a pool of known
// replies, the ways to find new ones, and the three families of cuts that a reply can give.
//
// The package is not public.
package sep

import (
	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// Family is one formulation: the way that a reply becomes a cut.
type Family struct {
	Name string
	Form lp.Form
	// Aim chooses, for a point, the cut that each reply is to give.
	Aim func(f *firm.Firm, x firm.Point) Aim
	// MoreAims, where Aim may miss the tightest cut, lists others for Relax to try.
	MoreAims func(f *firm.Firm, x firm.Point) []Aim
	// Fractional says that new replies can be sought at a fractional point: Aim's spread is then a leader to answer.
	Fractional bool
	// AlwaysExact solves the r-median wherever nothing else finds a cut, even outside the textbook loop.
	AlwaysExact bool
}

// Aim is what the cuts of all replies have in common at one point.
type Aim struct {
	// Spread values the cuts: a reply's cut, at the point, is Spread.Against(the reply).
	Spread firm.Spread
	// Thresholds are those of an explicit cut.
	Thresholds []float64
}

// Families lists the formulations, from the weakest to the fastest.
func Families() []Family {
	return []Family{
		submodular,
		improvedSubmodular,
		extended,
	}
}
