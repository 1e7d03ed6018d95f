package bnc

import "firstmover/engine/lp"

// Kind says what a note reports.
type Kind uint8

// The kinds of note, each with the details that it sets.
const (
	Opened     Kind = iota
	Bounded         // Multipliers, Fixed
	Relaxed         // Point, Objective
	CutAdded        // Point, Objective, Cut
	Evaluated       // Evaluation
	Improved        // Evaluation, which is the new incumbent
	Fractional      // Point, Objective
	Branched        // Branching
	Closed          // Reason; Multipliers, unless the node's bound was low enough already
)

// Reason says why a node closed.
type Reason uint8

// The reasons to close a node.
const (
	Pruned Reason = iota
	Integral
	Infeasible
	AtCeiling
)

// Note is one thing that the search did. Nothing that it points to changes later.
type Note struct {
	Kind   Kind
	Node   NodeInfo
	Domain *lp.Domain // before any sites are fixed
	Totals Totals

	Point       lp.Point
	Objective   float64 // the LP's η, which is not safe to prune on
	Multipliers *lp.Multipliers
	Fixed       []int // the sites that reduced-cost fixing removes
	Cut         Violated
	Evaluation  *Evaluation
	Branching   *Branching
	Reason      Reason
}

// NodeInfo places a note in the tree.
type NodeInfo struct {
	ID, Parent, Depth int
	Bound             float64 // Lagrangian
}

// Proves reports whether the note is a step of the proof that no plan is better.
func (n Note) Proves() bool { return n.Multipliers != nil || n.Kind == Branched || n.Kind == Closed }

// Totals is the state of the whole search.
type Totals struct {
	PrimalBound, DualBound             float64
	Nodes, Open, Iterations, CutsInUse int
}

// Branching divides a node in two: child With opens at least one site of the ball, and child Without none.
type Branching struct {
	Ball          []int
	Customer      int     // whose favourite sites these are, or -1
	Mass          float64 // the LP's x inside the ball
	With, Without int
	Advised       bool
}

// Advice steers the search at a fractional point. The zero value leaves it alone.
type Advice struct {
	Reply []int // add this reply's cut
	Ball  []int // branch on these sites
}
