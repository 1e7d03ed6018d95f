package roads

import "math"

// ticks is a cost in whole milliseconds or centimetres, so that a search can sort by buckets.
type ticks = uint32

const unreached ticks = math.MaxUint32

func (c Cost) ticksPerUnit() float64 {
	if c == Minutes {
		return 60_000
	}
	return 100_000
}

type arc struct {
	to   int32
	cost ticks
}

// graph has the junctions and the terminals, with an arc for each open direction of a road between two of them.
type graph struct {
	first []int32 // by vertex, and one more: where its arcs start
	arcs  []arc
}

// reduction drops what no route between terminals needs a vertex for: dead ends, and the bends of a road.
type reduction struct {
	incidence
	all      []segment
	degree   []int32 // by node, among the segments that are left; 0 for a node that is gone
	terminal []bool
}

// newGraph gives the terminals' vertices too. In a reversed graph, a search finds the costs to its start.
func newGraph(segments []segment, nodes int, terminals []int32, cost Cost, reversed bool) (graph, []int32) {
	r := reduction{newIncidence(segments, nodes), segments, make([]int32, nodes), make([]bool, nodes)}
	for _, node := range terminals {
		r.terminal[node] = true
	}
	r.dropDeadEnds()
	junctions, vertexOf := r.junctions()
	g := graph{first: make([]int32, 1, len(junctions)+1)}
	for _, node := range junctions {
		for _, index := range r.at(node) {
			end, length := r.follow(node, index, reversed)
			if rounded := math.Round(length * cost.ticksPerUnit()); end != node && rounded < float64(unreached) {
				g.arcs = append(g.arcs, arc{vertexOf[end], ticks(rounded)})
			}
		}
		g.first = append(g.first, int32(len(g.arcs)))
	}
	g.arcs = append(g.arcs, arc{}) // so that every entry of first is an index
	vertices := make([]int32, len(terminals))
	for k, node := range terminals {
		vertices[k] = vertexOf[node]
	}
	return g, vertices
}

func (r reduction) dropDeadEnds() {
	for node := range r.degree {
		r.degree[node] = int32(len(r.at(int32(node))))
	}
	for start := range int32(len(r.degree)) {
		for node := start; r.degree[node] == 1 && !r.terminal[node]; {
			next := r.all[r.onward(node, -1)].leaving(node).to
			r.degree[node] = 0
			r.degree[next]--
			node = next
		}
	}
}

// onward is a segment that is left at a node, other than the one by which it was reached.
func (r reduction) onward(node, reachedBy int32) int32 {
	for _, index := range r.at(node) {
		if index != reachedBy && r.degree[r.all[index].leaving(node).to] > 0 {
			return index
		}
	}
	panic("roads: a node has fewer segments than its degree")
}

func (r reduction) isJunction(node int32) bool { return r.degree[node] > 2 || r.terminal[node] }

// junctions numbers the vertices in the order of the segments, and so keeps neighbours near in memory.
func (r reduction) junctions() (nodes, vertexOf []int32) {
	vertexOf = make([]int32, len(r.degree))
	numbered := make([]bool, len(r.degree))
	for _, s := range r.all {
		for _, node := range [2]int32{s.from, s.to} {
			if r.isJunction(node) && !numbered[node] {
				numbered[node], vertexOf[node] = true, int32(len(nodes))
				nodes = append(nodes, node)
			}
		}
	}
	return nodes, vertexOf
}

// follow walks from a junction to the next. The cost is +Inf where the road is closed, or leads to a dead end.
func (r reduction) follow(node, index int32, reversed bool) (end int32, cost float64) {
	for {
		s := r.all[index].leaving(node)
		node = s.to
		if reversed {
			s.forward = s.backward
		}
		cost += float64(s.forward)
		switch {
		case r.isJunction(node):
			return node, cost
		case r.degree[node] == 0:
			return node, math.Inf(1)
		}
		index = r.onward(node, index)
	}
}
