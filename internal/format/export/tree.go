package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/history"
	"firstmover/internal/base/plaintext"
)

// Tree is a copy of the search tree as it stood after one event. docs/explorer.md lists its fields.
type Tree struct {
	Market string     `json:"market"`
	Rule   string     `json:"rule"`
	Step   int        `json:"step"`
	Nodes  []treeNode `json:"nodes"` // parents first
}

type treeNode struct {
	ID        int           `json:"id"`
	Parent    int           `json:"parent,omitempty"`
	Side      string        `json:"side,omitempty"`
	Depth     int           `json:"depth"`
	Fate      history.Fate  `json:"fate"`
	Reason    engine.Reason `json:"reason,omitempty"`
	Bound     *float64      `json:"bound,omitempty"`
	Cuts      *int          `json:"cuts,omitempty"`
	FoundPlan bool          `json:"found_plan,omitempty"`
	Ball      []string      `json:"ball,omitempty"`
	Forgotten int           `json:"forgotten,omitempty"`
}

// NewTree copies the tree as it stood after event seq.
func NewTree(m *market.Market, tree *history.Tree, seq int) Tree {
	copied := Tree{Market: plaintext.Line(m.Name), Rule: m.Choice.String(), Step: seq + 1}
	tree.Walk(seq, func(n *history.Node) bool {
		copied.Nodes = append(copied.Nodes, newTreeNode(m, n, seq))
		return true
	})
	return copied
}

func newTreeNode(m *market.Market, n *history.Node, seq int) treeNode {
	node := treeNode{ID: n.ID, Depth: n.Depth, Fate: n.FateAt(seq)}
	if _, opens := n.Ball(); opens {
		node.Parent, node.Side = n.Parent.ID, "with"
	} else if n.Parent != nil {
		node.Parent, node.Side = n.Parent.ID, "without"
	}
	if n.Ended > seq {
		return node
	}
	node.Reason, node.Bound, node.Cuts, node.FoundPlan = n.Reason, new(n.Bound), new(n.Cuts), n.Improved
	if n.Forgotten() {
		node.Forgotten = n.Below(seq)
	}
	if n.Branch != nil {
		for _, id := range m.SiteIDs(n.Branch.Ball) {
			node.Ball = append(node.Ball, plaintext.Line(id))
		}
	}
	return node
}

// WriteJSON writes the tree as one object.
func (t Tree) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(t) }

// WriteDOT writes the tree for Graphviz.
func (t Tree) WriteDOT(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "digraph search {\n  label=%s;\n  node [shape=box, style=\"rounded,filled\", fontname=Helvetica];\n  edge [fontname=Helvetica];\n", dotText(t.Market))
	balls := map[int][]string{}
	for _, n := range t.Nodes {
		balls[n.ID] = n.Ball
		fmt.Fprintf(out, "  n%d [label=%s, fillcolor=%q];\n", n.ID, dotText(n.lines()...), n.colour())
		if n.Parent != 0 {
			fmt.Fprintf(out, "  n%d -> n%d [label=%s];\n", n.Parent, n.ID, dotText(sideText(n.Side, balls[n.Parent])))
		}
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

func (n treeNode) lines() []string {
	lines := []string{fmt.Sprintf("node %d", n.ID), strings.TrimSuffix(fmt.Sprintf("%s: %s", n.Fate, n.Reason), ": ")}
	if n.Bound != nil && n.Reason != engine.Infeasible {
		lines = append(lines, fmt.Sprintf("bound %.7g", *n.Bound))
	}
	if n.FoundPlan {
		lines = append(lines, "found a better plan")
	}
	if n.Forgotten > 0 {
		lines = append(lines, fmt.Sprintf("%d more below", n.Forgotten))
	}
	return lines
}

func (n treeNode) colour() string {
	if n.FoundPlan {
		return "#c9efcf"
	}
	return map[history.Fate]string{history.Split: "#d6e8ff", history.Closed: "#f7dcdc", history.Running: "#fff2c2", history.Waiting: "#ffffff"}[n.Fate]
}

func sideText(side string, ball []string) string {
	const named = 3
	text := strings.Join(ball[:min(named, len(ball))], ", ")
	if len(ball) > named {
		text += fmt.Sprintf(" and %d more", len(ball)-named)
	}
	if side == "with" {
		return "one of " + text
	}
	return "none of " + text
}

// dotEscapes covers Graphviz's own escapes, and the entities that it reads in any label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "<", "&lt;", ">", "&gt;")

// dotText quotes lines as one label.
func dotText(lines ...string) string {
	escaped := make([]string, len(lines))
	for k, line := range lines {
		escaped[k] = dotEscapes.Replace(plaintext.Line(line))
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}
