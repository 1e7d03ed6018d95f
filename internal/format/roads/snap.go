package roads

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Snap is the point of a road that is nearest to a place.
type Snap struct {
	Metres float64 // from the place

	segment int
	along   float64 // the part of the segment that lies before the point
}

// boxTree bounds runs of segments that lie together. Level 0 has a box for each fanOut segments, and each further level one for each fanOut boxes.
type boxTree [][]orb.Bound

const fanOut = 8

// buildIndex puts the segments in Z-order, which keeps neighbours on the map near in memory.
func (n *Network) buildIndex() {
	type keyed struct {
		key uint64
		segment
	}
	sorted := make([]keyed, len(n.segments))
	for k, s := range n.segments {
		sorted[k] = keyed{zOrder(n.points[s.from]), s}
	}
	slices.SortFunc(sorted, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
	boxes := make([]orb.Bound, len(sorted))
	for k, s := range sorted {
		n.segments[k] = s.segment
		boxes[k] = n.points[s.from].Bound().Extend(n.points[s.to])
	}
	for n.index == nil || len(boxes) > 1 {
		var level []orb.Bound
		for run := range slices.Chunk(boxes, fanOut) {
			box := run[0]
			for _, other := range run[1:] {
				box = box.Union(other)
			}
			level = append(level, box)
		}
		n.index, boxes = append(n.index, level), level
	}
}

// zOrder interleaves the bits of a longitude and a latitude.
func zOrder(at orb.Point) uint64 {
	const steps = 1e7 // to a degree, as in OpenStreetMap
	x, y := uint64((at.Lon()+180)*steps), uint64((at.Lat()+90)*steps)
	var key uint64
	for bit := range 32 {
		key |= x>>bit&1<<(2*bit) | y>>bit&1<<(2*bit+1)
	}
	return key
}

// Snap takes longitudes from −180 to 180.
func (n *Network) Snap(places []orb.Point) []Snap {
	snaps := make([]Snap, len(places))
	for k, place := range places {
		const metresPerDegree = 111_195
		search := nearest{n, place, orb.Point{metresPerDegree * math.Cos(place.Lat()*math.Pi/180), metresPerDegree}, Snap{Metres: math.Inf(1)}}
		search.descend(len(n.index)-1, 0)
		snaps[k] = search.best
	}
	return snaps
}

// nearest is a branch-and-bound search, on a plane that touches the earth at the place.
type nearest struct {
	*Network
	place, scale orb.Point
	best         Snap
}

// offset is in metres from the place.
func (s *nearest) offset(at orb.Point) (east, north float64) {
	return (at.X() - s.place.X()) * s.scale.X(), (at.Y() - s.place.Y()) * s.scale.Y()
}

func (s *nearest) metresTo(box orb.Bound) float64 {
	west, south := s.offset(box.Min)
	east, north := s.offset(box.Max)
	return math.Hypot(max(west, -east, 0), max(south, -north, 0))
}

func (s *nearest) descend(level, box int) {
	first := box * fanOut
	if level == 0 {
		for k := first; k < min(first+fanOut, len(s.segments)); k++ {
			s.try(k)
		}
		return
	}
	type child struct {
		box    int
		metres float64
	}
	below := s.index[level-1]
	children := make([]child, 0, fanOut)
	for k := first; k < min(first+fanOut, len(below)); k++ {
		children = append(children, child{k, s.metresTo(below[k])})
	}
	slices.SortFunc(children, func(a, b child) int { return cmp.Compare(a.metres, b.metres) })
	for _, c := range children {
		if c.metres < s.best.Metres {
			s.descend(level-1, c.box)
		}
	}
}

func (s *nearest) try(index int) {
	// A place this near a junction is at it, and so free to leave by any of its one-way streets.
	const touchingMetres = 0.1
	x, y := s.offset(s.points[s.segments[index].from])
	endX, endY := s.offset(s.points[s.segments[index].to])
	dx, dy := endX-x, endY-y
	length := math.Hypot(dx, dy)
	along := -(x*dx + y*dy) / (length * length)
	if length == 0 || along*length < touchingMetres {
		along = 0
	} else if (1-along)*length < touchingMetres {
		along = 1
	}
	if metres := math.Hypot(x+along*dx, y+along*dy); metres < s.best.Metres {
		s.best = Snap{metres, index, along}
	}
}

// splitAt gives the segments with a node at each snap, that node for each, and the new number of nodes.
func (n *Network) splitAt(snaps []Snap) (segments []segment, terminals []int32, nodes int) {
	order := make([]int, len(snaps))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(snaps[a].segment, snaps[b].segment), cmp.Compare(snaps[a].along, snaps[b].along))
	})
	segments = append(make([]segment, 0, len(n.segments)+len(snaps)), n.segments...)
	terminals, nodes = make([]int32, len(snaps)), len(n.points)
	var previous Snap
	for _, k := range order {
		snap := snaps[k]
		if snap.segment != previous.segment {
			previous = Snap{segment: snap.segment}
		}
		// The segment's own slot holds what is left of it, past the previous snap.
		whole, rest := n.segments[snap.segment], &segments[snap.segment]
		if previous.along < snap.along && snap.along < 1 {
			segments = append(segments, whole.part(rest.from, int32(nodes), snap.along-previous.along))
			*rest = whole.part(int32(nodes), rest.to, 1-snap.along)
			nodes++
		}
		terminals[k] = rest.from
		if snap.along == 1 {
			terminals[k] = rest.to
		}
		previous = snap
	}
	return segments, terminals, nodes
}

func (s segment) part(from, to int32, share float64) segment {
	return segment{from, to, float32(float64(s.forward) * share), float32(float64(s.backward) * share)}
}
