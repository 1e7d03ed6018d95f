package engine

import (
	"context"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/vec"
)

// shownCoefficients is the number of a cut's coefficients that its event holds.
const shownCoefficients = 8

var (
	origins = [...]Origin{bnc.FromPool: FromPool, bnc.FromSwap: FromSwap, bnc.FromExact: FromExact, bnc.FromUser: FromUser}
	reasons = [...]Reason{bnc.Pruned: Pruned, bnc.Integral: Whole, bnc.Infeasible: Infeasible, bnc.AtCeiling: Pruned}
)

// narrate turns a note of the search into the events that a listener sees.
func (s *solve) narrate(note bnc.Note) {
	event := Event{Node: note.Node.ID, Parent: note.Node.Parent, Depth: note.Node.Depth, NodeBound: note.Node.Bound, LiveSites: len(note.Domain.Sites)}
	s.describe(&event, note)
	if event.Kind != "" {
		s.send(event, note.Totals)
	}
	if len(note.Fixed) > 0 {
		event.Kind, event.Sites = Dropped, note.Fixed
		event.LiveSites -= len(note.Fixed)
		s.send(event, note.Totals)
	}
}

func (s *solve) describe(event *Event, note bnc.Note) {
	if note.Point.Sites != nil {
		event.NodeBound, event.Point = note.Objective, s.withPinnedMass(note.Point)
	}
	switch note.Kind {
	case bnc.Opened:
		event.Kind = NodeOpened
	case bnc.Bounded: // below the root, it only shows in the bounds of the events that follow
		if note.Node.Depth == 0 && len(note.Fixed) == 0 {
			event.Kind = Bounded
		}
	case bnc.Relaxed:
		event.Kind = Relaxed
	case bnc.CutAdded:
		event.Kind, event.Cut = CutAdded, s.describeCut(note)
	case bnc.Evaluated:
		event.Kind, event.Plan = Replied, s.describePlan(note.Evaluation)
	case bnc.Improved:
		event.Kind, event.Plan = Improved, s.describePlan(note.Evaluation)
	case bnc.Fractional:
		event.Kind = Fractional
	case bnc.Branched:
		split := note.Branching
		event.Kind, event.Branch = Branched, &Branch{slices.Clone(split.Ball), split.Customer, split.Mass, split.With, split.Without, split.Advised}
	case bnc.Closed:
		event.Kind, event.Reason = NodeClosed, reasons[note.Reason]
		if note.Reason == bnc.AtCeiling && s.follower.HalfMarket() && s.Gap == 0 {
			event.Reason = HalfMarket
		}
	}
}

func (s *solve) describePlan(evaluation *bnc.Evaluation) *Plan {
	return &Plan{Leader: s.withPinned(evaluation.Plan), Follower: slices.Clone(evaluation.Reply.Sites), Value: evaluation.Value}
}

func (s *solve) describeCut(note bnc.Note) *Cut {
	cut := note.Cut.Cut
	if cut.Gain == nil {
		cut = s.leader.ExplicitCut(context.Background(), cut.Rival, note.Cut.Thresholds, note.Domain.Sites)
	}
	return &Cut{
		Family: s.Method, Origin: origins[note.Cut.Origin], Reply: slices.Clone(cut.Rival.Sites), Fallbacks: slices.Clone(cut.Rival.Fallbacks),
		Promised: note.Objective, Held: note.Cut.Value, Constant: cut.Constant, Largest: largest(cut.Gain, note.Domain.Sites),
	}
}

// largest picks the few highest coefficients of the live sites.
func largest(gain []float64, live []int) []SiteValue {
	top := vec.NewTopK(shownCoefficients)
	for _, j := range live {
		if gain[j] > 0 {
			top.Offer(j, gain[j])
		}
	}
	values := make([]SiteValue, len(top.Items))
	for k, j := range top.Items {
		values[k] = SiteValue{j, gain[j]}
	}
	return values
}

// send adds the running totals to an event, and hands it to the listener off the solver's clock.
func (s *solve) send(event Event, totals bnc.Totals) {
	if s.Listen == nil {
		return
	}
	event.Seq, event.Seconds = s.sent, s.clock.elapsed().Seconds()
	event.Best, event.Bound = totals.PrimalBound, totals.DualBound
	event.OpenNodes, event.Work = totals.Open, s.work(totals)
	if s.sent > 0 {
		event.Bound = min(event.Bound, s.latest.Bound) // a new incumbent can lift it by a rounding error
	}
	s.latest, s.sent = event, s.sent+1
	s.clock.pause()
	defer s.clock.resume()
	s.Listen(event)
}

func (c *CutCounts) count(origin Origin) {
	switch origin {
	case FromPool:
		c.Pool++
	case FromSwap:
		c.Swap++
	case FromExact:
		c.Exact++
	case FromUser:
		c.User++
	}
}
