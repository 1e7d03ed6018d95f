package bnc

import (
	"context"
	"math"
	"slices"

	"firstmover/engine/internal/firm"
)

// wholeNoise is how far from a whole number a mass may be and still count as one.
const wholeNoise = 1e-6

func isWhole(x firm.Point) bool {
	return !slices.ContainsFunc(x.Mass, func(mass float64) bool { return math.Abs(mass-math.Round(mass)) > wholeNoise })
}

// branch splits a node whose point is fractional, unless it is advised to add a cut.
func (w *Worker) branch(ctx context.Context) phase {
	w.note(Note{Kind: Fractional, Point: w.point, Promised: w.promised})
	var advice Advice
	if w.Advise != nil {
		advice = w.Advise(w.node.id)
	}
	if advice.Reply != nil {
		query := w.query()
		query.Reply = advice.Reply
		w.addCuts(w.separator.Separate(ctx, query))
		return w.relax
	}
	if ball := w.node.domain.LiveAmong(advice.Ball); len(ball) > 0 {
		return w.split(Split{Ball: ball, Customer: -1, Advised: true})
	}
	rules := []func() Split{w.bestBall, w.mostFractionalSite}
	if w.Textbook {
		rules = rules[1:]
	}
	for _, rule := range rules {
		if split := rule(); w.divides(split.Ball) {
			return w.split(split)
		}
	}
	return w.repair
}

// divides reports whether both children would differ from the node. With a sound LP, they always do.
func (w *Worker) divides(ball []int) bool {
	domain := w.node.domain
	return len(ball) > 0 && !slices.ContainsFunc(domain.Balls, func(old []int) bool { return slices.Equal(domain.LiveAmong(old), ball) })
}

func (w *Worker) mostFractionalSite() Split {
	split, top := Split{Customer: -1}, wholeNoise
	for k, j := range w.point.Sites {
		if doubt := min(w.point.Mass[k], 1-w.point.Mass[k]); doubt > top && w.node.domain.Live[j] {
			split.Ball, top = []int{j}, doubt
		}
	}
	return split
}

// anySite splits on a live site that is not among these: one of the last point's, where there is one.
func (w *Worker) anySite(forced []int) Split {
	sites := append(w.node.domain.LiveAmong(w.point.Sites), w.node.domain.Sites...)
	first := slices.IndexFunc(sites, func(j int) bool { return !slices.Contains(forced, j) })
	return Split{Ball: sites[first : first+1], Customer: -1}
}

// split replaces the node by its two children. The one nearer to the LP's point is searched first.
func (w *Worker) split(split Split) phase {
	for k, j := range w.point.Sites {
		if slices.Contains(split.Ball, j) {
			split.Mass += w.point.Mass[k]
		}
	}
	parent := w.node
	with := &node{parent: parent.id, depth: parent.depth + 1, bound: parent.bound, domain: parent.domain.With(split.Ball), relaxation: parent.relaxation}
	without := &node{parent: parent.id, depth: parent.depth + 1, bound: parent.bound, domain: parent.domain.Without(split.Ball), relaxation: parent.relaxation.Fork()}
	first, second := with, without
	if split.Mass < 0.5 {
		first, second = without, with
	}
	w.commit(parent, Note{Kind: Branched, Split: &split}, func() {
		first.id, second.id, w.created = w.created+1, w.created+2, w.created+2
		split.With, split.Without = with.id, without.id
		w.retire(parent, second, first)
	})
	return nil
}
