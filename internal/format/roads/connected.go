package roads

import "slices"

// incidence lists the segments that meet at each node.
type incidence struct {
	first    []int32 // by node, and one more
	segments []int32
}

func newIncidence(segments []segment, nodes int) incidence {
	in := incidence{make([]int32, nodes+1), make([]int32, 2*len(segments))}
	for _, s := range segments {
		in.first[s.from]++
		in.first[s.to]++
	}
	for node := range nodes {
		in.first[node+1] += in.first[node]
	}
	for k, s := range segments {
		for _, node := range [2]int32{s.from, s.to} {
			in.first[node]--
			in.segments[in.first[node]] = int32(k)
		}
	}
	return in
}

func (in incidence) at(node int32) []int32 { return in.segments[in.first[node]:in.first[node+1]] }

// leaving is the same segment, turned to start at one of its ends.
func (s segment) leaving(node int32) segment {
	if s.from == node {
		return s
	}
	return segment{s.to, s.from, s.backward, s.forward}
}

// mainPart keeps the strongly connected component with the most nodes, by Kosaraju's algorithm.
func mainPart(segments []segment, nodes int) []segment {
	in := newIncidence(segments, nodes)
	component := make([]int32, nodes) // from 1, once it is known
	var current, largest int32
	largestSize := 0
	var reached []int32
	for _, root := range slices.Backward(finishingOrder(segments, in)) {
		if component[root] != 0 {
			continue
		}
		current++
		component[root] = current
		reached = append(reached[:0], root)
		for k := 0; k < len(reached); k++ {
			for _, index := range in.at(reached[k]) {
				if s := segments[index].leaving(reached[k]); s.backward != closed && component[s.to] == 0 {
					component[s.to] = current
					reached = append(reached, s.to)
				}
			}
		}
		if len(reached) > largestSize {
			largest, largestSize = current, len(reached)
		}
	}
	return slices.DeleteFunc(segments, func(s segment) bool { return component[s.from] != largest || component[s.to] != largest })
}

// finishingOrder lists the nodes as a depth-first search is done with them.
func finishingOrder(segments []segment, in incidence) []int32 {
	type frame struct{ node, tried int32 }
	seen := make([]bool, len(in.first)-1)
	order := make([]int32, 0, len(seen))
	var stack []frame
	for root := range int32(len(seen)) {
		if !seen[root] {
			seen[root] = true
			stack = append(stack, frame{node: root})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			untried := in.at(top.node)[top.tried:]
			if len(untried) == 0 {
				order = append(order, top.node)
				stack = stack[:len(stack)-1]
				continue
			}
			top.tried++
			if s := segments[untried[0]].leaving(top.node); s.forward != closed && !seen[s.to] {
				seen[s.to] = true
				stack = append(stack, frame{node: s.to})
			}
		}
	}
	return order
}
