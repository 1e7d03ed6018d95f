// Package roads routes trips on the roads of an OpenStreetMap extract. It is not public.
//
// Read cuts the ways that a mode may use into straight segments, and keeps their largest
// strongly connected part, in which every trip has a route. Snap finds the nearest point of
// a segment. Table reduces the network to its junctions, and searches from one side of the market.
package roads

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"firstmover/internal/base/memory"
	"firstmover/internal/format/osm"
)

// maxWayNodes bounds the nodes of the usable ways, each counted once for each way. A node takes about bytesPerNode in all.
const maxWayNodes, bytesPerNode = 50_000_000, 150

// Cost is what a route minimises.
type Cost uint8

// The costs.
const (
	Minutes Cost = iota
	Kilometres
)

// Network is the main connected part of an extract's roads.
type Network struct {
	Ways                 int
	TotalKM, ConnectedKM float64

	cost     Cost
	points   []orb.Point // by node; NaN where the extract lacks one
	segments []segment
	index    boxTree
	drawn    [lastRank + 1][][]int32 // by rank, the nodes of each way
}

// segment is straight. Its cost is +Inf in a direction that is closed.
type segment struct {
	from, to          int32
	forward, backward float32
}

var closed = float32(math.Inf(1))

// way is a usable one, whose nodes end at this index of the list of all.
type way struct {
	end               int
	rank              int
	forward, backward float64 // speeds
}

// Read takes two passes, so that it holds only the nodes of roads. Each error gives the cause, a semicolon and the fix.
func Read(ctx context.Context, path string, mode Mode, cost Cost, progress func(done float64)) (*Network, error) {
	ways, nodeIDs, err := readWays(ctx, path, mode, func(done float64) { progress(done / 2) })
	if err != nil {
		return nil, err
	}
	ids := slices.Compact(slices.Sorted(slices.Values(nodeIDs)))
	points, err := readPoints(ctx, path, ids, func(done float64) { progress((1 + done) / 2) })
	if err != nil {
		return nil, err
	}
	nodes := make([]int32, len(nodeIDs))
	for k, id := range nodeIDs {
		node, _ := slices.BinarySearch(ids, id)
		nodes[k] = int32(node)
	}
	n := &Network{Ways: len(ways), cost: cost, points: points}
	start := 0
	for _, w := range ways {
		n.addWay(w, nodes[start:w.end])
		start = w.end
	}
	n.TotalKM = n.kilometres()
	n.segments = mainPart(n.segments, len(points))
	n.ConnectedKM = n.kilometres()
	if len(n.segments) == 0 {
		return nil, fmt.Errorf("it has no connected roads on which to %s; use an extract with highways and their nodes, or another --travel", mode)
	}
	n.buildIndex()
	return n, ctx.Err()
}

func readWays(ctx context.Context, path string, mode Mode, progress func(float64)) (ways []way, nodeIDs []int64, err error) {
	var meter memory.Meter
	err = osm.Scan(ctx, path, osm.Visitor{Progress: progress, Way: func(w osm.Way) error {
		forward, backward := mode.speeds(w.Tags)
		if forward == 0 && backward == 0 {
			return nil
		}
		nodeIDs = append(nodeIDs, w.Nodes...)
		ways = append(ways, way{len(nodeIDs), classes[w.Tags.Get("highway")].rank, forward, backward})
		const fix = "cut out the study area, as with osmium extract"
		if len(nodeIDs) > maxWayNodes {
			return fmt.Errorf("its roads pass the limit of %d million nodes; %s", maxWayNodes/1_000_000, fix)
		}
		if err := meter.Reach(bytesPerNode * int64(len(nodeIDs))); err != nil {
			return fmt.Errorf("its roads would need %w; %s", err, fix)
		}
		return nil
	}})
	return ways, nodeIDs, err
}

// readPoints stops once it has every node, and so skips the ways, which follow the nodes in nearly every file.
func readPoints(ctx context.Context, path string, ids []int64, progress func(float64)) ([]orb.Point, error) {
	points := slices.Repeat([]orb.Point{{math.NaN(), math.NaN()}}, len(ids))
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	missing := len(ids)
	next := 0 // nodes mostly come in order, and then need no search
	err := osm.Scan(ctx, path, osm.Visitor{Progress: progress, Node: func(id int64, at orb.Point) {
		if next > 0 && id <= ids[next-1] || next < len(ids) && id > ids[next] {
			next, _ = slices.BinarySearch(ids, id)
		}
		if next < len(ids) && ids[next] == id {
			if math.IsNaN(points[next].Lon()) {
				missing--
			}
			points[next] = at
			next++
		}
		if missing == 0 {
			stop()
		}
	}})
	if missing == 0 {
		return points, nil
	}
	return points, err
}

// addWay leaves a gap where the edge of the extract has cut off a node.
func (n *Network) addWay(w way, nodes []int32) {
	for k := 1; k < len(nodes); k++ {
		from, to := nodes[k-1], nodes[k]
		if length := kilometresBetween(n.points[from], n.points[to]); from != to && !math.IsNaN(length) {
			n.segments = append(n.segments, segment{from, to, n.cost.of(length, w.forward), n.cost.of(length, w.backward)})
		}
	}
	if w.rank > 0 {
		n.drawn[w.rank] = append(n.drawn[w.rank], nodes)
	}
}

func (c Cost) of(kilometres, speed float64) float32 {
	switch {
	case speed == 0:
		return closed
	case c == Minutes:
		return float32(60 * kilometres / speed)
	}
	return float32(kilometres)
}

func (n *Network) kilometres() float64 {
	total := 0.0
	for _, s := range n.segments {
		total += kilometresBetween(n.points[s.from], n.points[s.to])
	}
	return total
}

// kilometresBetween is on the sphere of the earth's mean radius, as a market's great circles are.
func kilometresBetween(a, b orb.Point) float64 {
	const meanRadiusKM = 6371.0088
	return geo.DistanceHaversine(a, b) / orb.EarthRadius * meanRadiusKM
}

// MainRoads gives the roads that touch a box, class by class from the motorways down, until a map has enough.
func (n *Network) MainRoads(box orb.Bound, mostPoints int) []orb.LineString {
	const enoughWays, simplification = 300, 10 // a road's line loses about nine points in ten on a map
	var lines []orb.LineString
	points := 0
	for _, ways := range n.drawn {
		before := len(lines)
		for _, nodes := range ways {
			if line := n.line(nodes); len(line) > 1 && line.Bound().Intersects(box) {
				lines = append(lines, line)
				points += len(line)
			}
		}
		if before > 0 && (points > simplification*mostPoints || 2*len(lines) > mostPoints) {
			return lines[:before]
		} else if len(lines) >= enoughWays && points >= mostPoints/simplification {
			break
		}
	}
	return lines
}

// line ends at the first gap.
func (n *Network) line(nodes []int32) orb.LineString {
	var line orb.LineString
	for _, node := range nodes {
		if at := n.points[node]; !math.IsNaN(at.X()) {
			line = append(line, at)
		} else if line != nil {
			break
		}
	}
	return line
}
