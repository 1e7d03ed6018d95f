package bnc

import (
	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// Kind says what a note reports.
type Kind uint8

// The kinds of note, each with the details that it sets.
const (
	Opened     Kind = iota
	Certified       // Multipliers; Sites are dropped
	Relaxed         // Point, Promised
	CutAdded        // Point, Promised, Cut
	Judged          // Verdict
	Improved        // Verdict
	Fractional      // Point, Promised
	Branched        // Split
	Closed          // Reason; Multipliers, unless the node's bound was low enough already
)

// Reason says why a node closed.
type Reason uint8

// The reasons to close a node.
const (
	Pruned Reason = iota
	Whole
	Infeasible
	AtCeiling
)

// Note is one thing that the search did. Nothing that it points to changes later.
type Note struct {
	Kind                Kind
	Node, Parent, Depth int
	NodeBound           float64    // safe
	Domain              *lp.Domain // before any sites are dropped
	Totals              Totals

	Point       firm.Point
	Promised    float64 // the LP's η, which is not safe
	Multipliers *lp.Multipliers
	Sites       []int
	Cut         Violated
	Verdict     *Verdict
	Split       *Split
	Reason      Reason
}

// Proves reports whether the note is a step of the proof that no plan is better.
func (n Note) Proves() bool { return n.Multipliers != nil || n.Kind == Branched || n.Kind == Closed }

// Totals is the state of the whole search.
type Totals struct {
	Best, Bound                    float64
	Nodes, Open, Pivots, CutsInUse int
}

// Split is a branching: With opens at least one site of the ball, and Without none.
type Split struct {
	Ball          []int
	Customer      int // whose favourite sites these are, or -1
	Mass          float64
	With, Without int
	Advised       bool
}

// Advice steers the search at a fractional point. The zero value leaves it alone.
type Advice struct {
	Reply []int // add this reply's cut
	Ball  []int // branch on these sites
}
