package bnc

import (
	"context"

	"firstmover/engine/lp"
)

// Worker takes nodes from the search, and leads each through its phases:
//
//	begin → relax ⇄ separate → evaluate → close      at an integral point
//	                         → round → branch        at a fractional one
//
// relax and separate are the cutting-plane loop. evaluate returns to that loop when the plan's best
// reply gives a new cut, and round when it finds a new incumbent. Otherwise both end in
// applyBound (bounding.go), which prunes the node or does reduced-cost fixing. relax calls it too,
// when the LP objective reaches the cutoff.
//
// The root first finds an incumbent (primal.go). Numerical trouble leads to repair (repair.go).
type Worker struct {
	*Search
	node *node
	next phase
	nodeState
}

// phase does one step of a node. It returns the next phase, or nil once the node has closed or branched.
type phase func(ctx context.Context) phase

// nodeState is what a worker knows of its node. The node's gap is its LP objective less the cutoff.
type nodeState struct {
	inLargeTree bool
	slack       float64 // the part of the gap by which the LP may stop short of its optimum: see lp.Goal
	cutSlack    float64 // the part of the gap by which a cut must be violated at a fractional point
	cutRounds   int     // LP solves that gave a point
	newCuts     bool    // cuts were added since the last solve
	restarts    int
	stall       stallWatch

	// These are of the last solve.
	status      lp.Status
	point       lp.Point
	lpObjective float64   // η
	lagrangian  *lp.Bound // nil until it is computed; node.bound is the lowest such bound so far
	cutsIdle    bool      // the solve took no iteration despite new cuts, so to separate again would find the same ones
	evaluated   bool      // the point is a plan, and has been evaluated
}

func (s *Search) newNodeState() nodeState {
	switch {
	case s.Textbook:
		return nodeState{cutSlack: textbookCutSlack}
	case s.totals.Nodes >= largeTree, s.totals.Nodes >= largeWideTree && s.hasWideRootGap():
		return nodeState{inLargeTree: true, slack: largeTreeLPSlack, cutSlack: largeTreeCutSlack}
	}
	return nodeState{slack: lpSlack, cutSlack: cutSlack}
}

// NewWorker returns a worker with no node yet.
func (s *Search) NewWorker() *Worker { return &Worker{Search: s} }

// Step does one phase of one node. It reports false when no node is free, the target is
// reached, or the context has ended. A node that it was working on then stays open.
func (w *Worker) Step(ctx context.Context) bool {
	if w.next == nil {
		w.node = w.take(w.node)
		if w.node == nil {
			return false
		}
		w.next = w.begin
	}
	w.next = w.next(ctx)
	return ctx.Err() == nil && !w.reachedTarget()
}

func (w *Worker) note(note Note) { w.commit(w.node, note, nil) }

func (w *Worker) begin(ctx context.Context) phase {
	w.commit(w.node, Note{Kind: Opened}, func() {
		w.totals.Nodes++
		w.nodeState = w.newNodeState()
	})
	if w.node.depth == 0 {
		w.findFirstIncumbent(ctx)
		return w.makeRelaxation
	}
	return w.relax
}

// makeRelaxation builds the root's LP, with the cut of the incumbent's reply.
func (w *Worker) makeRelaxation(ctx context.Context) phase {
	if next, decided := w.decideWithoutLP(); decided {
		return next
	}
	w.point, w.lpObjective = lp.PointOf(w.incumbent.Plan), w.node.bound
	w.node.relaxation = w.NewRelaxation(ctx, w.node.domain, w.incumbent.Plan)
	w.addCuts(w.Separator.Separate(ctx, Query{Point: w.point, Integral: true, Objective: unbounded}))
	w.newCuts = false
	return w.relax
}

// relax solves the node's LP relaxation, and chooses the next phase by the reason that the solve stopped.
func (w *Worker) relax(ctx context.Context) phase {
	if next, decided := w.decideWithoutLP(); decided {
		return next
	}
	w.solveLP(ctx)
	switch {
	case w.status == lp.Interrupted:
		return w.relax
	case w.status == lp.Failed, w.stall.solves > maxStalledSolves:
		return w.repair
	case w.status == lp.CutOff, w.status == lp.Infeasible:
		return w.applyBound(ctx, w.repair) // the Lagrangian bound should prune the node; if not, the LP is wrong
	case w.status == lp.Fixable:
		return w.applyBound(ctx, w.relax)
	case w.status == lp.NearOptimal && w.cutsIdle && w.slack > 0:
		// The old point still meets the loose goal, so the new cuts have had no effect. Tighten the goal.
		w.slack /= slackReduction
		w.newCuts = true
		return w.relax
	}
	w.point, w.lpObjective = w.node.relaxation.Point(), w.node.relaxation.Objective()
	if !w.pointIsSound() {
		return w.repair
	}
	w.cutRounds++
	w.note(Note{Kind: Relaxed, Point: w.point, Objective: w.lpObjective})
	// The root takes many rounds, so after a large fall it lowers the dual bound and fixes sites on the way.
	if w.node.depth == 0 && w.node.bound-w.lpObjective > rootBoundGain*(w.node.bound-w.cutoff()) {
		return w.applyBound(ctx, w.separate)
	}
	return w.separate
}

func (w *Worker) solveLP(ctx context.Context) {
	relaxation := w.node.relaxation
	w.status = relaxation.Solve(ctx, w.node.domain, lp.Goal{
		Cutoff: w.cutoff() - cutoffMargin*w.Tolerance, Slack: w.slack, WatchReducedCosts: !w.Textbook,
		// The root starts with few cuts, and an optimum against only those is of little use. So it pauses to separate.
		Pause: !w.Textbook && w.node.depth == 0,
	})
	w.cutsIdle = w.newCuts && relaxation.Iterations() == 0
	w.newCuts, w.evaluated = false, false
	w.lagrangian = nil
	if w.status != lp.Interrupted {
		w.stall.observe(relaxation.Objective(), w.Tolerance)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.totals.Iterations += relaxation.Iterations()
	w.totals.CutsInUse = len(relaxation.Cuts())
}

// separate adds the cuts that the LP's point violates.
func (w *Worker) separate(ctx context.Context) phase {
	query := w.query()
	if !w.cutsIdle {
		w.addCuts(w.Separator.Separate(ctx, query))
	}
	switch {
	case w.newCuts || w.status == lp.Paused:
		if w.CheapEvaluation && w.node.depth == 0 && w.cutRounds%cheapHeuristicRounds == 0 {
			w.runHeuristic(ctx, Effort{Tries: 1})
		}
		return w.relax
	case query.Integral:
		return w.evaluate
	}
	return w.round
}

func (w *Worker) query() Query {
	query := Query{
		Point: w.point, Integral: w.point.IsIntegral(), Objective: w.lpObjective,
		MinViolation: cutoffMargin * w.Tolerance, Held: w.node.relaxation.Cuts(),
	}
	if !query.Integral {
		query.MinViolation = max(query.MinViolation, w.cutSlack*(w.lpObjective-w.primalBound()))
	}
	return query
}

func (w *Worker) addCuts(cuts []Violated) {
	for _, cut := range cuts {
		w.node.relaxation.Add(cut.Cut)
		w.commit(w.node, Note{Kind: CutAdded, Cut: cut, Point: w.point, Objective: w.lpObjective}, func() { w.totals.CutsInUse++ })
	}
	w.newCuts = len(cuts) > 0
}

// evaluate handles an integral point that no known cut removes. It may run twice for one point. The first
// time it values the plan, which gives the separator a new reply. If no cut follows, it closes the node.
func (w *Worker) evaluate(ctx context.Context) phase {
	if !w.evaluated {
		w.evaluated = true
		w.offer(ctx, w.point.Rounded())
		if w.lpObjective > w.cutoff() {
			w.cutsIdle = false
			return w.separate // the separator now knows the reply that the evaluation found
		}
	}
	if w.status != lp.Optimal && w.lpObjective > w.cutoff() {
		w.slack = 0 // no cut is violated, so the LP is above the plan's value only because it stopped early
		return w.relax
	}
	// The LP's optimum is a plan that does not beat the cutoff, so the bound prunes the node unless the LP is wrong.
	return w.applyBound(ctx, w.repair)
}

// round runs the primal heuristic near a fractional point, if it is due, before the node branches.
func (w *Worker) round(ctx context.Context) phase {
	improved := w.runHeuristic(ctx, w.heuristicEffort())
	switch {
	case improved: // the gap is narrower, so the LP may have stopped too early for it
		return w.relax
	case w.status == lp.Approximate:
		return w.applyBound(ctx, w.relax)
	}
	return w.applyBound(ctx, w.branch)
}
