package bnc

import (
	"slices"

	"firstmover/engine/lp"
)

// node is a part of the search. Its bound and taken change only under the search's lock.
type node struct {
	id, parent, depth int
	domain            *lp.Domain
	bound             float64 // no plan of the domain is worth more; a child starts with its parent's
	relaxation        lp.Relaxation
	taken             bool
}

func (n *node) child(domain *lp.Domain, relaxation lp.Relaxation) *node {
	return &node{parent: n.id, depth: n.depth + 1, bound: n.bound, domain: domain, relaxation: relaxation}
}

// take is the node selection. It claims a node that no worker has, or returns nil. A worker dives: it
// goes on with a child of its last node. After a leaf it takes the node of the
// highest bound, which is where a better plan is likeliest and what holds the gap open.
func (s *Search) take(last *node) *node {
	s.mu.Lock()
	defer s.mu.Unlock()
	n := s.newestFree()
	if n == nil {
		return nil
	}
	if diving := last != nil && n.parent == last.id; !diving && len(s.open) < maxBestBoundNodes {
		for _, other := range s.open {
			if !other.taken && other.bound > n.bound {
				n = other
			}
		}
	}
	n.taken = true
	return n
}

func (s *Search) newestFree() *node {
	for _, n := range slices.Backward(s.open) {
		if !n.taken {
			return n
		}
	}
	return nil
}

// tightenBound lowers a node's bound to this one, unless it is lower already.
func (s *Search) tightenBound(n *node, bound float64) {
	wasHighest := n.bound == s.openBound
	n.bound = max(min(n.bound, bound), 0)
	if n.depth == 0 {
		s.rootBound = n.bound
	}
	if wasHighest {
		s.updateOpenBound()
	}
}

func (s *Search) updateOpenBound() {
	s.openBound = 0
	for _, n := range s.open {
		s.openBound = max(s.openBound, n.bound)
	}
}

// retire takes a node out of the search, and puts its children, if any, in its place.
func (s *Search) retire(n *node, children ...*node) {
	at := slices.Index(s.open, n)
	s.open = append(slices.Delete(s.open, at, at+1), children...)
	if n.bound == s.openBound {
		s.updateOpenBound()
	}
	s.changed.Broadcast()
}
