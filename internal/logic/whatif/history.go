package whatif

// History is a line of drafts, with a place in it.
type History struct {
	drafts []Draft
	now    int
}

// NewHistory begins with a draft that cannot be undone.
func NewHistory(first Draft) History { return History{drafts: []Draft{first}} }

// Now is the current draft.
func (h *History) Now() Draft { return h.drafts[h.now] }

// Do makes this the current draft, and forgets what could be redone. An edit that changes nothing is no step.
func (h *History) Do(next Draft) {
	if next.Equal(h.Now()) {
		return
	}
	h.drafts = append(h.drafts[max(0, h.now+1-MaxUndo):h.now+1], next)
	h.now = len(h.drafts) - 1
}

// CanGo reports whether there is a draft so many steps on: -1 to undo, and 1 to redo.
func (h *History) CanGo(steps int) bool { return h.now+steps >= 0 && h.now+steps < len(h.drafts) }

// Go moves by so many steps, if it can.
func (h *History) Go(steps int) {
	if h.CanGo(steps) {
		h.now += steps
	}
}
