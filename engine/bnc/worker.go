package bnc

import (
	"context"
	"math"

	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

// Worker takes nodes from the search, and leads each through its phases:
//
//	begin → relax ⇄ separate → judge    (a whole point)
//	                         → round → branch
//
// The root first finds a plan and a starting basis: see root.go.
type Worker struct {
	*Search
	node *node
	next phase
	progress
}

// phase does one step of a node, and returns the next, or nil when the node has ended.
type phase func(ctx context.Context) phase

// progress is what a worker knows of its node.
type progress struct {
	status    lp.Status
	point     firm.Point
	promised  float64   // the LP's η
	bound     *lp.Bound // the safe bound of the LP as it stands, if it has been computed
	rounds    int       // LP solves
	idle      int       // solves since η was lowest
	lowest    float64
	tightened int // how often the LP's slack has been quartered
	repairs   int
	exact     bool // the LP may not stop early
	cutsIdle  bool // the last cuts did not move the LP
	newCuts   bool
	judged    bool // Judge has seen this point
}

// NewWorker returns a worker with no node yet.
func (s *Search) NewWorker() *Worker { return &Worker{Search: s} }

// Step does one phase of one node. It reports false when it has nothing to do,
// or the context has ended; the node that it was working on then stays open.
func (w *Worker) Step(ctx context.Context) bool {
	if w.next == nil {
		if w.node = w.take(w.node); w.node == nil {
			return false
		}
		w.next, w.progress = w.begin, progress{}
	}
	w.next = w.next(ctx)
	return ctx.Err() == nil && !w.satisfied()
}

func (w *Worker) note(note Note) { w.commit(w.node, note, nil) }

func (w *Worker) begin(ctx context.Context) phase {
	w.commit(w.node, Note{Kind: Opened}, func() { w.totals.Nodes++ })
	if w.node.depth == 0 {
		return w.openRoot(ctx)
	}
	return w.relax
}

// These say how much of a node's gap may be left unused. Exactness at a node that will branch anyway is wasted.
const (
	lpSlack  = 0.06 // by the LP, which may stop short of its optimum
	cutSlack = 0.03 // by a violated cut that is not added
)

// relax solves the node's LP.
func (w *Worker) relax(ctx context.Context) phase {
	if next, decided := w.decideWithoutLP(); decided {
		return next
	}
	relaxation := w.node.relaxation
	w.status = relaxation.Solve(ctx, w.node.domain, w.goal())
	w.cutsIdle, w.newCuts, w.judged, w.bound = w.newCuts && relaxation.Pivots() == 0, false, false, nil
	if w.count(relaxation); w.isStuck(relaxation) {
		return w.repair
	}
	switch w.status {
	case lp.Interrupted:
		return w.relax
	case lp.Failed:
		return w.repair
	case lp.CutOff, lp.Infeasible:
		return w.certify(ctx, w.repair)
	case lp.Droppable:
		return w.certify(ctx, w.relax)
	default:
	}
	if w.cutsIdle && w.status == lp.Near && w.goal().Slack > 0 {
		// The LP stopped so early that it does not yet feel the new cuts.
		w.cutsIdle, w.newCuts, w.tightened = false, true, w.tightened+1
		return w.relax
	}
	w.point, w.promised = relaxation.Point(), relaxation.Objective()
	if !w.pointIsSound() {
		return w.repair
	}
	w.rounds++
	w.note(Note{Kind: Relaxed, Point: w.point, Promised: w.promised})
	if w.boundIsStale() {
		return w.certify(ctx, w.separate)
	}
	return w.separate
}

func (w *Worker) goal() lp.Goal {
	// The LP goes a little below the cutoff, so that rounding does not lift the safe bound over it.
	goal := lp.Goal{Cutoff: w.cutoff() - w.firm.Tolerance()/4, WatchSites: !w.Textbook}
	if !w.Textbook && !w.exact {
		goal.Slack = math.Ldexp(lpSlack, -2*w.tightened)
	}
	if !w.Textbook && w.node.depth == 0 {
		// To polish the root against too few replies is wasted, so look for cuts on the way.
		goal.Pause = true
	}
	return goal
}

func (w *Worker) count(relaxation lp.Relaxation) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.totals.Pivots += relaxation.Pivots()
	w.totals.CutsInUse = len(relaxation.Cuts())
}

// boundIsStale reports whether the root's LP has gained enough on its safe bound to compute that again.
func (w *Worker) boundIsStale() bool {
	const worthIt = 0.44 // of the gap
	return w.node.depth == 0 && w.node.bound-w.promised > worthIt*(w.node.bound-w.cutoff())
}

// separate adds the cuts that the LP's point violates.
func (w *Worker) separate(ctx context.Context) phase {
	query := w.query()
	if !w.cutsIdle && w.addCuts(w.separator.Separate(ctx, query)) || w.status == lp.Paused {
		const roundEvery = 3
		if w.CheapJudge && w.node.depth == 0 && w.rounds%roundEvery == 0 {
			w.tryRounding(ctx, 1)
		}
		return w.relax
	}
	if query.Whole {
		return w.judge
	}
	return w.round
}

func (w *Worker) query() Query {
	query := Query{
		Point: w.point, Whole: isWhole(w.point), Promised: w.promised,
		Least: w.firm.Tolerance() / 4, Held: w.node.relaxation.Cuts(),
	}
	if slack := w.cutSlack(); !query.Whole {
		query.Least = max(query.Least, slack*(w.promised-w.value()))
	}
	return query
}

func (w *Worker) cutSlack() float64 {
	if w.Textbook {
		return cutSlack / 20 // a MIP solver, too, stops cutting when the cuts tail off
	}
	return cutSlack
}

func (w *Worker) addCuts(cuts []Violated) bool {
	for _, cut := range cuts {
		w.node.relaxation.Add(cut.Cut)
		w.commit(w.node, Note{Kind: CutAdded, Cut: cut, Point: w.point, Promised: w.promised}, func() { w.totals.CutsInUse++ })
	}
	w.newCuts = len(cuts) > 0
	return w.newCuts
}

// judge handles a whole point that no known cut removes.
func (w *Worker) judge(ctx context.Context) phase {
	if !w.judged {
		w.judged = true
		w.offer(ctx, w.point.Rounded())
		if w.promised > w.cutoff() {
			w.cutsIdle = false
			return w.separate // the best reply is now in the pool
		}
	}
	if w.status != lp.Optimal && w.promised > w.cutoff() {
		w.exact = true
		return w.relax
	}
	return w.certify(ctx, w.repair)
}

// offer asks what a plan is worth, and keeps it if it is the best.
func (w *Worker) offer(ctx context.Context, sites []int) (improved bool) {
	return w.consider(w.node, w.separator.Judge(ctx, w.firm.Fit(sites), w.cutoff()))
}

// round looks for a plan near a fractional point, before the node branches.
func (w *Worker) round(ctx context.Context) phase {
	if tries := w.roundingTries(); tries > 0 && w.tryRounding(ctx, tries) {
		return w.relax
	}
	if w.status == lp.Rough {
		return w.certify(ctx, w.relax)
	}
	return w.certify(ctx, w.branch)
}
