package bnc

import (
	"cmp"
	"context"
	"slices"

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

// strongBranching probes both children of each candidate, and scores it by the product of their falls in the LP objective.
func (w *Worker) strongBranching(ctx context.Context, candidates []Branching) Branching {
	prober, domain := w.node.relaxation.(lp.Prober), w.node.domain
	probe := func(child *lp.Domain, cutoff float64) float64 { return prober.Probe(ctx, child, cutoff) }
	candidates = w.screen(candidates)
	bestScore, bestAt := 0.0, 0
	for k := 0; k < len(candidates) && k-bestAt <= strongLookahead && bestScore < 1 && ctx.Err() == nil; k++ {
		score := w.fall(probe, domain.With(candidates[k].Ball))
		if score > bestScore {
			score *= w.fall(probe, domain.Without(candidates[k].Ball))
		}
		if score > bestScore {
			bestScore, bestAt = score, k
		}
	}
	return candidates[bestAt]
}

// screen keeps the few candidates that score highest by the LP's rough estimate, where it has one.
func (w *Worker) screen(candidates []Branching) []Branching {
	screener, isScreener := w.node.relaxation.(lp.Screener)
	if !isScreener || !screener.CanScreen() {
		return candidates
	}
	type scored struct {
		Branching
		score float64
	}
	ranked, domain := make([]scored, len(candidates)), w.node.domain
	for k, c := range candidates {
		ranked[k] = scored{c, w.fall(screener.Screen, domain.With(c.Ball)) * w.fall(screener.Screen, domain.Without(c.Ball))}
	}
	slices.SortStableFunc(ranked, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	candidates = candidates[:min(len(candidates), screenedCandidates)]
	for k := range candidates {
		candidates[k] = ranked[k].Branching
	}
	return candidates
}

// fall is the estimated fall in a child, as a part of the node's gap. It counts up to 1, beyond which the child is pruned anyway.
func (w *Worker) fall(estimate func(child *lp.Domain, cutoff float64) float64, child *lp.Domain) float64 {
	if child.PlainlyEmpty() {
		return 1
	}
	return lp.Clamp(estimate(child, w.cutoff())/(w.lpObjective-w.cutoff()), minFall, 1)
}
