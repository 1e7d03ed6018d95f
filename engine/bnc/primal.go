package bnc

import (
	"context"
	"math"
)

// findFirstIncumbent finds a plan even if the context has ended, so that every search has one.
func (w *Worker) findFirstIncumbent(ctx context.Context) {
	if w.Heuristic != nil {
		for plan := range w.Heuristic.Initial(ctx) {
			w.offer(ctx, plan)
			if w.node.bound <= w.cutoff() || ctx.Err() != nil {
				break
			}
		}
	}
	if w.incumbent == nil {
		w.offer(ctx, nil)
	}
}

// heuristicEffort is greatest at the root, and falls for as long as the incumbent stands.
func (w *Worker) heuristicEffort() Effort {
	if w.node.depth == 0 {
		return Effort{Tries: rootHeuristicTries}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	nodes := w.totals.Nodes
	since := nodes - w.heuristicAt
	if since < min(minHeuristicInterval+(nodes-w.improvedAt)/heuristicSlowing, maxHeuristicInterval) {
		return Effort{}
	}
	iterations := w.totals.Iterations - w.iterationsAt
	w.heuristicAt, w.iterationsAt = nodes, w.totals.Iterations
	if !w.inLargeTree {
		return Effort{Tries: 1}
	}
	return Effort{Tries: 1, Iterations: iterations}
}

func (w *Worker) runHeuristic(ctx context.Context, effort Effort) (improved bool) {
	if w.Heuristic == nil || effort.Tries == 0 {
		return false
	}
	// A plan that gains less than the allowed gap still raises the cutoff, and so shrinks the tree.
	plan := w.Heuristic.Round(ctx, w.solution(ctx), effort, w.cutoffAtGap(0))
	if plan == nil {
		return false
	}
	return w.updateIncumbent(w.Objective.Evaluate(ctx, plan, w.cutoffAtGap(0)))
}

// offer evaluates a plan, and makes it the incumbent if it is better.
func (w *Worker) offer(ctx context.Context, sites []int) (improved bool) {
	return w.updateIncumbent(w.Objective.Evaluate(ctx, sites, w.cutoff()))
}

func (w *Worker) updateIncumbent(evaluation Evaluation) (improved bool) {
	if evaluation.Status == BelowCutoff {
		return false
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if evaluation.Status == Exact {
		w.report(w.node, Note{Kind: Evaluated, Evaluation: &evaluation, Domain: w.node.domain})
	}
	if evaluation.Value <= w.primalBound() {
		return false
	}
	w.incumbent, w.improvedAt = &evaluation, w.totals.Nodes
	w.primalBits.Store(math.Float64bits(evaluation.Value))
	w.report(w.node, Note{Kind: Improved, Evaluation: &evaluation, Domain: w.node.domain})
	return true
}
