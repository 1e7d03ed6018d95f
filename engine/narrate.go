package engine

import (
	"context"
	"slices"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/firm"
	"firstmover/engine/lp"
)

var (
	origins = [...]Origin{bnc.FromPool: FromPool, bnc.FromSwap: FromSwap, bnc.FromExact: FromExact, bnc.FromUser: FromUser}
	reasons = [...]Reason{bnc.Pruned: Pruned, bnc.Whole: Whole, bnc.Infeasible: Infeasible, bnc.AtCeiling: Pruned}
)

// narrate turns a note of the search into the events that a listener sees.
func (s *solve) narrate(note bnc.Note) {
	event := Event{Node: note.Node, Parent: note.Parent, Depth: note.Depth, NodeBound: note.NodeBound, LiveSites: len(note.Domain.Sites)}
	if s.describe(&event, note); event.Kind != "" {
		s.send(event, note.Totals)
	}
	if len(note.Sites) > 0 {
		event.Kind, event.Sites, event.LiveSites = Dropped, note.Sites, event.LiveSites-len(note.Sites)
		s.send(event, note.Totals)
	}
}

func (s *solve) describe(event *Event, note bnc.Note) {
	if note.Point.Sites != nil {
		event.NodeBound, event.Point = note.Promised, s.withPinnedMass(note.Point)
	}
	switch note.Kind {
	case bnc.Opened:
		event.Kind = NodeOpened
	case bnc.Certified: // below the root, it only shows in the bounds of the events that follow
		if note.Depth == 0 && len(note.Sites) == 0 {
			event.Kind = Bounded
		}
	case bnc.Relaxed:
		event.Kind = Relaxed
	case bnc.CutAdded:
		event.Kind, event.Cut = CutAdded, s.describeCut(note)
	case bnc.Judged:
		event.Kind, event.Plan = Replied, s.describePlan(note.Verdict)
	case bnc.Improved:
		event.Kind, event.Plan = Improved, s.describePlan(note.Verdict)
	case bnc.Fractional:
		event.Kind = Fractional
	case bnc.Branched:
		split := note.Split
		event.Kind, event.Branch = Branched, &Branch{slices.Clone(split.Ball), split.Customer, split.Mass, split.With, split.Without, split.Advised}
	case bnc.Closed:
		event.Kind, event.Reason = NodeClosed, reasons[note.Reason]
		if note.Reason == bnc.AtCeiling && s.halfMarket() && s.Gap == 0 {
			event.Reason = HalfMarket
		}
	}
}

func (s *solve) describePlan(verdict *bnc.Verdict) *Plan {
	return &Plan{Leader: s.withPinned(verdict.Plan), Follower: slices.Clone(verdict.Reply.Sites), Value: verdict.Value}
}

func (s *solve) describeCut(note bnc.Note) *Cut {
	cut := note.Cut.Cut
	if cut.Gain == nil {
		live := *s.leader
		live.Candidates = note.Domain.Sites
		cut = lp.NewExplicitCut(context.Background(), &live, cut.Rival, note.Cut.Thresholds)
	}
	return &Cut{
		Family: s.Method, Origin: origins[note.Cut.Origin], Reply: slices.Clone(cut.Rival.Sites),
		Promised: note.Promised, Held: note.Cut.Value, Constant: cut.Constant, Largest: largest(cut.Gain, note.Domain.Sites),
	}
}

// largest picks the few highest coefficients of the live sites.
func largest(gain []float64, live []int) []SiteValue {
	const shown = 8
	top := firm.NewLeaders(shown)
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
	event.Seq, event.Seconds, event.Work = s.sent, s.clock.elapsed().Seconds(), s.work(totals)
	event.Best, event.Bound, event.OpenNodes = totals.Best, totals.Bound, totals.Open
	if s.sent > 0 {
		event.Bound = min(event.Bound, s.latest.Bound) // a new best plan can lift it by a rounding error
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
