package history

import (
	"math"
	"slices"

	"firstmover/engine"
)

// never is the number of an event that has not happened.
const never = math.MaxInt

// Tree is the search tree. Its nodes remember when things happened to them, so it can be read as of any event.
type Tree struct {
	nodes map[int]*Node
	bytes int
}

// Node is one node of the search.
type Node struct {
	ID, Depth     int
	Parent        *Node
	With, Without *Node // the children, once it has branched

	// The numbers of the events at which it opened, last did anything, and branched or closed.
	Opened, Latest, Ended int

	Bound    float64 // its latest; its parent's until it has one
	Cuts     int
	Improved bool // an incumbent was found here
	Branch   *engine.Branch
	Reason   engine.Reason

	fixings []fixing
	below   int // the nodes under it, forgotten ones included
	grown   int // the event at which the last of them was made
}

// fixing is the sites that reduced-cost fixing set to zero at an event.
type fixing struct {
	seq   int
	sites []int
}

// Fate is what has become of a node.
type Fate string

// The fates of a node.
const (
	Waiting Fate = "waiting"
	Running Fate = "running"
	Split   Fate = "split"
	Closed  Fate = "closed"
)

// Root is node 1, or nil before it opens.
func (t *Tree) Root() *Node { return t.nodes[1] }

// Node is the node with this number, or nil.
func (t *Tree) Node(id int) *Node { return t.nodes[id] }

// Len is the number of nodes kept.
func (t *Tree) Len() int { return len(t.nodes) }

// Walk visits the nodes that exist after event seq, parents first. It leaves out
// what lies below a node for which visit returns false.
func (t *Tree) Walk(seq int, visit func(*Node) bool) {
	if root := t.Root(); root != nil && root.Opened <= seq {
		root.walk(seq, visit)
	}
}

func (n *Node) walk(seq int, visit func(*Node) bool) {
	if visit(n) && n.HasChildren(seq) {
		n.With.walk(seq, visit)
		n.Without.walk(seq, visit)
	}
}

// HasChildren reports whether the node has children to show after event seq.
func (n *Node) HasChildren(seq int) bool { return n.With != nil && n.Ended <= seq }

// Below counts the nodes under this one after event seq.
func (n *Node) Below(seq int) int {
	switch {
	case n.grown <= seq:
		return n.below
	case !n.HasChildren(seq):
		return 0
	}
	return 2 + n.With.Below(seq) + n.Without.Below(seq)
}

// Forgotten reports whether the nodes under this one were given up to save memory.
func (n *Node) Forgotten() bool { return n.With == nil && n.below > 0 }

// FateAt is the node's fate after event seq.
func (n *Node) FateAt(seq int) Fate {
	switch {
	case seq < n.Opened:
		return Waiting
	case seq < n.Ended:
		return Running
	case n.Branch != nil:
		return Split
	}
	return Closed
}

// Ball is the ball of the branch that made the node, and whether the node must open a site of it.
func (n *Node) Ball() (ball []int, opens bool) {
	if n.Parent == nil {
		return nil, false
	}
	return n.Parent.Branch.Ball, n.Parent.With == n
}

// Out lists the sites that the node has lost by event seq: those fixed here or above, and the balls that it must not open.
func (n *Node) Out(seq int) []int {
	var out []int
	for ; n != nil; n = n.Parent {
		for _, f := range n.fixings {
			if f.seq <= seq {
				out = append(out, f.sites...)
			}
		}
		if ball, opens := n.Ball(); !opens {
			out = append(out, ball...)
		}
	}
	slices.Sort(out)
	return slices.Compact(out)
}

func (t *Tree) add(e *engine.Event) {
	if t.nodes == nil && e.Node == 1 {
		t.nodes = map[int]*Node{}
		t.newNode(1, nil).Bound = e.Bound
	}
	node := t.nodes[e.Node]
	if node == nil || node.Ended != never {
		return
	}
	node.Opened, node.Latest = min(node.Opened, e.Seq), e.Seq
	if e.NodeBound != 0 {
		node.Bound = e.NodeBound
	}
	t.addDetail(node, e)
}

func (t *Tree) addDetail(node *Node, e *engine.Event) {
	switch e.Kind {
	case engine.CutAdded:
		node.Cuts++
	case engine.Improved:
		node.Improved = true
	case engine.Dropped:
		node.fixings = append(node.fixings, fixing{e.Seq, e.Sites})
		t.bytes += len(e.Sites) * siteBytes
	case engine.NodeClosed:
		node.Ended, node.Reason = e.Seq, e.Reason
	case engine.Branched:
		node.Ended, node.Branch = e.Seq, e.Branch
		node.With, node.Without = t.newNode(e.Branch.With, node), t.newNode(e.Branch.Without, node)
		t.bytes += len(e.Branch.Ball) * siteBytes
		for above := node; above != nil; above = above.Parent {
			above.below, above.grown = above.below+2, e.Seq
		}
	default:
	}
}

func (t *Tree) newNode(id int, parent *Node) *Node {
	node := &Node{ID: id, Parent: parent, Opened: never, Latest: -1, Ended: never}
	if parent != nil {
		node.Depth, node.Bound = parent.Depth+1, parent.Bound
	}
	if t.nodes[id] == nil { // a damaged recording may repeat a number
		t.nodes[id] = node
	}
	t.bytes += nodeBytes
	return node
}

// shrink gives up the subtrees that were finished before event seq, if the tree is over its limit.
func (t *Tree) shrink(seq int) {
	if t.bytes > MaxTreeBytes {
		t.collapse(t.Root(), seq)
	}
}

// collapse reports whether the node's whole subtree was finished before event seq.
func (t *Tree) collapse(n *Node, seq int) (finished bool) {
	if n.With == nil {
		return n.Ended < seq
	}
	if with, without := t.collapse(n.With, seq), t.collapse(n.Without, seq); !with || !without {
		return false
	}
	t.remove(n.With)
	t.remove(n.Without)
	n.With, n.Without = nil, nil
	return true
}

func (t *Tree) remove(n *Node) {
	if t.nodes[n.ID] == n {
		delete(t.nodes, n.ID)
	}
	t.bytes -= nodeBytes
	for _, f := range n.fixings {
		t.bytes -= len(f.sites) * siteBytes
	}
	if n.Branch != nil {
		t.bytes -= len(n.Branch.Ball) * siteBytes
	}
}
