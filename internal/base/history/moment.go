package history

import "firstmover/engine"

// Moment is the state of the solve just after one event. Its Kind is empty before the first.
type Moment struct {
	engine.Event
	Incumbent *engine.Plan       // the best plan so far, or nil
	LP        []engine.SiteValue // the latest LP solution of the event's node
	Out       []int              // the sites that the node has fixed to zero, by reduced cost or by a branch
}

// At is the state after event seq, or after the nearest event that is kept.
func (h *History) At(seq int) Moment {
	if len(h.events) == 0 {
		return Moment{}
	}
	seq = min(max(seq, h.First()), h.Last())
	moment := Moment{Event: h.Event(seq)}
	if count := h.incumbentsUpTo(seq); count > 0 {
		moment.Incumbent = h.incumbents[count-1].plan
	}
	if node := h.Tree.Node(moment.Node); node != nil {
		moment.LP, moment.Out = h.latestSolution(node, seq), node.Out(seq)
	}
	return moment
}

func (h *History) latestSolution(node *Node, seq int) []engine.SiteValue {
	for ; seq >= max(node.Opened, h.First()); seq-- {
		if e := &h.events[seq-h.First()]; e.Node == node.ID && e.Point != nil {
			return e.Point
		}
	}
	return nil
}

// EventsOf lists the node's own events up to seq, as far as they are kept.
func (h *History) EventsOf(node *Node, seq int) []*engine.Event {
	var events []*engine.Event
	for k := max(node.Opened, h.First()); k <= min(seq, node.Latest); k++ {
		if e := &h.events[k-h.First()]; e.Node == node.ID {
			events = append(events, e)
		}
	}
	return events
}

// RootBound is the bound with which the root ended, or the moment's own if it has not.
func (t *Tree) RootBound(now Moment) float64 {
	if root := t.Root(); root != nil && root.Ended <= now.Seq {
		return max(root.Bound, now.Bound)
	}
	return now.Bound
}
