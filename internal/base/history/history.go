// Package history folds a solve's events into what the views show: the search
// tree, the course of the bounds, and the state at any moment. The live screen,
// stepping back and replay are this one fold. The package is not public.
package history

import (
	"slices"

	"firstmover/engine"
)

// The limits on memory, for a solve of any length.
const (
	MaxEvents, MaxEventBytes = 100_000, 48 << 20 // past either, the oldest quarter of the events is forgotten
	MaxTreeBytes             = 64 << 20          // about 250,000 nodes; past it, each finished subtree whose events are forgotten shrinks to its top
	maxSamples               = 4096              // of a curve: several times the dots across the widest chart

	// The sizes that the estimates are made from.
	siteBytes, siteValueBytes = 8, 16
	eventBytes                = 400 // with the fixed part of its largest detail
	nodeBytes                 = 240 // with its entry in the index and its share of a branch
)

// History is what is known of one solve. The zero value is empty and ready.
type History struct {
	Tree  Tree
	Curve Curve

	events     []engine.Event
	bytes      int
	incumbents []incumbent
}

// incumbent is a plan that became the best at event seq.
type incumbent struct {
	seq  int
	plan *engine.Plan
}

// Add folds in the solve's next event.
func (h *History) Add(e engine.Event) {
	h.events = append(h.events, e)
	h.bytes += sizeOf(&e)
	h.Tree.add(&e)
	h.Curve.Add(float64(e.Seq), e)
	if plan := incumbentOf(&e); plan != nil {
		h.incumbents = append(h.incumbents, incumbent{e.Seq, plan})
	}
	if len(h.events) > MaxEvents || h.bytes > MaxEventBytes {
		h.forget(len(h.events) / 4)
	}
}

// First is the number of the oldest event kept.
func (h *History) First() int {
	if len(h.events) == 0 {
		return 0
	}
	return h.events[0].Seq
}

// Last is the number of the newest event, or -1 before the first.
func (h *History) Last() int { return h.First() + len(h.events) - 1 }

// Has reports whether the event has happened and is still kept.
func (h *History) Has(seq int) bool { return h.First() <= seq && seq <= h.Last() }

// Event is the event with this number, for which Has must hold.
func (h *History) Event(seq int) engine.Event { return h.events[seq-h.First()] }

// Find is the first wanted event after seq if step is 1, or before it if step is -1.
func (h *History) Find(seq, step int, wanted func(engine.Event) bool) (found int, ok bool) {
	for seq = max(seq, h.First()-1) + step; h.Has(seq); seq += step {
		if wanted(h.Event(seq)) {
			return seq, true
		}
	}
	return 0, false
}

func (h *History) forget(count int) {
	for k := range h.events[:count] {
		h.bytes -= sizeOf(&h.events[k])
	}
	h.events = slices.Delete(h.events, 0, count)
	if current := h.incumbentsUpTo(h.First()) - 1; current > 0 {
		h.incumbents = slices.Delete(h.incumbents, 0, current)
	}
	h.Tree.shrink(h.First())
}

// incumbentsUpTo counts the incumbents found at or before event seq.
func (h *History) incumbentsUpTo(seq int) int {
	count, _ := slices.BinarySearchFunc(h.incumbents, seq+1, func(p incumbent, seq int) int { return p.seq - seq })
	return count
}

func incumbentOf(e *engine.Event) *engine.Plan {
	switch {
	case e.Kind == engine.Improved:
		return e.Plan
	case e.Kind == engine.Finished && (len(e.Result.Leader) > 0 || e.Result.Exact):
		return &engine.Plan{Leader: e.Result.Leader, Follower: e.Result.Follower, Value: e.Result.Objective}
	}
	return nil
}

func sizeOf(e *engine.Event) int {
	sites, values := len(e.Sites), len(e.Point)
	if e.Cut != nil {
		sites, values = sites+len(e.Cut.Reply)+len(e.Cut.Fallbacks), values+len(e.Cut.Largest)
	}
	if e.Plan != nil {
		sites += len(e.Plan.Leader) + len(e.Plan.Follower)
	}
	if e.Branch != nil {
		sites += len(e.Branch.Ball)
	}
	return eventBytes + sites*siteBytes + values*siteValueBytes
}
