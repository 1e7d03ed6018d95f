package sep

import (
	"context"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
	"firstmover/engine/rule"
)

// Family is one formulation: the way that a reply becomes a cut.
type Family struct {
	Name string
	Form lp.Form
	// Prepare chooses, for an LP point, the cut that each reply is to give.
	Prepare func(leader rule.Player, x lp.Point) SeparationPoint
	// Alternatives, where Prepare may miss the tightest cut, lists others for Relax to try.
	Alternatives func(leader rule.Player, x lp.Point) []SeparationPoint
	// Fractional says that new replies can be sought at a fractional point: its assignment is then a leader to answer.
	Fractional bool
	// AlwaysExact solves the r-median wherever nothing else finds a cut, even outside the textbook loop.
	AlwaysExact bool
}

// SeparationPoint is what the cuts of all replies have in common at one LP point.
type SeparationPoint struct {
	// Assignment values the cuts: a reply's cut, at the point, is what this wins against the reply.
	Assignment firm.Assignment
	// Thresholds are those of an explicit cut.
	Thresholds []float64
	// Write, if set, makes a rival's explicit cuts in place of the rule's own.
	Write func(ctx context.Context, rival *lp.Rival) []*lp.Cut
}

// Families lists the formulations, from the weakest to the fastest.
func Families() []Family { return []Family{submodular, improvedSubmodular, extended} }
