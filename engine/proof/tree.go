package proof

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// node stands for the non-empty choices of at most budget live sites that meet each of its balls.
type node struct {
	live    []int // ascending
	balls   [][]int
	ceiling float64 // no choice in the node is worth more
}

// tree checks one half. It holds to this: each of the firm's choices either lies
// in an open node or is worth at most settled. No step can lose a choice, so a
// certificate with steps missing proves a weaker bound and never a wrong one.
type tree struct {
	game    game
	open    map[int]*node
	held    int // words in the open nodes
	settled float64

	nodes, bounds int
}

func newTree(g game, candidates []int, ceiling float64) *tree {
	root := &node{live: candidates, ceiling: ceiling}
	return &tree{game: g, open: map[int]*node{1: root}, held: root.size(), settled: math.Inf(-1), nodes: 1}
}

// proven is the most that any choice is worth.
func (t *tree) proven() float64 {
	for id := range t.open {
		t.settle(t.take(id))
	}
	return t.settled
}

func (t *tree) apply(ctx context.Context, step Step) error {
	n := t.take(step.Node)
	switch {
	case n == nil:
		return errors.New("no split made it, or it has already ended")
	case step.Split != nil:
		return t.split(n, step.Split)
	}
	if err := t.tighten(ctx, n, step.Bound); err != nil {
		return err
	}
	if step.Bound.Close {
		t.settle(n)
		return nil
	}
	return t.put(step.Node, n)
}

// split covers the node whatever the ball is: a choice either meets it or does not.
func (t *tree) split(n *node, split *Split) error {
	t.nodes += 2
	if err := t.put(split.With, &node{n.live, append(slices.Clip(n.balls), split.Ball), n.ceiling}); err != nil {
		return err
	}
	return t.put(split.Without, &node{without(n.live, split.Ball), n.balls, n.ceiling})
}

// tighten lowers the node's ceiling, and settles the choices that hold a dropped site.
func (t *tree) tighten(ctx context.Context, n *node, bound *Bound) error {
	forcedIn := func(int) float64 { return n.ceiling }
	if len(bound.Customers)+len(bound.Cuts) > 0 {
		limit, err := t.game.evaluate(ctx, n, bound)
		if err != nil {
			return err
		}
		t.bounds++
		n.ceiling, forcedIn = min(n.ceiling, limit.all), limit.with
	}
	for _, j := range bound.Drop {
		k, live := slices.BinarySearch(n.live, j)
		if !live {
			return fmt.Errorf("it drops site %q, which it does not have", t.game.market.Sites[j].ID)
		}
		t.settled = max(t.settled, min(n.ceiling, forcedIn(k)))
	}
	n.live = without(n.live, bound.Drop)
	return nil
}

func (t *tree) settle(n *node) {
	if !n.empty() {
		t.settled = max(t.settled, n.ceiling)
	}
}

func (t *tree) put(id int, n *node) error {
	if t.open[id] != nil {
		return fmt.Errorf("it makes node %d, which is already open", id)
	}
	t.open[id] = n
	t.held += n.size()
	if t.held > room(t.game.market) {
		return errTooLarge
	}
	return nil
}

func (t *tree) take(id int) *node {
	n := t.open[id]
	if n != nil {
		delete(t.open, id)
		t.held -= n.size()
	}
	return n
}

func (n *node) empty() bool {
	unmet := func(ball []int) bool { return !slices.ContainsFunc(ball, n.has) }
	return len(n.live) == 0 || slices.ContainsFunc(n.balls, unmet)
}

func (n *node) has(site int) bool {
	_, live := slices.BinarySearch(n.live, site)
	return live
}

func (n *node) size() int {
	words := overhead + len(n.live)
	for _, ball := range n.balls {
		words += overhead + len(ball)
	}
	return words
}
