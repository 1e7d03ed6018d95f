package bnc

import (
	"context"

	"firstmover/engine/lp"
)

// hasWideRootGap needs no lock, as the root's bound is final before any other node exists.
func (s *Search) hasWideRootGap() bool { return s.rootBound-s.cutoff() > wideRootGap*s.Scale }

// candidates lists the branchings to choose from. Strong branching pays only in a large tree, and with an LP that can look ahead.
func (w *Worker) candidates(ctx context.Context) []Branching {
	if w.Branching == nil {
		return nil
	}
	count := 1
	if _, canProbe := w.node.relaxation.(lp.Prober); canProbe && (w.inLargeTree || w.hasWideRootGap()) {
		count = strongCandidates
	}
	return w.Branching.Candidates(w.solution(ctx), count)
}

// strongBranching probes both children of each candidate, and scores it by the product of their
// falls in the LP objective. A fall counts up to the node's gap, beyond which the child is pruned anyway.
func (w *Worker) strongBranching(ctx context.Context, candidates []Branching) Branching {
	prober, gap := w.node.relaxation.(lp.Prober), w.lpObjective-w.cutoff()
	fall := func(domain *lp.Domain) float64 {
		if domain.PlainlyEmpty() {
			return 1
		}
		return lp.Clamp(prober.Probe(ctx, domain, w.cutoff())/gap, minFall, 1)
	}
	bestScore, bestAt := 0.0, 0
	for k := 0; k < len(candidates) && k-bestAt <= strongLookahead && bestScore < 1 && ctx.Err() == nil; k++ {
		score := fall(w.node.domain.With(candidates[k].Ball))
		if score > bestScore {
			score *= fall(w.node.domain.Without(candidates[k].Ball))
		}
		if score > bestScore {
			bestScore, bestAt = score, k
		}
	}
	return candidates[bestAt]
}
