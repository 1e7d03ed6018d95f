package engine

import (
	"io"
	"time"
)

// Method is one of the paper's three formulations. It also names its family of cuts.
type Method string

// The formulations, from the weakest to the fastest.
const (
	SF  Method = "sf"  // submodular cuts
	GSF Method = "gsf" // improved submodular cuts
	EF  Method = "ef"  // the extended formulation, and the default
)

// Backend is the solver of the linear programs.
type Backend string

// The LP solvers.
const (
	Builtin Backend = "builtin" // the default
	HiGHS   Backend = "highs"   // needs the HiGHS library at run time
)

// Options says what to solve, and how. Only P and R are required.
type Options struct {
	P, R int   // the sites that the leader and the follower open; a firm with 0 stands still
	Open []int // sites that the plan must hold; they count toward P
	Ban  []int // sites that the plan must not hold

	Method Method
	LP     Backend
	// Textbook runs the paper's loop alone: no heuristics, no site dropping,
	// no half-market shortcut, and branching on one site.
	Textbook bool
	// NoShortcut searches even where the half-market rule would end the solve at once, and
	// gives cuts no fallback sites, so that Result.Replies alone proves the bound.
	NoShortcut bool
	// Hints are tried first. They change the time taken, never the optimum.
	Hints Hints

	// Threads is the number of threads; 0 uses every processor. With one, the
	// same market and options always give the same events.
	Threads   int
	TimeLimit time.Duration // of solver time; 0 is no limit
	Gap       float64       // stop at this relative gap; 0 asks for the optimum

	// Certificate, if set, receives a proof of the result for package proof to check.
	Certificate io.Writer
	// Listen, if set, is called with each event, one call at a time. The solve waits for it.
	Listen func(Event)
	// Paused makes Start wait for a command before the first event.
	Paused bool
	// Audit, for debugging, is a plan known to be optimal. The solve fails if a cut, a
	// dropped site or a closed node removes it while no plan as good is in hand.
	Audit []int
}

// Hints are plans and replies from related solves. Each is cut or filled to the budget.
type Hints struct {
	Plans, Replies [][]int
}
