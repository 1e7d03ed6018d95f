package bnc

import (
	"context"
	"slices"

	"firstmover/engine/lp"
)

// branch divides a node whose point is fractional, on a ball from the branching rule or, failing
// that, on the most fractional site. Settings.Advise may name the ball, or ask for a cut instead.
func (w *Worker) branch(ctx context.Context) phase {
	w.note(Note{Kind: Fractional, Point: w.point, Objective: w.lpObjective})
	var advice Advice
	if w.Advise != nil {
		advice = w.Advise(w.node.id)
	}
	if advice.Reply != nil {
		query := w.query()
		query.Reply = advice.Reply
		w.addCuts(w.Separator.Separate(ctx, query))
		return w.relax
	}
	if ball := w.node.domain.LiveAmong(advice.Ball); len(ball) > 0 {
		return w.divide(Branching{Ball: ball, Customer: -1, Advised: true})
	}
	candidates := slices.DeleteFunc(w.candidates(ctx), func(c Branching) bool { return !w.isProper(c.Ball) })
	switch site := w.mostFractionalSite(); {
	case len(candidates) > 1:
		return w.divide(w.strongBranching(ctx, candidates))
	case len(candidates) == 1:
		return w.divide(candidates[0])
	case w.isProper(site.Ball):
		return w.divide(site)
	}
	return w.repair
}

// isProper reports whether both children would differ from the node. With a sound LP, they always do.
func (w *Worker) isProper(ball []int) bool {
	domain := w.node.domain
	return len(ball) > 0 && !slices.ContainsFunc(domain.Balls, func(old []int) bool { return slices.Equal(domain.LiveAmong(old), ball) })
}

func (w *Worker) mostFractionalSite() Branching {
	branching, most := Branching{Customer: -1}, lp.IntegralityTolerance
	for k, j := range w.point.Sites {
		if fractionality := min(w.point.Mass[k], 1-w.point.Mass[k]); fractionality > most && w.node.domain.Live[j] {
			branching.Ball, most = []int{j}, fractionality
		}
	}
	return branching
}

// divide replaces the node by its two children. The one nearer to the LP's point is searched first.
func (w *Worker) divide(branching Branching) phase {
	parent := w.node
	branching.Mass = w.point.MassOf(branching.Ball...)
	with := parent.child(parent.domain.With(branching.Ball), parent.relaxation)
	without := parent.child(parent.domain.Without(branching.Ball), parent.relaxation.Fork())
	first, second := with, without
	if branching.Mass < 0.5 {
		first, second = without, with
	}
	w.commit(parent, Note{Kind: Branched, Branching: &branching}, func() {
		first.id, second.id = w.created+1, w.created+2
		w.created += 2
		branching.With, branching.Without = with.id, without.id
		w.retire(parent, second, first)
	})
	return nil
}
